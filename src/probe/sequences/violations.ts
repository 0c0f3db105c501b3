import type { Problem } from "../../diagnostics/problem.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import type { FailingAbort } from "../report.ts";
import { isSamePlace } from "../search/search.ts";
import type { ActionCall, ActionResult, Checkpoint, Harness, InvariantAnswer } from "./harness.ts";

/** What a sequence can show: a broken invariant or, where the user asks, a transaction's abort. */
export type Violation =
  | { readonly kind: "invariant"; readonly name: string }
  | { readonly kind: FailingAbort; readonly name: string; readonly problem: Problem };

export function isBroken(answer: InvariantAnswer): boolean {
  return answer === false || (answer !== true && !isInconclusive(answer));
}

export function failingKindOf({ code }: Problem): FailingAbort | undefined {
  if (code === "division-by-zero") return code;
  return code === "overflow" || code === "underflow" ? "out-of-range" : undefined;
}

export function isSameViolation(a: Violation, b: Violation): boolean {
  if (a.kind === "invariant" || b.kind === "invariant") return a.kind === b.kind && a.name === b.name;
  return a.kind === b.kind && isSamePlace(a.problem.span, b.problem.span);
}

/** How a replay came to its violation. */
export interface Reproduction {
  /** One for each step up to the violation. */
  readonly results: readonly ActionResult[];
  /** The invariant's answer, or the abort. */
  readonly answer: InvariantAnswer;
}

/** Runs sequences from the state after `setup`, to see whether they show one violation. */
export class Replayer {
  readonly harness: Harness;
  /** Those of the latest replay. */
  results: ActionResult[] = [];
  /** The index of the step that is running, or whose invariants are being asked. */
  stepUnderWay = 0;
  /** Whether the latest replay ran every step, and had an answer from the invariant after each. */
  isConclusive = true;
  onAsk: (() => void) | undefined;
  private readonly start: Checkpoint;
  private readonly invariants: readonly string[];

  /** The harness has just been set up. All its invariants are asked, as in the search, since one may keep records. */
  constructor(harness: Harness, invariants: readonly string[]) {
    this.harness = harness;
    this.invariants = invariants;
    for (const name of invariants) harness.ask(name);
    this.start = harness.checkpoint();
  }

  /** It stops at the first step that shows the violation, or at an action that aborts. */
  replay(steps: readonly ActionCall[], violation: Violation | undefined): Reproduction | undefined {
    const { harness } = this;
    const results: ActionResult[] = [];
    this.results = results;
    this.isConclusive = false;
    this.start();
    let isAnswered = true;
    for (const [index, step] of steps.entries()) {
      this.stepUnderWay = index;
      const result = harness.act(step);
      results.push(result);
      if (violation && violation.kind !== "invariant") {
        const isIt = (problem: Problem) =>
          failingKindOf(problem) === violation.kind && isSamePlace(problem.span, violation.problem.span);
        const answer = result.failures.find(isIt);
        if (answer) return { results, answer };
      }
      if (result.abort) return undefined;
      for (const name of this.invariants) {
        this.onAsk?.();
        const answer = harness.ask(name);
        if (violation?.kind !== "invariant" || name !== violation.name) continue;
        if (isBroken(answer)) return { results, answer };
        isAnswered &&= answer === true;
      }
    }
    this.isConclusive = isAnswered;
    return undefined;
  }
}
