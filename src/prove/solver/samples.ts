import { bitLength } from "../../numbers/integers.ts";
import type { Random } from "../../probe/inputs/random.ts";
import type { Model } from "../terms/evaluate.ts";
import { nearestIn } from "../terms/evaluate.ts";
import type { Interval } from "../terms/intervals.ts";
import type { Unknown } from "../terms/terms.ts";

/** How far an unbounded integer is sampled. */
const LARGEST_SAMPLE = 2n ** 260n;

/** A value for each unknown: an end of its interval, or a number of any length, or any at all. */
export function sample(unknowns: readonly Unknown[], random: Random): Model {
  return new Map(unknowns.map((each) => [each, nearestIn(each, draw(each, random))]));
}

function draw(interval: Interval, random: Random): bigint {
  const [low, high] = [nearestIn(interval, -LARGEST_SAMPLE), nearestIn(interval, LARGEST_SAMPLE)];
  if (random.oneIn(3)) return random.oneIn(2) ? low + BigInt(random.below(2)) : high - BigInt(random.below(2));
  const any = random.within(low, high);
  return random.oneIn(2) ? any : any >> BigInt(random.below(bitLength(any) + 1));
}
