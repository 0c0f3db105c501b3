import fc from "fast-check";
import type { Fail } from "../../src/numbers/fault.ts";
import { fits, type NumberType, numberType } from "../../src/numbers/table.ts";
import { formatNumber } from "../../src/numbers/text.ts";

export const SEEDED = { seed: 24, numRuns: 100 };

class Failure extends Error {}

export const fail: Fail = (fault) => {
  throw new Failure(fault);
};

/** The stored value that `compute` returns, or the name of its fault. */
export function attempt(compute: () => bigint) {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown.message;
    throw thrown;
  }
}

/** The stored form of a decimal, "min" or "max", read without the code under test. Other words stay as they are. */
export function stored(type: NumberType, text: string) {
  if (text === "min" || text === "max") return type[text];
  if (!/^-?\d/.test(text)) return text;
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(type.places, "0"));
}

/** A type, and the stored forms of some of its values. */
export function read(name: string, ...texts: string[]) {
  const type = numberType(name);
  return [type, ...texts.map((text) => stored(type, text))];
}

export function textOf(type: NumberType, value: bigint | undefined) {
  return value === undefined ? "nil" : formatNumber(type, value);
}

/** Values of every size, and often those next to a bound, zero or one. */
export function valuesOf(type: NumberType) {
  const { min = -(2n ** 300n), max = 2n ** 300n, scale } = type;
  const anywhere = fc.bigInt({ min, max });
  return fc
    .oneof(
      anywhere,
      fc.tuple(anywhere, fc.nat(type.bits ?? 300)).map(([value, bits]) => value >> BigInt(bits)),
      fc.tuple(fc.constantFrom(min, max, 0n, scale, -scale), fc.bigInt(-2n, 2n)).map(([edge, step]) => edge + step),
    )
    .filter((value) => fits(type, value));
}

export const abs = (value: bigint) => (value < 0n ? -value : value);

/** What a type makes of a whole number of steps: itself, itself modulo the range, or a fault. */
export function confined({ min, max, wraps }: NumberType, steps: bigint) {
  if (wraps) return ((steps % (max + 1n)) + max + 1n) % (max + 1n);
  if (max !== undefined && steps > max) return "overflow";
  return min !== undefined && steps < min ? "underflow" : steps;
}

/** The result of an arithmetic operator as a fraction, by the school rules for a/scale and b/scale. */
export function rational({ scale }: NumberType, operator: string, a: bigint, b: bigint) {
  return {
    "+": [a * scale + b * scale, scale * scale],
    "-": [a * scale - b * scale, scale * scale],
    "*": [a * b, scale * scale],
    "/": [a * scale, scale * b],
  }[operator];
}
