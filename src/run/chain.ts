import { AccountNames } from "../chain/account-names.ts";
import { HOST_KEY } from "../chain/accounts.ts";
import type { Blockchain } from "../chain/blockchain.ts";
import { readGenesis, readSettings } from "../chain/deployment/settings.ts";
import { Engine } from "../chain/engine.ts";
import type { ArgumentOptions, StateOptions } from "../chain/options.ts";
import { projectChain } from "../chain/project-rules.ts";
import { Halt } from "../diagnostics/problem.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { FIX64, fits, UFIX64 } from "../numbers/table.ts";
import { describeRange, parseNumber } from "../numbers/text.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import type { SourceOptions } from "../program/options.ts";
import { folderOfEntry } from "../program/paths.ts";
import type { Snapshot } from "../values/journal.ts";
import { formatAddress } from "../values/printer.ts";
import type { Observer } from "../values/runtime.ts";
import { deploymentOf } from "./deployment.ts";
import type { Evaluation } from "./evaluation.ts";
import { toEvaluation } from "./evaluation.ts";
import type { RunOptions } from "./options.ts";
import type { Task } from "./task.ts";
import { perform, taskOf } from "./task.ts";

export interface ChainOptions
  extends SourceOptions,
    Pick<StateOptions, "blockTime" | "seed" | "set">,
    Pick<RunOptions, "maxSteps"> {}

export interface TransactOptions
  extends ArgumentOptions,
    Pick<RunOptions, "signers" | "maxSteps" | "onOutput" | "onVariable">,
    Pick<SourceOptions, "path"> {}

/** A state of one chain, to come back to any number of times. */
export class ChainSnapshot {
  /** @internal */
  readonly state: Snapshot;
  /** @internal */
  readonly names: AccountNames;

  /** @internal */
  constructor(state: Snapshot, names: AccountNames) {
    this.state = state;
    this.names = names;
  }
}

/** A chain in memory, which keeps what its transactions do. A wrong program is a result, never an exception. */
export class Chain {
  private readonly options: ChainOptions;
  private readonly codebase: Codebase;
  private readonly engine = new Engine();
  private readonly chain: Blockchain;
  private names: AccountNames;

  /** Throws a `RangeError` if `blockTime` is no time. */
  constructor(options: ChainOptions = {}) {
    this.options = { ...options };
    this.codebase = new Codebase(options);
    const folder = folderOfEntry(options);
    this.codebase.library.serves(folder);
    this.chain = projectChain(
      orRangeError(() => readGenesis(options)),
      this.codebase.library,
      folder,
    );
    this.names = new AccountNames(this.chain, folder);
  }

  /** Deploys a contract of the project, with arguments for its `init`. One that needs none also deploys itself when it is imported. */
  deploy(name: string, args: readonly string[] = []): Evaluation {
    const task = this.codebase.withImports(name, this.options, this.chain.rules, deploymentOf);
    return this.committing(task, { args });
  }

  /** Gives its address. */
  createAccount(): string {
    this.names.open();
    const { address } = this.chain.createAccount([HOST_KEY]);
    this.names.skipTo(address + 1n);
    return formatAddress(address);
  }

  /** One that fails changes nothing. */
  transact(source: string, options: TransactOptions = {}): Evaluation {
    const entry = this.check(source, options, this.options.autoImport ?? false);
    const { sources, program, problems } = entry;
    if (program === undefined || problems.length > 0) return toEvaluation(sources, problems);
    if (program.transaction) return this.committing(taskOf(entry, program, options), options);
    return toEvaluation(sources, [
      {
        code: "invalid-argument",
        span: NOWHERE,
        message: "this is no transaction",
        help: "run a script or a snippet with `evaluate`",
      },
    ]);
  }

  /** Runs a script or a snippet, or tries a transaction. It changes nothing. */
  evaluate(source: string, options: TransactOptions = {}): Evaluation {
    return this.observe(source, options).evaluation;
  }

  /** @internal `evaluate`, for `explainOn`, which watches the run. */
  observe(
    source: string,
    options: TransactOptions,
    observer?: Observer,
  ): { entry: CheckedSource; evaluation: Evaluation } {
    const entry = this.check(source, options, this.options.autoImport);
    const { sources, program, problems } = entry;
    if (program === undefined || problems.length > 0) return { entry, evaluation: toEvaluation(sources, problems) };
    const { journal } = this.chain;
    const before = journal.snapshot();
    try {
      return { entry, evaluation: this.run(taskOf(entry, program, options), options, this.names.branch(), observer) };
    } finally {
      journal.restore(before);
    }
  }

  /** Adds a block that is this many seconds later, or earlier. Throws a `RangeError` if that is no time. */
  moveTime(seconds: number | bigint | string): void {
    const { blocks } = this.chain;
    const text = typeof seconds === "number" ? seconds.toFixed(FIX64.places) : String(seconds);
    const delta = parseNumber(FIX64, text.includes(".") ? text : `${text}.0`);
    if (delta === undefined || !fits(UFIX64, blocks.time.value + delta))
      throw new RangeError(
        `the clock cannot move by ${seconds} seconds: a time is a UFix64, which holds ${describeRange(UFIX64)}`,
      );
    blocks.time.value += delta;
    blocks.commit();
  }

  snapshot(): ChainSnapshot {
    return new ChainSnapshot(this.chain.journal.snapshot(), this.names.branch());
  }

  /** Every other snapshot stays good. Throws an `Error` for one of another chain. */
  restore(snapshot: ChainSnapshot): void {
    this.chain.journal.restore(snapshot.state);
    this.names = snapshot.names.branch();
  }

  private check(
    source: string,
    { path = this.options.path }: TransactOptions,
    autoImport: boolean | undefined,
  ): CheckedSource {
    return this.codebase.recall(source, { path, autoImport }, this.chain.rules);
  }

  private committing(task: Task, options: TransactOptions): Evaluation {
    const { journal, blocks } = this.chain;
    const [before, names] = [journal.snapshot(), this.names.branch()];
    let evaluation: Evaluation | undefined;
    try {
      evaluation = this.run(task, options, names);
      return evaluation;
    } finally {
      if (evaluation?.outcome === "ok") {
        blocks.commit();
        this.names = names;
      } else journal.restore(before);
    }
  }

  private run(
    task: Task,
    { args, argsJson, signers, onOutput, maxSteps = this.options.maxSteps }: TransactOptions,
    names: AccountNames,
    observer?: Observer,
  ): Evaluation {
    const { engine, chain } = this;
    const { imports, declared } = task;
    return perform(
      engine,
      names,
      task,
      { args, argsJson, signers, onOutput, maxSteps },
      (options) => {
        const execution = engine.begin(chain, imports, {
          ...options,
          settings: readSettings(this.options.set, imports, declared, false),
        });
        if (!task.isTransaction) execution.deployer.prepare(imports.roots);
        return execution;
      },
      observer,
    );
  }
}

function orRangeError<Read>(read: () => Read): Read {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof Halt ? new RangeError(thrown.problem.message) : thrown;
  }
}
