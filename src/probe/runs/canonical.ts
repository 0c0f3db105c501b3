import { declaredIdentifier } from "../../types/names.ts";
import { formatValue } from "../../values/format.ts";
import { type Compound, Printer } from "../../values/printer.ts";
import { attachmentsOf, type Described, type DictionaryValue, describe, type Instance } from "../../values/values.ts";
import { showLiteral } from "../showing.ts";
import { unlessFaulty } from "../unless-faulty.ts";

/**
 * A text by which to compare the results of two runs. It is never cut short. It leaves out the order of a dictionary and
 * the `uuid` of a resource, since no program should depend on those.
 */
export function canonicalText(value: Described): string {
  return unlessFaulty(() => new CanonicalPrinter().print(value)) ?? "";
}

/** In an order that does not depend on when each was inserted. */
export function sortedEntries({ entries, type }: DictionaryValue) {
  return [...entries.values()]
    .map(({ key, value }) => ({ key, value, keyText: showKey(describe(key, type.key)) }))
    .sort((a, b) => Number(a.keyText > b.keyText) - Number(a.keyText < b.keyText));
}

function showKey(key: Described): string {
  if (typeof key === "object" && key.kind === "case") return `${key.type.qualifiedName}.${key.type.cases[key.index]}`;
  return showLiteral(key) ?? formatValue(key);
}

class CanonicalPrinter extends Printer {
  protected override compound(value: Compound): void {
    if (value.kind !== "dictionary") {
      super.compound(value);
      return;
    }
    this.write("{");
    for (const entry of sortedEntries(value)) this.part(entry.keyText, describe(entry.value, value.type.value));
    this.write("}");
  }

  protected override instance(instance: Instance): void {
    this.write(`${declaredIdentifier(instance.type)}(`);
    for (const { name, index, type } of instance.type.fields) {
      const field = instance.fields[index];
      if (field !== undefined) this.part(name, describe(field, type));
    }
    for (const attachment of attachmentsOf(instance)) this.part("attachment", attachment);
    this.write(")");
  }

  private part(name: string, value: Described): void {
    this.write(`${name}: `);
    this.value(value);
    this.write(", ");
  }
}
