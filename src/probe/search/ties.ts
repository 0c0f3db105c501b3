import { magnitude } from "../../numbers/integers.ts";
import { clamp } from "../inputs/domain.ts";
import type { Leaf } from "../inputs/leaves.ts";

/** The gap between the sides of a comparison when a number has this value; `undefined` if the call does not get there. */
export type GapAt = (value: bigint) => bigint | undefined;

interface Sample {
  readonly at: bigint;
  readonly gap: bigint;
}

const MOST_SECANT_ROUNDS = 8;
const MOST_BRACKET_ROUNDS = 90;

/**
 * Moves one number until the two sides of a comparison meet, and tries the values on either side of that too. It gives
 * nothing back: what matters is that `gapAt` is called with them.
 */
export function seekTie({ domain, value }: Leaf, startsShort: boolean, gapAt: GapAt): void {
  const sample = (at: bigint): Sample | undefined => {
    const gap = gapAt(at);
    return gap === undefined ? undefined : { at, gap };
  };
  const start = sample(value);
  if (start === undefined) return;
  const inRange = (at: bigint): bigint => clamp(domain, at);
  // A long first move shows a slope in spite of truncation. A short one keeps a remainder from wrapping round.
  const [long, short] = [(magnitude(value) >> 6n) + 1n, 1n];
  const [first, second] = startsShort ? [short, long] : [long, short];
  const tie = secant(start, first, inRange, sample) ?? secant(start, second, inRange, sample);
  if (tie === undefined) return;
  if (tie > domain.low) gapAt(tie - 1n);
  if (tie < domain.high) gapAt(tie + 1n);
}

/** The secant method, which takes one round where the gap is linear. */
function secant(
  start: Sample,
  nudge: bigint,
  inRange: (at: bigint) => bigint,
  sample: (at: bigint) => Sample | undefined,
): bigint | undefined {
  if (start.gap === 0n) return start.at;
  let last = start;
  let at = inRange(start.at + nudge) === start.at ? start.at - nudge : start.at + nudge;
  for (let rounds = 0, flats = 0; rounds < MOST_SECANT_ROUNDS; rounds++) {
    at = inRange(at);
    if (at === last.at) return undefined;
    const next = sample(at);
    // The call went another way, so the move was too long, or in the wrong direction.
    if (next === undefined) at = rounds === 0 ? start.at - nudge : (last.at + at) / 2n;
    else if (next.gap === 0n) return at;
    else if (next.gap < 0n !== last.gap < 0n) return bracket(last, next, sample);
    else if (next.gap !== last.gap) [last, at] = [next, crossing(last, next)];
    // Truncation keeps the gap flat over a stretch, so a longer move may still change it.
    else if (flats++ < 2) at = last.at + (at - last.at) * (flats === 1 ? -48n : -4096n);
    else return undefined;
  }
  return undefined;
}

/** Where the line through two samples meets zero, but never at the second. */
function crossing(a: Sample, b: Sample): bigint {
  const step = (b.gap * (b.at - a.at)) / (a.gap - b.gap);
  if (step !== 0n) return b.at + step;
  return b.gap < 0n === (b.at > a.at === b.gap > a.gap) ? b.at + 1n : b.at - 1n;
}

/** Between two samples of opposite signs. Every other try halves the stretch, in case the gap is far from linear. */
function bracket(first: Sample, second: Sample, sample: (at: bigint) => Sample | undefined): bigint | undefined {
  let [a, b] = [first, second];
  for (let tries = 0; tries < MOST_BRACKET_ROUNDS; tries++) {
    if (magnitude(a.at - b.at) === 1n) return b.at;
    const guess = crossing(a, b);
    const next = sample(guess === a.at || (tries > 1 && tries % 2 === 0) ? (a.at + b.at) / 2n : guess);
    if (next === undefined) return undefined;
    if (next.gap === 0n) return next.at;
    if (next.gap < 0n !== b.gap < 0n) a = b;
    b = next;
  }
  return undefined;
}
