import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { ProbeError } from "../../probe/report.ts";
import type { Answer, Question, Reply } from "./protocol.ts";

/** The solver looks at its clock only now and then. Its thread is ended this long after the time for a question is up. */
const GRACE_MS = 2_000;

const INSTALL = "npm install --save-dev z3-solver";

interface Thread {
  readonly worker: Worker;
  readonly started: Promise<Reply | Error>;
}

/** Z3, on a thread that can be ended whatever it is doing. A crash there loses one answer and nothing else. */
export class Solver {
  private readonly workerFile: string | URL;
  private thread: Thread | undefined;
  /** The last question, even if nobody waits for its answer any more. The next is not sent before it is over. */
  private busy: Promise<unknown> = Promise.resolve();

  constructor(workerFile: string | URL) {
    this.workerFile = workerFile;
  }

  /** Waits until it can take a question. Throws a `ProbeError` if the solver is not installed. */
  async start(): Promise<void> {
    await this.busy;
    const reply = await this.running().started;
    if (reply instanceof Error)
      throw new ProbeError(`the solver cannot start: ${reply.message}`, `install it again: \`${INSTALL}\``);
    if (reply.status !== "missing") return;
    throw new ProbeError(
      "`prove` needs the package `z3-solver`, which is not installed",
      `install it beside cadence-numerics: \`${INSTALL}\`, or with --global if cadnum is installed so`,
    );
  }

  /** It answers by `deadline`, on the clock of `performance.now()`, whatever the thread does. One question at a time. */
  async ask(question: Question, deadline: number): Promise<Answer> {
    const left = (): number => deadline - performance.now();
    const isFree = await inTime(
      this.busy.then(() => true as const),
      left(),
    );
    const thread = isFree && this.running();
    const started = thread && (await inTime(thread.started, left()));
    if (started instanceof Error) throw started;
    const milliseconds = Math.min(question.milliseconds, left());
    if (thread === undefined || started === undefined || milliseconds < 1) return { status: "unknown" };

    const replied = this.send(thread, { ...question, milliseconds });
    this.busy = replied;
    const reply = await inTime(replied, left());
    if (reply?.status === "failed" && reply.message.includes("(error "))
      throw new Error(`The solver cannot read its script: ${reply.message}`);
    return reply?.status === "sat" || reply?.status === "unsat" ? (reply as Answer) : { status: "unknown" };
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.worker.terminate();
  }

  /** A thread that does not answer is never used again, so no late answer can be taken for that of another question. */
  private async send(thread: Thread, question: Question): Promise<Reply | undefined> {
    thread.worker.postMessage(question);
    const reply = await inTime(nextReply(thread.worker), question.milliseconds + GRACE_MS);
    const hasAnswered = reply !== undefined && !(reply instanceof Error) && reply.status !== "failed";
    if (!hasAnswered && this.thread === thread) void this.stop();
    return reply instanceof Error ? undefined : reply;
  }

  private running(): Thread {
    if (this.thread) return this.thread;
    // What the solver prints as it crashes is not for users.
    const worker = new Worker(this.workerFile, { stdout: true, stderr: true, execArgv: [] });
    worker.on("error", () => {
      if (this.thread?.worker === worker) this.thread = undefined;
    });
    this.thread = { worker, started: nextReply(worker) };
    return this.thread;
  }
}

async function nextReply(worker: Worker): Promise<Reply | Error> {
  const done = new AbortController();
  const { signal } = done;
  try {
    const ended = once(worker, "exit", { signal }).then(() => [new Error("its thread has ended")]);
    const [reply] = await Promise.race([once(worker, "message", { signal }), ended]);
    return reply as Reply | Error;
  } catch (error) {
    return error as Error;
  } finally {
    done.abort();
  }
}

/** `undefined` if it takes longer. */
async function inTime<Result>(promise: Promise<Result>, milliseconds: number): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, Math.max(milliseconds, 0), undefined);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
