import type { DocumentReport } from "../../doctest/report.ts";
import { reportOnRun } from "../../doctest/unit-tests.ts";
import type { FileCoverage } from "../../unit-tests/coverage.ts";
import type { RunnerOptions } from "../../unit-tests/runner.ts";
import { TestRunner } from "../../unit-tests/runner.ts";
import type { SuiteOptions } from "../../unit-tests/suite.ts";
import { projectFiles } from "../shared/files/project-files.ts";
import type { Hooks, Job } from "../shared/threads/job.ts";

export type UnitTestOptions = Omit<RunnerOptions, "files"> & Omit<SuiteOptions, "path" | "secondsPerBlock">;

export interface TestSource {
  readonly path: string;
  readonly text: string;
  /** Seconds. */
  readonly blockTime: UnitTestOptions["blockTime"];
}

export interface TestFileResult {
  readonly report: DocumentReport;
  readonly read: readonly string[];
  readonly coverage: readonly FileCoverage[] | undefined;
}

export function runTestFile(
  runner: TestRunner,
  { path, text, blockTime }: TestSource,
  options: UnitTestOptions,
  onProgress?: Hooks["onProgress"],
): TestFileResult {
  const run = runner.run(text, { ...options, path, blockTime, onProgress, clock: () => performance.now() });
  return { report: reportOnRun(run, text, path), read: run.read, coverage: run.coverage };
}

/** Counters that all threads share, at `TAKEN` and `FINISHED`. */
export type Queue = Int32Array;
const TAKEN = 0;
export const FINISHED = 1;

export function newQueue(): Queue {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

/** Takes indexes from the shared queue until none is left. Each goes to one thread only. */
export function* takeFrom(queue: Queue, count: number): Generator<number> {
  for (let index = Atomics.add(queue, TAKEN, 1); index < count; index = Atomics.add(queue, TAKEN, 1)) {
    yield index;
    Atomics.add(queue, FINISHED, 1);
  }
}

interface Input {
  readonly sources: readonly TestSource[];
  readonly queue: Queue;
  readonly options: UnitTestOptions;
}

/** It reads the disk by itself, since the main thread is running tests too and could not answer. */
export const RUN_TESTS: Job<Input, [index: number, result: TestFileResult][]> = {
  name: "runTests",
  run({ sources, queue, options }) {
    const runner = new TestRunner({ ...options, files: projectFiles() });
    return Array.from(takeFrom(queue, sources.length), (index) => [
      index,
      runTestFile(runner, sources[index] as TestSource, options),
    ]);
  },
};
