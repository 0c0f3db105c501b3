import { problemFromThrown } from "../diagnostics/limits.ts";
import type { SourceOptions } from "../program/options.ts";
import type { Resolver } from "../program/resolver.ts";
import { callOf } from "./call.ts";
import { Driver } from "./driver.ts";
import { type Evaluation, toEvaluation } from "./evaluation.ts";
import type { ChainStateOptions, EvaluateOptions, RunOptions } from "./options.ts";
import type { Task } from "./task.ts";

/** All but `files` are defaults for each run. */
export interface ProjectOptions extends SourceOptions, ChainStateOptions, Pick<RunOptions, "maxSteps"> {}

/**
 * Runs programs against one set of files, and keeps what it has read, parsed, checked and compiled of those. Each run
 * starts from the freshly deployed state.
 */
export class Project {
  private readonly defaults: ProjectOptions;
  private readonly driver: Driver;
  private readonly calls = new Map<string, Task>();

  constructor(options: ProjectOptions = {}) {
    this.defaults = { ...options };
    this.driver = new Driver(options);
  }

  evaluate(source: string, options: Omit<EvaluateOptions, "files" | "cwd" | "contracts"> = {}): Evaluation {
    return this.driver.evaluate(source, this.withDefaults(options));
  }

  /** Calls `Contract.function`, with arguments as for `main`. Positions that name no file index `name`. */
  call(name: string, args: readonly string[] = [], options: Omit<RunOptions, "args"> = {}): Evaluation {
    return this.driver.withChain(name, this.withDefaults(options, args), (resolver, start) => {
      const task = (resolver ? undefined : this.calls.get(name)) ?? this.find(name, resolver);
      return { evaluation: "outcome" in task ? task : start(task) };
    }).evaluation;
  }

  private find(name: string, resolver: Resolver | undefined): Task | Evaluation {
    const found = this.driver.codebase.withImports(name, this.defaults, resolver, (imports) => {
      try {
        return callOf(imports);
      } catch (thrown) {
        return toEvaluation(imports.sources, [problemFromThrown(thrown, { start: 0, end: name.length })]);
      }
    });
    if (!("outcome" in found) && resolver === undefined) this.calls.set(name, found);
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
      seed: options.seed ?? defaults.seed,
      setup: options.setup ?? defaults.setup,
      signers: options.signers ?? defaults.signers,
      areSignersDefault: options.signers === undefined,
      maxSteps: options.maxSteps ?? defaults.maxSteps,
      warnings: options.warnings,
      args,
      argsJson: options.argsJson,
      onOutput: options.onOutput,
      onVariable: options.onVariable,
      includeInit: options.includeInit,
    };
  }
}
