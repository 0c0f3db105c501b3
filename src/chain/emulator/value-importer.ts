import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { isSurelySubtype } from "../../interpreter/casts.ts";
import { commonSupertype } from "../../types/common-type.ts";
import { mentionOne, typeIdentifier, typeName } from "../../types/names.ts";
import { isImportable } from "../../types/properties.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { arrayOf, type DictionaryType, dictionaryOf, NEVER, type Type, withoutOptionals } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { newDictionary } from "../../values/dictionaries.ts";
import { abortDangling, isValid } from "../../values/references.ts";
import { abort } from "../../values/runtime.ts";
import {
  attachmentsOf,
  type Described,
  type DictionaryValue,
  describe,
  type Instance,
  NIL,
  Some,
  typeOf,
  type Value,
  VOID,
} from "../../values/values.ts";
import { type Recipient, wrongCount } from "../arguments/arguments.ts";
import { Crossing } from "../crossing.ts";

/** Why a value cannot pass between a test and its chain. */
function refuseImport(span: Span, message: string, phrase: string): never {
  throw new Halt({ code: "invalid-argument", span, message, phrase });
}

/**
 * Brings a value across as `flow test` does, by way of a form that has no references and no types of containers. So a
 * container takes the type that is expected of it, or else one that suits its contents.
 */
export class ValueImporter extends Crossing {
  imported(value: Described, expected: Type | undefined): Described {
    if (typeof value !== "object") return value;
    const { runtime, span } = this;
    switch (value.kind) {
      case "reference":
        if (!isValid(runtime, value, span)) abortDangling(span);
        return this.imported(value.target, expected?.kind === "reference" ? expected.target : expected);
      case "some":
        return new Some(this.imported(value.value, expected?.kind === "optional" ? expected.inner : undefined));
      case "array": {
        const wanted = expected?.kind === "array" ? expected : undefined;
        const { type, values } = this.column(value.items, value.type.element, wanted?.element);
        return runtime.newArray(
          arrayOf(type, wanted?.size === undefined ? undefined : BigInt(values.length)),
          values,
          span,
        );
      }
      case "dictionary":
        return this.dictionary(value, expected?.kind === "dictionary" ? expected : undefined);
      case "composite":
        return this.composite(value);
      case "function":
      case "builder":
      case "block":
      case "handle":
        throw new Halt(unsupported(`passing ${mentionOne(typeOf(value))} between a test and its chain`, span));
      default:
        return this.copy(value) as Described;
    }
  }

  private composite(value: Instance): Instance {
    const { type } = value;
    if (type.category === "resource" || type.category === "contract")
      abort("not-exportable", this.span, `${mentionOne(type)} cannot pass between a test and its chain`, {
        phrase: "invalid transfer of value",
        isPhrasePartial: true,
      });
    if (type.qualifiedName === "AccountKey" && type.isInPrelude)
      refuseImport(
        this.span,
        "an account's key cannot pass between a test and its chain",
        "cannot import value of type AccountKey",
      );
    if (attachmentsOf(value).length > 0)
      throw new Halt(unsupported("passing a value that has attachments between a test and its chain", this.span));
    return this.instance(value, (part, fieldType) => this.imported(part as Described, fieldType));
  }

  private dictionary(source: DictionaryValue, wanted: DictionaryType | undefined): DictionaryValue {
    const entries = [...source.entries.values()];
    const keys = this.column(
      entries.map(({ key }) => key),
      source.type.key,
      wanted?.key,
    );
    const values = this.column(
      entries.map(({ value }) => value),
      source.type.value,
      wanted?.value,
    );
    const pairs = keys.values.map((key, index) => [key, values.values[index] ?? NIL] as const);
    return newDictionary(this.runtime, dictionaryOf(keys.type, values.type), pairs, this.span);
  }

  /** If its parts do not fit what is wanted, it takes their type, and whoever wanted it finds that out. */
  private column(parts: readonly Value[], own: Type, wanted: Type | undefined): { type: Type; values: Value[] } {
    if (own.kind === "number" && (wanted === own || (!wanted && parts.length > 0)))
      return { type: own, values: parts.slice() };
    const items = parts.map((part) => this.imported(describe(part, own), wanted));
    const fits = wanted && items.every((item) => isSubtype(typeOf(item), wanted));
    const type = fits ? wanted : commonSupertype(items.map(typeOf));
    if (type === undefined) {
      const note = "Nothing there says what it holds, and `flow test` fails internally.";
      throw new Halt(
        unsupported("passing an empty container under a wider type between a test and its chain", this.span, note),
      );
    }
    return { type, values: items.map((item) => heldAs(item, type)) };
  }
}

/** The values for the parameters of a script or a transaction. */
export function importArguments(importer: ValueImporter, recipient: Recipient, given: readonly Described[]): Value[] {
  const { parameters, span } = recipient;
  if (given.length !== parameters.length) throw new Halt(wrongCount(recipient, given.length, span));
  return parameters.map(({ name, type, span: where }, index) => {
    const value = importer.imported(given[index] ?? VOID, type);
    const found = typeOf(value);
    if (!isImportable(found) && withoutOptionals(found) !== NEVER)
      refuseImport(
        where,
        `no argument can be or hold ${mentionOne(found)}`,
        `argument type is not importable: \`${typeIdentifier(found)}\``,
      );
    if (isSurelySubtype(found, type, where)) return heldAs(value, type);
    const phrase = `invalid argument at index ${index}: expected value of type \`${typeName(type)}\``;
    return refuseImport(
      where,
      `parameter ${quote(name)} takes ${mentionOne(type)}, but is given ${mentionOne(found)}`,
      phrase,
    );
  });
}
