import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { isScalar } from "../../types/properties.ts";
import { sameType } from "../../types/subtyping.ts";
import { BOOL, isResource, NEVER, NIL, optional, STRING, VOID } from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { checkClosure } from "../declarations/functions.ts";
import { noteSideEffect } from "../purity.ts";
import { isCopied, misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { checkAttach } from "./attachments.ts";
import { calleeAsValue } from "./callee.ts";
import { checkCall, checkCreate } from "./calls.ts";
import { checkCast } from "./casts.ts";
import { checkCondition, checkExpression, inferExpression, requireType } from "./checking.ts";
import { checkArray, checkDictionary, checkIndex } from "./collections.ts";
import { nameAsValue } from "./identifiers.ts";
import { checkNumberLiteral, checkPath, checkText } from "./literals.ts";
import { resolveMember } from "./members.ts";
import { checkBinary, checkUnary, inferCommonType } from "./operators.ts";
import { checkDereference, checkReference } from "./references.ts";

/** Hands each kind of expression to its rule. */
export function checkByKind(context: Context, node: ast.Expression, expected: Expectation | undefined): Expression {
  const { start, end } = node;
  switch (node.kind) {
    case "number":
      return checkNumberLiteral(context, node, expected);
    case "string":
      return checkText(context, node, expected);
    case "bool":
      return { kind: "constant", start, end, type: BOOL, value: node.value };
    case "nil":
    case "void":
      return { kind: node.kind, start, end, type: node.kind === "nil" ? NIL : VOID };
    case "path":
      return checkPath(context, node);
    case "template": {
      const values = node.values.map((value) => checkInterpolated(context, value));
      return { kind: "template", start, end, type: STRING, texts: node.texts, values };
    }
    case "array":
      return checkArray(context, node, expected);
    case "dictionary":
      return checkDictionary(context, node, expected);
    case "identifier":
      return nameAsValue(context, node, false);
    case "member":
      return calleeAsValue(context, node, resolveMember(context, node, false));
    case "closure":
      return checkClosure(context, node);
    case "unary":
      return checkUnary(context, node, expected);
    case "reference":
      return checkReference(context, node, expected);
    case "dereference":
      return checkDereference(context, node);
    case "binary":
      return checkBinary(context, node, expected);
    case "conditional":
      return checkConditional(context, node, expected);
    case "cast":
      return checkCast(context, node, false);
    case "force":
      return checkForce(context, node, expected);
    case "index":
      return checkIndex(context, node, false);
    case "call":
      return checkCall(context, node, expected?.type, "call");
    case "create":
      return checkCreate(context, node);
    case "destroy": {
      const operand = inferExpression(context, node.operand);
      noteSideEffect(context, node, "destroys a resource");
      if (isCopied(operand.type))
        misuse(context, operand, `${mentionOne(operand.type)} is not a resource, and cannot be destroyed`);
      recordMove(context, operand);
      return { kind: "destroy", start, end, type: VOID, operand };
    }
    case "attach":
      return checkAttach(context, node, expected);
  }
}

function checkForce(context: Context, node: ast.Force, expected: Expectation | undefined): Expression {
  const wanted = expected?.type ? { ...expected, type: optional(expected.type) } : expected;
  const operand = inferExpression(context, node.operand, wanted);
  recordMove(context, operand);
  if (wanted && requireType(context, operand, wanted)) return invalid(node, [operand]);
  const type = operand.type.kind === "optional" ? operand.type.inner : operand.type;
  return { kind: "force", start: node.start, end: node.end, type, operand };
}

function checkInterpolated(context: Context, node: ast.Expression): Expression {
  const value = inferExpression(context, node);
  const { type } = value;
  if (!isScalar(type) && type !== NEVER && type.kind !== "unknown") {
    context.report({
      code: "type-mismatch",
      span: value,
      message: `a string template takes numbers, Bools, text, addresses and paths, but this is ${mentionOne(type)}`,
    });
  }
  return value;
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
