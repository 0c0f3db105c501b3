import { powerOfTen } from "../../numbers/integers.ts";
import type * as ast from "../../parser/ast.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { toNfc } from "../../unicode/nfc.ts";
import { equalValues } from "../../values/equality.ts";
import { type Described, type DictionaryValue, describe, type Value } from "../../values/values.ts";

// A claim is about what a value means: 42 and 42.0 agree, whatever their types, and so do dictionaries in any order.

/** Optionals and references are looked through. */
export function plain(wrapped: Described): Described {
  let value = wrapped;
  while (typeof value === "object" && (value.kind === "some" || value.kind === "reference"))
    value = value.kind === "some" ? value.value : value.target;
  return value;
}

/** Of a string or a character. */
export function textOf(wrapped: Described): string | undefined {
  const value = plain(wrapped);
  return typeof value === "string"
    ? value
    : typeof value === "object" && value.kind === "character"
      ? value.text
      : undefined;
}

export function meansLiteral(wrapped: Described, literal: ast.Expression): boolean {
  // A literal with an operator is `-0`.
  if (literal.kind === "unary") return meansLiteral(wrapped, literal.operand);
  if (literal.kind === "string") return toNfc(literal.value) === textOf(wrapped);
  const value = plain(wrapped);
  if (typeof value !== "object") return literal.kind === "bool" && literal.value === value;
  if (literal.kind === "number") {
    if (value.kind === "address") return isNumber(literal, value.value, 1n);
    return value.kind === "number" && isNumber(literal, value.value, value.type.scale);
  }
  if (value.kind === "array" && literal.kind === "array")
    return inOrder(itemsOf(value.items, value.type.element), literal.elements, meansLiteral);
  if (value.kind === "dictionary" && literal.kind === "dictionary")
    return inAnyOrder(entriesOf(value), literal.entries, meansLiteral);
  return value.kind === "nil" && literal.kind === "nil";
}

export function sameLiteral(a: ast.Expression, b: ast.Expression): boolean {
  if (a.kind === "number" && b.kind === "number")
    return isNumber(a, b.negative ? -b.digits : b.digits, powerOfTen(b.places));
  if (a.kind === "string" && b.kind === "string") return toNfc(a.value) === toNfc(b.value);
  if (a.kind === "bool" && b.kind === "bool") return a.value === b.value;
  if (a.kind === "array" && b.kind === "array") return inOrder(a.elements, b.elements, sameLiteral);
  if (a.kind === "dictionary" && b.kind === "dictionary") return inAnyOrder(a.entries, b.entries, sameLiteral);
  return a.kind === "nil" && b.kind === "nil";
}

/** `visit` hears of each pair of values that is looked at. */
export function meanTheSame(left: Described, right: Described, visit: () => void): boolean {
  visit();
  const same = (a: Described, b: Described): boolean => meanTheSame(a, b, visit);
  const [a, b] = [plain(left), plain(right)];
  if (textOf(a) !== undefined) return textOf(a) === textOf(b);
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  if (a.kind === "number" && b.kind === "number") return a.value * b.type.scale === b.value * a.type.scale;
  if (a.kind === "rule" && b.kind === "rule") return a.rule === b.rule;
  if ((a.kind === "hash" || a.kind === "signature") && b.kind === a.kind) return a.algorithm === b.algorithm;
  if (a.kind === "array" && b.kind === "array")
    return inOrder(itemsOf(a.items, a.type.element), itemsOf(b.items, b.type.element), same);
  if (a.kind === "dictionary" && b.kind === "dictionary") return inAnyOrder(entriesOf(a), entriesOf(b), same);
  if (a.kind !== "composite" || b.kind !== "composite") return equalValues(a, b);
  const isAlike = ({ index, type }: { index: number; type: Type }): boolean => {
    const [own, other] = [a.fields[index], b.fields[index]];
    return own === undefined || other === undefined ? own === other : same(describe(own, type), describe(other, type));
  };
  return a === b || (sameType(a.type, b.type) && a.type.fields.every(isAlike));
}

export function isNil(wrapped: Described): boolean {
  const value = plain(wrapped);
  return typeof value === "object" && value.kind === "nil";
}

/** Whether it is data that a comment could spell. */
export function isData(wrapped: Described): boolean {
  const value = plain(wrapped);
  return typeof value !== "object" || (value.kind !== "function" && value.kind !== "void");
}

/** Whether values of its kind are written as literals. */
export function hasLiteral(wrapped: Described): boolean {
  const value = plain(wrapped);
  return (
    typeof value !== "object" || ["number", "address", "character", "nil", "array", "dictionary"].includes(value.kind)
  );
}

export interface Pair<Part> {
  readonly key: Part;
  readonly value: Part;
}

export function entriesOf({ entries, type }: DictionaryValue): Pair<Described>[] {
  return Array.from(entries.values(), ({ key, value }) => ({
    key: describe(key, type.key),
    value: describe(value, type.value),
  }));
}

export function itemsOf(items: readonly Value[], element: Type): Described[] {
  return items.map((item) => describe(item, element));
}

function isNumber({ negative, digits, places }: ast.NumberLiteral, units: bigint, scale: bigint): boolean {
  return (negative ? -digits : digits) * scale === units * powerOfTen(places);
}

function inOrder<A, B>(left: readonly A[], right: readonly B[], agree: (a: A, b: B) => boolean): boolean {
  return left.length === right.length && left.every((item, i) => right[i] !== undefined && agree(item, right[i]));
}

function inAnyOrder<A, B>(
  left: readonly Pair<A>[],
  right: readonly Pair<B>[],
  agree: (a: A, b: B) => boolean,
): boolean {
  if (left.length !== right.length) return false;
  const unmatched = new Set(right);
  return left.every(({ key, value }) => {
    for (const other of unmatched)
      if (agree(key, other.key) && agree(value, other.value)) return unmatched.delete(other);
    return false;
  });
}
