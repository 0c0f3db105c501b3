import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import type { Entitlement } from "../../types/authorization.ts";
import type { CompositeType, DeclaredType } from "../../types/declared.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { HASH_ALGORITHM, ROUNDING_RULE, SIGNATURE_ALGORITHM, type Type, unknownIn } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { AnyCase } from "../../values/values.ts";
import {
  type Described,
  HASH_ALGORITHMS,
  type Instance,
  rawValueOf,
  SIGNATURE_ALGORITHMS,
  typeOf,
  type Value,
} from "../../values/values.ts";
import { Refusal } from "./refusal.ts";

// What the two spellings of a value, literals and JSON-Cadence, have in common.

export interface Reader {
  readonly runtime: Runtime;
  readonly interpreter: Interpreter;
  /** The address that `@who` stands for, where accounts have names. */
  readonly addressOf?: ((who: string) => bigint) | undefined;
  /** By its qualified name: `Math.Mode`. */
  findDeclared(name: string): DeclaredType | Entitlement | undefined;
}

export function requireKnown(type: Type, span: Span): void {
  const found = unknownIn(type);
  if (found) throw new Halt(found.cause ?? unsupported("values of this type", span));
}

/** The value as a place of this type holds it, if it belongs there. */
export function placed(value: Described, type: Type, help?: string): Value {
  if (isSubtype(typeOf(value), type)) return heldAs(value, type);
  throw new Refusal(`${mentionOne(typeOf(value))} stands where ${mentionOne(type)} must`, help);
}

/** An enum's cases by name, in the order of their raw values; none for any other type. */
export function casesOf(type: Type): Map<string, AnyCase> {
  if (type === ROUNDING_RULE) return new Map(ROUNDING_RULES.map((rule) => [rule, { kind: "rule", rule }]));
  if (type === HASH_ALGORITHM) return new Map(HASH_ALGORITHMS.map((name) => [name, { kind: "hash", algorithm: name }]));
  if (type === SIGNATURE_ALGORITHM)
    return new Map(SIGNATURE_ALGORITHMS.map((name) => [name, { kind: "signature", algorithm: name }]));
  return new Map(
    type.kind === "composite" ? type.cases.map((name, index) => [name, { kind: "case", type, index }]) : [],
  );
}

export function caseWithRawValue(type: Type, rawValue: Value): Described | undefined {
  return [...casesOf(type).values()].find((each) => rawValueOf(each) === rawValue);
}

/** A struct with these fields, for which no `init` runs. */
export function structOf<Given>(
  runtime: Runtime,
  type: CompositeType,
  given: ReadonlyMap<string, Given>,
  read: (given: Given, type: Type) => Value,
  span: Span,
): Instance {
  const stray = [...given.keys()].find((name) => type.members.get(name)?.kind !== "field");
  if (stray !== undefined) throw new Refusal(`${mention(type)} has no field ${quote(stray)}`);
  const fields = type.fields.map((field) => {
    const value = given.get(field.name);
    if (value === undefined) throw new Refusal(`the field ${quote(field.name)} of ${mention(type)} is not given`);
    requireKnown(field.type, span);
    return read(value, field.type);
  });
  return runtime.newInstance(type, fields, span);
}
