import { MAX_INTEGER_BITS } from "../diagnostics/limits.ts";
import type { Fail } from "./fault.ts";
import { magnitude } from "./integers.ts";
import { type NumberType, wrap } from "./table.ts";

type Shift = (value: bigint, count: bigint) => bigint;

/** Cadence cannot shift by more. A larger count overflows on `Int` and `UInt`, and gives 0 on the sized types. */
const MAX_COUNT = 2n ** 64n - 1n;
const MAX_BITS = BigInt(MAX_INTEGER_BITS);

export function shiftLeft(type: NumberType, fail: Fail): Shift {
  if (type.bits === undefined) {
    return (value, count) => {
      if (count < 0n) return fail("negative-shift", value, count);
      if (count > MAX_COUNT) return fail("overflow", value, count);
      return shiftIsTooLarge(value, count) ? fail("too-large", value, count) : value << count;
    };
  }
  const width = BigInt(type.bits);
  if (!type.signed) {
    const mask = (1n << width) - 1n;
    return (value, count) => (count < width ? (value << count) & mask : 0n);
  }
  return (value, count) => {
    if (count < 0n) return fail("negative-shift", value, count);
    return count < width ? wrap(type, value << count) : 0n;
  };
}

export function shiftRight({ bits, signed }: NumberType, fail: Fail): Shift {
  if (bits !== undefined && !signed) return (value, count) => value >> count;
  return (value, count) => {
    if (count < 0n) return fail("negative-shift", value, count);
    if (count > MAX_COUNT) return bits === undefined ? fail("overflow", value, count) : 0n;
    return value >> count;
  };
}

/** Whether `value << count` would have more than `MAX_INTEGER_BITS`, found without building it. */
export function shiftIsTooLarge(value: bigint, count: bigint): boolean {
  return count > MAX_BITS ? value !== 0n : magnitude(value) >> (MAX_BITS - count) !== 0n;
}
