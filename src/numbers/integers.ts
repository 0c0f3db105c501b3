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

export function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

/** Rounds down, where `/` rounds toward zero. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}
