import type { Model } from "../terms/evaluate.ts";
import { valueIn } from "../terms/evaluate.ts";
import { isFiniteBound } from "../terms/intervals.ts";
import type { Unknown } from "../terms/terms.ts";

/** How many models there are; `Infinity` if an unknown has no bound. */
export function countModels(unknowns: readonly Unknown[]): number {
  return unknowns.reduce(
    (count, { low, high }) => count * (isFiniteBound(low) && isFiniteBound(high) ? Number(high - low + 1n) : Infinity),
    1,
  );
}

/** Each model once, for unknowns that have bounds. It is the same map each time, changed. */
export function* everyModel(unknowns: readonly Unknown[]): Iterator<Model> {
  const model = new Map(unknowns.map((each) => [each, each.low as bigint]));
  for (;;) {
    yield model;
    const index = unknowns.findIndex((each) => model.get(each) !== each.high);
    const next = unknowns[index];
    if (next === undefined) return;
    for (const each of unknowns.slice(0, index)) model.set(each, each.low as bigint);
    model.set(next, valueIn(model, next) + 1n);
  }
}
