import { Context, FunctionState, TopLevel } from "../checker/context.ts";
import { resolveAnnotation } from "../checker/declarations/annotations.ts";
import { declareFunction } from "../checker/declarations/variables.ts";
import { declareVariable } from "../checker/names.ts";
import { checkSnippet, conclude } from "../checker/program.ts";
import type { Program } from "../checker/tree.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { outcomeOf, type Problem } from "../diagnostics/problem.ts";
import { Compiler } from "../interpreter/compiler.ts";
import { type Echo, type Ending, runSnippet, type Typed } from "../interpreter/execute.ts";
import type * as ast from "../parser/ast.ts";
import { INVALID, type Type } from "../types/types.ts";
import { type Observer, Runtime } from "../values/runtime.ts";
import { type Described, describe } from "../values/values.ts";
import { collectLogs, type EvaluateOptions } from "./evaluate.ts";

/** A static type, with its value unless that was checked and not run. */
export interface Observed {
  readonly type: Type;
  readonly value: Described | undefined;
}

export interface SubmitOptions {
  /** The text that the statements' spans index. */
  readonly source: string;
  /** False to check only. */
  readonly run?: boolean | undefined;
  /** False to take everything back afterwards, even on success. */
  readonly keep?: boolean | undefined;
  /** Names from earlier submissions may be declared again. */
  readonly rebind?: boolean | undefined;
  /** Lets a top-level `return` give a value, as in the body of `main`. */
  readonly returns?: ast.TypeAnnotation | undefined;
  readonly onOutput?: EvaluateOptions["onOutput"];
  readonly echo?: Echo | undefined;
  readonly observer?: Observer | undefined;
  /** Runs as part of the submission, so that it may use up the allowance and fail it. */
  readonly onResult?: ((result: Typed, runtime: Runtime) => void) | undefined;
}

export interface Submission {
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  readonly logs: string[];
  readonly result: Observed | undefined;
  readonly program: Program | undefined;
  /** The top-level names that it mentions. */
  readonly uses: ReadonlySet<string>;
  /** A top-level `return` ran. */
  readonly returned: boolean;
}

/** The checker and the interpreter, kept alive between statements. A submission is all or nothing. */
export class Workspace {
  readonly top = new TopLevel();
  private readonly runtime = new Runtime(DEFAULT_MAX_STEPS);
  private readonly hoisted = new Set<ast.Statement>();

  /** With `traceable`, a submission's observer also hears from the functions of earlier ones, at a price for each call. */
  constructor({ traceable = false } = {}) {
    if (traceable) this.runtime.audience = { observer: undefined };
  }

  allow(steps: number): void {
    this.runtime.steps = steps;
  }

  /** Declares a script's imports, types and function signatures ahead of their submission, so that order is free. */
  hoist(statements: readonly ast.Statement[], source: string): void {
    const declarations = statements.filter(({ kind }) => kind === "import" || kind === "type");
    if (this.submit(declarations, { source }).outcome === "ok") for (const each of declarations) this.hoisted.add(each);
    for (const statement of statements) {
      if (statement.kind !== "function") continue;
      const context = this.begin(source);
      const variable = declareFunction(context, statement);
      if (context.problems.length > 0) continue;
      this.top.hoistedFunctions.set(statement, variable);
      this.commit();
    }
    this.settle();
  }

  submit(statements: readonly ast.Statement[], options: SubmitOptions): Submission {
    const { runtime } = this;
    const { source, returns, run = true, keep = true } = options;
    const context = this.begin(source);
    context.rebind = options.rebind ?? false;
    if (returns) context.function = new FunctionState(undefined, resolveAnnotation(context, returns), returns);
    const checked = conclude(context, () =>
      checkSnippet(
        context,
        statements.filter((each) => !this.hoisted.has(each)),
      ),
    );
    const { program } = checked;
    const logs = collectLogs(runtime, options.onOutput);
    let { problems } = checked;
    let ending: Ending | undefined;
    if (program && run && problems.length === 0) {
      if (runtime.audience) runtime.audience.observer = options.observer;
      const compiler = new Compiler(runtime, source, program.frame, options.observer);
      const problem = runtime.attempt(() => {
        ending = runSnippet(compiler, program, context.function.returns, options.echo);
        if (ending.result) options.onResult?.(ending.result, runtime);
      });
      problems = problem ? [problem] : [];
    }
    if (problems.length === 0 && keep) {
      this.top.flow.adoptMoves(context.flow);
      this.commit();
    }
    this.settle();
    const type = program?.resultType;
    const result =
      problems.length > 0 ? undefined : (ending?.result ?? (type && !run ? { type, value: undefined } : undefined));
    return {
      outcome: outcomeOf(problems),
      problems,
      logs,
      result,
      program,
      uses: context.uses,
      returned: ending?.returned ?? false,
    };
  }

  /** Declares a variable that has a type and no value, unless there are problems. */
  assume({ name, annotation }: ast.Parameter, source: string): readonly Problem[] {
    const context = this.begin(source);
    context.rebind = true;
    declareVariable(context, name, resolveAnnotation(context, annotation), "parameter");
    if (context.problems.length === 0) this.commit();
    return context.problems;
  }

  lookup(name: string): Observed | undefined {
    this.settle();
    const binding = this.top.inner.find(name);
    if (binding?.kind !== "variable") return undefined;
    const { value } = this.runtime.cellOf(binding);
    return { type: binding.type, value: value === undefined ? undefined : describe(value, binding.type) };
  }

  /** Whether a submission has declared this name, as a value or as a type. */
  has(name: string): boolean {
    this.settle();
    return this.scopes.some((scope) => scope.own(name) !== undefined);
  }

  forget(name: string): void {
    this.settle();
    for (const scope of this.scopes) scope.set(name, undefined);
    this.commit();
  }

  resolveType(annotation: ast.TypeAnnotation, source: string): Type | undefined {
    const type = resolveAnnotation(this.begin(source), annotation);
    return type === INVALID ? undefined : type;
  }

  /** Takes back whatever was not committed. Every entry point does so, since a run may have been cut off from outside. */
  settle(): void {
    for (const scope of this.scopes) scope.undo();
    this.runtime.undo();
    this.commit();
  }

  private get scopes(): readonly (TopLevel["types"] | TopLevel["inner"])[] {
    return [this.top.types, this.top.outer, this.top.inner];
  }

  private begin(source: string): Context {
    this.settle();
    return new Context(source, this.top);
  }

  private commit(): void {
    for (const scope of this.scopes) scope.checkpoint();
    this.runtime.checkpoint();
  }
}
