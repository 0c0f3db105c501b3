import { powerOfTen } from "../../numbers/integers.ts";
import type * as ast from "../../parser/ast.ts";
import { sameType } from "../../types/subtyping.ts";
import { toNfc } from "../../unicode/nfc.ts";
import { equalValues } from "../../values/equality.ts";
import { type Described, describe, withoutSome } from "../../values/values.ts";

// A claim is about what a value means: 42 and 42.0 agree, whatever their types, and optionals are looked through.

export function meansLiteral(wrapped: Described, literal: ast.Expression): boolean {
  // A literal with an operator is `-0`.
  if (literal.kind === "unary") return meansLiteral(wrapped, literal.operand);
  const value = withoutSome(wrapped);
  if (typeof value === "boolean") return literal.kind === "bool" && literal.value === value;
  if (typeof value === "string") return literal.kind === "string" && toNfc(literal.value) === value;
  if (value.kind === "number" && literal.kind === "number") {
    const digits = literal.negative ? -literal.digits : literal.digits;
    return digits * value.type.scale === value.value * powerOfTen(literal.places);
  }
  if (value.kind === "array" && literal.kind === "array") {
    const { elements } = literal;
    const agrees = (element: ast.Expression, index: number): boolean => {
      const item = value.items[index];
      return item !== undefined && meansLiteral(describe(item, value.type.element), element);
    };
    return elements.length === value.items.length && elements.every(agrees);
  }
  return value.kind === "nil" && literal.kind === "nil";
}

/** `visit` hears of each pair of values that is looked at. */
export function meanTheSame(left: Described, right: Described, visit: () => void): boolean {
  visit();
  const [a, b] = [withoutSome(left), withoutSome(right)];
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  if (a.kind === "number" && b.kind === "number") return a.value * b.type.scale === b.value * a.type.scale;
  if (a.kind === "composite" && b.kind === "composite") return sameType(a.type, b.type);
  if (a.kind === "rule" && b.kind === "rule") return a.rule === b.rule;
  if (a.kind !== "array" || b.kind !== "array") return equalValues(a, b);
  return (
    a.items.length === b.items.length &&
    a.items.every((item, index) => {
      const other = b.items[index];
      return other !== undefined && meanTheSame(describe(item, a.type.element), describe(other, b.type.element), visit);
    })
  );
}

export function isNil(wrapped: Described): boolean {
  const value = withoutSome(wrapped);
  return typeof value === "object" && value.kind === "nil";
}

/** Whether it is data that a comment could spell. */
export function isData(wrapped: Described): boolean {
  const value = withoutSome(wrapped);
  return typeof value !== "object" || (value.kind !== "function" && value.kind !== "void");
}
