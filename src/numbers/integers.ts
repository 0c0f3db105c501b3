/** What `Math` has for numbers and lacks for bigints. */

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The bits in the magnitude; 0 for zero. Linear, since engines print hexadecimal without dividing. */
export function bitLength(value: bigint): number {
  const hex = magnitude(value).toString(16);
  const bitsOfFirstDigit = 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16));
  return (hex.length - 1) * 4 + bitsOfFirstDigit;
}

/** Every fixed-point literal and operator asks for one. */
const SMALL_POWERS = Array.from({ length: 25 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** Divides by 10^`places`, toward zero. Past 64 bits, two divisions by one machine word each take half the time of one. */
export function droppingPlaces(places: number): (value: bigint) => bigint {
  const whole = powerOfTen(places);
  if (whole < 2n ** 64n) return (value) => value / whole;
  const first = powerOfTen(places >> 1);
  const second = whole / first;
  return (value) => value / first / second;
}
