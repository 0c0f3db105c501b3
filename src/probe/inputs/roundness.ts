import { magnitude } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import { everydaySizes } from "./amounts.ts";
import type { Datum, Domain, Input, NumberDomain } from "./domain.ts";
import { chosen } from "./domain.ts";
import { leavesOf } from "./leaves.ts";

export const PER_DIGIT = 8;
const PER_INNER_ZERO = 2;
const ODDNESS_OF_LAST_DIGIT = [0, 0, 1, 2, 2.1, 1.1, 2.2, 2.3, 2.4, 2.5];
const PER_ELEMENT = 12;
const PER_CALL = 10;
/** An example with a zero in it looks like a corner case that nobody cares about, so a plain amount is preferred. */
const FOR_ZERO = 14;
export const FOR_EXTREME = 100;
/** An amount with more digits than these was solved for, and nobody would meet it by chance. */
const MOST_EVERYDAY_DIGITS = 10;

/** How awkward an input is to read and to believe. The lower, the rounder. */
export function awkwardness(domains: readonly Domain[], input: Input): number {
  let sum = 0;
  for (let index = 0; index < domains.length; index++) sum += ofDatum(domains[index] as Domain, input[index] as Datum);
  return sum;
}

function ofDatum(domain: Domain, datum: Datum): number {
  switch (domain.kind) {
    case "number":
      return awkwardnessOfNumber(domain, datum as bigint);
    case "choice":
      return (datum as number) / domain.options.length;
    case "optional":
      return datum === null ? 0 : 1 + ofDatum(domain.inner, datum);
    case "array":
    case "list":
      return (datum as Input).reduce<number>((sum, item) => sum + PER_ELEMENT + ofDatum(domain.element, item), 0);
    case "union":
      return ofDatum(...chosen(domain, datum));
    case "recipe":
      return PER_CALL + awkwardness(domain.parts, datum as Input);
  }
}

export function awkwardnessOfNumber(domain: NumberDomain, value: bigint): number {
  if (value === 0n) return FOR_ZERO;
  const digits = String(magnitude(value));
  let significant = digits.length;
  while (digits[significant - 1] === "0") significant--;
  const nonZero = nonZeroDigitsIn(digits);
  const oddness = ODDNESS_OF_LAST_DIGIT[Number(digits[significant - 1])] ?? 0;
  const exponent = Math.abs(digits.length - 1 - domain.type.places);
  // It grows faster than the exponent, so that 1000 × 1000 is preferred to 1 × 1000000.
  const size = exponent * (1 + Math.min(exponent, 20) / 16);
  const length = PER_DIGIT * (nonZero - 1) + PER_INNER_ZERO * (significant - nonZero);
  return length + oddness + size + Number(value < 0n) + (isEveryday(domain, value, nonZero) ? 0 : FOR_EXTREME);
}

function nonZeroDigitsIn(digits: string): number {
  let count = 0;
  for (let index = 0; index < digits.length; index++) if (digits[index] !== "0") count++;
  return count;
}

function isEveryday({ type, isGiven }: NumberDomain, value: bigint, nonZeroDigits: number): boolean {
  return isGiven || (hasEverydaySize(type, value) && (type.places === 0 || nonZeroDigits <= MOST_EVERYDAY_DIGITS));
}

function hasEverydaySize(type: NumberType, value: bigint): boolean {
  const [least, greatest] = everydaySizes(type);
  const size = magnitude(value);
  return size === 0n || (size >= least && size <= greatest);
}

/** Whether it holds an amount that people hardly use. */
export function hasExtremeAmount(domains: readonly Domain[], input: Input): boolean {
  return leavesOf(domains, input).some(
    ({ domain, value }) => !isEveryday(domain, value, nonZeroDigitsIn(String(magnitude(value)))),
  );
}
