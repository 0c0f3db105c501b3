import { type Fail, rangeFault } from "./fault.ts";
import { bitLength, magnitude } from "./integers.ts";
import { isNearSuspect, longDivisionErrs, usesLongDivision } from "./long-division.ts";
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

type Division = (dividend: bigint, rule: RoundingRule) => bigint;

/** `divideRounded` by one positive divisor, for dividends that are not negative. It takes a third of the operations. */
export function dividingBy(divisor: bigint): Division {
  const [almostAll, half] = [divisor - 1n, divisor >> 1n];
  const hasTies = half + half === divisor;
  const divide = truncatingBy(divisor);
  return (dividend, rule) => {
    if (rule === "towardZero") return divide(dividend);
    if (rule === "awayFromZero") return divide(dividend + almostAll);
    const raised = dividend + half;
    const nearest = divide(raised);
    const isOddTie =
      rule === "nearestHalfEven" && hasTies && BigInt.asUintN(1, nearest) === 1n && raised % divisor === 0n;
    return isOddTie ? nearest - 1n : nearest;
  };
}

/** A round decimal is a power of two times a single word, and engines divide by a single word far sooner. */
function truncatingBy(divisor: bigint): (dividend: bigint) => bigint {
  const zeros = BigInt(bitLength(divisor & -divisor) - 1);
  const odd = divisor >> zeros;
  return divisor >= WORD && odd < WORD ? (dividend) => (dividend >> zeros) / odd : (dividend) => dividend / divisor;
}

const WORD = 2n ** 64n;

/** `a·b/c` on a fixed-point type, rounded once. The scales of `b` and `c` cancel. */
export function multiplyDivide(
  type: NumberType,
  fail: Fail,
): (a: bigint, b: bigint, c: bigint, rule: RoundingRule) => bigint {
  const { min, max } = boundsOf(type);
  const mayErr = usesLongDivision(type);
  // Most calls in one place divide by one constant.
  let last = 0n;
  let byLast: Division | undefined;
  return (a, b, c, rule) => {
    if (c === 0n) return fail("division-by-zero", a, b, c);
    const product = a * b;
    if (c !== last) {
      last = c;
      byLast = undefined;
    } else if (!type.signed) {
      byLast ??= dividingBy(c);
      const rounded = byLast(product, rule);
      if (mayErr ? !isNearSuspect(rounded) : rounded <= max) return rounded;
    }
    const truncated = product / c;
    if (mayErr && longDivisionErrs(product, c, truncated)) return fail("undecidable", a, b, c);
    const result = roundQuotient(product, c, truncated, rule);
    return result > max || result < min ? fail(rangeFault(result), a, b, c) : result;
  };
}
