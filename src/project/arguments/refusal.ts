import { BOOL, STRING, type Type, withoutOptionals } from "../../types/types.ts";

/** Why an argument for `main` cannot be read, and how it could be written instead. */
export class Refusal {
  readonly cause: string;
  readonly help: string | undefined;

  constructor(cause: string, help?: string) {
    this.cause = cause;
    this.help = help;
  }
}

/** Some literal of this type, to show how one is spelled. */
export function exampleOf(type: Type): string | undefined {
  const inner = withoutOptionals(type);
  if (inner.kind === "number") return inner.places > 0 ? "1.0" : "1";
  if (inner.kind === "supertype") return inner.name.includes("FixedPoint") ? "1.0" : "1";
  if (inner.kind !== "array") return inner === BOOL ? "true" : inner === STRING ? '"text"' : undefined;
  const element = exampleOf(inner.element);
  const length = Number(inner.size ?? 2n);
  return element && length <= 16 ? `[${Array(length).fill(element).join(", ")}]` : undefined;
}
