import type { MessagePort } from "node:worker_threads";
import type { Output } from "../../../index.ts";
import type { Unreadable } from "../files/project-files.ts";

/** What a thread is started with. */
export interface WorkerData {
  /** Two counters, at `BACKLOG` and `ANSWERED`. */
  readonly signals: Int32Array;
  /** Where each `FileAnswer` arrives. */
  readonly answers: MessagePort;
}

export const BACKLOG = 0;
export const ANSWERED = 1;
/** The thread waits while this many outputs are unprinted, so that a slow reader cannot fill the memory. */
export const MAX_BACKLOG = 64;

export interface Request {
  readonly job: string;
  readonly input: unknown;
  readonly wantsOutput: boolean;
}

/**
 * A request is answered by any number of other replies, and then its result. That goes as JSON: it may nest too
 * deeply for the main thread to receive as a clone, whereas `JSON.parse` needs no stack.
 */
export type Reply =
  | { readonly output: Output }
  | { readonly progress: [done: number, total: number] }
  | { readonly read: string }
  | { readonly result: string };

/** The main thread reads all files, so that every run of a job, and each excerpt from it, sees the same text. */
export type FileAnswer = { readonly text: string | undefined } | Pick<Unreadable, "message" | "limit">;
