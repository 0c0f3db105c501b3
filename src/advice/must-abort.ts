import type { Expression } from "../checker/tree.ts";
import { isExpression } from "../checker/walk.ts";
import type { Span } from "../diagnostics/span.ts";
import { isSubtype, unknownBetween } from "../types/subtyping.ts";
import { withoutOptionals } from "../types/types.ts";
import type { Constants } from "./constants.ts";
import type { Outline } from "./outline.ts";

/** The value of one of these has just the type that the checker gives it. */
const EXACTLY_TYPED = new Set<Expression["kind"]>([
  "constant",
  "template",
  "array",
  "dictionary",
  "construction",
  "address",
]);

/** Whether one of the expressions in question aborts on every run that gets to it. */
export function mustAbort(outline: Outline, isInQuestion: (span: Span) => boolean): boolean {
  return outline.nodes.some(
    (node) => isExpression(node) && isInQuestion(node) && !outline.isFaulty(node) && aborts(outline.constants, node),
  );
}

function aborts(constants: Constants, node: Expression): boolean {
  if (node.kind === "force" && constants.definitions.origin(node.operand).kind === "nil") return true;
  if (node.kind === "cast" && node.operator === "as!") {
    const origin = constants.definitions.origin(node.operand);
    const type = origin.kind === "literal" ? origin.numberType : origin.type;
    const isExact = type.kind === "number" || EXACTLY_TYPED.has(origin.kind);
    const [own, target] = [withoutOptionals(type), withoutOptionals(node.target)];
    if (isExact && !isSubtype(own, target) && !unknownBetween(own, target)) return true;
  }
  return constants.evaluate(node).abort !== undefined;
}
