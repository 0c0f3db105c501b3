import type { ClaimEvent } from "../../../src/doctest/listener.ts";
import type {
  ActionReport,
  Comparison,
  Decision,
  Diagnostic,
  Explanation,
  FunctionReport,
  ListedFunction,
  Outcome,
  Output,
  ProbeProgress,
  Result,
  Step,
  Sweep,
} from "../../../src/index.ts";
import type { Suggestions } from "../../../src/run/completion.ts";
import type { ArgumentField, StoredArguments } from "../arguments.ts";
import type { Verdict } from "../course/exercise.ts";
import type { Attempt } from "../course/judge.ts";
import type { CompareSettings, ProbeSettings } from "../state.ts";
import type { LocatedNumber } from "./located-numbers.ts";
import type { Listing } from "./page-wording.ts";
import type { Part } from "./program-parts.ts";

export interface RunRequest extends StoredArguments {
  readonly kind: "run";
  readonly source: string;
  /** Allows as much work as the command does, instead of what is bearable at each keystroke. */
  readonly runsLonger: boolean;
  /** In an exercise, where a fix would do the learner's work. */
  readonly withoutFixes?: boolean;
}

export interface CompareRequest extends CompareSettings, StoredArguments {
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
  readonly fields: readonly ArgumentField[] | undefined;
}

export interface Ran {
  readonly outcome: Outcome;
  readonly result?: Result | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly events: Listing;
  readonly assumptions: readonly string[];
  /** What has not run, because an argument is still to be given. */
  readonly waitingFor: string | undefined;
  /** How many outputs of each kind were too many to report. */
  readonly omitted: Readonly<Record<Output["kind"], number>>;
  /** For a program in parts, each of which has its own logs, events and result. */
  readonly parts?: readonly PartResult[];
}

export interface PartResult extends Pick<Part, "kind" | "title" | "head"> {
  readonly status: Outcome | "waiting" | "not-run";
  readonly signers: readonly string[];
  readonly logs: Listing;
  readonly events: Listing;
  /** Of a transaction that succeeded. */
  readonly changes: Listing | undefined;
  readonly result: Result | undefined;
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

export interface TracedStep extends Step {
  /** The trace ended before the run did, so the operation may have run more often. */
  readonly isCutShort: boolean;
  /** For a line of a contract: the transaction or script that ran it. */
  readonly part: string | undefined;
}

export interface Explained extends Pick<Explanation, "decisions" | "surprises" | "omitted"> {
  readonly steps: readonly TracedStep[];
  readonly isCutShort: boolean;
  readonly numbers: readonly LocatedNumber[];
}

export interface Compared extends Comparison {
  /** Why a variable has no value, or which lines of the program were left out. */
  readonly caveat?: string | undefined;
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
  /** How far the actions of a test file got. */
  | { readonly stage: "acted"; readonly actions: readonly ActionReport[] }
  /** For that function's finding with this index. */
  | { readonly stage: "swept"; readonly name: string; readonly index: number; readonly curves: readonly Curve[] }
  | { readonly stage: "refused"; readonly message: string; readonly help?: string | undefined }
  | { readonly stage: "finished" };

export interface Answers {
  run: RunUpdate;
  compare: Compared;
  judge: Verdict;
  complete: Suggestions;
  probe: ProbeUpdate;
}

export type Reply<Answer> = "started" | { readonly answer: Answer } | "done";
