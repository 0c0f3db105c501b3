import type { Hooks, Job } from "./job.ts";

/**
 * The library on a thread of its own. There it has a stack that holds Cadence's full call depth, and it can be
 * stopped in the middle of a loop.
 */
export interface Thread {
  /** Jobs run in the order of their calls. */
  call<Input, Result>(job: Job<Input, Result>, input: Input, hooks?: Hooks): Promise<Result>;
  /** Unfinished calls reject with `Stopped`. */
  stop(): Promise<void>;
}

export class Stopped extends Error {}
