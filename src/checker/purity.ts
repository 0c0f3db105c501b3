import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type * as ast from "../parser/ast.ts";
import { isResource } from "../types/types.ts";
import type { Context } from "./context.ts";
import { isSelf } from "./expressions/members.ts";
import { rootOf } from "./resources/moves.ts";
import type { Expression } from "./tree.ts";

export function noteSideEffect(context: Context, span: Span, effect: string): void {
  if (!context.function.view) return;
  const place = context.condition ? "a condition" : "a `view` function";
  context.report({ code: "impure-view", span, message: `${place} cannot have side effects`, label: `this ${effect}` });
}

/** A `view` function may change only what it has made itself. */
export function noteChange(context: Context, node: ast.Expression, target: Expression): void {
  if (context.function.view && outlivesCall(context, target, rootOf(node)))
    noteSideEffect(context, node, `changes ${quote(context.text(node))}, which outlives the call`);
}

/** Whether a caller could see the change. */
function outlivesCall(context: Context, target: Expression, root: ast.Expression): boolean {
  if (isSelf(context, root)) return context.function.initializes === undefined;
  for (let link = target; link.kind !== "unknown"; link = link.receiver) {
    if (link.type.kind === "reference" || isResource(link.type)) return true;
    if (link.kind === "variable") return link.variable.frame !== context.function.frame;
    if (link.kind !== "field" && link.kind !== "index") return true;
  }
  return false;
}
