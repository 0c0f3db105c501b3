import type { Change } from "../chain/commit/changes.ts";
import type { ArgumentOptions } from "../chain/options.ts";
import type { Assumption, Transcript } from "../chain/transcript.ts";
import type { Program } from "../checker/tree.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Echo, Typed } from "../interpreter/execute.ts";
import type * as ast from "../parser/ast.ts";
import type { Type } from "../types/types.ts";
import type { Observer, Runtime } from "../values/runtime.ts";
import type { Described } from "../values/values.ts";
import type { Listener } from "./evaluation.ts";
import type { ChainStateOptions } from "./options.ts";
import type { TransactionPhase } from "./transaction-phase.ts";

/** A static type, with its value unless that was checked and not run. */
export interface Observed {
  readonly type: Type;
  readonly value: Described | undefined;
}

export type Checking = Pick<Submission, "program" | "problems" | "uses">;

export interface SubmitOptions {
  /** The text that the statements' spans index. */
  readonly source: string;
  /** False to check only. */
  readonly run?: boolean | undefined;
  /** False to take everything back afterwards, even on success. */
  readonly keep?: boolean | undefined;
  /** Names from earlier submissions may be declared again. */
  readonly rebind?: boolean | undefined;
  /** For a transaction among the statements. By default it has no arguments, and the workspace's signers. */
  readonly sending?: (ArgumentOptions & Pick<ChainStateOptions, "signers">) | undefined;
  /** False to spare the work of listing what a transaction changed. */
  readonly wantsChanges?: boolean | undefined;
  /** Lets a top-level `return` give a value, as in the body of `main`. */
  readonly returns?: ast.TypeAnnotation | undefined;
  /** Checks the statements as part of a transaction's `prepare` or `execute`, whose `self` has been declared. */
  readonly phase?: TransactionPhase | undefined;
  /** In place of `run`, and of dropping whatever has a problem. `keep` keeps the declarations, and runs nothing. */
  readonly decide?: ((checking: Checking) => "run" | "keep" | "drop") | undefined;
  /** Whether to keep the declarations of a submission whose run has stopped. What it did is undone either way. */
  readonly mayKeep?: ((problem: Problem) => boolean) | undefined;
  readonly onOutput?: Listener;
  /** In place of a new one that tells `onOutput`. */
  readonly transcript?: Transcript | undefined;
  readonly echo?: Echo | undefined;
  readonly observer?: Observer | undefined;
  /** Runs as part of the submission, so that it may use up the allowance and fail it. */
  readonly onResult?: ((result: Typed, runtime: Runtime) => void) | undefined;
}

export interface Submission {
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  readonly logs: string[];
  readonly events: string[];
  /** Only after a transaction that succeeded. */
  readonly changes?: Change[] | undefined;
  readonly assumptions: Assumption[];
  readonly result: Observed | undefined;
  readonly program: Program | undefined;
  /** The top-level names that it mentions. */
  readonly uses: ReadonlySet<string>;
  /** A top-level `return` ran. */
  readonly returned: boolean;
}
