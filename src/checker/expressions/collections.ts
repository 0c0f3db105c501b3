import { MAX_CONTAINER_DEPTH } from "../../diagnostics/limits.ts";
import { plural } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { takesAttachments } from "../../types/properties.ts";
import {
  arrayOf,
  CHARACTER,
  dictionaryOf,
  INTEGER,
  optional,
  STRING,
  type Type,
  withoutOptionals,
  withoutReference,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import { requireKey } from "../declarations/annotations.ts";
import { checkHeld, checkMoveWritten } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { asTypeName, checkAttachmentAccess } from "./attachments.ts";
import { checkExpression, inferExpression } from "./checking.ts";
import { inferCommonType } from "./operators.ts";
import { borrowed } from "./references.ts";

/** Inference can build deeper types than an annotation may spell, and each costs as much as it is deep. */
function isTooDeep({ type }: Expression): boolean {
  let inner = withoutOptionals(type);
  for (let depth = 0; depth < MAX_CONTAINER_DEPTH; depth++) {
    if (inner.kind !== "array" && inner.kind !== "dictionary") return false;
    inner = withoutOptionals(inner.kind === "array" ? inner.element : inner.value);
  }
  return true;
}

function checkItem(context: Context, node: ast.Expression, expected: Expectation | undefined): Expression {
  const item = checkExpression(context, node, expected);
  checkMoveWritten(context, node, item);
  return item;
}

function typesOf(items: readonly Expression[]): Type[] {
  return items.map(({ type }) => type);
}

export function checkArray(context: Context, node: ast.ArrayLiteral, expected: Expectation | undefined): Expression {
  const { start, end } = node;
  const wanted = expected?.type && withoutOptionals(expected.type);
  const given = wanted?.kind === "array" ? wanted : undefined;
  const elementType = given?.element ?? (wanted?.kind === "unknown" || node.elements.length === 0 ? wanted : undefined);
  const elementExpected: Expectation | undefined = elementType && { type: elementType, origin: "element", span: node };
  const elements = node.elements.map((element) => checkItem(context, element, elementExpected));
  if (elements.some(isTooDeep)) return context.standIn(context.limit("nesting", node), node, elements);
  if (given?.size !== undefined && given.size !== BigInt(elements.length)) {
    context.report({
      code: "type-mismatch",
      span: node,
      message: `${mention(given)} is expected, but this array has ${plural(elements.length, "element")}`,
    });
  }
  const element = elementType ?? inferCommonType(context, node, typesOf(elements));
  if (element.kind === "unknown" && !given) return context.standIn(element, node, elements);
  return { kind: "array", start, end, type: given ?? arrayOf(element), elements };
}

export function checkDictionary(
  context: Context,
  node: ast.DictionaryLiteral,
  expected: Expectation | undefined,
): Expression {
  const wanted = expected?.type && withoutOptionals(expected.type);
  const given =
    wanted?.kind === "dictionary" ? wanted : wanted?.kind === "unknown" ? dictionaryOf(wanted, wanted) : undefined;
  const entries = node.entries.map(({ key, value }) => ({
    key: checkItem(context, key, given && { type: given.key, origin: "key", span: node }),
    value: checkItem(context, value, given && { type: given.value, origin: "element", span: node }),
  }));
  const [keys, values] = [entries.map(({ key }) => key), entries.map(({ value }) => value)];
  const standIn = (type: Type & { kind: "unknown" }): Expression => context.standIn(type, node, [...keys, ...values]);
  if (wanted?.kind === "unknown") return standIn(wanted);
  if (values.some(isTooDeep)) return standIn(context.limit("nesting", node));
  const key = given?.key ?? requireKey(context, inferCommonType(context, node, typesOf(keys)), node);
  if (key.kind === "unknown" && !given) return standIn(key);
  const value = given?.value ?? inferCommonType(context, node, typesOf(values));
  if (value.kind === "unknown" && !given) return standIn(value);
  return { kind: "dictionary", start: node.start, end: node.end, type: given ?? dictionaryOf(key, value), entries };
}

/** With `assigning`, the element is a place, and does not come out as a reference. */
export function checkIndex(context: Context, node: ast.Index, assigning: boolean): Expression {
  const receiver = inferExpression(context, node.receiver);
  const owner = withoutReference(receiver.type);
  const refuse = (message: string): Expression =>
    context.fail({ code: "invalid-operand", span: receiver, message }, node, [receiver]);
  if (owner.kind === "unknown") {
    const index = inferExpression(context, node.index, { type: owner, origin: "index", span: node });
    return context.standIn(owner, node, [receiver, index]);
  }
  // Any other name in the brackets is likelier a slip than a missing attachment.
  const name = asTypeName(node.index);
  if (takesAttachments(owner) && name && (context.findType(name.name.text, name.name) || context.top.undeclaredNames))
    return assigning
      ? refuse("an attachment cannot be assigned, only attached")
      : checkAttachmentAccess(context, node, receiver, name);
  if (owner.kind !== "array" && owner.kind !== "dictionary" && owner !== STRING)
    return refuse(`${mentionOne(receiver.type)} cannot be indexed`);
  if (assigning && owner === STRING) return refuse("a String's characters cannot be assigned to");
  const wanted: Expectation =
    owner.kind === "dictionary"
      ? { type: owner.key, origin: "key", span: node }
      : { type: INTEGER, origin: "index", span: node };
  const index = checkExpression(context, node.index, wanted);
  const type = owner.kind === "array" ? owner.element : owner.kind === "dictionary" ? optional(owner.value) : CHARACTER;
  checkHeld(context, node.receiver, type);
  const element: Expression = { kind: "index", start: node.start, end: node.end, type, receiver, index };
  return assigning || receiver.type.kind !== "reference" ? element : borrowed(receiver.type, element);
}
