import { magnitude } from "../numbers/integers.ts";
import { everydaySizes } from "./inputs/amounts.ts";
import { type Domain, type Input, isPlain, numbersOf } from "./inputs/domain.ts";
import { leavesOf } from "./inputs/leaves.ts";
import { FOR_EXTREME, hasExtremeAmount, PER_DIGIT } from "./inputs/roundness.ts";
import type { Loss } from "./precision.ts";
import { numbersIn } from "./runs/contents.ts";
import type { UnlimitedRun } from "./runs/unlimited-run.ts";

/** Why a finding's result makes a poor example, however plain its input is. */
export type Rarity =
  /** It is zero or dust, or more than anyone holds. */
  | "size"
  /** It fits by luck: an argument of zero cancels the others, or an unsigned division has two negative sides. */
  | "luck";

export function rarityOfAbort(domains: readonly Domain[], input: Input, run: UnlimitedRun): Rarity | undefined {
  const result = run.stop ? [] : numbersIn(run.runner.result);
  if (run.dividedByNegative) return "luck";
  if (result.some(({ type, value }) => magnitude(value) > everydaySizes(type)[1])) return "size";
  if (result.length === 0 || result.some(({ type, value }) => magnitude(value) >= everydaySizes(type)[0]))
    return undefined;
  const leaves = leavesOf(domains, input);
  return leaves.some(({ value }) => value === 0n) && leaves.some(({ value }) => value !== 0n) ? "luck" : "size";
}

export function rarityOfLoss({ type, actual, exact }: Loss): Rarity | undefined {
  const [least, greatest] = everydaySizes(type);
  const sizes = [actual, exact.numerator / exact.denominator].map(magnitude);
  return sizes.every((size) => size < least) || sizes.some((size) => size > greatest) ? "size" : undefined;
}

/** What a rare result adds to the `awkwardness` of its input, so that shrinking avoids it. */
export function costOf(rarity: Rarity | undefined, domains: readonly Domain[]): number {
  if (rarity === "luck") return 2 * FOR_EXTREME;
  if (rarity === undefined) return 0;
  return haveGivenRanges(domains) ? PER_DIGIT : FOR_EXTREME;
}

export function isExtreme(domains: readonly Domain[], input: Input, rarity: Rarity | undefined): boolean {
  return hasExtremeAmount(domains, input) || (rarity !== undefined && !haveGivenRanges(domains));
}

/** If the user gave every range, no result counts as rare. */
function haveGivenRanges(domains: readonly Domain[]): boolean {
  return domains.every((domain) => numbersOf(domain)?.isGiven ?? (domain.kind === "choice" || isPlain(domain)));
}
