import type { Engine } from "../shared/engine/engine.ts";
import type { Hooks, Job } from "../shared/engine/job.ts";
import { portablePath, projectFiles, type ReadFile } from "../shared/files/project-files.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { ENTER, type ReplInput, START } from "./jobs.ts";

/**
 * A session on an engine. Interrupting it ends the engine's thread, wherever that is. The next thread runs the
 * accepted inputs again, silently; Cadence is deterministic, so that restores every declaration.
 */
export class RemoteSession {
  private readonly host: Host;
  private readonly options: ScriptOptions;
  private accepted: ReplInput[] = [];
  private disk = projectFiles();
  private readonly loaded = new Map<string, string>();
  private engine: Promise<Engine>;

  constructor(host: Host, options: ScriptOptions) {
    this.host = host;
    this.options = options;
    this.engine = this.start();
  }

  /** Each file as the session last saw it. */
  readonly files: ReadFile = (path) => this.loaded.get(portablePath(path)) ?? this.disk(path);

  /** For jobs that change nothing. */
  async ask<Input, Result>(job: Job<Input, Result>, input: Input): Promise<Result> {
    return (await this.engine).call(job, input, { files: this.files });
  }

  async enter(entry: ReplInput, onOutput: Hooks["onOutput"]): Promise<ReturnType<typeof ENTER.run>> {
    if (entry.path !== undefined) this.loaded.set(entry.path, entry.text);
    const result = await (await this.engine).call(ENTER, entry, { onOutput, files: this.files });
    if (result.outcome === "ok") this.accepted.push(entry);
    return result;
  }

  /** Forgets every declaration, and every file that was read. */
  async reset(): Promise<void> {
    this.accepted = [];
    this.disk = projectFiles();
    this.loaded.clear();
    await this.ask(START, { inputs: [], options: this.options });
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
    engine.call(START, { inputs: [...this.accepted], options: this.options }, { files: this.files }).catch(() => {});
    return engine;
  }
}
