import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { view } from "../../types/signatures.ts";
import { sameType } from "../../types/subtyping.ts";
import {
  type CompositeType,
  INVALID,
  type Interface,
  isResource,
  optional,
  type Type,
  withInherited,
} from "../../types/types.ts";
import type { Builtin } from "../builtins/builtins.ts";
import { UNSUPPORTED_TYPES } from "../builtins/chain.ts";
import type { Context } from "../context.ts";
import { checkCast, inferExpression, requireType } from "../expressions/expressions.ts";
import { declare, declareVariable } from "../names.ts";
import { checkTransfer, recordMove } from "../resources/moves.ts";
import type { Expectation, Expression, FunctionDeclaration, Statement, Variable } from "../tree.ts";
import { refuseLongType, refuseManyInterfaces, resolveAnnotation, resolveInterfaces } from "./annotations.ts";
import { checkClosure, signatureOf } from "./functions.ts";

export function checkVariableDeclaration(context: Context, node: ast.VariableDeclaration): Statement {
  const { value, type } = checkInitializer(context, node, false);
  const variable = declareVariable(context, node.name, type, node.constant ? "let" : "var");
  return { kind: "declaration", start: node.start, end: node.end, variable, value };
}

/** A declaration's value and its variable's type. With `unwraps`, as in `if let`, the value must be an optional. */
export function checkInitializer(
  context: Context,
  node: ast.VariableDeclaration,
  unwraps: boolean,
): { value: Expression; type: Type } {
  const { annotation, value: syntax } = node;
  checkAccess(context, node.access);
  const declared = annotation && resolveAnnotation(context, annotation);
  const expected: Expectation | undefined = annotation &&
    declared && {
      type: unwraps ? optional(declared) : declared,
      origin: "annotation",
      span: annotation,
      name: node.name.text,
    };
  const value =
    syntax.kind === "cast" ? checkCast(context, syntax, unwraps) : inferExpression(context, syntax, expected);
  if (expected) requireType(context, value, expected);
  const found = unwraps ? unwrappedType(context, value, declared) : value.type;
  const type = declared ?? found;
  checkTransfer(context, node.transfer, type);
  recordMove(context, value);
  if (node.second && isResource(value.type))
    context.unsupported("replacing a resource as it is moved", node.second.value);
  else if (node.second)
    context.report({ code: "invalid-assignment", span: node.second.value, message: "a declaration takes one value" });
  return { value, type };
}

function unwrappedType(context: Context, { type, start, end }: Expression, declared: Type | undefined): Type {
  if (type.kind === "optional" && !(declared && sameType(type, declared))) return type.inner;
  if (type === INVALID) return type;
  const message = `an optional binding needs something to unwrap, but this is ${mentionOne(type)}`;
  return context.fail({ code: "type-mismatch", span: { start, end }, message }).type;
}

export function declareFunction(context: Context, node: ast.FunctionDeclaration): Variable {
  return declareVariable(context, node.name, signatureOf(context, node.definition), "function");
}

export function checkFunctionDeclaration(context: Context, node: ast.FunctionDeclaration): FunctionDeclaration {
  const variable = context.top.hoistedFunctions.get(node) ?? declareFunction(context, node);
  checkAccess(context, node.access);
  const value = checkClosure(context, node.definition, variable.type.kind === "function" ? variable.type : undefined);
  return { kind: "function", start: node.start, end: node.end, variable, value };
}

function checkAccess(context: Context, access: ast.Access | undefined): void {
  if (access && !context.atTopLevel) {
    context.report({
      code: "invalid-declaration",
      span: access,
      message: "a local declaration takes no access modifier",
    });
  }
}

/** Types may refer to each other in any order, so all are named before any conformance is resolved. */
export function declareTypes(context: Context, nodes: readonly ast.TypeDeclaration[]): void {
  const declared = nodes.map((node) => [node, declareType(context, node)] as const);
  for (const [node, type] of declared) {
    for (const conformance of resolveInterfaces(context, node.conformances, type.resource))
      type.conformances.push(conformance);
  }
  for (const [node, type] of declared) {
    const inherited = withInherited(type.conformances);
    refuseManyInterfaces(context, inherited, node.name);
    if (type.kind === "interface" && inherited.has(type)) {
      context.report({
        code: "invalid-declaration",
        span: node.name,
        message: `${quote(type.name)} inherits from itself`,
      });
    }
  }
}

function declareType(
  context: Context,
  { name, access, isInterface, category }: ast.TypeDeclaration,
): CompositeType | Interface {
  const isResource = category === "resource";
  const { types, outer, inner } = context.top;
  const type: CompositeType | Interface = {
    kind: isInterface ? "interface" : "composite",
    name: name.text,
    resource: isResource,
    conformances: [],
  };
  if (access && access.level !== "all")
    context.report({ code: "invalid-declaration", span: access, message: "a type must be `access(all)`" });
  refuseLongType(context, name);
  const earlier = types.own(name.text);
  const isBuiltin = types.parent?.own(name.text) || UNSUPPORTED_TYPES.has(name.text) || name.text === "InclusiveRange";
  if (isBuiltin || (earlier && (!context.rebind || context.declared.has(earlier)))) {
    context.report({ code: "redeclaration", span: name, message: `the type ${quote(name.text)} is already declared` });
    return type;
  }
  types.set(name.text, type);
  context.declared.add(type);
  if (type.kind === "composite") {
    const signature = { ...view({}, type), constructs: type };
    const make: Builtin = { kind: "builtin", name: name.text, id: "global.construct", self: type, type: signature };
    if (context.rebind) inner.set(name.text, undefined);
    declare(context, outer, make, name);
  }
  return type;
}
