import type { Output } from "../../index.ts";
import type { JobName } from "./engine.ts";

export interface Request {
  readonly job: JobName;
  readonly args: readonly unknown[];
  readonly wantsOutput: boolean;
}

/** A request is answered by any number of outputs, and then its result. */
export type Reply = { readonly output: Output } | { readonly result: unknown };

/** The thread waits while this many outputs are unprinted, so that a slow reader cannot fill the memory. */
export const MAX_BACKLOG = 64;
