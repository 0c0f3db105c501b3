import type { Output } from "../../index.ts";
import type { JobName } from "./engine.ts";

export interface Request {
  readonly job: JobName;
  readonly args: readonly unknown[];
  readonly wantsOutput: boolean;
}

/**
 * A request is answered by any number of outputs, and then its result. That goes as JSON: it may nest too deeply
 * for the main thread to receive as a clone, whereas `JSON.parse` needs no stack.
 */
export type Reply = { readonly output: Output } | { readonly result: string };

/** The thread waits while this many outputs are unprinted, so that a slow reader cannot fill the memory. */
export const MAX_BACKLOG = 64;
