import type { FunctionDeclaration, Variable } from "../../checker/tree.ts";
import { problemFromThrown } from "../../diagnostics/limits.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { abridge, plural, quote } from "../../diagnostics/wording.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Value } from "../../values/values.ts";
import { fromJsonCadence } from "./json-input.ts";
import { fromLiteral } from "./literal-input.ts";
import { Refusal } from "./refusal.ts";

interface Given {
  readonly args?: readonly string[] | undefined;
  readonly argsJson?: string | undefined;
}

/** The values for `main`'s parameters, or a problem for each argument that is wrong. */
export function readArguments(
  runtime: Runtime,
  main: FunctionDeclaration | undefined,
  given: Given,
): { values: Value[]; problems: Problem[] } {
  const parameters = main?.value.parameters ?? [];
  const span = main?.variable.span ?? { start: 0, end: 0 };
  const values: Value[] = [];
  const problems: Problem[] = [];
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (thrown) {
      problems.push(problemFromThrown(thrown, span));
    }
  };
  attempt(() => {
    const json = given.argsJson === undefined ? undefined : parseJsonList(given, span);
    const list = json ?? given.args ?? [];
    if (list.length !== parameters.length) throw new Halt(wrongCount(main, list.length, span));
    parameters.forEach((parameter, index) => {
      const { type } = parameter;
      const item = list[index];
      const text = json ? JSON.stringify(item) : String(item);
      const read = (): Value =>
        json ? fromJsonCadence(runtime, item, type, parameter.span) : fromLiteral(runtime, text, type, parameter.span);
      attempt(() => values.push(readOne(parameter, text, read)));
    });
  });
  return { values, problems };
}

function invalidArgument(span: Span, message: string, help?: string): Problem {
  return { code: "invalid-argument", span, message, help };
}

function parseJsonList({ args, argsJson = "" }: Given, span: Span): unknown[] {
  const help = 'write an array such as `[{"type": "UFix64", "value": "10.0"}]`';
  if (args?.length) throw new Halt(invalidArgument(span, "arguments are given both as literals and as JSON"));
  let list: unknown;
  try {
    list = JSON.parse(argsJson);
  } catch (error) {
    const cause = abridge(error instanceof Error ? error.message : String(error), 160);
    throw new Halt(invalidArgument(span, `the arguments are not valid JSON: ${cause}`, help));
  }
  if (!Array.isArray(list)) throw new Halt(invalidArgument(span, "the JSON arguments must be an array", help));
  return list;
}

function wrongCount(main: FunctionDeclaration | undefined, given: number, span: Span): Problem {
  if (main === undefined) return invalidArgument(span, "arguments are given, but there is no `fun main` to take them");
  const { parameters } = main.value;
  const missing = parameters.slice(given, given + 8).map(({ name, type }) => quote(`${name}: ${typeName(type)}`));
  const message = `\`main\` takes ${plural(parameters.length, "argument")}, but is given ${given}`;
  return invalidArgument(span, message, missing.length > 0 ? `also give ${missing.join(", ")}` : undefined);
}

function readOne({ name, type, span }: Variable, text: string, read: () => Value): Value {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const message = `parameter ${quote(name)} takes ${mentionOne(type)}, but ${thrown.cause}`;
    const problem = invalidArgument(span, message, thrown.help);
    throw new Halt({ ...problem, label: `given ${quote(text)}` });
  }
}
