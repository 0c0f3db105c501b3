import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Located, ProbeFinding } from "../probe/report.ts";

// What `prove` decided, as plain data: the same in the library and in `--json`.

export interface ProveReport {
  functions: FunctionVerdict[];
  /** Why the file could not be read as an import, if it could not. It then has no functions. */
  diagnostics: Diagnostic[];
}

export interface FunctionVerdict extends Located {
  /** `Fees.fee`, or a top-level function's own name. */
  name: string;
  verdict: "proved" | "refuted" | "unknown";

  /** With `proved`: what holds, in words. */
  claim?: string;
  /** With `proved`: the constants that it takes as given, and the fields that `set` fixes, as text by name. */
  given?: Record<string, string>;
  /** With `proved`: whether some inputs in range are refused. */
  refuses?: "none" | "some" | "perhaps";

  /** With `refuted`: literals. For a struct's method, those of its `init` come first. */
  args?: string[];
  /** With `refuted`: the values that the contract's fields must have too, for `--set`. */
  set?: Record<string, string>;
  finding?: ProbeFinding;
  /** With a refuted overflow: a condition on the inputs under which the claim is proved. */
  precondition?: string;

  /** With `unknown`: why. */
  reason?: string;
  /** With `unknown`: the kind of reason. `vacuous` is a mistake in the request: no input in range returns. */
  cause?: Cause;
}

export type Cause = "timeout" | "unroll" | "unsupported" | "unconfirmed" | "vacuous";

export type Verdict = Omit<FunctionVerdict, "name" | keyof Located>;

export interface ProveProgress {
  name: string;
  /** The function's place among the `count` of its file, from 0. */
  index: number;
  count: number;
}
