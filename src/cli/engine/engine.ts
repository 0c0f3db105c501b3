import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Output } from "../../index.ts";
import type { Host } from "../host.ts";
import type { Jobs } from "./jobs.ts";

export type JobName = keyof Jobs;
export type OutputListener = (output: Output) => void;

/**
 * The library on a thread of its own. There it has a stack that holds Cadence's full call depth, and it can be
 * stopped in the middle of a loop. A thread takes as long to start as Node does, so commands try without one first.
 */
export interface Engine {
  /** Jobs run in the order of their calls. */
  call<Name extends JobName>(
    job: Name,
    args: Parameters<Jobs[Name]>,
    onOutput?: OutputListener,
  ): Promise<ReturnType<Jobs[Name]>>;
  /** Unfinished calls reject with `Stopped`. */
  stop(): Promise<void>;
}

export class Stopped extends Error {}

export function ranOutOfStack({ diagnostics }: { diagnostics: readonly Diagnostic[] }): boolean {
  return diagnostics.some(({ limit }) => limit === "host-stack");
}

/** Runs one job on an engine that lasts only for it. */
export async function onLargeStack<Name extends JobName>(
  host: Host,
  job: Name,
  args: Parameters<Jobs[Name]>,
  onOutput?: OutputListener,
): Promise<ReturnType<Jobs[Name]>> {
  const engine = await host.startEngine();
  try {
    return await engine.call(job, args, onOutput);
  } finally {
    await engine.stop();
  }
}
