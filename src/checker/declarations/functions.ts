import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type { DeclaredType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { type FunctionType, INVALID, VOID } from "../../types/types.ts";
import { type Context, FunctionState } from "../context.ts";
import { declareVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { checkAllFieldsSet } from "../resources/initialization.ts";
import { checkStatements, inBlock } from "../statements/blocks.ts";
import type { ExpressionOf, Variable } from "../tree.ts";
import { declareSelfAndBase } from "./attachments.ts";
import { checkConditions, checkPostconditions } from "./conditions.ts";
import type { Membership } from "./declaration.ts";
import { hasStatements } from "./declaration.ts";
import { signatureOf } from "./signatures.ts";

type Closure = ExpressionOf<"closure">;
type Contents = Pick<Closure, "body"> &
  Partial<Pick<Closure, "preconditions" | "postconditions" | "befores" | "result">>;
type Head = Span & { readonly parameters: readonly Pick<ast.Parameter, "name">[] } & Partial<
    Pick<ast.FunctionExpression, "returns">
  >;

/** Sets up a function's state and parameters, and has `check` fill it. */
export function inFunction(
  context: Context,
  head: Head,
  type: FunctionType,
  membership: Membership | undefined,
  check: () => Contents,
): Closure {
  const { function: outer, flow, condition } = context;
  const state = new FunctionState(outer, type.returns, head.returns ?? head);
  state.view = type.view;
  if (membership?.initializes && membership.owner.kind === "composite") state.initializes = membership.owner;
  context.function = state;
  context.flow = new Flow(flow, true);
  context.condition = undefined;
  // Parameters have a block of their own, so that the body may hide them.
  const closure = inBlock(context, (): Closure => {
    const parameters = head.parameters.map(({ name }, index) =>
      declareVariable(context, name, type.parameters[index]?.type ?? INVALID, "parameter"),
    );
    const owner = membership?.owner;
    const isAttached = membership && owner?.kind === "composite" && owner.category === "attachment";
    const attached = isAttached ? declareSelfAndBase(context, owner, membership) : undefined;
    const self = attached?.self ?? (owner && declareSelf(context, owner));
    const { body, preconditions = [], postconditions = [], befores = [], result } = check();
    const { start, end } = head;
    const { frame } = state;
    return {
      kind: "closure",
      start,
      end,
      type,
      frame,
      parameters,
      self,
      befores: attached ? [attached.base, ...befores] : befores,
      preconditions,
      postconditions,
      result,
      body,
    };
  });
  if (state.leaksReference) context.top.pastMoves.adoptMoves(context.flow);
  context.function = outer;
  context.flow = flow;
  context.condition = condition;
  return closure;
}

function declareSelf(context: Context, owner: DeclaredType): Variable | undefined {
  const name = { start: owner.span.start, end: owner.span.end, text: "self" };
  if (owner.kind === "interface")
    return declareVariable(context, name, { kind: "intersection", interfaces: [owner] }, "self");
  if (owner.category !== "contract") return declareVariable(context, name, owner, "self");
  context.scope.set("self", { kind: "type name", name: "self", declared: owner, imported: false });
  return undefined;
}

export function checkClosure(
  context: Context,
  node: ast.FunctionExpression,
  type = signatureOf(context, node),
  membership?: Membership,
): Closure {
  if (context.condition)
    context.report({ code: "invalid-declaration", span: node, message: "a condition cannot contain a function" });
  // An interface's conditions are wrapped around a body that is yet to come.
  const isRequirement = membership?.owner.kind === "interface" && !hasStatements(node);
  return inFunction(context, node, type, membership, () => {
    if (isRequirement) context.function.resources.length = 0;
    if (membership?.owner.kind === "interface") context.function.defaultBody = node.body;
    const entry = context.scope;
    const contents = inBlock(context, (): Contents => {
      const preconditions = checkConditions(context, node.preconditions, { kind: "pre" });
      const body = checkStatements(context, node.body?.statements ?? []);
      return {
        preconditions,
        body,
        ...(node.postconditions && checkPostconditions(context, node.postconditions, entry)),
      };
    });
    if (!isRequirement && node.body) checkEnd(context, node.body);
    if (context.function.initializes)
      checkAllFieldsSet(context, { start: node.start, end: node.body?.start ?? node.end });
    return contents;
  });
}

function checkEnd(context: Context, body: Span): void {
  const { returns, returnsAt, mayHaveAborted } = context.function;
  if (context.flow.ended || mayHaveAborted || returns === VOID || returns.kind === "unknown") return;
  context.report({
    code: "missing-return",
    span: { start: body.end - 1, end: body.end },
    message: `the function can reach its end without returning ${mentionOne(returns)}`,
    related: [{ span: returnsAt, text: "promised here" }],
  });
}
