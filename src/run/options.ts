import type { ArgumentOptions, StateOptions } from "../chain/options.ts";
import type { SourceOptions } from "../program/options.ts";
import type { Output } from "./evaluation.ts";

export interface RunOptions extends StateOptions, ArgumentOptions {
  /** The allowance of work, past which the outcome is `limit`. */
  readonly maxSteps?: number | undefined;
  /** Hears of logs and of a snippet's top-level values, in order, as they happen. */
  readonly onOutput?: ((output: Output) => void) | undefined;
  /** Hears in the same way of the variables that a script sets, at its top level and in `main`. The run is then slower. */
  readonly onVariable?: ((output: Output) => void) | undefined;
}

export interface EvaluateOptions extends SourceOptions, RunOptions {}
