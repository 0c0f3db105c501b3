import type { Problem } from "../../diagnostics/problem.ts";
import type { ActionCall, ActionResult } from "./harness.ts";

/** One reason for which calls were stopped, with the shortest sequence that met it. */
export interface Reason {
  count: number;
  steps: readonly ActionCall[];
  readonly problem: Problem;
}

/** A harness that builds its transactions from its arguments can fail in a new place each time. */
const MOST_REASONS = 50;

/** How the calls of one action went. */
export class Tally {
  calls = 0;
  transactions = 0;
  succeeded = 0;
  aborted = 0;
  private readonly failures = new Map<string, Reason>();
  private readonly aborts = new Map<string, Reason>();

  /** `steps` ends in that call. */
  add({ abort, sent, failures }: ActionResult, steps: readonly ActionCall[]): void {
    this.calls++;
    this.transactions += sent;
    this.succeeded += sent - failures.length;
    for (const problem of failures) note(this.failures, problem, steps);
    if (abort === undefined) return;
    this.aborted++;
    note(this.aborts, abort, steps);
  }

  /** Of its transactions. */
  get commonestFailure(): Reason | undefined {
    return commonest(this.failures);
  }

  /** Of the action itself. */
  get commonestAbort(): Reason | undefined {
    return commonest(this.aborts);
  }
}

function note(reasons: Map<string, Reason>, problem: Problem, steps: readonly ActionCall[]): void {
  const key = `${problem.code} ${problem.span.start}`;
  const known = reasons.get(key);
  if (known) {
    known.count++;
    if (steps.length < known.steps.length) known.steps = steps;
  } else if (reasons.size < MOST_REASONS) reasons.set(key, { count: 1, steps, problem });
}

function commonest(reasons: ReadonlyMap<string, Reason>): Reason | undefined {
  return [...reasons.values()].sort((a, b) => b.count - a.count)[0];
}
