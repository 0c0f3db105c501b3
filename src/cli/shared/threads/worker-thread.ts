import { MessageChannel, Worker } from "node:worker_threads";
import { Unreadable } from "../files/project-files.ts";
import type { Hooks, Job } from "./job.ts";
import {
  ANSWERED,
  BACKLOG,
  type FileAnswer,
  MAX_BACKLOG,
  type Reply,
  type Request,
  type WorkerData,
} from "./protocol.ts";
import { Stopped, type Thread } from "./thread.ts";

/** Holds 2,000 calls, each inside 200 nested blocks. Only the part that is used takes memory. */
const STACK_MIB = 256;

interface Call {
  readonly hooks: Hooks;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

export class WorkerThread implements Thread {
  private readonly worker: Worker;
  private readonly calls: Call[] = [];
  private readonly signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly answers = new MessageChannel();
  private end: { reason: unknown } | undefined;

  /** `script` is the bundle of worker.ts. */
  constructor(script: string) {
    this.worker = new Worker(script, {
      workerData: { signals: this.signals, answers: this.answers.port2 } satisfies WorkerData,
      transferList: [this.answers.port2],
      resourceLimits: { stackSizeMb: STACK_MIB },
      // Otherwise Node opens this process's streams, to pipe the thread's into.
      stdout: true,
      stderr: true,
    })
      .on("message", (reply: Reply) => this.receive(reply))
      .on("messageerror", (error) => this.fail(error))
      .on("error", (error) => this.fail(error));
  }

  call<Input, Result>(job: Job<Input, Result>, input: Input, hooks: Hooks = {}): Promise<Result> {
    if (this.end) return Promise.reject(this.end.reason);
    return new Promise((resolve, reject) => {
      this.calls.push({ hooks, resolve, reject });
      this.worker.postMessage({ job: job.name, input, wantsOutput: hooks.onOutput !== undefined } satisfies Request);
    });
  }

  async stop(): Promise<void> {
    this.fail(new Stopped());
    await this.worker.terminate();
  }

  private receive(reply: Reply): void {
    const hooks = this.calls[0]?.hooks ?? {};
    try {
      if ("result" in reply) this.calls.shift()?.resolve(JSON.parse(reply.result));
      else if ("progress" in reply) hooks.onProgress?.(...reply.progress);
      else if ("read" in reply) this.answer(read(reply.read, hooks));
      else {
        hooks.onOutput?.(reply.output);
        if (Atomics.sub(this.signals, BACKLOG, 1) === MAX_BACKLOG / 2) Atomics.notify(this.signals, BACKLOG);
      }
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  private answer(answer: FileAnswer): void {
    this.answers.port1.postMessage(answer);
    Atomics.add(this.signals, ANSWERED, 1);
    Atomics.notify(this.signals, ANSWERED);
  }

  private fail(reason: unknown): void {
    this.end ??= { reason };
    for (const call of this.calls.splice(0)) call.reject(reason);
  }
}

function read(path: string, { files }: Hooks): FileAnswer {
  try {
    return { text: files?.(path) };
  } catch (thrown) {
    if (thrown instanceof Unreadable) return { message: thrown.message, limit: thrown.limit };
    throw thrown;
  }
}
