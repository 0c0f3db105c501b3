import type { NumberOperator, Operation } from "./arithmetic.ts";
import type { Fail } from "./fault.ts";
import { longDivisionErrs, usesLongDivision } from "./long-division.ts";
import type { NumberType } from "./table.ts";

export const SATURATING_OPERATORS = ["+", "-", "*", "/"] as const satisfies readonly NumberOperator[];

export type SaturatingOperator = (typeof SATURATING_OPERATORS)[number];

export function hasSaturating({ wraps, signed, min, max }: NumberType, operator: SaturatingOperator): boolean {
  if (wraps) return false;
  switch (operator) {
    case "+":
    case "*":
      return max !== undefined;
    case "-":
      return min !== undefined;
    case "/":
      return signed && max !== undefined;
  }
}

/** Like the operator, but a result out of range becomes the nearer bound. Division by zero still aborts. */
export function saturating(type: NumberType, operator: SaturatingOperator, fail: Fail): Operation {
  const { min, max, scale } = type;
  const clamp = (value: bigint): bigint => {
    if (max !== undefined && value > max) return max;
    return min !== undefined && value < min ? min : value;
  };
  switch (operator) {
    case "+":
      return (a, b) => clamp(a + b);
    case "-":
      return (a, b) => clamp(a - b);
    case "*":
      return scale === 1n ? (a, b) => clamp(a * b) : (a, b) => clamp((a * b) / scale);
    case "/": {
      const mayErr = usesLongDivision(type);
      return (a, b) => {
        if (b === 0n) return fail("division-by-zero", a, b);
        const dividend = a * scale;
        const quotient = dividend / b;
        return mayErr && longDivisionErrs(dividend, b, quotient) ? fail("undecidable", a, b) : clamp(quotient);
      };
    }
  }
}
