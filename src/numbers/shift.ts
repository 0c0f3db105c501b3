import { MAX_INTEGER_BITS } from "../diagnostics/limits.ts";
import type { Fail } from "./fault.ts";
import { bitLength, magnitude } from "./integers.ts";
import type { NumberType } from "./table.ts";

type Shift = (value: bigint, count: bigint) => bigint;

/** Cadence cannot shift by more. A larger count overflows on `Int` and `UInt`, and gives 0 on the sized types. */
export const MAX_SHIFT_COUNT = 2n ** 64n - 1n;
const MAX_BITS = BigInt(MAX_INTEGER_BITS);

export function shiftLeft(type: NumberType, fail: Fail): Shift {
  const { bits } = type;
  if (bits === undefined) {
    return (value, count) => {
      if (count < 0n) return fail("negative-shift", value, count);
      if (count > MAX_SHIFT_COUNT) return fail("overflow", value, count);
      return shiftIsTooLarge(value, count) ? fail("too-large", value, count) : value << count;
    };
  }
  const width = BigInt(bits);
  const mask = (1n << width) - 1n;
  if (!type.signed) return (value, count) => (count < width ? (value << count) & mask : 0n);
  const withSign = signsShiftByLeadingByte(type) ? signByLeadingByte : (kept: bigint) => BigInt.asIntN(bits, kept);
  return (value, count) => {
    if (count < 0n) return fail("negative-shift", value, count);
    return count < width ? withSign((value << count) & mask) : 0n;
  };
}

/**
 * After `<<`, Int128 and Int256 take their sign from the first byte that is not zero, rather than from the first byte.
 * So `(1 as Int128) << 7` is -128.
 */
export function signsShiftByLeadingByte({ signed, bits }: NumberType): boolean {
  return signed && bits !== undefined && bits > 64;
}

function signByLeadingByte(kept: bigint): bigint {
  return BigInt.asIntN(Math.ceil(bitLength(kept) / 8) * 8, kept);
}

export function shiftRight({ bits, signed }: NumberType, fail: Fail): Shift {
  if (bits !== undefined && !signed) return (value, count) => value >> count;
  return (value, count) => {
    if (count < 0n) return fail("negative-shift", value, count);
    if (count > MAX_SHIFT_COUNT) return bits === undefined ? fail("overflow", value, count) : 0n;
    return value >> count;
  };
}

/** Whether `value << count` would have more than `MAX_INTEGER_BITS`, found without building it. */
export function shiftIsTooLarge(value: bigint, count: bigint): boolean {
  return count > MAX_BITS ? value !== 0n : magnitude(value) >> (MAX_BITS - count) !== 0n;
}
