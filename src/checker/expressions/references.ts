import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { Authorization } from "../../types/authorization.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import { isDereferenceable } from "../../types/properties.ts";
import { referenceIn, seenThrough } from "../../types/references.ts";
import {
  optional,
  optionalDepth,
  type ReferenceType,
  type Type,
  unknownIn,
  withoutOptionals,
} from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { checkHeld } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { inferExpression, requireType } from "./checking.ts";

/** A field or an element as it comes out of the reference `via`, if it is read through one. */
export function borrowed(via: ReferenceType | undefined, operand: Expression, granted?: Authorization): Expression {
  const type = seenThrough(via, operand.type, granted);
  return type === operand.type
    ? operand
    : { kind: "borrow", start: operand.start, end: operand.end, type, operand, implicit: true };
}

function referentOf(type: Type): Type {
  return type.kind === "optional" ? optional(referentOf(type.inner)) : type.kind === "reference" ? type.target : type;
}

export function checkReference(context: Context, node: ast.Reference, expected: Expectation | undefined): Expression {
  const type = expected?.type;
  const inner = type && withoutOptionals(type);
  const wanted: Expectation | undefined =
    type && (inner?.kind === "reference" || inner?.kind === "unknown")
      ? { type: referentOf(type), origin: "referent", span: node }
      : undefined;
  const operand = inferExpression(context, node.operand, wanted);
  const refuse = (code: "cannot-infer" | "type-mismatch", message: string, help?: string): Expression =>
    context.fail({ code, span: node, message, help }, node, [operand]);
  const fitting = `&${typeName(withoutOptionals(operand.type))}${"?".repeat(optionalDepth(operand.type))}`;
  const help = unknownIn(operand.type) ? undefined : `write ${quote(`${context.text(node)} as ${fitting}`)}`;
  if (inner?.kind === "unknown") return context.standIn(inner, node, [operand]);
  if (type === undefined) return refuse("cannot-infer", "nothing says which type this reference has", help);
  if (wanted?.type === undefined)
    return refuse("type-mismatch", `this is a reference, but ${mentionOne(type)} is expected`, help);
  if (referenceIn(operand.type)) return refuse("type-mismatch", "this is a reference already", "leave out the `&`");
  if (requireType(context, operand, wanted)) return invalid(node, [operand]);
  if (operand.type.kind !== "unknown" && optionalDepth(operand.type) !== optionalDepth(wanted.type))
    return refuse("type-mismatch", "a reference is optional exactly where its target is", help);
  checkHeld(context, node.operand, operand.type);
  return { kind: "borrow", start: node.start, end: node.end, type, operand, implicit: false };
}

export function checkDereference(context: Context, node: ast.Dereference): Expression {
  const operand = inferExpression(context, node.operand);
  const isOptional = operand.type.kind === "optional";
  const reference = operand.type.kind === "optional" ? operand.type.inner : operand.type;
  if (reference.kind === "unknown") return context.standIn(reference, node, [operand]);
  if (reference.kind !== "reference") {
    const message = `a \`*\` with nothing to its left takes a reference, but this is ${mentionOne(operand.type)}`;
    const advice = node.note ? { notes: [node.note] } : { help: "to multiply, put a number on each side of the `*`" };
    return context.fail({ code: "invalid-operand", span: node, message, ...advice }, node, [operand]);
  }
  const { target } = reference;
  if (!isDereferenceable(target)) {
    const notes = ["`*` copies numbers, Bools, text, addresses and paths, and arrays and dictionaries of those."];
    return context.fail(
      { code: "invalid-operand", span: node, message: `\`*\` cannot copy ${mentionOne(target)}`, notes },
      node,
      [operand],
    );
  }
  return {
    kind: "dereference",
    start: node.start,
    end: node.end,
    type: isOptional ? optional(target) : target,
    operand,
  };
}
