import type { Answers, Reply, WorkerRequest } from "./protocol.ts";

/** A request waits for this pause in typing. If the one before ends meanwhile, its worker is reused and not terminated. */
const PAUSE_MS = 120;

/** Runs one kind of request in a worker. Only the latest request counts: nothing more is heard of an earlier one. */
export class WorkerClient<Kind extends WorkerRequest["kind"]> {
  private readonly onFailure: (cause: string) => void;
  private worker: Worker | undefined;
  private state: "idle" | "loading" | "running" = "idle";
  private listener: ((answer: Answers[Kind]) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onFailure: (cause: string) => void) {
    this.onFailure = onFailure;
  }

  run(request: WorkerRequest & { kind: Kind }, listener: (answer: Answers[Kind]) => void): void {
    this.forgetRequest();
    this.timer = setTimeout(() => {
      // On a slow network, a worker that was discarded at each keystroke would never finish loading.
      if (this.state === "loading") this.run(request, listener);
      else this.start(request, listener);
    }, PAUSE_MS);
  }

  stop(): void {
    this.forgetRequest();
    if (this.state !== "idle") this.discardWorker();
  }

  private start(request: WorkerRequest, listener: (answer: Answers[Kind]) => void): void {
    this.stop();
    try {
      this.worker ??= this.newWorker();
    } catch {
      this.onFailure("A browser runs this page only from a web server, not from a file. Try `npm run playground`.");
      return;
    }
    this.state = "loading";
    this.listener = listener;
    this.worker.postMessage(request);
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

  private forgetRequest(): void {
    clearTimeout(this.timer);
    this.listener = undefined;
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.state = "idle";
  }
}
