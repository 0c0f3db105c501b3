import { checkSource } from "../checker/program.ts";
import type { Program } from "../checker/tree.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { Halt, outcomeOf, type Problem, unsupported } from "../diagnostics/problem.ts";
import { LineIndex, type Span, spanOf } from "../diagnostics/span.ts";
import { Compiler } from "../interpreter/compiler.ts";
import { type Echo, runScript, runSnippet, type Typed } from "../interpreter/execute.ts";
import { typeName } from "../types/names.ts";
import { isResource, VOID } from "../types/types.ts";
import { COST } from "../values/costs.ts";
import { formatBriefly, formatMetered } from "../values/format.ts";
import { type JsonCadence, toJsonCadence } from "../values/json-output.ts";
import { type Observer, Runtime } from "../values/runtime.ts";
import { readArguments } from "./arguments/arguments.ts";

export interface EvaluateOptions {
  /** Arguments for a script's `main`, as Cadence literals. A `String` parameter takes bare text. */
  readonly args?: readonly string[] | undefined;
  /** The same as a JSON-Cadence array, instead of `args`. */
  readonly argsJson?: string | undefined;
  /** The allowance of work, past which the outcome is `limit`. */
  readonly maxSteps?: number | undefined;
  /** Hears of logs and of a snippet's top-level values, in order, as they happen. */
  readonly onOutput?: ((output: Output) => void) | undefined;
}

export type Output =
  | { kind: "log"; text: string }
  | {
      kind: "value";
      /** The variable that was declared or assigned; absent for an expression. */
      name?: string;
      type: string;
      /** Abridged if very long. */
      text: string;
      span: Span;
      line: number;
    };

export interface Result {
  /** The static type. */
  type: string;
  /** As Cadence's `log` prints it. */
  text: string;
  /** Absent where the value has no JSON-Cadence form, or one that depends on where the program is deployed. */
  json?: JsonCadence;
}

export interface Evaluation {
  outcome: Outcome;
  result?: Result;
  /** Kept when a later statement aborts. */
  logs: string[];
  /** Errors only, in source order. Warnings come from `check`. */
  diagnostics: Diagnostic[];
}

/** Checks a program and runs it. A wrong program is a result, never an exception. */
export function evaluate(source: string, options: EvaluateOptions = {}): Evaluation {
  const { program, problems } = checkSource(source);
  return program && problems.length === 0 ? runProgram(source, program, options) : toEvaluation(source, problems, []);
}

/** Runs a program that has passed the checker. */
export function runProgram(
  source: string,
  program: Program,
  options: EvaluateOptions,
  observer?: Observer,
): Evaluation {
  const { main } = program;
  const runtime = new Runtime(options.maxSteps ?? DEFAULT_MAX_STEPS);
  const { values, problems } = readArguments(runtime, main, options);
  if (problems.length > 0) return toEvaluation(source, problems, []);

  const logs = collectLogs(runtime, options.onOutput);
  const compiler = new Compiler(runtime, source, program.frame, observer);
  let result: Result | undefined;
  const problem = runtime.attempt(() => {
    const typed = main
      ? runScript(compiler, program, values)
      : runSnippet(compiler, program, VOID, echoTo(options.onOutput, linesOf(source, 0, 1))).result;
    result =
      typed && toResult(runtime, typed, main?.variable.span ?? program.statements.at(-1) ?? { start: 0, end: 0 });
  }, main);
  return toEvaluation(source, problem ? [problem] : [], logs, result);
}

export function collectLogs(runtime: Runtime, onOutput: EvaluateOptions["onOutput"]): string[] {
  const logs: string[] = [];
  runtime.onLog = (text) => {
    logs.push(text);
    onOutput?.({ kind: "log", text });
  };
  return logs;
}

export function echoTo(onOutput: EvaluateOptions["onOutput"], lineAt: (offset: number) => number): Echo | undefined {
  if (onOutput === undefined) return undefined;
  return (statement, name, { type, value }) =>
    onOutput({
      kind: "value",
      ...(name !== undefined && { name }),
      type: typeName(type),
      text: formatBriefly(value),
      span: spanOf(statement),
      line: lineAt(statement.start),
    });
}

/** For a text that starts at `offset`, on `firstLine`, of a larger one. */
export function linesOf(text: string, offset: number, firstLine: number): (at: number) => number {
  let lines: LineIndex | undefined;
  return (at) => {
    lines ??= new LineIndex(text);
    return firstLine - 1 + lines.lineAt(at - offset);
  };
}

export function toResult(runtime: Runtime, { type, value }: Typed, span: Span): Result {
  if (isResource(type)) throw new Halt(unsupported("resources as results", span));
  // At the price of a log, which covers the JSON form too.
  const text = formatMetered(runtime, value, span, COST.loggedCharacter);
  const json = toJsonCadence(value);
  return { type: typeName(type), text, ...(json && { json }) };
}

export function toEvaluation(
  source: string,
  problems: readonly Problem[],
  logs: string[],
  result?: Result,
): Evaluation {
  return {
    outcome: outcomeOf(problems),
    ...(result && { result }),
    logs,
    diagnostics: toDiagnostics(source, problems),
  };
}
