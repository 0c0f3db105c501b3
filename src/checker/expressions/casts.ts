import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { isEnum, isOpaque } from "../../types/properties.ts";
import { isSubtype, unknownBetween } from "../../types/subtyping.ts";
import { ANY_RESOURCE, ANY_STRUCT, isResource, optional, type Type, unknownIn } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { resolveAnnotation } from "../declarations/annotations.ts";
import { misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { checkExpression } from "./checking.ts";

/** `inBinding` is set for the value of `if let` or `guard let`, the one place where `as?` may take a resource. */
export function checkCast(context: Context, node: ast.Cast, inBinding: boolean): Expression {
  const { start, end, operator } = node;
  const target = resolveAnnotation(context, node.target);
  const expected: Expectation =
    operator === "as"
      ? { type: target, origin: "cast", span: node }
      : { type: undefined, origin: "runtime-cast", span: node };
  const operand = checkExpression(context, node.operand, expected);
  if (operator !== "as?") recordMove(context, operand);
  else if (isResource(operand.type) && !(inBinding && node.operand.kind === "identifier"))
    misuse(context, node, "`as?` can take a resource only from a variable, in `if let` or `guard let`");
  const type = operator === "as?" ? optional(target) : target;
  const unknown = operator === "as" && target.kind !== "unknown" ? undefined : unknownIn(target);
  if (unknown) return context.standIn(unknown, node, [operand], type);
  if (operator !== "as" && isImpossible(operand.type, target)) {
    const unknownPart = unknownBetween(operand.type, target);
    if (unknownPart) return context.standIn(unknownPart, node, [operand], type);
    if (operand.kind === "variable") context.excusedFromLoss.add(operand.variable);
    const message = `${mentionOne(operand.type)} can never be ${mentionOne(target)}`;
    return context.fail({ code: "type-mismatch", span: node, message }, node, [operand]);
  }
  return { kind: "cast", start, end, type, operator, operand, target };
}

/** The few run-time casts that Cadence rejects beforehand. */
function isImpossible(from: Type, to: Type): boolean {
  return isResource(from) !== isResource(to) || isRuledOut(from, to);
}

function isRuledOut(from: Type, to: Type): boolean {
  if (from.kind === "reference" && to.kind === "reference") return isRuledOut(from.target, to.target);
  const isDecided =
    to.kind === "intersection"
      ? (from.kind === "composite" && !isOpaque(from)) || isEnum(from)
      : to === ANY_STRUCT || to === ANY_RESOURCE;
  return isDecided && !isSubtype(from, to);
}
