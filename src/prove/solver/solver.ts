import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { ProbeError } from "../../probe/report.ts";
import type { Answer, Question, Reply } from "./protocol.ts";

/** The solver looks at its clock only now and then. Its thread is ended this long after the time for a question is up. */
const GRACE_MS = 1_500;
/** And this long after the deadline. */
const LAST_GRACE_MS = 150;

export const INSTALL_SOLVER = "npm install --save-dev z3-solver";

/** Z3, on a thread that can be ended whatever it is doing. A crash there loses one answer and nothing else. */
export class Solver {
  private readonly workerFile: string | URL;
  private thread: { readonly worker: Worker; readonly started: Promise<Reply | Error> } | undefined;

  constructor(workerFile: string | URL) {
    this.workerFile = workerFile;
  }

  /** Throws a `ProbeError` if the solver is not installed. */
  async start(): Promise<void> {
    const reply = await this.running().started;
    if (reply instanceof Error)
      throw new ProbeError(`the solver cannot start: ${reply.message}`, `install it again: \`${INSTALL_SOLVER}\``);
    if (reply.status !== "missing") return;
    throw new ProbeError(
      "`prove` needs the package `z3-solver`, which is not installed",
      `install it beside cadence-numerics: \`${INSTALL_SOLVER}\`, or with --global if cadnum is installed so`,
    );
  }

  /** It answers by `deadline`, on the clock of `performance.now()`, even if it has to start anew first. */
  async ask(question: Question, deadline: number): Promise<Answer> {
    const { worker, started } = this.running();
    const ready = await inTime(started, deadline - performance.now());
    const milliseconds = Math.min(question.milliseconds, deadline - performance.now());
    if (ready === undefined || milliseconds < 1) return { status: "unknown" };
    if (ready instanceof Error) throw ready;
    worker.postMessage({ ...question, milliseconds });
    const reply = await inTime(
      nextReply(worker),
      Math.min(milliseconds * 1.5 + GRACE_MS, deadline - performance.now() + LAST_GRACE_MS),
    );
    if (reply && !(reply instanceof Error) && ["sat", "unsat", "unknown"].includes(reply.status))
      return reply as Answer;
    void this.stop();
    if (reply && !(reply instanceof Error) && reply.status === "failed" && /\(error /.test(reply.message))
      throw new Error(`The solver cannot read its script: ${reply.message}`);
    return { status: "unknown" };
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.worker.terminate();
  }

  private running(): NonNullable<Solver["thread"]> {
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

function nextReply(worker: Worker): Promise<Reply | Error> {
  return once(worker, "message").then(
    ([reply]) => reply as Reply,
    (error: Error) => error,
  );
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
