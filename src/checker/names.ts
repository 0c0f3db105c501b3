import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type * as ast from "../parser/ast.ts";
import { isResource, type Type } from "../types/types.ts";
import { comparisonFunctions } from "./builtins/builtins.ts";
import { UNSUPPORTED_VALUES } from "./builtins/chain.ts";
import { type Binding, type Context, type FunctionState, predeclaredValues } from "./context.ts";
import type { Advice } from "./messages/advice.ts";
import { habitualName, habitualType } from "./messages/habits.ts";
import { respell } from "./messages/spelling.ts";
import { checkResourceUse, trackResource } from "./resources/moves.ts";
import type { Scope } from "./scope.ts";
import type { Variable } from "./tree.ts";

export function declareVariable(context: Context, name: ast.Name, type: Type, role: Variable["role"]): Variable {
  const { frame } = context.function;
  const slot = context.atTopLevel ? undefined : frame.slots++;
  const variable: Variable = {
    kind: "variable",
    name: name.text,
    type,
    role,
    span: name,
    frame,
    slot,
    captured: false,
  };
  declare(context, context.scope, variable, name);
  if (isResource(type)) trackResource(context, variable);
  return variable;
}

export function declare(context: Context, scope: Scope<Binding>, binding: Binding, span: Span): void {
  const { name } = binding;
  const role = binding.kind === "variable" ? binding.role : "function";
  const isBuiltin = predeclaredValues().own(name) !== undefined || UNSUPPORTED_VALUES.has(name);
  // Variables may hide outer names, and parameters built-in ones too. Functions and loop variables may hide nothing.
  const hides = role === "let" || role === "var" || role === "parameter";
  const earlier = hides ? scope.own(name) : scope.find(name);
  const rebinds = context.rebind && earlier !== undefined && !context.declared.has(earlier);
  if (isBuiltin && role !== "parameter") {
    context.report({
      code: "redeclaration",
      span,
      message: `${quote(name)} is built in, and cannot be declared again`,
    });
  } else if (earlier && !rebinds) {
    context.report({
      code: "redeclaration",
      span,
      message: `${quote(name)} is already declared`,
      related: earlier.kind === "variable" ? [{ span: earlier.span, text: "first declared here" }] : [],
      notes: scope.own(name) ? [] : [`A ${role} cannot hide a name from an outer block.`],
    });
  } else {
    scope.set(name, binding);
    if (context.rebind) context.declared.add(binding);
  }
}

/** What a name stands for; `undefined`, once reported, if nothing. */
export function resolveName(context: Context, name: ast.Name): Binding | undefined {
  const binding = context.scope.find(name.text);
  if (binding?.kind !== "variable" || binding.slot === undefined) context.uses.add(name.text);
  if (binding === undefined) reportUndeclared(context, name);
  else if (binding.kind === "variable") useVariable(context, binding, name);
  return binding;
}

function useVariable(context: Context, variable: Variable, span: Span): void {
  if (variable.role !== "result" && context.condition?.bodyScope?.own(variable.name) === variable) {
    // Cadence accepts this, and fails internally if the function returns before the declaration.
    context.unsupported("a function's own variables in its postconditions", span);
  }
  if (isResource(variable.type)) checkResourceUse(context, variable, span);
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

function reportUndeclared(context: Context, name: ast.Name): void {
  const isBefore = name.text === "before" && context.condition?.bodyScope !== undefined;
  const feature = isBefore ? "`before`" : UNSUPPORTED_VALUES.get(name.text);
  if (feature) context.unsupported(feature, name);
  else
    context.report({
      code: "not-declared",
      span: name,
      message: `${quote(name.text)} is not declared`,
      ...undeclaredAdvice(context, name),
    });
}

function undeclaredAdvice(context: Context, name: ast.Name): Advice | undefined {
  if (comparisonFunctions().some((each) => each.name === name.text)) {
    return {
      help: "add `import Comparison` at the top",
      fix: { title: "Add `import Comparison`", edits: [{ start: 0, end: 0, text: "import Comparison\n" }] },
    };
  }
  const type = context.top.types.find(name.text);
  if (type?.kind === "supertype")
    return { help: `${type.name} is a supertype; only concrete number types have a conversion and members` };
  if (type) return { help: `${quote(name.text)} is a type, not a value` };
  return respell(context, name, context.scope.names(), habitualName(name.text) ?? habitualType(name.text));
}
