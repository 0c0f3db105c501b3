import type { Diagnostic, FilePosition } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/span.ts";

// What a probe found, as plain data: the same in the library and in `--json`.

export interface ProbeReport {
  functions: FunctionReport[];
  /** Why the file could not be read as an import, if it could not. It then has no functions. */
  diagnostics: Diagnostic[];
  /** For a test file with actions. Its `functions` are then its invariants. */
  sequences?: SequencesReport;
}

export interface SequencesReport {
  /** The actions that were run. */
  calls: number;
  depth: number;
  actions: ActionReport[];
  /** The branches in the contracts that no sequence took. */
  unreached: UnreachedBranch[];
}

export interface ActionReport extends Located {
  name: string;
  calls: number;
  /** The transactions that its calls sent, and how many of them succeeded. */
  transactions: number;
  succeeded: number;
  /** The calls in which the action itself aborted. Each was taken back. */
  aborted: number;
  /** The commonest reason for a transaction to fail, and for the action to abort. */
  failure?: ActionStop;
  abort?: ActionStop;
}

export interface ActionStop extends Located {
  count: number;
  message: string;
  sequence: SequenceStep[];
}

export interface SequenceStep {
  action: string;
  /** As Cadence literals. */
  args: string[];
  /** The whole call in Cadence. */
  call: string;
  /** Why a transaction of this step failed, if one did. */
  failure?: string;
}

/** The rounding that did most to break an invariant. It is given only if the invariant holds with no digits dropped. */
export interface BlamedRounding extends Located {
  operation: string;
  detail: string;
  /** The index of the step in which it dropped most, or after which an invariant made it do so. */
  step: number;
}

export interface FunctionReport extends Located {
  /** `Pool.quote`, `Pool.Position.value`, or a top-level function's own name. */
  name: string;
  /** The search's calls. Shrinking and confirming a finding take a few more. */
  calls: number;
  /** Why it could not be probed. */
  skipped?: string;
  /** Set if that is because of a parameter. */
  unfit?: UnfitParameter;
  /** Those that everyday amounts show come first. */
  findings: ProbeFinding[];
  /** How many more a baseline lists. */
  known?: number;
  /** Whether any call ran arithmetic of the function's own. Absent if it has none. */
  arithmetic?: "reached" | "unreached";
  /** With `against`: the calls that were compared with the other version, or why none could be. */
  compared?: number;
  notCompared?: string;
  /** The calls that gave a result. */
  returned: number;
  /** The calls that used up their allowance of steps. */
  undecided: number;
  /** Whether the calls covered every input that the ranges allow. */
  exhaustive: boolean;
  /** The calls were so long that the search ended before it had made all of its budget. */
  cutShort: boolean;
  /** The other ways in which calls ended, one for each place. None is a finding. */
  aborts: ProbeAbort[];
  unreached: UnreachedBranch[];
}

/** A parameter whose values a probe cannot make. */
export interface UnfitParameter {
  type: string;
  /** It belongs to the struct's `init`, and not to the method. */
  ofInit: boolean;
}

export interface Located extends FilePosition {
  span: Span;
}

export interface Example {
  /** Literals: for a struct's method, those of its `init` and then its own. */
  args: string[];
  /** The whole call in Cadence, for `cadnum explain --call`. Where values are built, it has a line for each statement. */
  call: string;
  /** Set if it takes more than its `args` as literals. Those may then name variables of `call`. */
  built?: true;
  /** How long the clock runs on before the call, if it must. */
  secondsPassed?: number;
}

/** The aborts that are findings only where the user says so. */
export const FAILING_ABORTS = ["division-by-zero", "out-of-range"] as const;
export type FailingAbort = (typeof FAILING_ABORTS)[number];

export type FindingKind =
  | "avoidable-abort"
  | "precision-loss"
  | "endless"
  | "property"
  | "invariant"
  | "changed"
  | FailingAbort
  /** Only `prove` reports it: an abort of no other kind here, such as a forced nil. */
  | "abort";

/** With a value to show, with none, with an abort, or never. */
export type Ending = "value" | "no-value" | "abort" | "endless";

/** Its place is that of the operation, loop or condition at fault; for `--property`, the function's name. */
export interface ProbeFinding extends Located, Example {
  kind: FindingKind;
  message: string;
  /** The source text at fault. */
  operation: string;
  /** What happened there, with the numbers. */
  detail: string;
  /** What Cadence gives. */
  actual: string;
  /** How the call ends, and so whether `actual` is a value. `prove` does not always set it. */
  ending?: Ending;
  /** What the computation gives without range limits, or with no digits dropped. */
  exact?: string;
  /** It was seen only with amounts or results that people hardly use, or with a result that fits by luck. */
  extreme: boolean;
  /** For an overflow: the line of the function that it lies in. All overflows in one function are one cause. */
  formula?: number;
  /** The share of a first round of everyday inputs that showed it. */
  frequency?: number;
  /** In a test file: the actions that lead to it, after `setup`. */
  sequence?: SequenceStep[];
  rounding?: BlamedRounding;
  help?: string;
}

export type AbortReason =
  /** A failed pre-condition, `panic` or `assert`. */
  | "refusal"
  | "division-by-zero"
  /** An overflow or underflow whose result could not fit anyway. */
  | "out-of-range"
  /** One that a `cadnum-allow` comment excuses. */
  | "allowed"
  /** The call reached something that cadnum cannot run, such as the chain. */
  | "unsupported"
  /** The function returned, and `--property` then aborted. */
  | "property-aborted"
  /** The values for the call could not be built. Only the commonest reason is given, with the count of all. */
  | "unbuilt"
  | "other";

export interface ProbeAbort extends Located, Example {
  reason: AbortReason;
  count: number;
  /** The source text at its place. */
  operation: string;
  message: string;
  /** Of a pre-condition that failed: its message or, if it has none, its text. */
  precondition?: string;
}

export interface UnreachedBranch extends Located {
  message: string;
}

/** A function as `listFunctions` gives it. */
export interface ListedFunction extends Located {
  name: string;
  /** For a struct's method, those of its `init` come first. */
  parameters: ListedParameter[];
  returns: string;
  /** Why it cannot be called. That it needs the chain shows only once it is. */
  skipped?: string;
}

export interface ListedParameter {
  name: string;
  type: string;
  /** The default range of the numbers in it. */
  range?: { low: string; high: string };
}

export interface ProbeProgress {
  name: string;
  /** The function's place among the `count` that can be called, from 0. */
  index: number;
  count: number;
  calls: number;
  budget: number;
  /** So far, in this function. */
  findings: number;
}

export interface Sweep {
  /** The axis on which the points are evenly spaced. `symlog` is logarithmic on each side of zero. */
  scale: "linear" | "log" | "symlog";
  points: SweepPoint[];
}

export interface SweepPoint {
  /** The swept argument, as a literal. */
  input: string;
  /** The same, for plotting. */
  x: number;
  outcome: "ok" | "avoidable-abort" | "precision-loss" | "endless" | "property" | "abort" | "undecided";
  actual?: string;
  exact?: string;
  /** Relative to the exact result: 0.01 is 1%. `Number.MAX_VALUE` stands for infinity, which JSON lacks. */
  error?: number;
  /** Why it aborted. */
  message?: string;
}

/** A request that cannot be met: a wrong range, an unknown function, a property that does not check. */
export class ProbeError extends Error {
  override readonly name = "ProbeError";
  readonly help: string | undefined;

  constructor(message: string, help?: string) {
    super(message);
    this.help = help;
  }
}
