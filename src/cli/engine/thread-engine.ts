import { Worker } from "node:worker_threads";
import { type Engine, type JobName, type OutputListener, Stopped } from "./engine.ts";
import type { Jobs } from "./jobs.ts";
import { MAX_BACKLOG, type Reply, type Request } from "./protocol.ts";

/** Holds 2,000 calls, each inside 200 nested blocks. Only the part that is used takes memory. */
const STACK_MIB = 256;

interface Call {
  readonly onOutput: OutputListener | undefined;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

export class ThreadEngine implements Engine {
  private readonly worker: Worker;
  private readonly calls: Call[] = [];
  private readonly backlog = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private end: { reason: unknown } | undefined;

  /** `script` is the bundle of worker.ts. */
  constructor(script: string) {
    this.worker = new Worker(script, {
      workerData: this.backlog,
      resourceLimits: { stackSizeMb: STACK_MIB },
      // Otherwise Node opens this process's streams, to pipe the thread's into.
      stdout: true,
      stderr: true,
    })
      .on("message", (reply: Reply) => this.receive(reply))
      .on("messageerror", (error) => this.fail(error))
      .on("error", (error) => this.fail(error));
  }

  call<Name extends JobName>(
    job: Name,
    args: Parameters<Jobs[Name]>,
    onOutput?: OutputListener,
  ): Promise<ReturnType<Jobs[Name]>> {
    if (this.end) return Promise.reject(this.end.reason);
    return new Promise((resolve, reject) => {
      this.calls.push({ onOutput, resolve, reject });
      this.worker.postMessage({ job, args, wantsOutput: onOutput !== undefined } satisfies Request);
    });
  }

  async stop(): Promise<void> {
    this.fail(new Stopped());
    await this.worker.terminate();
  }

  private receive(reply: Reply): void {
    if ("result" in reply) {
      this.calls.shift()?.resolve(JSON.parse(reply.result));
      return;
    }
    try {
      this.calls[0]?.onOutput?.(reply.output);
    } catch (thrown) {
      this.fail(thrown);
    }
    if (Atomics.sub(this.backlog, 0, 1) === MAX_BACKLOG / 2) Atomics.notify(this.backlog, 0);
  }

  private fail(reason: unknown): void {
    this.end ??= { reason };
    for (const call of this.calls.splice(0)) call.reject(reason);
  }
}
