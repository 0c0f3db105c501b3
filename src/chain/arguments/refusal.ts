import { type Type, withoutOptionals } from "../../types/types.ts";

/** Why a value that the user gives cannot be read, and how it could be written instead. */
export class Refusal {
  readonly cause: string;
  readonly help: string | undefined;

  constructor(cause: string, help?: string) {
    this.cause = cause;
    this.help = help;
  }
}

const EXAMPLES: Readonly<Record<string, string>> = {
  Bool: "true",
  String: '"text"',
  Character: '"a"',
  Address: "0x1",
  Path: "/storage/name",
  StoragePath: "/storage/name",
  PublicPath: "/public/name",
  CapabilityPath: "/public/name",
  PrivatePath: "/private/name",
  Type: "Type<Int>()",
  RoundingRule: "RoundingRule.towardZero",
  HashAlgorithm: "HashAlgorithm.SHA3_256",
};

/** An example that is nested deeper, or has more parts, shows nothing better. */
const DEEPEST = 3;
const MOST_PARTS = 16;

/** Some literal of this type, to show how one is spelled. */
export function exampleOf(type: Type, depth = 0): string | undefined {
  const inner = withoutOptionals(type);
  const part = (of: Type): string | undefined => (depth < DEEPEST ? exampleOf(of, depth + 1) : undefined);
  switch (inner.kind) {
    case "number":
      return inner.places > 0 ? "1.0" : "1";
    case "supertype":
      return inner.name.includes("FixedPoint") ? "1.0" : "1";
    case "simple":
      return EXAMPLES[inner.name];
    case "array": {
      const element = part(inner.element);
      const length = Number(inner.size ?? 2n);
      return element && length <= MOST_PARTS ? `[${Array(length).fill(element).join(", ")}]` : undefined;
    }
    case "dictionary": {
      const [key, value] = [part(inner.key), part(inner.value)];
      return key && value && `{${key}: ${value}}`;
    }
    case "composite": {
      const { category, name, cases, fields } = inner;
      if (category === "enum") return cases[0] && `${name}.${cases[0]}`;
      if (category !== "struct" || fields.length > MOST_PARTS) return undefined;
      const given = fields.map((field) => part(field.type));
      if (given.includes(undefined)) return undefined;
      return `${name}(${fields.map((field) => `${field.name}: ${given[field.index]}`).join(", ")})`;
    }
    default:
      return undefined;
  }
}
