import { holding } from "../../checker/messages/mismatch.ts";
import type { Expectation, ExpressionOf } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { checkLiteral, defaultTypeOf, type Literal, literalWraps } from "../../numbers/literal.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { formatNumber } from "../../numbers/text.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { FIXED_POINT, INTEGER, withoutOptionals } from "../../types/types.ts";
import { Tagged } from "../../values/values.ts";
import type { Decision } from "../explanation.ts";
import { queryFor } from "../shown.ts";
import type { Source } from "../source.ts";

type LiteralNode = ExpressionOf<"literal">;

export function explainLiteral(source: Source, node: LiteralNode, parent: Node | undefined): Decision {
  const { numberType, value } = node;
  const check = rangeCheck(node);
  return {
    kind: "literal",
    ...source.place(node),
    type: typeName(node.type),
    reason: reason(source, node, parent),
    ...(check.passed && isRoutine(node, parent) && { routine: true }),
    ...(numberType.min !== undefined && { check }),
    ...(check.passed && queryFor(new Tagged(numberType, value))),
  };
}

/** It has the type that its spelling suggests, and nothing near it suggests another. */
function isRoutine(node: LiteralNode, parent: Node | undefined): boolean {
  const { type, written, expected, adopted } = node;
  const bySpelling = defaultTypeOf(written);
  if (type !== bySpelling || literalWraps(bySpelling, written)) return false;
  if (expected === undefined) return !leadsMismatch(node, parent);
  return adopted || expected.origin === "index";
}

function leadsMismatch(node: LiteralNode, parent: Node | undefined): boolean {
  return parent?.kind === "unknown" && parent.parts.length === 2 && parent.parts[0] === node;
}

function rangeCheck({ numberType, written, value }: LiteralNode): { passed: boolean; text: string } {
  if (!fits(numberType, value)) return { passed: true, text: "It is out of range, but no range is checked here." };
  return literalWraps(numberType, written)
    ? { passed: true, text: `It is out of range, yet passes, and becomes ${formatNumber(numberType, value)}.` }
    : literalCheck(numberType, written, "It");
}

export function literalCheck(type: NumberType, written: Literal, subject: string): { passed: boolean; text: string } {
  switch (checkLiteral(type, written)) {
    case "fits":
      return { passed: true, text: `${subject} fits: ${holding(type)}.` };
    case "out-of-range":
      return { passed: false, text: `${subject} does not fit: ${holding(type)}.` };
    case "too-precise":
      return {
        passed: false,
        text: `${subject} has ${plural(written.places, "decimal")}, and ${type.name} keeps ${type.places}.`,
      };
  }
}

function reason(source: Source, node: LiteralNode, parent: Node | undefined): string {
  const { expected, adopted, written, numberType } = node;
  if (adopted && expected) {
    const value = node.type === numberType ? "" : ` Under that supertype, its value is ${mentionOne(numberType)}.`;
    if (expected.origin !== "left-operand") return `${demand(source, expected)}.${value}`;
    return `It follows the left operand, ${quote(source.code(expected.span))}.${value}`;
  }
  const spelling =
    written.places === 0 ? "an integer literal" : `a ${written.negative ? "negative " : ""}literal with a point`;
  const fallback = `By default, ${spelling} is ${mentionOne(numberType)}.`;
  if (expected === undefined) {
    return leadsMismatch(node, parent) ? `A left operand never takes its type from the right. ${fallback}` : fallback;
  }
  const wanted = expected.type && withoutOptionals(expected.type);
  if (wanted === undefined || expected.origin === "conversion") return `${demand(source, expected)}. ${fallback}`;
  if (isSubtype(wanted, FIXED_POINT))
    return `${demand(source, expected)}, but an integer literal never becomes fixed-point.`;
  if (isSubtype(wanted, INTEGER)) return `${demand(source, expected)}, but a literal with a point is never an integer.`;
  return `${demand(source, expected)}, which picks no number type. ${fallback}`;
}

/** What the surroundings ask for, as a clause. */
function demand(source: Source, { origin, type, name, span }: Expectation): string {
  const wanted = type ? mentionOne(type) : "no type";
  const named = name === undefined ? undefined : quote(name);
  switch (origin) {
    case "annotation":
      return `The annotation ${named ? `on ${named} ` : ""}expects ${wanted}`;
    case "assignment":
      return `The assignment ${named ? `to ${named} ` : ""}expects ${wanted}`;
    case "cast":
      return `\`as\` expects ${wanted}`;
    case "parameter":
      return `The parameter ${named ? `${named} ` : ""}expects ${wanted}`;
    case "return":
      return `The function returns ${wanted}`;
    case "element":
      return `Each element must be ${wanted}`;
    case "left-operand":
      return `The left operand, ${quote(source.code(span))}, is ${wanted}`;
    case "optional-operand":
      return `The optional left of \`??\` may hold ${wanted}`;
    case "case":
      return `The switch is on ${wanted}`;
    case "index":
      return `An index must be ${wanted}`;
    case "condition":
      return `A condition must be ${wanted}`;
    case "message":
      return `A message must be ${wanted}`;
    case "key":
      return `Each key must be ${wanted}`;
    case "referent":
      return `The reference is to ${wanted}`;
    case "conversion":
      return "A conversion passes no type to its argument";
    case "runtime-cast":
      return "`as?` and `as!` pass no type to their operand";
    case "negation":
      return "No expected type reaches through unary `-`";
  }
}
