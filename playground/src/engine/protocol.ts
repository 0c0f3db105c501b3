import type {
  Comparison,
  Decision,
  Diagnostic,
  Evaluation,
  Explanation,
  Output,
  Parameter,
} from "../../../src/index.ts";
import type { Question } from "../work.ts";
import type { Spot } from "./spots.ts";

export interface RunJob {
  readonly kind: "run";
  readonly source: string;
  readonly args: readonly string[];
  /** Allows as much work as the command does, instead of what is bearable at each keystroke. */
  readonly patient: boolean;
}

export interface CompareJob extends Question {
  readonly kind: "compare";
  /** The program, whose declarations the expression may use. */
  readonly source: string;
}

export type Job = RunJob | CompareJob;

export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  readonly literals: readonly Decision[];
  /** `undefined` while the source does not parse. */
  readonly parameters: readonly Parameter[] | undefined;
}

export interface Ran extends Omit<Evaluation, "logs"> {
  /** `main` has not run, because an argument is still to be given. */
  readonly needsArguments: boolean;
  /** How many outputs of each kind were too many to report. */
  readonly omitted: Readonly<Record<Output["kind"], number>>;
}

export interface Explained {
  readonly explanation: Omit<Explanation, "logs" | "result">;
  readonly spots: readonly Spot[];
}

/** A run reports each stage as it ends, so that the page has something to show even if the next never does. */
export type Progress =
  | { readonly stage: "checked"; readonly checked: Checked }
  | { readonly stage: "output"; readonly output: Output }
  | { readonly stage: "ran"; readonly ran: Ran }
  | { readonly stage: "explained"; readonly explained: Explained };

export interface Answers {
  run: Progress;
  compare: Comparison;
}

export type Reply<Answer> = "started" | { readonly answer: Answer } | "done";
