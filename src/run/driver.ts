import type { AccountNames } from "../chain/account-names.ts";
import { Engine } from "../chain/engine.ts";
import { ProjectRules } from "../chain/project-rules.ts";
import { Stage } from "../chain/stage.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import type { Library } from "../program/library.ts";
import type { SourceOptions } from "../program/options.ts";
import { folderOfEntry } from "../program/paths.ts";
import type { Resolver } from "../program/resolver.ts";
import type { Observer } from "../values/runtime.ts";
import type { Evaluation } from "./evaluation.ts";
import { toEvaluation } from "./evaluation.ts";
import type { EvaluateOptions } from "./options.ts";
import { setUpChain } from "./set-up.ts";
import type { Task } from "./task.ts";
import { perform, taskOf } from "./task.ts";
import { warningsOfEntry, withWarnings } from "./warnings.ts";

interface Prepared {
  readonly key: string;
  readonly stage: Stage;
  readonly names: AccountNames;
}

/** Runs sources against one set of files, each from the state that the set-ups leave. It keeps what it has compiled. */
export class Driver {
  readonly codebase: Codebase;
  private engine: Engine | undefined;
  private prepared: Prepared | undefined;

  constructor(options: SourceOptions = {}) {
    this.codebase = new Codebase(options);
  }

  evaluate(source: string, options: EvaluateOptions): Evaluation {
    return this.run((resolver) => this.codebase.recall(source, options, resolver), source, options).evaluation;
  }

  /**
   * Runs what `check` gives, once any set-ups have run, since they decide what its imports mean. The observer hears of imported
   * functions, but not of their deployment.
   */
  run(
    check: (resolver: Resolver | undefined) => CheckedSource,
    source: string,
    options: EvaluateOptions,
    observer?: Observer,
  ): { entry?: CheckedSource; evaluation: Evaluation } {
    const made: { entry?: CheckedSource; evaluation: Evaluation } = this.withChain(
      source,
      options,
      (resolver, start) => {
        const entry = check(resolver);
        const { sources, program, problems } = entry;
        if (program === undefined || problems.length > 0) return { entry, evaluation: toEvaluation(sources, problems) };
        return { entry, evaluation: start(taskOf(entry, program, options), observer) };
      },
    );
    const { entry, evaluation } = made;
    return options.warnings
      ? { ...made, evaluation: withWarnings(evaluation, entry ? warningsOfEntry(entry) : []) }
      : made;
  }

  /** `use` gets the resolver to check with, and a way to start what it has checked. */
  withChain<Made extends { evaluation: Evaluation }>(
    source: string,
    options: EvaluateOptions,
    use: (resolver: Resolver | undefined, start: (task: Task, observer?: Observer) => Evaluation) => Made,
  ): Made | { evaluation: Evaluation } {
    // A listener may start another run, which must leave this one's state alone.
    const engine = this.engine ?? new Engine();
    let { prepared } = this;
    [this.engine, this.prepared] = [undefined, undefined];
    const prepare = (library: Library): Prepared => {
      const key = keyOf(options);
      if (prepared?.key === key && prepared.stage.chain.rules.library === library) return prepared;
      const folder = folderOfEntry({ path: options.path, cwd: library.store.cwd });
      const { chain, names } = setUpChain(engine, this.codebase, folder, options);
      if (library !== chain.rules.library) chain.rules = new ProjectRules(chain, library, folder);
      prepared = { key, stage: new Stage(engine, chain), names };
      return prepared;
    };
    try {
      const early = options.setup?.length ? prepare(this.codebase.library).stage : undefined;
      early?.rewind();
      return use(early?.chain.rules, (task, observer) => {
        const { stage, names } = prepare(task.imports.library);
        return perform(engine, names.branch(), task, options, (given) => stage.start(task.imports, given), observer);
      });
    } catch (thrown) {
      const sources = new SourceMap(source, this.codebase.library.sources);
      return { evaluation: toEvaluation(sources, [problemFromThrown(thrown, NOWHERE)]) };
    } finally {
      [this.engine, this.prepared] = [engine, prepared];
    }
  }
}

/** All that decides the state in which runs start. */
function keyOf({ setup, blockTime, blockHeight, seed, path, ...rest }: EvaluateOptions): string {
  const bearing = setup?.length
    ? [setup, rest.signers, rest.args?.filter((text) => text.startsWith("@")), rest.set, rest.maxSteps]
    : [];
  const time = blockTime === "now" ? Date.now() : blockTime;
  return `${time} ${blockHeight} ${seed} ${path} ${bearing.length > 0 ? JSON.stringify(bearing) : ""}`;
}
