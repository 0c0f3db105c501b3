import { bitLength } from "./integers.ts";

/**
 * Logarithms and exponentials of reals, each held as a bigint with this many bits after the binary point.
 * Results are good to some 240 bits: a power has 128, and a large exponent magnifies the error by 48 more.
 */
export const PRECISION = 256n;
export const ONE = 1n << PRECISION;

/** Each halving of the argument shortens the exponential series, and costs one squaring afterwards. */
const HALVINGS = 8n;

let cachedLnTwo: bigint | undefined;

function lnTwo(): bigint {
  cachedLnTwo ??= lnNearOne(2n, 1n);
  return cachedLnTwo;
}

/** The natural logarithm of the ratio of two positive integers. */
export function ln(numerator: bigint, denominator: bigint): bigint {
  const doublings = BigInt(bitLength(numerator) - bitLength(denominator));
  const rest =
    doublings < 0n ? lnNearOne(numerator << -doublings, denominator) : lnNearOne(numerator, denominator << doublings);
  return doublings * lnTwo() + rest;
}

/** ln(n/d) = 2(z + z³/3 + z⁵/5 + …) for z = (n − d)/(n + d). It converges quickly for ratios from ½ to 2. */
function lnNearOne(numerator: bigint, denominator: bigint): bigint {
  if (numerator < denominator) return -lnNearOne(denominator, numerator);
  const z = ((numerator - denominator) << PRECISION) / (numerator + denominator);
  const zSquared = (z * z) >> PRECISION;
  let sum = 0n;
  for (let oddPower = z, odd = 1n; oddPower > 0n; oddPower = (oddPower * zSquared) >> PRECISION, odd += 2n) {
    sum += oddPower / odd;
  }
  return 2n * sum;
}

/** e to the power of `x`. The result has about 1.44·x more bits than `ONE`, so the caller bounds `x`. */
export function exp(x: bigint): bigint {
  const doublings = x / lnTwo() - (x < 0n ? 1n : 0n);
  const small = (x - doublings * lnTwo()) >> HALVINGS;
  let sum = 0n;
  for (let term = ONE, index = 1n; term > 0n; term = ((term * small) >> PRECISION) / index, index++) sum += term;
  for (let squarings = 0n; squarings < HALVINGS; squarings++) sum = (sum * sum) >> PRECISION;
  return sum << doublings;
}
