import { Engine } from "../chain/engine.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { Codebase } from "../program/codebase.ts";
import type { SourceOptions } from "../program/options.ts";
import { folderOfEntry } from "../program/paths.ts";
import type { FileCoverage } from "./coverage.ts";
import { withoutAccidents } from "./second-run.ts";
import { StatementCounter } from "./statement-counter.ts";
import { Suite, type SuiteOptions, type TestResult } from "./suite.ts";
export interface RunnerOptions extends Pick<SourceOptions, "files" | "cwd" | "contracts"> {
  /** Whether to count the statements that run. */
  readonly cover?: boolean | undefined;
}

export interface FileRunOptions extends SuiteOptions {
  /** Called after each test, with how many are done and how many there are. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
  /** In milliseconds. With it, each result says how long it took. */
  readonly clock?: (() => number) | undefined;
}

/** What came of one test file. Its spans lie in `sources`. */
export interface FileRun {
  readonly sources: SourceMap;
  /** The errors that kept all of it from running. */
  readonly errors: readonly Problem[];
  readonly results: readonly (TestResult & { readonly milliseconds?: number })[];
  /** What `flow test` would refuse, and cadnum has let pass. */
  readonly refusals: ReadonlyMap<string, Span>;
  /** The files that it has imported or read, or looked for in vain. */
  readonly read: readonly string[];
  readonly coverage: FileCoverage[] | undefined;
}

/** Runs test files one after another. They share the checked and compiled code of their project, and nothing else. */
export class TestRunner {
  private readonly options: RunnerOptions;
  private readonly counter: StatementCounter | undefined;
  private readonly engine: Engine;
  /** For finding the project that a file belongs to. */
  private readonly projectFinder: Codebase;
  /** By the folder of their `flow.json`. */
  private readonly projects = new Map<string | undefined, Codebase>();

  constructor(options: RunnerOptions) {
    this.options = options;
    this.counter = options.cover ? new StatementCounter() : undefined;
    this.engine = new Engine(this.counter?.variant);
    this.projectFinder = new Codebase(options);
  }

  /** These files have changed since they were read. */
  invalidate(paths: readonly string[]): void {
    for (const codebase of [this.projectFinder, ...this.projects.values()]) codebase.invalidate(paths);
  }

  run(text: string, options: FileRunOptions): FileRun {
    const read = new Set<string>();
    const note = (path: string): void => void read.add(path);
    this.projectFinder.library.store.onRead = note;
    const codebase = this.projectOf(options.path);
    const { library } = codebase;
    library.store.onRead = note;
    const suite = new Suite(this.engine, codebase, text, options);
    const { sources } = suite.file.entry;
    const errors = suite.errors();
    const results = errors.length > 0 ? [] : timed(suite, options);
    const coverage = this.counter?.take(library, sources);
    const judged = withoutAccidents(results, (other) =>
      new Suite(this.engine, codebase, text, { ...options, ...other }).run(),
    );
    // Second runs do not count.
    this.counter?.take(library, sources);
    return { sources, errors, results: judged, refusals: suite.refusals, read: [...read], coverage };
  }

  private projectOf(path: string | undefined): Codebase {
    const home = this.projectFinder.library.manifests.nearest(folderOfEntry({ path, cwd: this.options.cwd }))?.folder;
    const codebase = this.projects.get(home) ?? new Codebase(this.options);
    this.projects.set(home, codebase);
    return codebase;
  }
}

function timed(suite: Suite, { clock, onProgress }: FileRunOptions): FileRun["results"] {
  const results: FileRun["results"][number][] = [];
  const total = suite.tests().length;
  let started = clock?.() ?? 0;
  for (const result of suite.run()) {
    const now = clock?.() ?? 0;
    results.push(clock ? { ...result, milliseconds: now - started } : result);
    started = now;
    onProgress?.(Math.min(results.length, total), total);
  }
  return results;
}
