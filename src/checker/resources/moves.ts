import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { INVALID, isResource, type Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { suggest } from "../messages/advice.ts";
import type { Expression, Variable } from "../tree.ts";

// A resource is used exactly once. Whatever would need more than variables and branches to track is unsupported.

/** Each `return` looks at all that are in scope. */
const MOST_RESOURCES = 100;

export function misuse(context: Context, span: Span, message: string): void {
  context.report({ code: "resource-misuse", span, message });
}

export function trackResource(context: Context, variable: Variable): void {
  const { resources } = context.function;
  if (variable.slot === undefined) {
    if (context.scope === context.top.outer)
      context.unsupported("resources in a script's top-level variables", variable.span);
  } else if (resources.length < MOST_RESOURCES) resources.push(variable);
  else context.unsupported(`more than ${MOST_RESOURCES} resource variables at once`, variable.span);
}

export function checkResourceUse(context: Context, variable: Variable, span: Span): void {
  const { frame, parent } = context.function;
  if (variable.slot === undefined ? parent !== undefined : variable.frame !== frame) {
    context.excusedFromLoss.add(variable);
    misuse(context, span, `a function cannot capture the resource ${quote(variable.name)}`);
    return;
  }
  const move = context.flow.moveOf(variable);
  if (move === undefined) return;
  context.report({
    code: "resource-moved",
    span,
    message: `${quote(variable.name)} ${move.certain ? "has" : "may have"} been moved or destroyed`,
    label: "used here afterwards",
    related: [{ span: move.span, text: "it left the variable here" }],
  });
}

/** Notes that an expression's resource, if it is one, leaves its variable. */
export function recordMove(context: Context, value: Expression): void {
  if (value.kind !== "variable" || !isResource(value.type)) return;
  const loop = context.function.controls.findLast(({ kind }) => kind === "loop");
  const { start } = value.variable.span;
  if (loop && (start < loop.span.start || start >= loop.span.end))
    context.unsupported("moving an outer resource in a loop", value);
  if (context.condition) context.unsupported("moving a resource in a condition", value);
  if (!context.flow.moveOf(value.variable)?.certain) context.flow.move(value.variable, value);
}

export function checkTransfer(context: Context, transfer: ast.Transfer, type: Type): void {
  const resource = isResource(type);
  if (type === INVALID || resource === (transfer.operator !== "=")) return;
  context.report({
    code: "resource-misuse",
    span: transfer,
    message: resource
      ? `${mentionOne(type)} is a resource, and cannot be copied`
      : `${mentionOne(type)} is not a resource, and cannot be moved`,
    ...suggest(transfer, resource ? "<-" : "=", (code) => `write ${code}`),
  });
}

/** A resource that is passed or returned must be written with `<-`. */
export function checkMoveWritten(context: Context, syntax: ast.Expression, value: Expression): void {
  if (!isResource(value.type) || (syntax.kind === "unary" && syntax.operator === "<-")) return;
  recordMove(context, value);
  context.report({
    code: "resource-misuse",
    span: syntax,
    message: "a resource must be moved with `<-`",
    ...suggest(syntax, `<-${context.text(syntax)}`, (code) => `write ${code}`),
  });
}

/** A resource that is only looked at must be in a variable, or nothing holds it afterwards. */
export function checkHeld(context: Context, syntax: ast.Expression, value: Expression): void {
  if (isResource(value.type) && syntax.kind !== "identifier") reportDropped(context, value);
}

export function reportDropped(context: Context, span: Span): void {
  context.report({
    code: "resource-lost",
    span,
    message: "this resource is lost",
    help: "move it into a variable with `<-`, or `destroy` it",
  });
}

/** Reports the resources that are still held as their variables go out of scope. */
export function checkLosses(context: Context, variables: readonly Variable[]): void {
  if (context.flow.ended) return;
  for (const variable of variables) {
    const move = context.flow.moveOf(variable);
    if (move?.certain || context.excusedFromLoss.has(variable)) continue;
    context.excusedFromLoss.add(variable);
    context.report({
      code: "resource-lost",
      span: variable.span,
      message: `the resource in ${quote(variable.name)} ${move ? "may be" : "is"} lost`,
      help: "on every path, move it with `<-` or `destroy` it",
    });
  }
}
