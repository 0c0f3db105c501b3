import type { Program, Statement, StatementOf, Variable } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { type Type, VOID as VOID_TYPE } from "../types/types.ts";
import { type Described, describe, type Frame, type Value } from "../values/values.ts";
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

export type TopLevelSteps = readonly (readonly [StatementOf<"function" | "declaration">, () => void])[];

/** A variable that something has read before its turn is not set again. */
export function compileTopLevel(compiler: Compiler, { statements }: Program): TopLevelSteps {
  const { runtime, interpreter } = compiler;
  const functions = statements.filter((statement) => statement.kind === "function");
  const variables = statements.filter((statement) => statement.kind === "declaration");
  return [
    ...functions.map((statement) => [statement, compileInitializer(compiler, statement)] as const),
    ...variables.map((statement) => {
      const { variable } = statement;
      interpreter.initializers.set(variable, compileInitializer(compiler, statement));
      const step = (): void => {
        if (runtime.cellOf(variable).value === undefined) interpreter.initializers.get(variable)?.();
      };
      return [statement, step] as const;
    }),
  ];
}
