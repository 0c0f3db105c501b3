import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { commonSupertype, isSubtype, sameType } from "../../types/subtyping.ts";
import {
  BOOL,
  INVALID,
  isComparable,
  isEquatable,
  isNumeric,
  isResource,
  NIL,
  SIGNED_NUMBER,
  type Type,
  withoutOptionals,
} from "../../types/types.ts";
import { FAILS_INTERNALLY } from "../builtins/chain.ts";
import { type Context, invalid } from "../context.ts";
import { invalidOperands, invalidUnaryOperand } from "../messages/operand-errors.ts";
import { checkHeld, misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { inferExpression } from "./expressions.ts";

const NUMBER_OPERATORS = new Set<ast.BinaryOperator>(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"]);

export function checkUnary(context: Context, node: ast.Unary, expected: Expectation | undefined): Expression {
  const { start, end, operator } = node;
  if (operator === "<-") {
    const moved = inferExpression(context, node.operand, expected);
    if (moved.type !== INVALID && !isResource(moved.type))
      misuse(context, node, `${mentionOne(moved.type)} is not a resource, and cannot be moved`);
    recordMove(context, moved);
    return moved;
  }
  const operand = inferExpression(
    context,
    node.operand,
    operator === "-" ? { type: undefined, origin: "negation", span: node } : undefined,
  );
  const { type } = operand;
  if (type === INVALID) return invalid(node, [operand]);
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
    left = combine(context, link.node, left, checkRight(context, link.node, left, link.expected), link.expected);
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
    const inner = type.kind === "optional" ? type.inner : type === INVALID ? INVALID : undefined;
    return context.perhaps(() =>
      inferExpression(context, right, inner && { type: inner, origin: "optional-operand", span: left }),
    );
  }
  const wanted = expected?.type;
  const followsLeft = wanted === undefined || (type !== wanted && isSubtype(type, wanted));
  return inferExpression(context, right, followsLeft ? { type, origin: "left-operand", span: left } : expected);
}

function combine(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Expectation | undefined,
): Expression {
  if (left.type === INVALID || right.type === INVALID) return invalid(node, [left, right]);
  return (
    typeOperation(context, node, left, right) ??
    context.fail(invalidOperands(context, node, left, right, expected?.type), node, [left, right])
  );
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
      if (type.kind === "array") return context.unsupported("ordering arrays", node, FAILS_INTERNALLY);
      return { kind: "order", start, end, type: BOOL, operator, left, right };
    case "==":
    case "!=":
      if (!canBeEqual(type, right.type)) return undefined;
      checkHeld(context, node.left, left);
      checkHeld(context, node.right, right);
      return { kind: "equality", start, end, type: BOOL, operator, left, right };
    case "&&":
    case "||":
      return type === BOOL && right.type === BOOL
        ? { kind: "logic", start, end, type, operator, left, right }
        : undefined;
    case "??": {
      if (type.kind !== "optional") return undefined;
      if (isResource(type) || isResource(right.type)) return context.unsupported("`??` on resources", node);
      const joined = inferCommonType(context, node, [type.inner, right.type]);
      return { kind: "coalesce", start, end, type: joined, operator, left, right };
    }
  }
}

function canBeEqual(left: Type, right: Type): boolean {
  if (sameType(left, NIL) || sameType(right, NIL)) return true;
  return sameType(withoutOptionals(left), withoutOptionals(right)) && isEquatable(left);
}

export function inferCommonType(context: Context, span: ast.Expression, types: readonly Type[]): Type {
  if (types.includes(INVALID)) return INVALID;
  const message = types.length === 0 ? "nothing says what this empty array holds" : "these values have no common type";
  const help = "give the type in an annotation or with `as`, as in `[] as [Int]`";
  return commonSupertype(types) ?? context.fail({ code: "cannot-infer", span, message, help }).type;
}
