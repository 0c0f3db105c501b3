import type { ClaimEvent } from "../../../src/doctest/listener.ts";
import type {
  Comparison,
  Decision,
  Diagnostic,
  Evaluation,
  Explanation,
  FunctionReport,
  ListedFunction,
  Output,
  Parameter,
  ProbeProgress,
  Sweep,
} from "../../../src/index.ts";
import type { Suggestions } from "../../../src/run/completion.ts";
import type { Attempt, Verdict } from "../course/judge.ts";
import type { CompareSettings, ProbeSettings } from "../state.ts";
import type { LocatedNumber } from "./located-numbers.ts";

export interface RunRequest {
  readonly kind: "run";
  readonly source: string;
  readonly args: readonly string[];
  /** Allows as much work as the command does, instead of what is bearable at each keystroke. */
  readonly patient: boolean;
}

export interface CompareRequest extends CompareSettings {
  readonly kind: "compare";
  /** The program, whose declarations the expression may use. */
  readonly source: string;
}

export interface JudgeRequest {
  readonly kind: "judge";
  readonly attempt: Attempt;
}

export interface CompleteRequest {
  readonly kind: "complete";
  /** The program, cut at the cursor. */
  readonly before: string;
  readonly after: string;
}

export interface ProbeRequest {
  readonly kind: "probe";
  readonly source: string;
  /** Without one, the functions are only listed. */
  readonly search?: ProbeSettings;
}

export type WorkerRequest = RunRequest | CompareRequest | JudgeRequest | CompleteRequest | ProbeRequest;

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
  readonly omitted: Readonly<Record<Output["kind"] | "event", number>>;
}

export type Value = Extract<Output, { kind: "value" }>;

/** A diagnostic, or a claim in a comment that does not hold. */
export interface Notice extends Omit<Diagnostic, "code"> {
  readonly code: Diagnostic["code"] | "stale-claim";
}

/** What a pass over the statements, one at a time, adds to the run. */
export interface Reviewed {
  /** Of the lines that an error elsewhere kept from running. */
  readonly values: readonly Value[];
  readonly aborts: readonly Diagnostic[];
  readonly held: readonly ClaimEvent[];
  readonly stale: readonly Notice[];
}

export interface Explained {
  readonly explanation: Omit<Explanation, "logs" | "result">;
  readonly numbers: readonly LocatedNumber[];
}

/** A run reports each stage as it ends, so that the page has something to show even if the next never does. */
export type RunUpdate =
  | { readonly stage: "checked"; readonly checked: Checked }
  | { readonly stage: "output"; readonly output: Output }
  | { readonly stage: "ran"; readonly ran: Ran }
  | { readonly stage: "reviewed"; readonly reviewed: Reviewed }
  | { readonly stage: "explained"; readonly explained: Explained };

/** A function across one parameter, around the value `at`, with the `others` held. */
export interface Curve extends Sweep {
  readonly parameter: string;
  readonly at: string;
  readonly others: readonly string[];
}

export type ProbeUpdate =
  | { readonly stage: "listed"; readonly functions: readonly ListedFunction[]; readonly isReadable: boolean }
  | { readonly stage: "progress"; readonly progress: ProbeProgress }
  | { readonly stage: "probed"; readonly probed: FunctionReport }
  /** For that function's finding with this index. */
  | { readonly stage: "swept"; readonly name: string; readonly index: number; readonly curves: readonly Curve[] }
  | { readonly stage: "refused"; readonly message: string }
  | { readonly stage: "finished" };

export interface Answers {
  run: RunUpdate;
  compare: Comparison;
  judge: Verdict;
  complete: Suggestions;
  probe: ProbeUpdate;
}

export type Reply<Answer> = "started" | { readonly answer: Answer } | "done";
