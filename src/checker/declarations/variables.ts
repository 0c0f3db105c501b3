import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { sameType } from "../../types/subtyping.ts";
import { optional, type Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkCast } from "../expressions/casts.ts";
import { inferExpression, requireType } from "../expressions/checking.ts";
import { declareVariable } from "../names.ts";
import { checkTransfer, isCopied, recordMove } from "../resources/moves.ts";
import { recordReferents } from "../resources/referents.ts";
import { checkReplacement, checkTarget } from "../statements/assignments.ts";
import type { Expectation, Expression, FunctionDeclaration, Replacement, Statement, Variable } from "../tree.ts";
import { checkModifier } from "./access.ts";
import { resolveAnnotation } from "./annotations.ts";
import { checkClosure } from "./functions.ts";
import { signatureOf } from "./signatures.ts";

export function checkVariableDeclaration(context: Context, node: ast.VariableDeclaration): Statement {
  const { value, type, replacement } = checkInitializer(context, node, false);
  const variable = bindVariable(context, node, type);
  return { kind: "declaration", start: node.start, end: node.end, variable, value, replacement };
}

export function bindVariable(context: Context, node: ast.VariableDeclaration, type: Type): Variable {
  const variable = declareVariable(context, node.name, type, node.constant ? "let" : "var", node);
  recordReferents(context, variable, node.value);
  return variable;
}

/** A declaration's value and its variable's type. With `unwraps`, as in `if let`, the value must be an optional. */
export function checkInitializer(
  context: Context,
  node: ast.VariableDeclaration,
  unwraps: boolean,
): { value: Expression; type: Type; replacement: Replacement | undefined } {
  const { annotation, value: syntax, second } = node;
  checkModifier(context, node.access, context.atTopLevel ? "global" : "local");
  const declared = annotation && resolveAnnotation(context, annotation);
  const expected: Expectation | undefined = annotation &&
    declared && {
      type: unwraps ? optional(declared) : declared,
      origin: "annotation",
      span: annotation,
      name: node.name.text,
    };
  const outer = context.initializing;
  context.initializing = node;
  const value =
    syntax.kind === "cast" && unwraps ? checkCast(context, syntax, true) : inferExpression(context, syntax, expected);
  if (expected) requireType(context, value, expected);
  context.initializing = outer;
  const found = unwraps ? unwrappedType(context, value, declared) : value.type;
  const type = declared ?? found;
  checkTransfer(context, node.transfer, type);
  if (second === undefined) recordMove(context, value);
  return { value, type, replacement: second && checkSecondValue(context, syntax, value, second) };
}

function checkSecondValue(
  context: Context,
  place: ast.Expression,
  old: Expression,
  second: NonNullable<ast.VariableDeclaration["second"]>,
): Replacement {
  if (isCopied(old.type)) {
    const message = `only a resource is replaced as it is taken, but this is ${mentionOne(old.type)}`;
    context.report({ code: "invalid-assignment", span: old, message });
  }
  const target = isCopied(old.type) || old.kind === "unknown" ? old : checkTarget(context, place);
  const check = (): Replacement => checkReplacement(context, target, second);
  return old.kind === "variable" ? context.flow.without(old.variable, old, check) : check();
}

function unwrappedType(context: Context, { type, start, end }: Expression, declared: Type | undefined): Type {
  if (type.kind === "optional" && !(declared && sameType(type, declared))) return type.inner;
  if (type.kind === "unknown") return type;
  const message = `an optional binding needs something to unwrap, but this is ${mentionOne(type)}`;
  return context.unknown({ code: "type-mismatch", span: { start, end }, message });
}

export function declareFunction(context: Context, node: ast.FunctionDeclaration): Variable {
  return declareVariable(context, node.name, signatureOf(context, node.definition), "function");
}

export function checkFunctionDeclaration(context: Context, node: ast.FunctionDeclaration): FunctionDeclaration {
  const { name, definition } = node;
  const variable = context.top.hoistedFunctions.get(node) ?? declareFunction(context, node);
  checkModifier(context, node.access, context.atTopLevel ? "global" : "local");
  const type = variable.type.kind === "function" ? variable.type : undefined;
  const value = context.recordFunction(name.text, name, () => checkClosure(context, definition, type));
  return { kind: "function", start: node.start, end: node.end, variable, value };
}
