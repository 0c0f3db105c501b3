import type { Program, Statement, Variable } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { type Type, VOID as VOID_TYPE } from "../types/types.ts";
import { type Described, describe, type Frame, type FunctionValue, type Value } from "../values/values.ts";
import { callFunction } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import { compileStatement } from "./statements.ts";

/** A value with its static type. */
export interface Typed {
  readonly type: Type;
  readonly value: Described;
}

/** Hears of the value that each top-level statement of a snippet gives, or gives to a variable. */
export type Echo = (statement: Span, name: string | undefined, typed: Typed) => void;

export interface Ending {
  readonly result: Typed | undefined;
  /** A top-level `return` ended it. */
  readonly returned: boolean;
}

export function resultOf(type: Type, value: Value): Typed | undefined {
  return type === VOID_TYPE ? undefined : { type, value: describe(value, type) };
}

/** `returns` is the type of a top-level `return`. Each statement is compiled as its turn comes, and then let go. */
export function runSnippet(
  compiler: Compiler,
  { statements, frame: layout, resultType }: Program,
  returns: Type,
  echo?: Echo,
): Ending {
  const frame: Frame = new Array(layout.slots + 1);
  const last = resultType && statements.at(-1);
  let result: Typed | undefined;
  for (const statement of statements) {
    if (statement.kind === "expression") {
      const { expression } = statement;
      compiler.result = statement === last ? expression : undefined;
      const typed = resultOf(
        expression.type,
        charged(compiler, statement, () => compiler.expression(expression))(frame),
      );
      if (typed) echo?.(statement, undefined, typed);
      if (statement === last) result = typed;
      continue;
    }
    const completion = charged(compiler, statement, () => compileStatement(compiler, statement))(frame);
    if (completion !== undefined && typeof completion !== "symbol")
      return { result: resultOf(returns, completion), returned: true };
    const variable = variableSetBy(statement);
    const value = variable && compiler.runtime.cellOf(variable).value;
    if (variable && value !== undefined)
      echo?.(statement, variable.name, { type: variable.type, value: describe(value, variable.type) });
  }
  return { result, returned: false };
}

export function charged<Built>(compiler: Compiler, span: Span, build: () => Built): Built {
  const [code, cost] = compiler.measure(build);
  compiler.runtime.charge(cost, span);
  return code;
}

export function variableSetBy(statement: Statement): Variable | undefined {
  if (statement.kind === "declaration" || statement.kind === "function") return statement.variable;
  return statement.kind === "assignment" && statement.target.kind === "variable"
    ? statement.target.variable
    : undefined;
}

/** What runs a top-level declaration. A function that its value calls may read the same variable, and so start it again. */
export function compileInitializer(compiler: Compiler, statement: Statement): () => void {
  const { runtime, layout } = compiler;
  const [step, cost] = compiler.measure(() => compileStatement(compiler, statement));
  return () => {
    runtime.charge(cost, statement);
    step(new Array(layout.slots + 1));
  };
}

/** The steps that set up a file of declarations: its functions, then its variables in order. */
export function* topLevelOf(compiler: Compiler, { statements }: Program): Generator<[Statement, () => void]> {
  const { runtime, interpreter } = compiler;
  for (const statement of statements) {
    if (statement.kind === "function") yield [statement, () => compileInitializer(compiler, statement)()];
    else if (statement.kind === "declaration")
      interpreter.initializers.set(statement.variable, compileInitializer(compiler, statement));
  }
  for (const statement of statements) {
    if (statement.kind === "declaration" && runtime.cellOf(statement.variable).value === undefined)
      yield [statement, () => interpreter.initializers.get(statement.variable)?.()];
  }
}

export function runScript(compiler: Compiler, program: Program, values: readonly Value[]): Typed | undefined {
  const { runtime } = compiler;
  const { main } = program;
  for (const [, step] of topLevelOf(compiler, program)) step();
  if (main === undefined) return undefined;
  const { type } = main.value;
  return resultOf(
    type.returns,
    callFunction(runtime, runtime.cellOf(main.variable).value as FunctionValue, values, type, main),
  );
}
