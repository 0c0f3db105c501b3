import type { Engine } from "../engine/engine.ts";
import type { Hooks, Job } from "../engine/job.ts";
import type { Host } from "../host.ts";
import { ENTER, type Entry, START } from "../jobs/session.ts";

/**
 * A session on an engine. Interrupting it ends the engine's thread, wherever that is. The next thread runs the
 * accepted inputs again, silently; Cadence is deterministic, so that restores every declaration.
 */
export class RemoteSession {
  private readonly host: Host;
  private readonly maxSteps: number | undefined;
  private accepted: Entry[] = [];
  private engine: Promise<Engine>;

  constructor(host: Host, maxSteps: number | undefined) {
    this.host = host;
    this.maxSteps = maxSteps;
    this.engine = this.start();
  }

  /** For jobs that change nothing. */
  async ask<Input, Result>(job: Job<Input, Result>, input: Input): Promise<Result> {
    return (await this.engine).call(job, input);
  }

  async enter(input: Entry, onOutput: Hooks["onOutput"]): Promise<ReturnType<typeof ENTER.run>> {
    const result = await (await this.engine).call(ENTER, input, { onOutput });
    if (result.outcome === "ok") this.accepted.push(input);
    return result;
  }

  /** Forgets every declaration. */
  async reset(): Promise<void> {
    this.accepted = [];
    await this.ask(START, { inputs: [], maxSteps: this.maxSteps });
  }

  /** Whatever is running rejects with `Stopped`. */
  interrupt(): void {
    this.engine = this.close().then(() => this.start());
  }

  async close(): Promise<void> {
    await (await this.engine).stop();
  }

  private async start(): Promise<Engine> {
    const engine = await this.host.startEngine();
    // Not awaited, so that it too can be interrupted. If it fails, so does every later call, and that is reported.
    engine.call(START, { inputs: [...this.accepted], maxSteps: this.maxSteps }).catch(() => {});
    return engine;
  }
}
