import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isResource } from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { noteSideEffect } from "../declarations/functions.ts";
import { checkExpression, inferExpression, requireType } from "../expressions/expressions.ts";
import { checkTransfer, misuse, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression, Statement } from "../tree.ts";

export function checkAssignment(context: Context, node: ast.Assignment): Statement {
  const target = checkTarget(context, node.target);
  const value = checkExpression(context, node.value, expectationOf(target));
  checkTransfer(context, node.transfer, target.type);
  if (isResource(target.type)) {
    if (node.transfer.operator === "<-!" && target.type.kind === "optional")
      context.unsupported("`<-!`", node.transfer);
    else misuse(context, target, "assigning would lose the resource that is already there");
  }
  recordMove(context, value);
  return { kind: "assignment", start: node.start, end: node.end, target, value };
}

export function checkSwap(context: Context, node: ast.Swap): Statement {
  const left = checkTarget(context, node.left);
  const right = checkTarget(context, node.right);
  if (isSubtype(right.type, left.type)) requireType(context, left, expectationOf(right));
  else requireType(context, right, expectationOf(left));
  return { kind: "swap", start: node.start, end: node.end, left, right };
}

function expectationOf(target: Expression): Expectation {
  return {
    type: target.type,
    origin: "assignment",
    span: target,
    name: target.kind === "variable" ? target.variable.name : undefined,
  };
}

function checkTarget(context: Context, node: ast.Expression): Expression {
  let root = node;
  while (root.kind === "index" || root.kind === "member") root = root.receiver;
  const target = inferExpression(context, node);
  if (target.kind === "invalid") return target;
  if (root.kind !== "identifier" || (target.kind !== "variable" && target.kind !== "index")) {
    context.report({
      code: "invalid-assignment",
      span: node,
      message: "only a variable, or an element of one, can be assigned to",
    });
    return invalid(node, [target]);
  }
  if (target.kind === "variable" && target.variable.role !== "var") {
    const { name, role, span } = target.variable;
    context.report({
      code: "invalid-assignment",
      span: node,
      message: `${quote(name)} is a ${role === "let" ? "constant" : role}, and cannot be assigned to`,
      related: [{ span, text: "declared here" }],
      help: role === "let" ? "declare it with `var`" : "copy it into a `var` first",
    });
  }
  const base = context.scope.find(root.text);
  if (base?.kind === "variable" && (base.frame !== context.function.frame || isResource(base.type))) {
    noteSideEffect(context, node, `changes ${quote(base.name)}, which outlives the call`);
  }
  return target;
}
