import { Context, TopLevel } from "../../checker/context.ts";
import { checkExpression } from "../../checker/expressions/expressions.ts";
import type { Expression } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import { applyEdits, Halt, type Problem, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { Compiler } from "../../interpreter/compiler.ts";
import { showNumber } from "../../numbers/exact.ts";
import { fits, INT } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { parseExpression } from "../../parser/parse.ts";
import { FIXED_POINT, STRING, type Type, withoutOptionals } from "../../types/types.ts";
import { coerce } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import { normalize } from "../../values/text.ts";
import type { Value } from "../../values/values.ts";
import { exampleOf, Refusal } from "./refusal.ts";

/** Reads a command-line argument as the Flow CLI does: a Cadence literal, or for a `String` bare text. */
export function fromLiteral(runtime: Runtime, text: string, type: Type, span: Span): Value {
  const isText = withoutOptionals(type) === STRING && !text.startsWith('"') && (type === STRING || text !== "nil");
  if (isText) return coerce(normalize(text, span), STRING, type);
  const { context, literal, problems } = read(text, type);
  const [problem] = problems;
  if (literal && !problem) {
    walk([literal], (node) => refuseOddLiteral(node, span));
    return new Compiler(runtime, text, context.function.frame).transferred(literal, type)([]);
  }
  if (problem?.code === "unsupported" || problem?.code === "limit") throw new Halt({ ...problem, span });
  throw new Refusal(cause(text, literal, problem), spelling(text, type, problems));
}

function read(text: string, type: Type): { context: Context; literal?: Expression; problems: readonly Problem[] } {
  const context = new Context(text, new TopLevel());
  const parsed = parseExpression(text);
  if (!parsed.ok) return { context, problems: [parsed.problem] };
  if (!isLiteral(parsed.expression)) return { context, problems: [] };
  const literal = checkExpression(context, parsed.expression, { type, origin: "parameter", span: parsed.expression });
  return { context, literal, problems: context.problems };
}

/** Two literals that mean one thing in a program and another as an argument. */
function refuseOddLiteral(node: Node, span: Span): void {
  if (node.kind !== "literal") return;
  if (!fits(node.numberType, node.value))
    throw new Refusal(`${showNumber(INT, node.value)} does not fit in ${node.numberType.name}`);
  if (node.type === FIXED_POINT && !node.written.negative) {
    throw new Halt(
      unsupported("literal arguments for FixedPoint", span, "Give it as JSON-Cadence, which names its type."),
    );
  }
}

function isLiteral(node: ast.Expression): boolean {
  return node.kind === "array"
    ? node.elements.every(isLiteral)
    : ["number", "string", "bool", "nil"].includes(node.kind);
}

function cause(text: string, literal: Expression | undefined, problem: Problem | undefined): string {
  if (literal === undefined || problem === undefined) return `${quote(text)} is not a Cadence literal`;
  if (problem.code !== "type-mismatch") return problem.label ? `${problem.message}: ${problem.label}` : problem.message;
  const { start, end } = problem.span;
  return problem.label?.replace(/^this/, () => quote(text.slice(start, end))) ?? problem.message;
}

/** The same value, spelled so that it passes; failing that, an example. */
function spelling(text: string, type: Type, problems: readonly Problem[]): string | undefined {
  const mended = applyEdits(
    text,
    problems.flatMap(({ fix }) => fix?.edits ?? []),
  );
  const { literal, problems: remaining } = read(mended, type);
  if (literal && remaining.length === 0) return `write ${quote(mended)}`;
  const example = exampleOf(type);
  return example && `write a literal such as ${quote(example)}`;
}
