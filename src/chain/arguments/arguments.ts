import { Halt, type Problem } from "../../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../../diagnostics/span.ts";
import { abridge, plural, quote } from "../../diagnostics/wording.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import { isResource, type Type } from "../../types/types.ts";
import type { Value } from "../../values/values.ts";
import type { ArgumentOptions } from "../options.ts";
import { fromJsonCadence } from "./json-input.ts";
import { fromLiteral } from "./literal-input.ts";
import { type Reader, requireKnown } from "./reader.ts";
import { Refusal } from "./refusal.ts";

interface Named {
  readonly name: string;
  readonly span: Span;
}

interface Parameter extends Named {
  readonly type: Type;
}

/** `main`, or the function that a project is asked to call. */
export interface Recipient extends Named {
  readonly parameters: readonly Parameter[];
}

/** The parameters of a contract's `init`. A problem with one points at the contract. */
export function initParameters({ constructorType, span }: CompositeType): Parameter[] {
  return constructorType.parameters.map(({ name = "", type }) => ({ name, type, span }));
}

/** The values for a function's parameters, or a problem for each argument that is wrong. */
export function readArguments(
  reader: Reader,
  recipient: Recipient | undefined,
  given: ArgumentOptions,
): { values: Value[]; problems: Problem[] } {
  const { parameters = [], span = NOWHERE } = recipient ?? {};
  const values: Value[] = [];
  const problems: Problem[] = [];
  const attempt = (read: () => void): void => {
    const problem = reader.runtime.attempt(read, span);
    if (problem) problems.push(problem);
  };
  attempt(() => {
    const json = given.argsJson === undefined ? undefined : parseJsonList(given, span);
    const list = json ?? given.args ?? [];
    if (list.length !== parameters.length) throw new Halt(wrongCount(recipient, list.length, span));
    parameters.forEach((parameter, index) => {
      attempt(() => values.push(readOne(reader, "parameter", parameter, list[index], json !== undefined)));
    });
  });
  return { values, problems };
}

/** The value that `set` gives a field. */
export function readSetting(reader: Reader, { owner, name, span, type }: Member, text: string): Value {
  return readOne(reader, "the field", { name: `${owner.name}.${name}`, span, type }, text, false);
}

function readOne(
  reader: Reader,
  role: string,
  { name, type, span }: Parameter,
  given: unknown,
  isJson: boolean,
): Value {
  try {
    if (type.kind !== "number") {
      requireKnown(type, span);
      if (isResource(type) && given !== "nil") throw new Refusal("only a program can make a resource");
    }
    return isJson ? fromJsonCadence(reader, given, type, span) : fromLiteral(reader, String(given), type, span);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const message = `${role} ${quote(name)} takes ${mentionOne(type)}, but ${thrown.cause}`;
    const label = `given ${quote(isJson ? JSON.stringify(given) : String(given))}`;
    throw new Halt({ ...invalidArgument(span, message, thrown.help), label });
  }
}

function invalidArgument(span: Span, message: string, help?: string): Problem {
  return { code: "invalid-argument", span, message, help };
}

function parseJsonList({ args, argsJson = "" }: ArgumentOptions, span: Span): unknown[] {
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

export function wrongCount(recipient: Recipient | undefined, given: number, span: Span): Problem {
  if (recipient === undefined)
    return invalidArgument(span, "arguments are given, but there is no `fun main` to take them");
  const { parameters } = recipient;
  const missing = parameters.slice(given, given + 8).map(({ name, type }) => quote(`${name}: ${typeName(type)}`));
  const message = `${quote(recipient.name)} takes ${plural(parameters.length, "argument")}, but is given ${given}`;
  const help = missing.length > 0 ? `also give ${missing.join(", ")}` : undefined;
  const phrase = `entry point parameter count mismatch: expected ${parameters.length}, got ${given}`;
  return { ...invalidArgument(span, message, help), phrase };
}
