import { portablePath } from "../shared/files/paths.ts";
import { projectFiles, type ReadFile } from "../shared/files/project-files.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import type { Hooks, Job } from "../shared/threads/job.ts";
import type { Thread } from "../shared/threads/thread.ts";
import { ENTER, type ReplInput, START } from "./jobs.ts";

/**
 * A session on a worker thread. Interrupting it ends the thread, even in the middle of a loop. The next thread runs the
 * accepted inputs again, silently; Cadence is deterministic, so that restores every declaration.
 */
export class RemoteSession {
  private readonly host: Host;
  private readonly options: ScriptOptions;
  private accepted: ReplInput[] = [];
  /** It reads each file once, so that a replayed input imports the same text as it did at first. */
  private disk = projectFiles();
  private thread: Promise<Thread>;

  constructor(host: Host, options: ScriptOptions) {
    this.host = host;
    this.options = options;
    this.thread = this.start();
  }

  /** Each file as the session last accepted it, for excerpts. */
  readonly files: ReadFile = (path) => {
    const full = portablePath(path);
    return this.accepted.findLast((input) => input.path === full)?.text ?? this.disk(path);
  };

  /** For jobs that change nothing. */
  async ask<Input, Result>(job: Job<Input, Result>, input: Input): Promise<Result> {
    return (await this.thread).call(job, input, { files: this.disk });
  }

  async enter(entry: ReplInput, onOutput: Hooks["onOutput"]): Promise<ReturnType<typeof ENTER.run>> {
    const result = await (await this.thread).call(ENTER, entry, { onOutput, files: this.disk });
    if (result.outcome === "ok") this.accepted.push(entry);
    return result;
  }

  /** Forgets every declaration, and every file that was read. */
  async reset(): Promise<void> {
    this.accepted = [];
    this.disk = projectFiles();
    await this.ask(START, { inputs: [], options: this.options });
  }

  /** Whatever is running rejects with `Stopped`. */
  interrupt(): void {
    this.thread = this.close().then(() => this.start());
  }

  async close(): Promise<void> {
    await (await this.thread).stop();
  }

  private async start(): Promise<Thread> {
    const thread = await this.host.startThread();
    // Not awaited, so that it too can be interrupted. If it fails, so does every later call, and that is reported.
    thread.call(START, { inputs: [...this.accepted], options: this.options }, { files: this.disk }).catch(() => {});
    return thread;
  }
}
