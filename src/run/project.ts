import type { StateOptions } from "../chain/options.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import type { SourceOptions } from "../program/options.ts";
import { callOf } from "./call.ts";
import { Driver, type Job } from "./driver.ts";
import { type Evaluation, toEvaluation } from "./evaluation.ts";
import type { EvaluateOptions, RunOptions } from "./options.ts";

/** All but `files` are defaults for each run. */
export interface ProjectOptions extends SourceOptions, StateOptions, Pick<RunOptions, "maxSteps"> {}

/**
 * Runs programs against one set of files, and keeps what it has read, parsed, checked and compiled of those. Each run
 * starts from the freshly deployed state.
 */
export class Project {
  private readonly defaults: ProjectOptions;
  private readonly driver: Driver;
  private readonly calls = new Map<string, Job>();

  constructor(options: ProjectOptions = {}) {
    this.defaults = { ...options };
    this.driver = new Driver(options.files);
  }

  evaluate(source: string, options: Omit<EvaluateOptions, "files" | "cwd"> = {}): Evaluation {
    const all = this.withDefaults(options);
    return this.driver.run(this.driver.codebase.check(source, all), all);
  }

  /** Calls `Contract.function`, with arguments as for `main`. Positions that name no file index `name`. */
  call(name: string, args: readonly string[] = [], options: Omit<RunOptions, "args"> = {}): Evaluation {
    const job = this.calls.get(name) ?? this.find(name);
    return "outcome" in job ? job : this.driver.perform(job, this.withDefaults(options, args));
  }

  private find(name: string): Job | Evaluation {
    const found = this.driver.codebase.withImports(name, this.defaults, (imports) => {
      try {
        return callOf(imports);
      } catch (thrown) {
        return toEvaluation(imports.sources, [problemFromThrown(thrown, { start: 0, end: name.length })]);
      }
    });
    if (!("outcome" in found)) this.calls.set(name, found);
    return found;
  }

  private withDefaults(options: EvaluateOptions, args = options.args): EvaluateOptions {
    const { defaults } = this;
    return {
      path: options.path ?? defaults.path,
      cwd: defaults.cwd,
      autoImport: options.autoImport ?? defaults.autoImport,
      set: options.set && defaults.set ? { ...defaults.set, ...options.set } : (options.set ?? defaults.set),
      blockTime: options.blockTime ?? defaults.blockTime,
      blockHeight: options.blockHeight ?? defaults.blockHeight,
      maxSteps: options.maxSteps ?? defaults.maxSteps,
      args,
      argsJson: options.argsJson,
      onOutput: options.onOutput,
    };
  }
}
