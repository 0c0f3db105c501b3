import { partPhrase } from "../../diagnostics/problem.ts";
import type * as ast from "../../parser/ast.ts";
import { isResource } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { newVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { misuse } from "../resources/moves.ts";
import { checkReferents, recordReferents } from "../resources/referents.ts";
import type { Expression } from "../tree.ts";
import { inferExpression } from "./checking.ts";

/** If this is `before(…)` in a postcondition: the variable that will have kept its value from the start of the call. */
export function checkBefore(context: Context, node: ast.Call): Expression | undefined {
  const { condition, scope, flow } = context;
  const [argument, extra] = node.arguments;
  if (condition?.kind !== "post" || node.callee.kind !== "identifier" || node.callee.text !== "before")
    return undefined;
  if (argument === undefined || extra)
    return context.fail({ code: "argument-count", span: node, message: "`before` takes 1 argument" });
  if (context.function.movableFields) {
    context.report({
      code: "invalid-declaration",
      span: node,
      message: "Cadence refuses `before` in the postconditions of a transaction",
      help: "keep the value in a field, which `prepare` sets",
      ...partPhrase("missing access modifier for variable"),
    });
  }
  const atEntry = new Flow();
  Object.assign(context, { scope: condition.entry, flow: atEntry });
  const value = inferExpression(context, argument.value);
  Object.assign(context, { scope, flow });
  if (isResource(value.type)) misuse(context, value, "`before` would copy a resource", "take one of its fields");
  if (atEntry.hasMoves || atEntry.ended)
    return context.unsupported("moving or aborting inside `before`", node, [value]);
  const { start, end } = node;
  const variable = newVariable(context, { start, end, text: context.text(node) }, value.type, "let");
  recordReferents(context, variable, argument.value);
  checkReferents(context, variable, node);
  condition.befores.push({ kind: "declaration", start, end, variable, value, replacement: undefined });
  return { kind: "variable", start, end, type: value.type, variable, moved: false };
}
