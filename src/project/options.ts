import type { Files } from "../diagnostics/files.ts";
import type { Output } from "./evaluation.ts";

/** Where a source stands, which decides what it can import. */
export interface SourceOptions {
  /** `flow.json` and the contracts. */
  readonly files?: Files | undefined;
  /** The source's own place among the files. By default it lies at their root. */
  readonly path?: string | undefined;
  /** A folder among the files. Paths in diagnostics are then relative to it. */
  readonly cwd?: string | undefined;
  /**
   * Whether a name that nothing declares, but `flow.json` lists, is imported by itself. By default it is in a snippet,
   * and not in a file of declarations.
   */
  readonly autoImport?: boolean | undefined;
}

/** What a chain would know. */
export interface StateOptions {
  /** Values for contracts' fields, as literals: `{ "Pool.rate": "0.003" }`. They are given after deployment. */
  readonly set?: Readonly<Record<string, string>> | undefined;
  /** The current block's `timestamp`, in seconds. */
  readonly blockTime?: string | number | bigint | undefined;
  readonly blockHeight?: string | number | bigint | undefined;
}

export interface RunOptions extends StateOptions {
  /** Arguments for a script's `main`, as Cadence literals. A `String` parameter takes bare text. */
  readonly args?: readonly string[] | undefined;
  /** The same as a JSON-Cadence array, instead of `args`. */
  readonly argsJson?: string | undefined;
  /** The allowance of work, past which the outcome is `limit`. */
  readonly maxSteps?: number | undefined;
  /** Hears of logs and of a snippet's top-level values, in order, as they happen. */
  readonly onOutput?: ((output: Output) => void) | undefined;
  /** Hears in the same way of the variables that a script sets, at its top level and in `main`. The run is then slower. */
  readonly onVariable?: ((output: Output) => void) | undefined;
}

export interface EvaluateOptions extends SourceOptions, RunOptions {}
