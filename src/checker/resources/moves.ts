import { MAX_RESOURCE_VARIABLES } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { Member } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { isResource, type Type, unknownIn } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { suggest } from "../messages/advice.ts";
import type { Expression, Variable } from "../tree.ts";

// A resource is used exactly once.

export function misuse(context: Context, span: Span, message: string, help?: string): void {
  context.report({ code: "resource-misuse", span, message, help });
}

/** Whether a type is sure to be no resource. */
export function isCopied(type: Type): boolean {
  return !isResource(type) && unknownIn(type) === undefined;
}

export function trackResource(context: Context, variable: Variable): void {
  const { resources } = context.function;
  if (variable.slot === undefined) return;
  if (resources.length < MAX_RESOURCE_VARIABLES) resources.push(variable);
  else context.limit("resources", variable.span);
}

export function checkCapture(context: Context, variable: Variable, span: Span): void {
  const { frame, parent } = context.function;
  if (variable.slot === undefined ? parent === undefined : variable.frame === frame) return;
  context.excusedFromLoss.add(variable);
  misuse(context, span, `a function cannot capture the resource ${quote(variable.name)}`, "capture a reference to it");
}

/** Only `prepare` and `execute` themselves may touch a transaction's resources, and only until they have been moved. */
export function checkTransactionField(context: Context, field: Member, span: Span): void {
  const { movableFields, initializes } = context.function;
  const movable = movableFields?.get(field);
  if (movable) checkNotMoved(context, movable, span);
  else if (!initializes)
    misuse(context, span, `a function cannot capture the resource ${quote(field.name)}`, "capture a reference to it");
}

export function checkNotMoved(context: Context, variable: Variable, span: Span): void {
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

/** Notes that an expression's resource, if it is one, leaves its place. */
export function recordMove(context: Context, value: Expression): void {
  if (!isResource(value.type)) return;
  if (context.condition && context.container?.kind === "interface")
    misuse(context, value, "an interface's condition cannot move a resource");
  const movable = value.kind === "field" && !context.condition && context.function.movableFields?.get(value.member);
  if (movable) context.flow.moveField(movable, value);
  else if (value.kind === "field" || value.kind === "index") {
    const help = "put another in its place, with `<->` or `let old <- place <- new`, or take it out with `remove`";
    misuse(
      context,
      value,
      `a resource cannot be moved out of ${value.kind === "field" ? "a field" : "a container"}`,
      help,
    );
  } else if (value.kind === "variable") {
    if (value.variable.role === "self") misuse(context, value, "`self` cannot be moved or destroyed");
    else context.flow.move(value.variable, value);
    value.moved = true;
  }
}

export function checkTransfer(context: Context, transfer: ast.Transfer, type: Type): void {
  const moves = transfer.operator !== "=";
  if (moves ? !isCopied(type) : !isResource(type)) return;
  context.report({
    code: "resource-misuse",
    span: transfer,
    message: moves
      ? `${mentionOne(type)} is not a resource, and cannot be moved`
      : `${mentionOne(type)} is a resource, and cannot be copied`,
    ...suggest(transfer, moves ? "=" : "<-", (code) => `write ${code}`),
  });
}

/** A resource that is passed, returned or put in a literal must be written with `<-`. */
export function checkMoveWritten(context: Context, syntax: ast.Expression, value: Expression): void {
  if (!isResource(value.type) || (syntax.kind === "unary" && syntax.operator === "<-")) return;
  if (value.kind === "variable") context.flow.move(value.variable, value);
  context.report({
    code: "resource-misuse",
    span: syntax,
    message: "a resource must be moved with `<-`",
    ...suggest(syntax, `<-${context.text(syntax)}`, (code) => `write ${code}`),
  });
}

/** The variable, or else the expression, that a row of members and indexes starts from. */
export function rootOf(syntax: ast.Expression): ast.Expression {
  let root = syntax;
  while (root.kind === "index" || root.kind === "member") root = root.receiver;
  return root;
}

/** A resource that is only looked at must be in a variable, or nothing holds it afterwards. */
export function checkHeld(context: Context, syntax: ast.Expression, type: Type): void {
  if (isResource(type) && rootOf(syntax).kind !== "identifier") reportDropped(context, syntax);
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
  const { flow } = context;
  if ((flow.ended && !flow.mayHaveJumped) || context.function.mayHaveAborted) return;
  for (const variable of variables) {
    const move = flow.moveOf(variable);
    if (move?.certain || context.excusedFromLoss.has(variable)) continue;
    context.excusedFromLoss.add(variable);
    context.report({
      code: "resource-lost",
      span: variable.span,
      message: `the resource in ${quote(variable.name)} ${move ? "may be" : "is"} lost`,
      related: move ? [{ span: move.span, text: "not every path gets here" }] : [],
      help: "on every path, move it with `<-` or `destroy` it",
    });
  }
}
