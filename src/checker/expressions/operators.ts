import type * as ast from "../../parser/ast.ts";
import { commonSupertype } from "../../types/common-type.ts";
import { mentionOne } from "../../types/names.ts";
import { isComparable, isEquatable } from "../../types/properties.ts";
import { isSubtype, sameType, unknownInterfaceIn } from "../../types/subtyping.ts";
import {
  BOOL,
  isNumeric,
  isResource,
  NEVER,
  NIL,
  SIGNED_NUMBER,
  type Type,
  unknownIn,
  withoutOptionals,
} from "../../types/types.ts";
import { FAILS_INTERNALLY } from "../builtins/special-members.ts";
import type { Context } from "../context.ts";
import { invalidOperands, invalidUnaryOperand } from "../messages/operand-errors.ts";
import { checkHeld, isCopied, misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { inferExpression, standInIfUnknown } from "./checking.ts";

const NUMBER_OPERATORS = new Set<ast.BinaryOperator>(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"]);

export function checkUnary(context: Context, node: ast.Unary, expected: Expectation | undefined): Expression {
  const { start, end, operator } = node;
  if (operator === "<-") {
    const moved = inferExpression(context, node.operand, expected);
    if (isCopied(moved.type)) misuse(context, node, `${mentionOne(moved.type)} is not a resource, and cannot be moved`);
    recordMove(context, moved);
    return moved;
  }
  const operand = inferExpression(
    context,
    node.operand,
    operator === "-" ? { type: undefined, origin: "negation", span: node } : undefined,
  );
  const { type } = operand;
  if (type.kind === "unknown") return context.standIn(type, node, [operand], operator === "!" ? BOOL : type);
  const allowed = operator === "!" ? type === BOOL : isNumeric(type) && isSubtype(type, SIGNED_NUMBER);
  if (!allowed) return context.fail(invalidUnaryOperand(context, node, operand), node, [operand]);
  return { kind: operator === "-" ? "negate" : "not", start, end, type, operand };
}

/** Goes down a chain's left side and back up in two loops, so that its length costs no stack. */
export function checkBinary(context: Context, root: ast.Binary, rootExpected: Expectation | undefined): Expression {
  let link: Link | undefined;
  let node: ast.Expression = root;
  let expected = rootExpected;
  for (; node.kind === "binary"; node = node.left) {
    if (!NUMBER_OPERATORS.has(node.operator)) expected = undefined;
    else if (expected?.type?.kind === "optional") expected = { ...expected, type: withoutOptionals(expected.type) };
    link = { node, expected, outer: link };
  }
  let left = inferExpression(context, node, expected);
  for (; link; link = link.outer) {
    const right = checkRight(context, link.node, left, link.expected);
    left = standInIfUnknown(context, combine(context, link.node, left, right, link.expected));
  }
  return left;
}

interface Link {
  readonly node: ast.Binary;
  readonly expected: Expectation | undefined;
  readonly outer: Link | undefined;
}

function checkRight(
  context: Context,
  node: ast.Binary,
  left: Expression,
  expected: Expectation | undefined,
): Expression {
  const { operator, right } = node;
  const { type } = left;
  if (operator === "&&" || operator === "||" || operator === "??") {
    const inner = type.kind === "optional" ? type.inner : type.kind === "unknown" ? type : undefined;
    return context.optionalBranch(() =>
      inferExpression(context, right, inner && { type: inner, origin: "optional-operand", span: left }),
    );
  }
  const wanted = expected?.type;
  // An unknown left operand could be of any subtype of what is expected, but a concrete number type has none.
  const isSubtypeOfWanted =
    type.kind === "unknown" ? wanted?.kind !== "number" : wanted && type !== wanted && isSubtype(type, wanted);
  const followsLeft =
    wanted === undefined || isSubtypeOfWanted || (wanted.kind === "unknown" && type.kind === "number");
  return inferExpression(context, right, followsLeft ? { type, origin: "left-operand", span: left } : expected);
}

function combine(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Expectation | undefined,
): Expression {
  const [first, second] = [typedLikeOther(node, left, right), typedLikeOther(node, right, left)];
  const typed =
    first.type.kind === "unknown" || second.type.kind === "unknown"
      ? undefined
      : typeOperation(context, node, first, second);
  if (typed) return typed;
  const unknownPart = unknownIn(left.type, right.type);
  const { start, end, operator } = node;
  const parts = [left, right];
  if (unknownPart === undefined) {
    const type = context.unknown(invalidOperands(context, node, left, right, expected));
    return { kind: "unknown", start, end, type, cause: type.cause, operator, parts };
  }
  if (operator === "??") recordMove(context, left);
  context.noteUnknown(unknownPart);
  const type = NUMBER_OPERATORS.has(operator) || operator === "??" ? unknownPart : BOOL;
  return { kind: "unknown", start, end, type, cause: unknownPart.cause, operator, parts };
}

/** Both operands of arithmetic have one type, so an unknown one has the other's if the program is valid at all. */
function typedLikeOther({ operator }: ast.Binary, operand: Expression, other: Expression): Expression {
  const borrows = operand.kind === "unknown" && operand.type.kind === "unknown" && other.type.kind === "number";
  return borrows && NUMBER_OPERATORS.has(operator) && operand.cause?.code === "unsupported"
    ? { ...operand, type: other.type }
    : operand;
}

/** `undefined` if the operator does not take such operands. */
function typeOperation(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
): Expression | undefined {
  const { start, end, operator } = node;
  const { type } = left;
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
    case "&":
    case "|":
    case "^":
    case "<<":
    case ">>":
      if (type.kind !== "number" || type !== right.type || (type.places > 0 && !"+-*/%".includes(operator)))
        return undefined;
      return { kind: "arithmetic", start, end, type, operator, left, right };
    case "<":
    case "<=":
    case ">":
    case ">=":
      if (!sameType(type, right.type) || !isComparable(type)) return undefined;
      if (type.kind === "array") return context.unsupported("ordering arrays", node, [left, right], FAILS_INTERNALLY);
      return { kind: "order", start, end, type: BOOL, operator, left, right };
    case "==":
    case "!=":
      if (!canBeEqual(type, right.type)) return undefined;
      checkHeld(context, node.left, left.type);
      checkHeld(context, node.right, right.type);
      return { kind: "equality", start, end, type: BOOL, operator, left, right };
    case "&&":
    case "||":
      return type === BOOL && right.type === BOOL
        ? { kind: "logic", start, end, type, operator, left, right }
        : undefined;
    case "??": {
      if (type.kind !== "optional") return undefined;
      recordMove(context, left);
      if (isResource(right.type))
        misuse(
          context,
          right,
          "the right of `??` may not run, so it cannot be a resource",
          "use `if let`, or `?? panic(…)`",
        );
      const joined = inferCommonType(context, node, [type.inner, right.type]);
      return { kind: "coalesce", start, end, type: joined, operator, left, right };
    }
  }
}

function canBeEqual(left: Type, right: Type): boolean {
  if (sameType(left, NIL) || sameType(right, NIL)) return true;
  return sameType(withoutOptionals(left), withoutOptionals(right)) && isEquatable(left);
}

export function inferCommonType(context: Context, node: ast.Expression, types: readonly Type[]): Type {
  const present = types.filter((type) => type !== NEVER);
  const isUniform = present.every((type) => sameType(withoutOptionals(type), withoutOptionals(present[0] ?? type)));
  const unknownPart = isUniform
    ? undefined
    : types.map((type) => unknownIn(type) ?? unknownInterfaceIn(type)).find(Boolean);
  const common = unknownPart ?? commonSupertype(types);
  if (common) return common;
  const [noun, example] = node.kind === "dictionary" ? ["dictionary", "{} as {String: Int}"] : ["array", "[] as [Int]"];
  const message =
    types.length === 0 ? `nothing says what this empty ${noun} holds` : "these values have no common type";
  const help = `give the type in an annotation or with \`as\`, as in \`${example}\``;
  return context.unknown({ code: "cannot-infer", span: node, message, help });
}
