import type * as ast from "../../parser/ast.ts";
import { fullAuthorization } from "../../types/references.ts";
import { isResource, optional, referenceTo, STRING, type Type, VOID } from "../../types/types.ts";
import type { ValueScope } from "../bindings.ts";
import type { ConditionState, Context } from "../context.ts";
import { checkCondition, checkExpression } from "../expressions/checking.ts";
import { declareVariable } from "../names.ts";
import { checkEmit } from "../statements/emit.ts";
import type { Condition, Expression, ExpressionOf, StatementOf } from "../tree.ts";

export function checkConditions(
  context: Context,
  conditions: readonly ast.Condition[],
  state: ConditionState,
): Condition[] {
  const { view } = context.function;
  context.function.view = true;
  context.condition = state;
  const checked = conditions.map((condition): Condition => {
    if (condition.kind === "emit") return checkEmit(context, condition);
    const test = checkCondition(context, condition.test);
    return { kind: "test", test, message: condition.message && checkMessage(context, condition.message) };
  });
  context.function.view = view;
  context.condition = undefined;
  return checked;
}

function checkMessage(context: Context, node: ast.Expression): Expression {
  const { ended, aborted } = context.flow;
  const message = checkExpression(context, node, { type: STRING, origin: "message", span: node });
  if (context.flow.ended === ended) return message;
  // Cadence takes such a message for an abort that always happens, and then lets the function return nothing.
  Object.assign(context.flow, { ended, aborted });
  context.function.mayHaveAborted = true;
  return context.unsupported("a condition's message that aborts", node, [message]);
}

/** `entry` is the scope of the function's parameters. */
export function checkPostconditions(
  context: Context,
  conditions: readonly ast.Condition[],
  entry: ValueScope,
): Pick<ExpressionOf<"closure">, "postconditions" | "befores" | "result"> {
  const { returns, returnsAt } = context.function;
  const before = conditions.length > 0 ? context.scope.find("before") : undefined;
  if (before?.kind === "variable")
    context.report({ code: "redeclaration", span: before.span, message: "`before` is taken by the postconditions" });
  const name = { start: returnsAt.start, end: returnsAt.end, text: "result" };
  const result = returns === VOID ? undefined : declareVariable(context, name, typeOfResult(returns), "result");
  const befores: StatementOf<"declaration">[] = [];
  return { postconditions: checkConditions(context, conditions, { kind: "post", entry, befores }), befores, result };
}

/** A postcondition may look at a resource that is returned, but not take it. */
function typeOfResult(returns: Type): Type {
  if (!isResource(returns)) return returns;
  const reference = referenceTo(returns.kind === "optional" ? returns.inner : returns, fullAuthorization(returns));
  return returns.kind === "optional" ? optional(reference) : reference;
}
