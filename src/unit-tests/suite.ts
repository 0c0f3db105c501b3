import { Engine } from "../chain/engine.ts";
import type { StateOptions } from "../chain/options.ts";
import type { Assumption } from "../chain/transcript.ts";
import { Transcript } from "../chain/transcript.ts";
import { isGap } from "../checker/context.ts";
import type { FunctionDeclaration, Program, Statement } from "../checker/tree.ts";
import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { CheckedSource, Codebase } from "../program/codebase.ts";
import type { RunOptions } from "../run/options.ts";
import { VOID } from "../types/types.ts";
import { deployForTest } from "./deployments.ts";
import { Doubts } from "./doubts.ts";

/** What came of a test function; or of a hook or a top-level variable, if that did not run to its end. */
export interface TestResult {
  readonly name: string;
  readonly span: Span;
  readonly problem: Problem | undefined;
}

export type SuiteOptions = Pick<RunOptions, "maxSteps" | keyof StateOptions>;

export function testsOf({ statements }: Program): FunctionDeclaration[] {
  return statements.flatMap((each) =>
    each.kind === "function" && each.variable.name.startsWith("test") ? [each] : [],
  );
}

/** Runs a test file that has no errors, though parts of it may be unknown, in the order of Cadence's testing framework. */
export class Suite {
  private readonly engine = new Engine();
  private readonly codebase: Codebase;
  private readonly entry: CheckedSource;
  private readonly program: Program;
  private readonly doubts: Doubts;
  private readonly options: SuiteOptions;
  /** Of the function that is running. */
  private transcript = new Transcript();
  private readonly skippedHooks = new Set<string>();

  constructor(codebase: Codebase, entry: CheckedSource, program: Program, options: SuiteOptions) {
    this.codebase = codebase;
    this.entry = entry;
    this.program = program;
    this.options = options;
    this.doubts = new Doubts(this.engine, program.statements);
  }

  /** It ends early if a hook fails, as the framework does. */
  *run(): Generator<TestResult> {
    const problem = this.engine.runtime.attempt(() => this.start());
    if (problem) yield { name: "setup", span: { start: 0, end: 0 }, problem };
    if (problem || !(yield* this.declare()) || !(yield* this.hook("setup"))) return;
    for (const test of testsOf(this.program)) {
      if (!(yield* this.hook("beforeEach"))) return;
      yield this.call(test);
      if (!(yield* this.hook("afterEach"))) return;
    }
    yield* this.hook("tearDown");
  }

  private start(): void {
    const { codebase, engine, doubts } = this;
    const { runtime } = engine;
    const { imports, declared, sources } = this.entry;
    const deployer = engine.startStaged(imports, { ...this.options, declared });
    runtime.host = doubts.guard({
      ...runtime.host,
      assume: (kind, span) => this.transcript.assume(kind, span, sources),
      deployForTest: (deployment) => {
        const refusal = deployForTest({ codebase, runtime, deployer, imports }, deployment);
        doubts.watchContracts();
        return refusal;
      },
    });
  }

  /** A variable that needs the chain stays unset, and stops only the tests that read it. */
  private *declare(): Generator<TestResult, boolean> {
    const { interpreter } = this.engine;
    for (const [statement, run] of interpreter.topLevelOf(this.entry.sources, this.program)) {
      const name = "variable" in statement ? statement.variable.name : "";
      const result = this.attempt(name, statement, run);
      if (result.problem === undefined || result.problem.code === "unsupported") continue;
      yield result;
      return false;
    }
    return true;
  }

  /** Says whether the tests may go on. One that is skipped each time is reported once. */
  private *hook(name: string): Generator<TestResult, boolean> {
    const declaration = this.program.statements.find(
      (each): each is FunctionDeclaration => each.kind === "function" && each.variable.name === name,
    );
    const result = declaration && this.call(declaration);
    if (result?.problem === undefined) return true;
    const isSkipped = result.problem.code === "unsupported";
    if (!isSkipped || !this.skippedHooks.has(name)) yield result;
    this.skippedHooks.add(name);
    return isSkipped;
  }

  private call(declaration: FunctionDeclaration): TestResult {
    const { variable, value } = declaration;
    const { name, span } = variable;
    if (value.parameters.length === 0 && value.type.returns === VOID)
      return this.attempt(name, declaration, () =>
        this.engine.interpreter.callFunction(variable, [], this.entry.sources),
      );
    const message = `${quote(name)} is run by the framework, so it can have no parameters and no result`;
    return { name, span: declaration, problem: { code: "invalid-declaration", span, message } };
  }

  private attempt(name: string, code: Statement, run: () => void): TestResult {
    const { runtime } = this.engine;
    runtime.steps = this.options.maxSteps ?? DEFAULT_MAX_STEPS;
    this.transcript = new Transcript();
    const problem = runtime.attempt(run, "variable" in code ? code.variable.span : code);
    if (problem && isGap(problem)) this.doubts.cutShort(name, code);
    return { name, span: code, problem: problem && qualified(problem, this.transcript.assumptions) };
  }
}

/** The framework's own contracts lie at addresses that no `flow.json` tells, so a failure that rests on one is no verdict. */
function qualified(problem: Problem, assumptions: readonly Assumption[]): Problem {
  const location = isGap(problem) ? undefined : assumptions.find(({ kind }) => kind === "location");
  if (location)
    return {
      ...unsupported("tests of where code is deployed", problem.span),
      message: `it fails, but ${location.message}`,
    };
  const notes = assumptions.map(({ message }) => `Assumed: ${message}.`);
  return { ...problem, notes: [...(problem.notes ?? []), ...notes] };
}
