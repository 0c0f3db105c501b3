import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { referenceIn } from "../../types/references.ts";
import { isResource } from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Variable } from "../tree.ts";
import { rootOf } from "./moves.ts";

// A reference dies when its resource moves. The checker reports the plain cases, and the rest abort at run time.

/** Notes which resource variables a variable now points into, if it holds a reference. */
export function recordReferents(context: Context, variable: Variable, value: ast.Expression): void {
  if (referenceIn(variable.type) === undefined) return;
  const { referents } = context.top;
  const found = originsOf(value).flatMap((origin) => {
    const binding = origin.kind === "identifier" ? context.scope.find(origin.text) : undefined;
    if (binding?.kind !== "variable") return [];
    return isResource(binding.type) ? [binding] : (referents.get(binding) ?? []);
  });
  referents.set(variable, [...new Set(found)]);
  if (found.length > 0 && variable.frame !== context.function.frame) context.function.leaksReference = true;
}

function originsOf(value: ast.Expression): ast.Expression[] {
  const origins: ast.Expression[] = [];
  const pending = [value];
  for (const node of pending) {
    if (node.kind === "force" || node.kind === "cast") pending.push(node.operand);
    else if (node.kind === "conditional") pending.push(node.whenTrue, node.whenFalse);
    else if (node.kind === "binary" && node.operator === "??") pending.push(node.left, node.right);
    else origins.push(rootOf(node.kind === "reference" ? node.operand : node));
  }
  return origins;
}

export function checkReferents(context: Context, variable: Variable, span: Span): void {
  for (const referent of context.top.referents.get(variable) ?? []) {
    const move = context.flow.moveOf(referent) ?? context.top.pastMoves.moveOf(referent);
    if (move === undefined) continue;
    context.report({
      code: "invalid-reference",
      span,
      message: `${quote(variable.name)} refers to ${quote(referent.name)}, which ${move.certain ? "has" : "may have"} been moved or destroyed`,
      related: [{ span: move.span, text: "the resource left here" }],
      help: "take a new reference where the resource is now",
    });
    return;
  }
}
