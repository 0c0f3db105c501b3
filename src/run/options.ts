import type { ArgumentOptions, StateOptions } from "../chain/options.ts";
import type { SourceOptions } from "../program/options.ts";
import type { Output } from "./evaluation.ts";

/** A transaction, or a test file's `setup`, that prepares the chain. */
export interface SetUp {
  /** Its place among the files. */
  readonly path: string;
  /** Its text, if that is not to be read from there. */
  readonly source?: string | undefined;
  readonly args?: readonly string[] | undefined;
  readonly signers?: readonly string[] | undefined;
}

/** The chain that a run finds, and who signs there. */
export interface ChainStateOptions extends StateOptions {
  /** These run first, in order. */
  readonly setup?: readonly SetUp[] | undefined;
  /**
   * One for each parameter of `prepare`: an address, an account of `flow.json`, a contract's name for the account that holds
   * it, or any other word for a new account. By default the first new accounts.
   */
  readonly signers?: readonly string[] | undefined;
}

export interface RunOptions extends ChainStateOptions, ArgumentOptions {
  /** @internal The signers are a project's default, so a run with nothing to sign is no mistake. */
  readonly areSignersDefault?: boolean | undefined;
  /** The allowance of work, past which the outcome is `limit`. */
  readonly maxSteps?: number | undefined;
  /** Hears of logs and of a snippet's top-level values, in order, as they happen. */
  readonly onOutput?: ((output: Output) => void) | undefined;
  /** The logs and events of the `init` of a contract that the source declares count as the run's. By default they do not. */
  readonly includeInit?: boolean | undefined;
  /** Hears in the same way of the variables that a script sets, at its top level and in `main`. The run is then slower. */
  readonly onVariable?: ((output: Output) => void) | undefined;
}

export interface EvaluateOptions extends SourceOptions, RunOptions {
  /** Asks for the result's field `warnings`. */
  readonly warnings?: boolean | undefined;
}
