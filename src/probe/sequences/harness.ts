import { readGenesis } from "../../chain/deployment/settings.ts";
import type { TestExecution } from "../../chain/emulator/test-execution.ts";
import { causeOf, TestFile } from "../../chain/emulator/test-file.ts";
import { Engine } from "../../chain/engine.ts";
import type { StateOptions } from "../../chain/options.ts";
import { projectChain } from "../../chain/project-rules.ts";
import { SILENCE } from "../../chain/transcript.ts";
import type { Variable } from "../../checker/tree.ts";
import { problemFromThrown } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { Codebase } from "../../program/codebase.ts";
import type { Value } from "../../values/values.ts";
import { Builder } from "../building/builder.ts";
import type { Domain, Input } from "../inputs/domain.ts";

/** A test file with functions named `action…` and `invariant…`. */
export interface HarnessSource {
  readonly text: string;
  readonly path: string | undefined;
  readonly codebase: Codebase;
  readonly state: StateOptions;
}

export interface Action {
  readonly name: string;
  readonly variable: Variable;
  readonly domains: readonly Domain[];
}

/** One call in a sequence. */
export interface ActionCall {
  readonly action: Action;
  readonly args: Input;
}

/** What a step did. */
export interface ActionResult {
  /** What stopped the action itself. */
  readonly abort: Problem | undefined;
  /** How many transactions it sent. */
  readonly sent: number;
  /** The error of each one that failed. */
  readonly failures: readonly Problem[];
}

/** An invariant holds, returns false, or is stopped. */
export type InvariantAnswer = boolean | Problem;

/** Puts the chain and the test file's own variables back as they were. It can be used any number of times. */
export type Checkpoint = () => void;

/** Runs the functions of a test file in one variant of the interpreter. */
export class Harness {
  readonly file: TestFile;
  readonly engine: Engine;
  private readonly source: HarnessSource;
  private readonly variables = new Map<string, Variable | undefined>();
  private started: TestExecution | undefined;

  constructor(source: HarnessSource, variant?: Variant) {
    const { text, path, codebase, state } = source;
    this.source = source;
    this.engine = new Engine(variant);
    this.file = new TestFile(this.engine, codebase, text, { path, set: state.set, excuse: () => {} });
  }

  /** The run of the file's own code, once it is set up. */
  get execution(): TestExecution {
    if (this.started === undefined) throw new Error("The harness has not been set up");
    return this.started;
  }

  /** A top-level function of the file or of its helpers. */
  find(name: string): Variable | undefined {
    const { program } = this.file.entry;
    if (!this.variables.has(name)) this.variables.set(name, program && this.file.find(program, name));
    return this.variables.get(name);
  }

  /** Gives the top-level variables their values and calls `setup`. Returns what stopped that. */
  setUp(): Problem | undefined {
    const { file, source } = this;
    const { program } = file.entry;
    try {
      this.started = file.start(projectChain(readGenesis(source.state), source.codebase.library, ""));
    } catch (thrown) {
      return problemFromThrown(thrown, NOWHERE);
    }
    const setup = this.find("setup");
    const problem = this.attempt(setup, () => {
      for (const { run } of program ? file.topLevel(program) : []) run();
      if (setup) file.call(setup);
    });
    return problem && (causeOf(this.execution, problem) ?? problem);
  }

  checkpoint(): Checkpoint {
    return this.execution.checkpoint();
  }

  act({ action, args }: ActionCall): ActionResult {
    const { emulator } = this.execution;
    const failures: Problem[] = [];
    let sent = 0;
    emulator.onTransaction = (failure) => {
      sent++;
      if (failure) failures.push(emulator.gateway.located(failure.problem, failure.sources, failure.kind));
    };
    const variable = this.find(action.name) as Variable;
    const abort = this.attempt(variable, () => {
      const builder = new Builder(this.engine.interpreter, this.file.entry.sources, variable.span);
      const parameters = variable.type.kind === "function" ? variable.type.parameters : [];
      this.call(variable, builder.arguments(parameters, action.domains, args));
    });
    emulator.onTransaction = undefined;
    return { abort, sent, failures };
  }

  ask(invariant: string): InvariantAnswer {
    const variable = this.find(invariant) as Variable;
    let holds = true;
    const problem = this.attempt(variable, () => {
      holds = this.call(variable, []) !== false;
    });
    return problem ? (causeOf(this.execution, problem) ?? problem) : holds;
  }

  private call(variable: Variable, values: readonly Value[]): Value | undefined {
    return this.engine.interpreter.callFunction(variable, values, this.file.entry.sources)?.value;
  }

  private attempt(called: Variable | undefined, run: () => void): Problem | undefined {
    return this.file.attempt(this.execution, SILENCE, run, called?.span);
  }
}
