import { availableParallelism } from "node:os";
import { plural } from "../../diagnostics/wording.ts";
import { TestRunner } from "../../unit-tests/runner.ts";
import type { ReadFile } from "../shared/files/project-files.ts";
import type { Host } from "../shared/host.ts";
import type { Progress } from "../shared/progress.ts";
import { hasOutgrownStack, runOnThread } from "../shared/threads/job.ts";
import type { Thread } from "../shared/threads/thread.ts";
import { errorsIn } from "./document-job.ts";
import type { TestFileResult, TestSource, UnitTestOptions } from "./unit-test-job.ts";
import { FINISHED, newQueue, RUN_TESTS, runTestFile, takeFrom } from "./unit-test-job.ts";

/** A new thread must read and compile everything again, so it pays only if it gets this many files. */
const FILES_PER_THREAD = 4;
/** Once a run has taken this long, its files are slow, and one is enough for a thread. */
const SLOW_MS = 400;
const POLL_MS = 100;

/** Runs test files on this thread and, where that pays, on others too. This thread's compiled code lasts from run to run. */
export class TestPool {
  private readonly host: Host;
  private readonly options: UnitTestOptions;
  private readonly jobs: number;
  private readonly runner: TestRunner;
  private files: ReadFile | undefined;

  /** `jobs` is the most files to run at once; with none, or 0, there is one for each core. */
  constructor(host: Host, options: UnitTestOptions, jobs: number | undefined) {
    this.host = host;
    this.options = options;
    this.jobs = jobs || availableParallelism();
    this.runner = new TestRunner({ ...options, files: (path) => this.files?.(path) });
  }

  invalidate(paths: readonly string[]): void {
    if (paths.length > 0) this.runner.invalidate(paths);
  }

  /** The results are in the order of the sources. */
  async run(sources: readonly TestSource[], files: ReadFile, progress: Progress): Promise<TestFileResult[]> {
    this.files = files;
    const results: TestFileResult[] = [];
    const [queue, started] = [newQueue(), performance.now()];
    const tell = (detail: string): void =>
      progress.show(`[${Atomics.load(queue, FINISHED)}/${sources.length}] ${detail}`);
    const threads: Thread[] = [];
    const running: Promise<[number, TestFileResult][]>[] = [];
    let ticker: NodeJS.Timeout | undefined;
    try {
      for (const index of takeFrom(queue, sources.length)) {
        const waiting = sources.length - index - 1;
        const useful = performance.now() - started > SLOW_MS ? waiting : Math.floor(waiting / FILES_PER_THREAD);
        while (threads.length < Math.min(this.jobs - 1, useful)) {
          const thread = await this.host.startThread();
          threads.push(thread);
          running.push(thread.call(RUN_TESTS, { sources, queue, options: this.options }));
          // It is awaited below, and until then a failure must not count as unhandled.
          running.at(-1)?.catch(() => {});
        }
        const source = sources[index] as TestSource;
        const onProgress = (done: number, total: number): void =>
          tell(`${source.path}: ${done} of ${plural(total, "test")}`);
        results[index] = runTestFile(this.runner, source, this.options, onProgress);
      }
      ticker = setInterval(() => tell("files done"), POLL_MS);
      // A thread that has only just started has taken nothing, and is not waited for.
      const isAllHere = Object.keys(results).length === sources.length;
      for (const [index, result] of isAllHere ? [] : (await Promise.all(running)).flat()) results[index] = result;
    } finally {
      clearInterval(ticker);
      await Promise.all(threads.map((thread) => thread.stop()));
    }
    return this.withFullStack(sources, results);
  }

  /** A file that outgrew this thread's stack runs again on a worker thread, which holds Cadence's full call depth. */
  private async withFullStack(sources: readonly TestSource[], results: TestFileResult[]): Promise<TestFileResult[]> {
    const outgrown = results.flatMap(({ report }, index) => (hasOutgrownStack(errorsIn(report)) ? [index] : []));
    if (outgrown.length === 0) return results;
    const input = {
      sources: outgrown.map((index) => sources[index] as TestSource),
      queue: newQueue(),
      options: this.options,
    };
    for (const [position, result] of await runOnThread(this.host, RUN_TESTS, input))
      results[outgrown[position] as number] = result;
    return results;
  }
}
