import { bitLength, magnitude } from "./integers.ts";
import type { NumberType } from "./table.ts";

const WORD_BITS = 64n;
export const SUSPECT_WORD = 2n ** WORD_BITS - 2n;
const SUSPECT_HIGH_WORD = SUSPECT_WORD << WORD_BITS;

/** Cadence divides these types one 64-bit word at a time, which it now and then gets wrong. */
export function usesLongDivision({ places, bits }: NumberType): boolean {
  return places > 0 && bits === 128;
}

/**
 * Whether Cadence misses `quotient`, the true truncated one. That happens to a word of the quotient that is 2⁶⁴ − 2,
 * if dividing by only the divisor's leading 64 bits would make it 2⁶⁴. The word comes out one too high, and spoils the
 * rounding and the words after it. So 0.216278850892207637921791 / 0.499999999999999999999999 ends in 583, not 582.
 */
export function longDivisionErrs(dividend: bigint, divisor: bigint, quotient: bigint): boolean {
  const size = magnitude(quotient);
  return (
    (BigInt.asUintN(64, size) === SUSPECT_WORD && overshoots(magnitude(dividend), magnitude(divisor))) ||
    (size >= SUSPECT_HIGH_WORD &&
      size >> WORD_BITS === SUSPECT_WORD &&
      overshoots(magnitude(dividend) >> WORD_BITS, magnitude(divisor)))
  );
}

/** A quick test on a rounded quotient that is not negative. If this is false, `longDivisionErrs` is false too. */
export function isNearSuspect(rounded: bigint): boolean {
  return BigInt.asUintN(64, rounded) >= SUSPECT_WORD || rounded >= SUSPECT_HIGH_WORD;
}

/** Whether the lowest word of the quotient, estimated from the divisor's leading bits, is too large for a word. */
function overshoots(dividend: bigint, divisor: bigint): boolean {
  const trailingBits = BigInt(bitLength(divisor)) - WORD_BITS;
  if (trailingBits <= 0n) return false;
  const leadingPart = (divisor >> trailingBits) << trailingBits;
  return dividend % (divisor << WORD_BITS) >= leadingPart << WORD_BITS;
}
