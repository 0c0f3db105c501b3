import { contains, type Input } from "../inputs/domain.ts";
import { type Leaf, leavesOf, withDatum } from "../inputs/leaves.ts";
import { awkwardness } from "../inputs/roundness.ts";
import { rounderThan, shrink } from "../search/shrink.ts";
import { isSelector } from "./generator.ts";
import type { ActionCall } from "./harness.ts";

/** How many steps of a sequence it takes to show the violation, if it does. */
export type Reproduces = (steps: readonly ActionCall[]) => number | undefined;

/** The numbers that the last step of a sequence compares `argument` with. */
export type Counterparts = (steps: readonly ActionCall[], argument: bigint) => bigint[];

/** The replays that each of the two stages may take. */
const TRIES_FOR_FEWER = 1_200;
const TRIES_FOR_ROUNDER = 600;
/** In longer sequences, pairs of steps are too many to try. */
const MOST_STEPS_PAIRED = 12;
const MOST_ROUND_NUMBERS = 4;

/** The fewest steps, and then the roundest numbers, that small changes reach from any of these sequences. */
export function shrinkSequence(
  sequences: readonly (readonly ActionCall[])[],
  reproduces: Reproduces,
  counterparts: Counterparts,
): readonly ActionCall[] {
  let [best = []] = sequences
    .map((steps) => fewest(steps, reproduces))
    .sort((a, b) => a.length - b.length || costOf(a) - costOf(b));
  // Rounder numbers may make a step needless.
  for (let length = Number.POSITIVE_INFINITY; best.length < length; ) {
    length = best.length;
    best = fewest(keepingTies(roundest(best, reproduces), reproduces, counterparts), reproduces);
  }
  return best;
}

function costOf(steps: readonly ActionCall[]): number {
  return steps.reduce((sum, { action, args }) => sum + awkwardness(action.domains, args), 0);
}

function fewest(start: readonly ActionCall[], reproduces: Reproduces): readonly ActionCall[] {
  let [best, tries] = [start, TRIES_FOR_FEWER];
  const improve = (): boolean => {
    for (const candidate of shorter(best)) {
      if (tries-- <= 0) return false;
      const length = reproduces(candidate);
      if (length === undefined) continue;
      best = candidate.slice(0, length);
      return true;
    }
    return false;
  };
  while (improve());
  return best;
}

function* shorter(steps: readonly ActionCall[]): Iterable<readonly ActionCall[]> {
  for (let size = steps.length >> 1; size > 0; size >>= 1)
    for (let at = 0; at + size <= steps.length; at += size) yield steps.toSpliced(at, size);
  if (steps.length > MOST_STEPS_PAIRED) return;
  const pairs = steps.flatMap((_, first) =>
    steps.flatMap((_, second) => (first === second ? [] : [[first, second] as const])),
  );
  // A step may be needed only to undo another.
  for (const [first, second] of pairs)
    if (first < second && steps.length > 2) yield steps.toSpliced(second, 1).toSpliced(first, 1);
  for (const [gone, kept] of pairs)
    for (const step of merged(steps[kept] as ActionCall, steps[gone] as ActionCall))
      yield steps.with(kept, step).toSpliced(gone, 1);
}

/** Versions of a step that might do the work of another too: with its amount added, taken off or taken over, or at a limit. */
function* merged({ action, args }: ActionCall, gone: ActionCall): Iterable<ActionCall> {
  const others = leavesOf(gone.action.domains, gone.args);
  for (const { domain, path, value } of leavesOf(action.domains, args)) {
    const alike = others.filter(
      (other) => other.domain.type === domain.type && isSelector(other.domain) === isSelector(domain),
    );
    const values = isSelector(domain)
      ? alike.map((other) => other.value)
      : [...alike.flatMap((other) => [value + other.value, value - other.value, other.value]), domain.low, domain.high];
    for (const each of new Set(values))
      if (each !== value && contains(domain, each)) yield { action, args: withDatum(args, path, each) };
  }
}

/** An amount that must equal a number of the state can change only together with the amounts that led to that. */
function keepingTies(
  start: readonly ActionCall[],
  reproduces: Reproduces,
  counterparts: Counterparts,
): readonly ActionCall[] {
  let best = start;
  const amountsOf = (steps: readonly ActionCall[]) =>
    steps.flatMap(({ action, args }, at) =>
      leavesOf(action.domains, args).flatMap((leaf) => (isSelector(leaf.domain) ? [] : { ...leaf, at })),
    );
  const changed = (
    steps: readonly ActionCall[],
    { at, path }: Leaf & { at: number },
    value: bigint,
  ): readonly ActionCall[] => {
    const { action, args } = steps[at] as ActionCall;
    return steps.with(at, { action, args: withDatum(args, path, value) });
  };
  for (let index = 0; index < Math.min(amountsOf(best).length, MOST_STEPS_PAIRED); index++) {
    const [first, ...later] = amountsOf(best).slice(index);
    for (const value of first ? rounderThan(first).slice(0, MOST_ROUND_NUMBERS) : []) {
      const rounder = changed(best, first as Leaf & { at: number }, value);
      const tied = later.flatMap((leaf) =>
        counterparts(rounder.slice(0, leaf.at + 1), leaf.value).flatMap((other) =>
          contains(leaf.domain, other) ? [changed(rounder, leaf, other)] : [],
        ),
      );
      const better = tied.find((steps) => costOf(steps) < costOf(best) && reproduces(steps) === steps.length);
      if (better === undefined) continue;
      best = better;
      break;
    }
  }
  return best;
}

function roundest(steps: readonly ActionCall[], reproduces: Reproduces): readonly ActionCall[] {
  const stepsOf = (input: Input): ActionCall[] => {
    const rest = [...input];
    return steps.map(({ action }) => ({ action, args: rest.splice(0, action.domains.length) }));
  };
  const domains = steps.flatMap(({ action }) => action.domains);
  const test = (input: Input): 0 | undefined => (reproduces(stepsOf(input)) === undefined ? undefined : 0);
  const rounder = stepsOf(
    shrink(
      domains,
      steps.flatMap(({ args }) => args),
      TRIES_FOR_ROUNDER,
      test,
    ),
  );
  return rounder.slice(0, reproduces(rounder));
}
