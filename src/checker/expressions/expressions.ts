import { plural } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import {
  arrayOf,
  BOOL,
  INTEGER,
  INVALID,
  isNumeric,
  isResource,
  NEVER,
  NIL,
  optional,
  ROUNDING_RULE,
  STRING,
  type Type,
  VOID,
  withoutOptionals,
} from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { resolveAnnotation } from "../declarations/annotations.ts";
import { checkClosure, noteSideEffect } from "../declarations/functions.ts";
import { mismatch } from "../messages/mismatch.ts";
import { resolveName } from "../names.ts";
import { featureOf } from "../outside.ts";
import { misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { checkCall, checkCreate } from "./calls.ts";
import { checkNumberLiteral } from "./literals.ts";
import { mentionBuiltin, resolveMember } from "./members.ts";
import { checkBinary, checkUnary, inferCommonType } from "./operators.ts";

/** Checks an expression that must be of the expected type. */
export function checkExpression(context: Context, node: ast.Expression, expected: Expectation | undefined): Expression {
  const found = inferExpression(context, node, expected);
  if (expected) requireType(context, found, expected);
  return found;
}

export function requireType(context: Context, found: Expression, expected: Expectation): void {
  const wanted = expected.type;
  if (wanted === undefined || isSubtype(found.type, wanted)) return;
  if (found.type !== INVALID && withoutOptionals(wanted) !== INVALID)
    context.report(mismatch(context, found, wanted, expected));
}

export function checkCondition(context: Context, node: ast.Expression): Expression {
  return checkExpression(context, node, { type: BOOL, origin: "condition", span: node });
}

/** Checks an expression with the expected type as a hint only. */
export function inferExpression(context: Context, node: ast.Expression, expected?: Expectation): Expression {
  const { start, end } = node;
  switch (node.kind) {
    case "number":
      return checkNumberLiteral(context, node, expected);
    case "string":
      return { kind: "constant", start, end, type: STRING, value: node.value };
    case "bool":
      return { kind: "constant", start, end, type: BOOL, value: node.value };
    case "nil":
    case "void":
      return { kind: node.kind, start, end, type: node.kind === "nil" ? NIL : VOID };
    case "template":
      return {
        kind: "template",
        start,
        end,
        type: STRING,
        texts: node.texts,
        values: node.values.map((value) => checkInterpolated(context, value)),
      };
    case "array":
      return checkArray(context, node, expected);
    case "identifier": {
      const binding = resolveName(context, node);
      if (binding?.kind === "variable") return { kind: "variable", start, end, type: binding.type, variable: binding };
      return binding
        ? mentionBuiltin(context, node, { builtin: binding, receiver: undefined, chained: false })
        : invalid(node);
    }
    case "member": {
      const member = resolveMember(context, node);
      return "builtin" in member ? mentionBuiltin(context, node, member) : member;
    }
    case "closure":
      return checkClosure(context, node);
    case "unary":
      return checkUnary(context, node, expected);
    case "dereference":
      return checkDereference(context, node);
    case "binary":
      return checkBinary(context, node, expected);
    case "conditional":
      return checkConditional(context, node, expected);
    case "cast":
      return checkCast(context, node, false);
    case "force": {
      const operand = checkExpression(
        context,
        node.operand,
        expected?.type ? { ...expected, type: optional(expected.type) } : expected,
      );
      recordMove(context, operand);
      const type = operand.type.kind === "optional" ? operand.type.inner : operand.type;
      const reported = expected?.type && !isSubtype(operand.type, optional(expected.type));
      return reported ? invalid(node, [operand]) : { kind: "force", start, end, type, operand };
    }
    case "index":
      return checkIndex(context, node);
    case "call":
      return checkCall(context, node, expected?.type, false);
    case "create":
      return checkCreate(context, node);
    case "destroy": {
      const operand = inferExpression(context, node.operand);
      noteSideEffect(context, node, "destroys a resource");
      if (operand.type !== INVALID && !isResource(operand.type))
        misuse(context, operand, `${mentionOne(operand.type)} is not a resource, and cannot be destroyed`);
      recordMove(context, operand);
      return { kind: "destroy", start, end, type: VOID, operand };
    }
    case "dictionary":
    case "path":
    case "reference":
    case "attach":
      return context.unsupported(featureOf(node) ?? "", node);
  }
}

/** No type in the subset is a reference, so this never passes. */
function checkDereference(context: Context, node: ast.Dereference): Expression {
  const operand = inferExpression(context, node.operand);
  if (operand.type === INVALID) return invalid(node, [operand]);
  const problem = {
    code: "invalid-operand",
    span: node,
    message: `a \`*\` with nothing to its left takes a reference, but this is ${mentionOne(operand.type)}`,
    ...(node.note ? { notes: [node.note] } : { help: "to multiply, put a number on each side of the `*`" }),
  } as const;
  return context.fail(problem, node, [operand]);
}

function checkInterpolated(context: Context, node: ast.Expression): Expression {
  const value = inferExpression(context, node);
  const { type } = value;
  if (!isNumeric(type) && type !== STRING && type !== BOOL && type !== NEVER && type !== INVALID) {
    context.report({
      code: "type-mismatch",
      span: value,
      message: `a string template takes numbers, Bools and Strings, but this is ${mentionOne(type)}`,
    });
  }
  return value;
}

/** Inference can build deeper types than an annotation may spell, and each costs as much as it is deep. */
const DEEPEST_ARRAY = 100;

function nestingOf(type: Type): number {
  const inner = withoutOptionals(type);
  return inner.kind === "array" ? 1 + nestingOf(inner.element) : 0;
}

function checkArray(context: Context, node: ast.ArrayLiteral, expected: Expectation | undefined): Expression {
  const { start, end } = node;
  const wanted = expected?.type && withoutOptionals(expected.type);
  const given = wanted?.kind === "array" ? wanted : undefined;
  const elementType = given?.element ?? (wanted === INVALID || node.elements.length === 0 ? wanted : undefined);
  const elementExpected: Expectation | undefined = elementType && { type: elementType, origin: "element", span: node };
  const elements = node.elements.map((element) => checkExpression(context, element, elementExpected));
  if (elements.some(({ type }) => isResource(type))) return context.unsupported("arrays of resources", node);
  if (elements.some(({ type }) => nestingOf(type) >= DEEPEST_ARRAY)) {
    return context.unsupported(`arrays nested more than ${DEEPEST_ARRAY} deep`, node);
  }
  if (given?.size !== undefined && given.size !== BigInt(elements.length)) {
    context.report({
      code: "type-mismatch",
      span: node,
      message: `${mention(given)} is expected, but this array has ${plural(elements.length, "element")}`,
    });
  }
  const element =
    elementType ??
    inferCommonType(
      context,
      node,
      elements.map(({ type }) => type),
    );
  if (isResource(element)) return context.unsupported("arrays of resources", node);
  return element === INVALID
    ? invalid(node, elements)
    : { kind: "array", start, end, type: given ?? arrayOf(element), elements };
}

function checkConditional(context: Context, node: ast.Conditional, expected: Expectation | undefined): Expression {
  const test = checkCondition(context, node.test);
  const [whenTrue, truePath] = context.branch(() => checkExpression(context, node.whenTrue, expected));
  const [whenFalse, falsePath] = context.branch(() => checkExpression(context, node.whenFalse, expected));
  context.flow.join(truePath, falsePath);
  for (const branch of [whenTrue, whenFalse]) {
    if (isResource(branch.type)) misuse(context, branch, "`? :` cannot choose between resources");
  }
  const types = [whenTrue.type, whenFalse.type];
  const type =
    expected?.type ?? (sameType(whenTrue.type, whenFalse.type) ? whenTrue.type : inferCommonType(context, node, types));
  return { kind: "conditional", start: node.start, end: node.end, type, test, whenTrue, whenFalse };
}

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
  else if (isResource(operand.type) && !(inBinding && node.operand.kind === "identifier")) {
    misuse(context, node, "`as?` can take a resource only from a variable, in `if let` or `guard let`");
  }
  if (target === INVALID) return invalid(node, [operand]);
  if (operator !== "as" && operand.type !== INVALID && isImpossibleCast(operand.type, target)) {
    if (operand.kind === "variable") context.excusedFromLoss.add(operand.variable);
    return context.fail(
      { code: "type-mismatch", span: node, message: `${mentionOne(operand.type)} can never be ${mentionOne(target)}` },
      node,
      [operand],
    );
  }
  return { kind: "cast", start, end, type: operator === "as?" ? optional(target) : target, operator, operand, target };
}

/** The few run-time casts that Cadence rejects beforehand. */
function isImpossibleCast(from: Type, to: Type): boolean {
  if (isResource(from) !== isResource(to)) return true;
  return (from.kind === "composite" || from === ROUNDING_RULE) && to.kind === "intersection" && !isSubtype(from, to);
}

function checkIndex(context: Context, node: ast.Index): Expression {
  const receiver = inferExpression(context, node.receiver);
  const { type } = receiver;
  if (type === STRING) return context.unsupported("indexing a string", node);
  if (type.kind === "composite" || type.kind === "intersection") return context.unsupported("attachments", node);
  if (type === INVALID) return invalid(node, [receiver]);
  if (type.kind !== "array") {
    return context.fail(
      { code: "invalid-operand", span: receiver, message: `${mentionOne(type)} cannot be indexed` },
      node,
      [receiver],
    );
  }
  const index = checkExpression(context, node.index, { type: INTEGER, origin: "index", span: node });
  return { kind: "index", start: node.start, end: node.end, type: type.element, receiver, index };
}
