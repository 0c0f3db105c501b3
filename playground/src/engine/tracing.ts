import type { Decision, Explanation, Output } from "../../../src/index.ts";
import { locateNumbers } from "./located-numbers.ts";
import type { IsOwn } from "./own-text.ts";
import { MAX_ITEMS } from "./page-wording.ts";
import type { Explained, TracedStep } from "./protocol.ts";

/** A traced step takes about this many times as long as a plain one. */
const TRACING_COST = 10;

export function tracingOptions(maxSteps: number): { maxSteps: number; maxEntries: number } {
  return { maxSteps: maxSteps / TRACING_COST, maxEntries: MAX_ITEMS };
}

/** The trace of the program, or of one of its parts. */
export interface Traced {
  readonly explanation: Explanation;
  readonly part?: string;
}

/** Puts traces together. */
export function explainedBy(
  traces: readonly Traced[],
  program: { source: string; literals: readonly Decision[]; outputs: readonly Output[]; isOwn: IsOwn },
): Explained {
  const { source, literals, outputs, isOwn } = program;
  const own = <Item extends { file?: string }>(items: readonly Item[]): Item[] =>
    items.filter(({ file }) => isOwn(file));
  const explanations = traces.map(({ explanation }) => explanation);
  const decisions = own(explanations.flatMap((each) => each.decisions));
  const steps = traces.flatMap(({ explanation, part }) =>
    own(explanation.steps).map(
      (step): TracedStep => ({
        ...step,
        isCutShort: explanation.outcome === "limit",
        // Several parts may run one line of a contract.
        part: step.file === undefined ? undefined : part,
      }),
    ),
  );
  const omitted = (kind: "decisions" | "steps", { length }: readonly unknown[]): number =>
    explanations.reduce((sum, each) => sum + each.omitted[kind], Math.max(0, length - MAX_ITEMS));
  const surprises = own(explanations.flatMap((each) => each.surprises));
  return {
    decisions: decisions.slice(0, MAX_ITEMS),
    steps: steps.slice(0, MAX_ITEMS),
    surprises: surprises.filter(({ id }, index) => surprises.findIndex((other) => other.id === id) === index),
    omitted: { decisions: omitted("decisions", decisions), steps: omitted("steps", steps) },
    isCutShort: explanations.some(({ outcome }) => outcome === "limit"),
    numbers: locateNumbers(source, literals, steps.slice(0, MAX_ITEMS), outputs),
  };
}
