import { holding } from "../../checker/mismatch.ts";
import { isSubtype } from "../../checker/subtyping.ts";
import type { Expectation, ExpressionOf } from "../../checker/tree.ts";
import { mentionOne, typeName } from "../../checker/type-names.ts";
import { FIXED_POINT, INTEGER, withoutOptionals } from "../../checker/types.ts";
import type { Node } from "../../checker/walk.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { Tagged } from "../../interpreter/values.ts";
import { checkLiteral, type Literal, literalWraps } from "../../numbers/literal.ts";
import type { NumberType } from "../../numbers/table.ts";
import { formatNumber } from "../../numbers/text.ts";
import type { Decision } from "../explanation.ts";
import { queryFor } from "../shown.ts";
import type { Source } from "../source.ts";

type LiteralNode = ExpressionOf<"literal">;

export function explainLiteral(source: Source, node: LiteralNode, parent: Node | undefined): Decision {
  const { numberType, written, value } = node;
  const check = literalWraps(numberType, written)
    ? { passed: true, text: `It is out of range, yet passes, and becomes ${formatNumber(numberType, value)}.` }
    : literalCheck(numberType, written, "It");
  return {
    kind: "literal",
    ...source.place(node),
    type: typeName(node.type),
    reason: reason(source, node, parent),
    ...(numberType.min !== undefined && { check }),
    ...(check.passed && queryFor(new Tagged(numberType, value))),
  };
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
    return `${demand(source, expected)}.${value}`;
  }
  const spelling =
    written.places === 0 ? "an integer literal" : `a ${written.negative ? "negative " : ""}literal with a point`;
  const fallback = `${spelling} is ${mentionOne(numberType)}`;
  if (expected === undefined) {
    const leads = parent?.kind === "invalid" && parent.parts.length === 2 && parent.parts[0] === node;
    return `${leads ? "A left operand never takes its type from the right" : "No type is expected"}, so ${fallback}.`;
  }
  const wanted = expected.type && withoutOptionals(expected.type);
  if (wanted === undefined || expected.origin === "conversion") return `${demand(source, expected)}, so ${fallback}.`;
  if (isSubtype(wanted, FIXED_POINT))
    return `${demand(source, expected)}, but an integer literal never becomes fixed-point.`;
  if (isSubtype(wanted, INTEGER)) return `${demand(source, expected)}, but a literal with a point is never an integer.`;
  return `${demand(source, expected)}. That picks no number type, so ${fallback}.`;
}

/** What the surroundings ask for, as a clause. */
function demand(source: Source, { origin, type, name, span }: Expectation): string {
  const wanted = type ? mentionOne(type) : "no type";
  const named = name === undefined ? undefined : quote(name);
  switch (origin) {
    case "annotation":
      return `The annotation ${named ? `on ${named} ` : ""}expects ${wanted}`;
    case "assignment":
      return `${named ?? "The assignment's target"} holds ${wanted}`;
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
    case "conversion":
      return "A conversion passes no type to its argument";
    case "runtime-cast":
      return "`as?` and `as!` pass no type to their operand";
    case "negation":
      return "No expected type reaches through unary `-`";
  }
}
