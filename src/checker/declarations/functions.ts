import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { type FunctionType, INVALID, isResource, STRING, VOID } from "../../types/types.ts";
import { type Context, FunctionState } from "../context.ts";
import { checkCondition, checkExpression } from "../expressions/expressions.ts";
import { declareVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { checkStatements, inBlock } from "../statements/statements.ts";
import type { Condition, Expression, ExpressionOf, Variable } from "../tree.ts";
import { refuseLongType, resolveAnnotation } from "./annotations.ts";

export function signatureOf(context: Context, node: ast.FunctionExpression): FunctionType {
  if (refuseLongType(context, { start: node.start, end: node.body?.start ?? node.end })) return impure({}, INVALID);
  const labels = new Set<string>();
  const parameters = node.parameters.map(({ label, name, annotation }) => {
    if (label && label.text !== "_" && labels.has(label.text)) {
      context.report({ code: "redeclaration", span: label, message: `the label ${quote(label.text)} is used twice` });
    }
    if (label) labels.add(label.text);
    return { label: label?.text, name: name.text, type: resolveAnnotation(context, annotation) };
  });
  const returns = node.returns ? resolveAnnotation(context, node.returns) : VOID;
  return { kind: "function", view: node.view, parameters, required: parameters.length, returns };
}

export function checkClosure(
  context: Context,
  node: ast.FunctionExpression,
  type = signatureOf(context, node),
): ExpressionOf<"closure"> {
  const { function: outer, flow, condition } = context;
  if (condition)
    context.report({ code: "invalid-declaration", span: node, message: "a condition cannot contain a function" });
  const state = new FunctionState(outer, type.returns, node.returns ?? node);
  state.view = node.view;
  context.function = state;
  context.flow = new Flow();
  context.condition = undefined;

  // Parameters have a block of their own, so that the body may hide them.
  const closure = inBlock(context, (): ExpressionOf<"closure"> => {
    const parameters = node.parameters.map(({ name }, index) =>
      declareVariable(context, name, type.parameters[index]?.type ?? INVALID, "parameter"),
    );
    return inBlock(context, () => {
      const preconditions = checkConditions(context, node.preconditions, {});
      const body = checkStatements(context, node.body?.statements ?? []);
      const result = node.postconditions && declareResult(context, node);
      const postconditions = checkConditions(context, node.postconditions ?? [], { bodyScope: context.scope });
      const { start, end } = node;
      return {
        kind: "closure",
        start,
        end,
        type,
        frame: state.frame,
        parameters,
        preconditions,
        postconditions,
        result,
        body,
      };
    });
  });

  if (!context.flow.ended && type.returns !== VOID && type.returns !== INVALID) {
    context.report({
      code: "missing-return",
      span: { start: node.end - 1, end: node.end },
      message: `the function can reach its end without returning ${mentionOne(type.returns)}`,
      related: [{ span: state.returnsAt, text: "promised here" }],
    });
  }
  context.function = outer;
  context.flow = flow;
  context.condition = condition;
  return closure;
}

function declareResult(context: Context, node: ast.FunctionExpression): Variable | undefined {
  const { returns, returnsAt, resources } = context.function;
  if (isResource(returns) || resources.length > 0)
    context.unsupported("postconditions of a function that holds resources", node);
  const before = node.postconditions?.length ? context.scope.find("before") : undefined;
  if (before?.kind === "variable") {
    context.report({ code: "redeclaration", span: before.span, message: "`before` is taken by the postconditions" });
  }
  if (returns === VOID) return undefined;
  return declareVariable(
    context,
    { start: returnsAt.start, end: returnsAt.end, text: "result" },
    isResource(returns) ? INVALID : returns,
    "result",
  );
}

function checkConditions(
  context: Context,
  conditions: readonly ast.Condition[],
  condition: Context["condition"],
): Condition[] {
  const { view } = context.function;
  context.function.view = true;
  context.condition = condition;
  const checked = conditions.map((each) =>
    each.kind === "emit"
      ? { test: context.unsupported("events", each), message: undefined }
      : { test: checkCondition(context, each.test), message: each.message && checkMessage(context, each.message) },
  );
  context.function.view = view;
  context.condition = undefined;
  return checked;
}

function checkMessage(context: Context, node: ast.Expression): Expression {
  const [message, path] = context.branch(() =>
    checkExpression(context, node, { type: STRING, origin: "message", span: node }),
  );
  // Cadence takes such a message for an abort that always happens, and then lets the function return nothing.
  return path.ended && !context.flow.ended ? context.unsupported("a condition's message that aborts", node) : message;
}

export function noteSideEffect(context: Context, span: Span, effect: string): void {
  if (!context.function.view) return;
  const place = context.condition ? "a condition" : "a `view` function";
  context.report({ code: "impure-view", span, message: `${place} cannot have side effects`, label: `this ${effect}` });
}
