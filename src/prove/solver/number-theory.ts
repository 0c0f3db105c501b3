import { magnitude } from "../../numbers/integers.ts";
import { greatestCommonDivisor } from "../terms/integers.ts";
import { floorModulo } from "../terms/intervals.ts";

/** The least `t` from 0 up for which `(start + t·step) mod modulus` lies from `low` to `high`. */
export function firstInWindow(
  start: bigint,
  step: bigint,
  modulus: bigint,
  low: bigint,
  high: bigint,
): bigint | undefined {
  const first = floorModulo(start, modulus);
  if (first >= low && first <= high) return 0n;
  return firstMultiple(
    floorModulo(step, modulus),
    modulus,
    floorModulo(low - first, modulus),
    floorModulo(high - first, modulus),
  );
}

/**
 * The least `t` for which `t·step mod modulus` lies in the window. If the multiples first step over it, finding how often
 * they wrap is the same problem with smaller numbers, as in Euclid's algorithm.
 */
function firstMultiple(step: bigint, modulus: bigint, low: bigint, high: bigint): bigint | undefined {
  if (step === 0n) return undefined;
  const reaching = (value: bigint): bigint => (value + step - 1n) / step;
  if (reaching(low) * step <= high) return reaching(low);
  const wraps = firstMultiple(modulus % step, step, step - (high % step), step - (low % step));
  return wraps === undefined ? undefined : reaching(low + wraps * modulus);
}

type StepLimit = (step: number) => boolean;

const LARGEST_TRIAL_DIVISOR = 300n;
const MOST_DIVISORS = 5_000;

/** Positive divisors of a number that is not zero: all of them, if `goesOn` allows the steps to find each factor. */
export function divisorsOf(value: bigint, goesOn: StepLimit): bigint[] {
  let divisors = new Set([1n]);
  for (const factor of factorsOf(magnitude(value), goesOn)) {
    if (divisors.size > MOST_DIVISORS) break;
    divisors = new Set([...divisors].flatMap((divisor) => [divisor, divisor * factor]));
  }
  return [...divisors];
}

function factorsOf(value: bigint, goesOn: StepLimit): bigint[] {
  const factors: bigint[] = [];
  let rest = value;
  for (let divisor = 2n; divisor <= LARGEST_TRIAL_DIVISOR; divisor++)
    for (; rest % divisor === 0n; rest /= divisor) factors.push(divisor);
  const pending = rest > 1n ? [rest] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const factor = isLikelyPrime(next) ? undefined : someFactor(next, goesOn);
    if (factor) pending.push(factor, next / factor);
    else factors.push(next);
  }
  return factors;
}

/** Fermat's test. A mistake only loses some divisors. */
function isLikelyPrime(value: bigint): boolean {
  let [result, square] = [1n, 2n];
  for (let exponent = value - 1n; exponent > 0n; exponent >>= 1n, square = (square * square) % value)
    if (exponent & 1n) result = (result * square) % value;
  return result === 1n;
}

const STEPS_PER_GCD = 32;

/** Pollard's rho, with Brent's way of finding the cycle. */
function someFactor(value: bigint, goesOn: StepLimit): bigint | undefined {
  let [current, kept, product] = [2n, 2n, 1n];
  for (let step = 1; goesOn(step); step++) {
    current = (current * current + 1n) % value;
    product = (product * (current - kept)) % value;
    if ((step & (step - 1)) === 0) kept = current;
    const common = step % STEPS_PER_GCD === 0 ? greatestCommonDivisor(product, value) : 1n;
    if (common > 1n) return common < value ? common : undefined;
  }
  return undefined;
}
