import { bitLength } from "../../../numbers/integers.ts";
import { longDivisionErrs, SUSPECT_WORD, usesLongDivision } from "../../../numbers/long-division.ts";
import type { RoundingRule } from "../../../numbers/rounding.ts";
import { ROUNDING_RULES } from "../../../numbers/rounding.ts";
import type { NumberType } from "../../../numbers/table.ts";
import {
  absolute,
  add,
  atMost,
  below,
  choose,
  constantOf,
  divide,
  equal,
  integer,
  isNegative,
  modulo,
  negate,
  newUnknown,
  ONE,
  within,
  ZERO,
} from "../../terms/integers.ts";
import { and, anyOf, differ, FALSE, or } from "../../terms/logic.ts";
import type { Bool, Int } from "../../terms/terms.ts";
import type { Checks } from "./checks.ts";

/** A rounding rule is its raw value. */
export function ruleTerm(rule: RoundingRule): Int {
  return integer(BigInt(ROUNDING_RULES.indexOf(rule)));
}

export const TOWARD_ZERO = ruleTerm("towardZero");

/** A division of magnitudes, which is how Cadence rounds: alike on both sides of zero. */
export interface Division {
  readonly dividend: Int;
  readonly divisor: Int;
  readonly quotient: Int;
  readonly remainder: Int;
  readonly isNegative: Bool;
}

/** For a divisor that is not zero. */
export function division(signedDividend: Int, signedDivisor: Int): Division {
  const dividend = absolute(signedDividend);
  const divisor = within(absolute(signedDivisor), { low: 1n, high: Infinity });
  return {
    dividend,
    divisor,
    quotient: divide(dividend, divisor),
    remainder: modulo(dividend, divisor),
    isNegative: differ(isNegative(signedDividend), isNegative(signedDivisor)),
  };
}

export function withSign(isMinus: Bool, size: Int): Int {
  return choose(isMinus, negate(size), size);
}

export function rounded(parts: Division, rule: Int = TOWARD_ZERO): Int {
  return withSign(parts.isNegative, roundedSize(parts, rule));
}

function roundedSize({ divisor, quotient, remainder }: Division, rule: Int): Int {
  const twice = add(remainder, remainder);
  const isOdd = equal(modulo(quotient, integer(2n)), ONE);
  const goesUp: Record<RoundingRule, Bool> = {
    towardZero: FALSE,
    awayFromZero: below(ZERO, remainder),
    nearestHalfAway: atMost(divisor, twice),
    nearestHalfEven: or(below(divisor, twice), and(equal(divisor, twice), isOdd)),
  };
  const isRaised = anyOf(ROUNDING_RULES.map((name) => and(equal(rule, ruleTerm(name)), goesUp[name])));
  return add(quotient, choose(isRaised, ONE, ZERO));
}

/** The quotient as `type` divides, before its range is checked. */
export function quotientIn(checks: Checks, type: NumberType, dividend: Int, divisor: Int, rule = TOWARD_ZERO): Int {
  checks.abortIf(equal(divisor, ZERO), "division-by-zero");
  const parts = division(dividend, divisor);
  return usesLongDivision(type) ? withSign(parts.isNegative, longQuotient(checks, parts, rule)) : rounded(parts, rule);
}

const WORD = integer(2n ** 64n);
const MISSED_QUOTIENT = "a 128-bit quotient that Cadence may get wrong";

/**
 * See `longDivisionErrs`. Where the low word may be wrong it is at most one too high, and rounding may add one more, so
 * a proof must hold for each of those. Where the high word may be wrong, nothing is known.
 */
function longQuotient(checks: Checks, parts: Division, rule: Int): Int {
  const { quotient, remainder, divisor } = parts;
  const exact = roundedSize(parts, rule);
  const [knownDividend, knownDivisor] = [constantOf(parts.dividend), constantOf(divisor)];
  if (knownDivisor !== undefined) {
    // The divisor's leading 64 bits are all of it, so the estimate is never too large.
    if (bitLength(knownDivisor / (knownDivisor & -knownDivisor)) <= 64) return exact;
    if (knownDividend !== undefined && !longDivisionErrs(knownDividend, knownDivisor, knownDividend / knownDivisor))
      return exact;
  }
  const isLong = below(WORD, divisor);
  const isSuspect = (word: Int): Bool => and(isLong, equal(word, integer(SUSPECT_WORD)));
  checks.giveUpIf(isSuspect(divide(quotient, WORD)), MISSED_QUOTIENT);
  const mayErr = and(isSuspect(modulo(quotient, WORD)), below(ZERO, remainder));
  checks.noteInexact(mayErr, `only through ${MISSED_QUOTIENT}`);
  const error = newUnknown({ low: 0n, high: constantOf(rule) === constantOf(TOWARD_ZERO) ? 1n : 2n });
  return choose(mayErr, add(quotient, error), exact);
}
