import type { Problem } from "../../diagnostics/problem.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import type { FailingAbort } from "../report.ts";
import { isSamePlace } from "../search/search.ts";
import type { Answer, Checkpoint, Effect, Harness, Step } from "./harness.ts";

/** What a sequence can show: a broken invariant or, where the user asks, a transaction's abort. */
export type Breach =
  | { readonly kind: "invariant"; readonly name: string }
  | { readonly kind: FailingAbort; readonly name: string; readonly problem: Problem };

export function isBroken(answer: Answer): boolean {
  return answer === false || (answer !== true && !isInconclusive(answer));
}

export function failingKindOf({ code }: Problem): FailingAbort | undefined {
  if (code === "division-by-zero") return code;
  return code === "overflow" || code === "underflow" ? "out-of-range" : undefined;
}

export function isSameBreach(a: Breach, b: Breach): boolean {
  if (a.kind === "invariant" || b.kind === "invariant") return a.kind === b.kind && a.name === b.name;
  return a.kind === b.kind && isSamePlace(a.problem.span, b.problem.span);
}

/** How a replay came to its breach. */
export interface Replay {
  /** One for each step up to the breach. */
  readonly effects: readonly Effect[];
  /** The invariant's answer, or the abort. */
  readonly answer: Answer;
}

/** Runs sequences from the state after `setup`, to see whether they show one breach. */
export class Replayer {
  readonly harness: Harness;
  /** Those of the latest replay. */
  effects: Effect[] = [];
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

  /** It stops at the first step that shows the breach, or at an action that aborts. */
  replay(steps: readonly Step[], breach: Breach | undefined): Replay | undefined {
    const { harness } = this;
    const effects: Effect[] = [];
    this.effects = effects;
    this.isConclusive = false;
    this.start();
    let isAnswered = true;
    for (const [index, step] of steps.entries()) {
      this.stepUnderWay = index;
      const effect = harness.act(step);
      effects.push(effect);
      if (breach && breach.kind !== "invariant") {
        const isIt = (problem: Problem) =>
          failingKindOf(problem) === breach.kind && isSamePlace(problem.span, breach.problem.span);
        const answer = effect.failures.find(isIt);
        if (answer) return { effects, answer };
      }
      if (effect.abort) return undefined;
      for (const name of this.invariants) {
        this.onAsk?.();
        const answer = harness.ask(name);
        if (breach?.kind !== "invariant" || name !== breach.name) continue;
        if (isBroken(answer)) return { effects, answer };
        isAnswered &&= answer === true;
      }
    }
    this.isConclusive = isAnswered;
    return undefined;
  }
}
