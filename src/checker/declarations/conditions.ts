import { partPhrase } from "../../diagnostics/problem.ts";
import type * as ast from "../../parser/ast.ts";
import { fullAuthorization } from "../../types/references.ts";
import { isResource, optional, referenceTo, STRING, type Type, VOID } from "../../types/types.ts";
import type { ConditionState, Context } from "../context.ts";
import { checkCondition, checkExpression, inferExpression } from "../expressions/expressions.ts";
import { declareVariable, newVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { misuse } from "../resources/moves.ts";
import { checkReferents, recordReferents } from "../resources/referents.ts";
import type { ValueScope } from "../top-level.ts";
import type { Condition, Expression, ExpressionOf, StatementOf } from "../tree.ts";
import { checkEmit } from "./events.ts";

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
