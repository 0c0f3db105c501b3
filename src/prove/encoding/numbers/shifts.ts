import { withCommas } from "../../../diagnostics/wording.ts";
import { MAX_SHIFT_COUNT, signsShiftByLeadingByte } from "../../../numbers/shift.ts";
import type { NumberType } from "../../../numbers/table.ts";
import {
  atMost,
  below,
  choose,
  divide,
  integer,
  isNegative,
  modulo,
  multiply,
  subtract,
  within,
  ZERO,
} from "../../terms/integers.ts";
import { widthOf } from "../../terms/intervals.ts";
import type { Int } from "../../terms/terms.ts";
import type { Checks } from "./checks.ts";
import { wrapped } from "./checks.ts";

// A shift by a count that varies is a choice among the shifts by each constant, which keeps the formula linear.

/** `Int` and `UInt` have no width to end the list of counts. */
const MOST_COUNTS = 1_024;
const LONG_SHIFT = `a shift of an unbounded integer by more than ${withCommas(MOST_COUNTS)} bits`;

export function shiftedLeft(checks: Checks, type: NumberType, value: Int, signedCount: Int): Int {
  const count = checkedCount(checks, type, signedCount);
  const { bits } = type;
  if (bits === undefined) giveUpOnLongShift(checks, count);
  const last = bits ?? MOST_COUNTS;
  const product = byCount(count, last, (by) => (by === bits ? ZERO : multiply(value, powerOfTwo(by))));
  if (bits === undefined || !signsShiftByLeadingByte(type)) return wrapped(type, product);
  return signedByLeadingByte(modulo(product, powerOfTwo(bits)), bits);
}

export function shiftedRight(checks: Checks, type: NumberType, value: Int, signedCount: Int): Int {
  const count = checkedCount(checks, type, signedCount);
  const last = type.bits === undefined ? Math.min(widthOf(value), MOST_COUNTS) : widthOf(value);
  if (type.bits === undefined && widthOf(value) > MOST_COUNTS) giveUpOnLongShift(checks, count);
  const quotient = byCount(count, last, (by) => divide(value, powerOfTwo(by)));
  return choose(below(integer(MAX_SHIFT_COUNT), count), ZERO, quotient);
}

function checkedCount(checks: Checks, { bits }: NumberType, count: Int): Int {
  checks.abortIf(isNegative(count), "negative-shift");
  if (bits === undefined) checks.abortIf(below(integer(MAX_SHIFT_COUNT), count), "overflow");
  return within(count, { low: 0n, high: bits === undefined ? MAX_SHIFT_COUNT : Infinity });
}

function giveUpOnLongShift(checks: Checks, count: Int): void {
  checks.giveUpIf(below(integer(BigInt(MOST_COUNTS)), count), LONG_SHIFT);
}

/** Every count from `last` up gives what `last` does. */
function byCount(count: Int, last: number, shiftBy: (count: number) => Int): Int {
  const [lowest, highest] = [Math.min(Number(count.low), last), Math.min(Number(count.high), last)];
  let result = shiftBy(highest);
  for (let by = highest - 1; by >= lowest; by--)
    result = choose(atMost(count, integer(BigInt(by))), shiftBy(by), result);
  return result;
}

/** See `signsShiftByLeadingByte`. */
function signedByLeadingByte(kept: Int, bits: number): Int {
  let result = subtract(kept, powerOfTwo(bits));
  for (let width = bits; width > 0; width -= 8) {
    result = choose(below(kept, powerOfTwo(width)), subtract(kept, powerOfTwo(width)), result);
    result = choose(below(kept, powerOfTwo(width - 1)), kept, result);
  }
  const half = 1n << BigInt(bits - 1);
  return within(result, { low: -half, high: half - 1n });
}

function powerOfTwo(exponent: number): Int {
  return integer(1n << BigInt(exponent));
}
