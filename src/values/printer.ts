import { escapeCharacter } from "../diagnostics/printable.ts";
import type { NumberType } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import { addressDigits, declaredIdentifier, typeIdentifier, typeName, unqualifiedTypeName } from "../types/names.ts";
import { StorageReference } from "./storage-reference.ts";
import { loggedTypeName } from "./type-text.ts";
import type { Container } from "./values.ts";
import {
  attachmentsOf,
  type Described,
  describe,
  type Instance,
  type PathValue,
  type Reference,
  rawValueOf,
  typeOf,
} from "./values.ts";

export function formatAddress(address: bigint): string {
  return `0x${addressDigits(address)}`;
}

export function formatPath({ domain, identifier }: PathValue): string {
  return `/${domain}/${identifier}`;
}

export type Compound = Exclude<Described, boolean | string>;

/** Writes a value as Cadence's `log` does. Its subclasses say how much of it, and at what cost. */
export class Printer {
  protected text = "";
  /** The references that lead to the value in hand. */
  protected readonly trail = new Set<Reference>();

  print(value: Described): string {
    this.value(value);
    return this.text;
  }

  protected write(text: string): void {
    this.text += text;
  }

  protected number(type: NumberType, value: bigint): void {
    this.write(formatNumber(type, value));
  }

  protected string(text: string): void {
    this.write(quoteString(text));
  }

  /** Comes before each element, entry or field. False leaves out the rest of its container. */
  protected hasRoom(): boolean {
    return true;
  }

  protected value(value: Described): void {
    if (typeof value === "boolean") this.write(String(value));
    else if (typeof value === "string") this.string(value);
    else this.compound(value);
  }

  protected compound(value: Compound): void {
    switch (value.kind) {
      case "number":
        this.number(value.type, value.value);
        break;
      case "some":
        this.value(value.value);
        break;
      case "character":
        this.string(value.text);
        break;
      case "array":
        this.list("[", value.items, value.items.length, "]", (item) => this.value(describe(item, value.type.element)));
        break;
      case "dictionary":
        this.list("{", value.entries.values(), value.entries.size, "}", (entry) => {
          this.value(describe(entry.key, value.type.key));
          this.write(": ");
          this.value(describe(entry.value, value.type.value));
        });
        break;
      case "composite":
        this.instance(value);
        break;
      case "reference":
        this.reference(value);
        break;
      case "range":
        this.range(value, ["start", "step", "end"]);
        break;
      default:
        this.write(plainText(value));
    }
  }

  protected instance(instance: Instance): void {
    const { type, fields } = instance;
    const set = type.fields.filter(({ index }) => fields[index] !== undefined);
    const parts = [...set, ...attachmentsOf(instance)];
    const uuid = type.category === "resource" ? `uuid: ${instance.uuid}${parts.length > 0 ? ", " : ""}` : "";
    this.list(`${declaredIdentifier(type)}(${uuid}`, parts, parts.length, ")", (part) => {
      const isAttachment = part.kind === "composite";
      this.write(`${isAttachment ? `$${declaredIdentifier(part.type)}` : part.name}: `);
      this.value(isAttachment ? part : describe(fields[part.index] ?? "", part.type));
    });
  }

  protected reference(reference: Reference): void {
    if (reference instanceof StorageReference) this.write("StorageReference()");
    else this.referent(reference);
  }

  protected referent(reference: Reference): void {
    if (this.trail.has(reference)) {
      this.write("...");
      return;
    }
    this.trail.add(reference);
    this.value(reference.target);
    this.trail.delete(reference);
  }

  protected range(range: Compound & { kind: "range" }, parts: readonly ("start" | "step" | "end")[]): void {
    this.list(`${typeName(range.type)}(`, parts, parts.length, ")", (part) => {
      this.write(`${part}: `);
      this.number(range.type.element, range[part]);
    });
  }

  private list<Item>(
    open: string,
    items: Iterable<Item>,
    count: number,
    close: string,
    print: (item: Item) => void,
  ): void {
    this.write(open);
    let printed = 0;
    for (const item of items) {
      if (printed > 0) this.write(", ");
      if (!this.hasRoom()) {
        this.write(`… ${count - printed} more`);
        break;
      }
      print(item);
      printed++;
    }
    this.write(close);
  }
}

type Plain = Exclude<Compound, { kind: "number" | "some" | "character" | "reference" | "range" } | Container>;

export function plainText(value: Plain): string {
  switch (value.kind) {
    case "nil":
      return "nil";
    case "void":
      return "()";
    case "function":
      return unqualifiedTypeName(value.type);
    case "type":
      return `Type<${loggedTypeName(value.type)}>()`;
    case "case":
    case "rule":
    case "hash":
    case "signature":
      return `${typeIdentifier(typeOf(value))}(rawValue: ${rawValueOf(value)})`;
    case "address":
      return formatAddress(value.value);
    case "path":
      return formatPath(value);
    case "builder":
      return `StringBuilder(length: ${value.length})`;
    case "block":
      return "Block(…)";
    case "capability":
      return `${loggedTypeName(value.type)}(address: ${formatAddress(value.address)}, id: ${value.id})`;
    case "handle":
      return value.text ?? `${value.type.qualifiedName}(…)`;
  }
}

const ESCAPES = new Map(
  Object.entries({ "\0": "\\0", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", '"': '\\"' }),
);

export function quoteString(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/gu, (char) => ESCAPES.get(char) ?? escapeCharacter(char))}"`;
}
