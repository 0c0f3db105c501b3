import type { Answers, Job, Reply } from "./protocol.ts";

/** A job starts after this pause in typing. The one before has as long to end, which spares starting a new worker. */
const PAUSE_MS = 120;

/** Runs one kind of job in a worker. Only the latest job counts: nothing more is heard of an earlier one. */
export class Runner<Kind extends Job["kind"]> {
  private readonly onFailure: (cause: string) => void;
  private worker: Worker | undefined;
  private state: "idle" | "loading" | "running" = "idle";
  private listener: ((answer: Answers[Kind]) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onFailure: (cause: string) => void) {
    this.onFailure = onFailure;
  }

  run(job: Job & { kind: Kind }, listener: (answer: Answers[Kind]) => void): void {
    this.forgetJob();
    this.timer = setTimeout(() => {
      // On a slow network, a worker that was discarded at each keystroke would never finish loading.
      if (this.state === "loading") this.run(job, listener);
      else this.start(job, listener);
    }, PAUSE_MS);
  }

  stop(): void {
    this.forgetJob();
    if (this.state !== "idle") this.discardWorker();
  }

  private start(job: Job, listener: (answer: Answers[Kind]) => void): void {
    this.stop();
    try {
      this.worker ??= this.newWorker();
    } catch {
      this.onFailure("A browser runs this page only from a web server, not from a file. Try `npm run playground`.");
      return;
    }
    this.state = "loading";
    this.listener = listener;
    this.worker.postMessage(job);
  }

  private newWorker(): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<Reply<Answers[Kind]>>) => {
      if (data === "started") this.state = "running";
      else if (data === "done") this.state = "idle";
      else this.listener?.(data.answer);
    };
    worker.onerror = ({ message }) => {
      this.discardWorker();
      if (this.listener === undefined) return;
      this.onFailure(
        message
          ? `This is a fault in cadnum, not in your program: ${message}`
          : "The evaluator could not be loaded. Check your connection, and reload the page.",
      );
    };
    return worker;
  }

  private forgetJob(): void {
    clearTimeout(this.timer);
    this.listener = undefined;
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.state = "idle";
  }
}
