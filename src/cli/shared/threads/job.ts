import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Output } from "../../../run/evaluate.ts";
import type { Session } from "../../../run/session.ts";
import type { ReadFile } from "../files/project-files.ts";
import type { Host } from "../host.ts";
import { allowInterrupts } from "../interrupts.ts";

/** How a job reads files and reports as it runs, on any thread. */
export interface Hooks {
  readonly files?: ReadFile | undefined;
  readonly onOutput?: ((output: Output) => void) | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** What a thread keeps from one job to the next. */
export interface ThreadState {
  repl?: ReplState;
}

export interface ReplState {
  readonly session: Session;
  /** The text of each file that `:load` has accepted, which later imports see. */
  readonly loaded: Map<string, string>;
}

/** A call of the library. Its input and result cross between threads, so they are plain data. */
export interface Job<Input, Result> {
  /** How another thread finds it among `JOBS`. */
  readonly name: string;
  run(input: Input, hooks: Hooks, state: ThreadState): Result;
}

/** A job that uses no `ThreadState`, and so can be run again on another thread. */
export interface RepeatableJob<Input, Result> extends Job<Input, Result> {
  errorsOf(result: Result): readonly Pick<Diagnostic, "limit">[];
}

/**
 * Runs a job here and, if it outgrows this thread's stack, again on a worker thread. A thread takes as long to start as
 * Node does, so it is not tried first. The second run repeats the first exactly, so its first outputs are dropped.
 */
export async function runJob<Input, Result>(
  host: Host,
  job: RepeatableJob<Input, Result>,
  input: Input,
  hooks: Hooks = {},
): Promise<Result> {
  await allowInterrupts();
  let shown = 0;
  const skippingShown = (): Hooks => {
    const { onOutput } = hooks;
    let seen = 0;
    const onNewOutput = (output: Output): void => {
      if (seen++ < shown) return;
      onOutput?.(output);
      shown++;
    };
    return { ...hooks, onOutput: onOutput && onNewOutput };
  };
  const result = job.run(input, skippingShown(), {});
  if (!hasOutgrownStack(job.errorsOf(result))) return result;
  return runOnThread(host, job, input, skippingShown());
}

export function hasOutgrownStack(errors: readonly Pick<Diagnostic, "limit">[]): boolean {
  return errors.some(({ limit }) => limit === "host-stack");
}

/** Runs one job on a new worker thread, which has a larger stack. */
export async function runOnThread<Input, Result>(
  host: Host,
  job: Job<Input, Result>,
  input: Input,
  hooks?: Hooks,
): Promise<Result> {
  const thread = await host.startThread();
  try {
    return await thread.call(job, input, hooks);
  } finally {
    await thread.stop();
  }
}
