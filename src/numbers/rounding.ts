import { type Fail, rangeFault } from "./fault.ts";
import { magnitude } from "./integers.ts";
import { longDivisionErrs, usesLongDivision } from "./long-division.ts";
import { boundsOf, type NumberType } from "./table.ts";

/** Indexed by `rawValue`. */
export const ROUNDING_RULES = ["towardZero", "awayFromZero", "nearestHalfAway", "nearestHalfEven"] as const;

export type RoundingRule = (typeof ROUNDING_RULES)[number];

/** The quotient as a whole number. Either operand may be negative; the divisor is not zero. */
export function divideRounded(dividend: bigint, divisor: bigint, rule: RoundingRule): bigint {
  return roundQuotient(dividend, divisor, dividend / divisor, rule);
}

function roundQuotient(dividend: bigint, divisor: bigint, truncated: bigint, rule: RoundingRule): bigint {
  if (rule === "towardZero") return truncated;
  // A product is cheaper than a second division.
  const remainder = dividend - truncated * divisor;
  if (remainder === 0n) return truncated;
  if (rule !== "awayFromZero") {
    const twiceRemainder = magnitude(remainder + remainder);
    const step = magnitude(divisor);
    if (twiceRemainder < step) return truncated;
    if (rule === "nearestHalfEven" && twiceRemainder === step && (truncated & 1n) === 0n) return truncated;
  }
  return dividend < 0n === divisor < 0n ? truncated + 1n : truncated - 1n;
}

/** `a·b/c` on a fixed-point type, rounded once. The scales of `b` and `c` cancel. */
export function multiplyDivide(
  type: NumberType,
  fail: Fail,
): (a: bigint, b: bigint, c: bigint, rule: RoundingRule) => bigint {
  const { min, max } = boundsOf(type);
  const mayErr = usesLongDivision(type);
  return (a, b, c, rule) => {
    if (c === 0n) return fail("division-by-zero", a, b, c);
    const product = a * b;
    const truncated = product / c;
    if (mayErr && longDivisionErrs(product, c, truncated)) return fail("undecidable", a, b, c);
    const result = roundQuotient(product, c, truncated, rule);
    return result > max || result < min ? fail(rangeFault(result), a, b, c) : result;
  };
}
