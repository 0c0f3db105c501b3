import { partPhrase, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type * as ast from "../parser/ast.ts";
import { contractOf, type NamedType } from "../types/declared.ts";
import { isResource, type Type, type UnknownType } from "../types/types.ts";
import type { Binding, Deferred, TypeScope, ValueScope } from "./bindings.ts";
import type { Context, FunctionState } from "./context.ts";
import { undeclaredAdvice } from "./messages/undeclared.ts";
import { checkCapture, trackResource } from "./resources/moves.ts";
import type { Predeclared } from "./top-level.ts";
import type { Variable } from "./tree.ts";

/** A variable of the function being checked, in no scope yet. */
export function newVariable(
  context: Context,
  name: ast.Name,
  type: Type,
  role: Variable["role"],
  declaration?: ast.VariableDeclaration,
): Variable {
  const { frame } = context.function;
  const slot = context.atTopLevel ? undefined : frame.slots++;
  return { kind: "variable", name: name.text, type, role, span: name, frame, slot, captured: false, declaration };
}

export function declareVariable(
  context: Context,
  name: ast.Name,
  type: Type,
  role: Variable["role"],
  declaration?: ast.VariableDeclaration,
): Variable {
  const variable = newVariable(context, name, type, role, declaration);
  declare(context, context.scope, variable, name);
  if (isResource(type) && role !== "self") trackResource(context, variable);
  if (context.flow.mayHaveReturned && role !== "result") {
    context.function.declaredLate ??= new Set();
    context.function.declaredLate.add(variable);
  }
  return variable;
}

export function declare(context: Context, scope: ValueScope, binding: Binding | Deferred<Binding>, span: Span): void {
  const { name } = binding;
  const role = binding.kind === "variable" ? binding.role : binding.kind === "builtin" ? "function" : "type";
  const isBuiltin =
    !context.top.importer.isPrelude &&
    (isBuiltInValue(context.top.predeclared, name) || (name === "getAuthAccount" && context.top.isScript));
  // Variables may hide outer names, and parameters built-in ones too. Functions and loop variables may hide nothing.
  const hides = role === "let" || role === "var" || role === "parameter" || role === "self" || role === "base";
  const earlier = hides ? scope.own(name) : scope.find(name);
  if (isBuiltin && role !== "parameter") {
    context.report({
      code: "redeclaration",
      span,
      message: `${quote(name)} is built in, and cannot be declared again`,
    });
  } else if (earlier && !mayRebind(context, earlier)) {
    context.report({
      code: "redeclaration",
      span,
      message: `${quote(name)} is already declared`,
      related: earlier.kind === "variable" ? [{ span: earlier.span, text: "first declared here" }] : [],
      notes: scope.own(name) ? [] : [`A ${role} cannot hide a name from an outer block.`],
    });
  } else {
    if (context.rebind && scope === context.top.outer) context.top.inner.set(name, undefined);
    scope.set(name, binding);
    if (context.rebind) context.declared.add(binding);
  }
}

export function isBuiltInValue({ values }: Predeclared, name: string): boolean {
  return values.find(name) !== undefined;
}

export function isBuiltInType({ types }: Predeclared, name: string): boolean {
  return types.find(name) !== undefined || name === "InclusiveRange";
}

function mayRebind(context: Context, earlier: object): boolean {
  return context.rebind && !context.declared.has(earlier);
}

/** Declares a type, and says whether its name was free. */
export function declareType(
  context: Context,
  scope: TypeScope,
  name: ast.Name,
  type: NamedType | Deferred<NamedType>,
): boolean {
  const { text } = name;
  const earlier = scope.find(text);
  const isBuiltin = !context.top.importer.isPrelude && isBuiltInType(context.top.predeclared, text);
  if (isBuiltin || (earlier && !mayRebind(context, earlier))) {
    const message = `${quote(text)} is ${isBuiltin ? "a built-in type" : "already declared"}`;
    context.report({ code: "redeclaration", span: name, message });
    return false;
  }
  scope.set(text, type);
  context.declared.add(type);
  return true;
}

/** What a name stands for. One that stands for nothing is reported, and is unknown. */
export function resolveName(context: Context, name: ast.Name): Binding {
  const binding = context.findValue(name.text, name) ?? hostValue(context, name.text);
  if (binding?.kind !== "variable" || binding.slot === undefined) context.uses.add(name.text);
  if (binding?.kind === "variable") useVariable(context, binding, name);
  return binding ?? { kind: "unknown name", name: name.text, type: undeclared(context, name) };
}

function hostValue({ top, container }: Context, name: string): Binding | undefined {
  if (name === "getAuthAccount" && !top.isScript) return undefined;
  if (name === "InternalEVM" && contractOf(container)?.name !== "EVM") return undefined;
  return top.predeclared.hostValue(name);
}

function useVariable(context: Context, variable: Variable, span: Span): void {
  if (isResource(variable.type)) checkCapture(context, variable, span);
  if (variable.slot === undefined) return;
  for (
    let user: FunctionState | undefined = context.function;
    user && user.frame !== variable.frame;
    user = user.parent
  ) {
    const { captures } = user.frame;
    if (!captures.has(variable)) captures.set(variable, captures.size);
    variable.captured = true;
  }
}

function undeclared(context: Context, name: ast.Name): UnknownType {
  context.top.cursor?.missName(context, name);
  const isBefore = name.text === "before" && context.condition?.kind === "post";
  if (isBefore) return context.unknown(unsupported("`before` as a value", name));
  return (
    context.top.undeclaredNames ??
    context.unknown({
      code: "not-declared",
      span: name,
      message: `${quote(name.text)} is not declared`,
      ...partPhrase(`cannot find variable in this scope: \`${name.text}\``),
      ...undeclaredAdvice(context, name),
    })
  );
}
