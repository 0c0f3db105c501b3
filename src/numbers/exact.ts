import type { NumberOperator } from "./arithmetic.ts";
import { bitLength, magnitude, powerOfTen } from "./integers.ts";
import type { Literal } from "./literal.ts";
import { shiftIsTooLarge } from "./shift.ts";
import type { NumberType } from "./table.ts";

/** A result as mathematics has it, to set beside Cadence's. The denominator is positive; the fraction is not reduced. */
export interface Exact {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Room for the product of any two sized integers. Longer numbers are slow to print and no help to read. */
const MAX_SHOWN_BITS = 512;
const SHOWN_LEADING_DIGITS = 4;

export function exactValue(type: NumberType, value: bigint): Exact {
  return { numerator: value, denominator: type.scale };
}

/** The number as it is written, whatever type it takes. */
export function exactLiteral({ negative, digits, places }: Literal): Exact {
  return { numerator: negative ? -digits : digits, denominator: powerOfTen(places) };
}

/** The result before it is truncated, wrapped or checked. Undefined where there is none, or it is too large to build. */
export function exactResult(type: NumberType, operator: NumberOperator, a: bigint, b: bigint): Exact | undefined {
  switch (operator) {
    case "+":
      return exactValue(type, a + b);
    case "-":
      return exactValue(type, a - b);
    case "*":
      return ratio(a * b, type.scale * type.scale);
    case "/":
      return ratio(a, b);
    case "%":
      return b === 0n ? undefined : exactValue(type, a % b);
    case "&":
      return exactValue(type, a & b);
    case "|":
      return exactValue(type, a | b);
    case "^":
      return exactValue(type, a ^ b);
    case "<<":
      return b < 0n || shiftIsTooLarge(a, b) ? undefined : exactValue(type, a << b);
    case ">>":
      // Dropping the low bits is what `>>` is for, and no loss to point out.
      return b < 0n ? undefined : exactValue(type, a >> b);
  }
}

/** Undefined if `c` is zero. */
export function exactMultiplyDivide(type: NumberType, a: bigint, b: bigint, c: bigint): Exact | undefined {
  return ratio(a * b, c * type.scale);
}

function ratio(numerator: bigint, denominator: bigint): Exact | undefined {
  if (denominator === 0n) return undefined;
  return denominator < 0n ? { numerator: -numerator, denominator: -denominator } : { numerator, denominator };
}

export function exactEquals(a: Exact, b: Exact): boolean {
  return a.numerator * b.denominator === b.numerator * a.denominator;
}

/** Whether the number lies within the type's range, however many places it has. */
export function holds({ min, max, scale }: NumberType, { numerator, denominator }: Exact): boolean {
  const scaled = numerator * scale;
  return (min === undefined || scaled >= min * denominator) && (max === undefined || scaled <= max * denominator);
}

/** In decimal, with no trailing zeros, or cut at `maxPlaces` and ending in "…". A huge number is abbreviated. */
export function formatExact({ numerator, denominator }: Exact, maxPlaces: number): string {
  const sign = numerator < 0n ? "-" : "";
  const size = magnitude(numerator);
  const whole = size / denominator;
  if (bitLength(whole) > MAX_SHOWN_BITS) return `about ${sign}${scientific(whole)}`;
  const rest = (size % denominator) * powerOfTen(maxPlaces);
  if (size % denominator === 0n) return `${sign}${whole}`;
  const fraction = maxPlaces === 0 ? "" : `.${String(rest / denominator).padStart(maxPlaces, "0")}`;
  return `${sign}${whole}${rest % denominator === 0n ? fraction.replace(/0+$/, "") : `${fraction}…`}`;
}

/** A value as a programmer would write it, for messages: 7, 7.0, 0.25. */
export function showNumber(type: NumberType, value: bigint): string {
  const text = formatExact(exactValue(type, value), type.places);
  return type.places > 0 && !text.includes(".") ? `${text}.0` : text;
}

export function showOperation(type: NumberType, operator: NumberOperator, a: bigint, b: bigint): string {
  return `${showNumber(type, a)} ${operator} ${showNumber(type, b)}`;
}

/** "1.072e301", from the leading bits alone. Floating point is precise enough for a few digits of a message. */
function scientific(size: bigint): string {
  const droppedBits = bitLength(size) - 64;
  const logarithm = Math.log10(Number(size >> BigInt(droppedBits))) + droppedBits * Math.log10(2);
  const exponent = Math.floor(logarithm);
  // Rounding may carry, from 9.9999 to 1.000e+1.
  const [mantissa, carry] = (10 ** (logarithm - exponent)).toExponential(SHOWN_LEADING_DIGITS - 1).split("e");
  return `${mantissa}e${exponent + Number(carry)}`;
}
