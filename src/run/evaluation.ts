import type { Change } from "../chain/commit/changes.ts";
import type { Assumption } from "../chain/transcript.ts";
import { Transcript } from "../chain/transcript.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { Halt, outcomeOf, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { LineIndex, type Span, spanOf } from "../diagnostics/span.ts";
import type { Echo, Typed } from "../interpreter/execute.ts";
import { typeName } from "../types/names.ts";
import { isResource } from "../types/types.ts";
import { COST } from "../values/costs.ts";
import { formatBriefly, formatExported, formatMetered } from "../values/format.ts";
import { type JsonCadence, toJsonCadence } from "../values/json-output.ts";
import type { Runtime } from "../values/runtime.ts";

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
  /** Absent where the value has no JSON-Cadence form, or one that depends on where the script is run. */
  json?: JsonCadence;
}

export interface Evaluation {
  outcome: Outcome;
  result?: Result;
  /** Kept when a later statement aborts. */
  logs: string[];
  /** As `log` would print them. Kept too, though a chain would drop them. */
  events: string[];
  /** Only after a transaction that succeeded. */
  changes?: Change[];
  assumptions: Assumption[];
  /** Errors only, in source order. */
  diagnostics: Diagnostic[];
  /** Only with the option `warnings`: those on the source itself that bear on its answer. */
  warnings?: Diagnostic[];
}

export type Listener = ((output: Output) => void) | undefined;

export function echoTo(onOutput: Listener, lineAt: (offset: number) => number): Echo | undefined {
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

export function toResult(runtime: Runtime, { type, value }: Typed, span: Span, asLogged = false): Result {
  if (isResource(type)) throw new Halt(unsupported("resources as results", span));
  // Its price covers the JSON form too.
  const text = asLogged
    ? formatMetered(runtime, value, span, COST.loggedCharacter)
    : formatExported(runtime, value, span);
  const json = toJsonCadence(value);
  return json ? { type: typeName(type), text, json } : { type: typeName(type), text };
}

export function toEvaluation(
  sources: string | SourceMap,
  problems: readonly Problem[],
  { logs, events, assumptions }: Pick<Evaluation, "logs" | "events" | "assumptions"> = new Transcript(),
  result?: Result,
  changes?: Change[],
): Evaluation {
  const outcome = outcomeOf(problems);
  const diagnostics = toDiagnostics(sources, problems);
  if (changes) return { outcome, logs, events, changes, assumptions, diagnostics };
  return result
    ? { outcome, result, logs, events, assumptions, diagnostics }
    : { outcome, logs, events, assumptions, diagnostics };
}
