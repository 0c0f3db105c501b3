import type { Condition, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import { type FunctionType, NEVER } from "../types/types.ts";
import { coerce } from "../values/coercion.ts";
import { COST, LARGE_FRAME_SLOTS } from "../values/costs.ts";
import { abort, LONGEST_MESSAGE, type Observer, type Runtime } from "../values/runtime.ts";
import { type Code, type Frame, type FunctionValue, type Value, VOID } from "../values/values.ts";
import { Compiler } from "./compiler.ts";
import { compileStatements } from "./statements.ts";
import { compileBind, compileCell } from "./variables.ts";

export function compileClosure(compiler: Compiler, node: ExpressionOf<"closure">): Code<FunctionValue> {
  const outer = compiler.layout;
  const { type, frame: layout } = node;
  const captures = Array.from(layout.captures.keys(), (variable) => compileCell(compiler, variable));
  compiler.cost += COST.closure + COST.element * captures.length;

  compiler.layout = layout;
  const [body, bodyCost] = compiler.measure(() => compileBody(compiler, node));
  compiler.layout = outer;
  const run = traceableLater(compiler, node, body);
  const cost =
    bodyCost + COST.call + (layout.slots > LARGE_FRAME_SLOTS ? COST.largeFrameSlot * layout.slots : layout.slots >> 3);
  const frameSize = layout.slots + 1;
  return (frame) => ({ kind: "function", type, frameSize, cost, run, cells: captures.map((cellOf) => cellOf(frame)) });
}

type Body = Code<Value | undefined>;

/** A session's function outlives the input that declared it, so it is compiled again for each one that traces it. */
function traceableLater({ runtime, source, observer }: Compiler, node: ExpressionOf<"closure">, plain: Body): Body {
  const { audience } = runtime;
  if (audience === undefined || observer !== undefined) return plain;
  let traced: { observer: Observer; body: Body; cost: number } | undefined;
  return (frame) => {
    if (audience.observer === undefined) return plain(frame);
    if (traced?.observer !== audience.observer) {
      const tracing = new Compiler(runtime, source, node.frame, audience.observer);
      const [body, cost] = tracing.measure(() => compileBody(tracing, node));
      traced = { observer: audience.observer, body, cost };
    }
    runtime.charge(traced.cost, node);
    return traced.body(frame);
  };
}

function compileBody(compiler: Compiler, node: ExpressionOf<"closure">): Code<Value | undefined> {
  const entry = [
    ...node.parameters.flatMap((parameter, slot): Code<void> | [] => {
      if (!parameter.captured) return [];
      const bind = compileBind(compiler, parameter);
      return (frame) => bind(frame, frame[slot] as Value);
    }),
    ...node.preconditions.map((condition) => compileCondition(compiler, condition, "precondition")),
  ];
  // The checker lets no `break` or `continue` leave a function.
  const body = compileStatements(compiler, node.body) as Code<Value | undefined>;
  const exit = node.postconditions.map((condition) => compileCondition(compiler, condition, "postcondition"));
  if (entry.length + exit.length === 0) return body;
  const bindResult = node.result && compileBind(compiler, node.result);
  return (frame) => {
    for (const step of entry) step(frame);
    const result = body(frame) ?? VOID;
    bindResult?.(frame, result);
    for (const step of exit) step(frame);
    return result;
  };
}

function compileCondition(compiler: Compiler, { test, message }: Condition, kind: string): Code<void> {
  const holds = compiler.expression(test);
  const reason = message && compiler.expression<string>(message);
  return (frame) => {
    if (holds(frame)) return;
    const because = reason ? abridge(reason(frame), LONGEST_MESSAGE) : quote(compiler.text(test));
    abort("condition-failed", test, `${kind} failed: ${because}`, { label: "this is false" });
  };
}

export function compileCall(compiler: Compiler, node: ExpressionOf<"call">): Code {
  const { runtime } = compiler;
  const { signature } = node;
  const callee = compiler.expression<FunctionValue>(node.callee);
  // An argument is wrapped in the optionals of the function's own parameter, which may differ from the signature's.
  const wraps = signature.parameters.some(({ type }) => type.kind === "optional");
  const values = node.arguments.map((value, index) =>
    compiler.passed(value, signature.parameters[index]?.type ?? NEVER),
  );
  if (wraps) compiler.cost += COST.builtin;
  const [a, b, c] = values;
  compiler.cost += values.length;
  return (frame) => {
    const target = callee(frame);
    // A literal is allocated inline, and most functions need no more room.
    const inner: Frame = [a?.(frame), b?.(frame), c?.(frame), undefined, undefined, undefined];
    if (target.frameSize > inner.length) inner.length = target.frameSize;
    for (let index = 3; index < values.length; index++) inner[index] = (values[index] as Code)(frame);
    if (wraps || target.type !== signature) return invokeAdapted(runtime, target, inner, signature, node);
    // Not through `invokeAdapted`: each host frame saved lets a program recurse deeper.
    runtime.enterCall(target, inner, node);
    const result = target.run(inner) ?? VOID;
    runtime.leaveCall();
    return result;
  };
}

export function callFunction(
  runtime: Runtime,
  target: FunctionValue,
  values: readonly Value[],
  signature: FunctionType,
  span: Span,
): Value {
  const frame: Frame = new Array(target.frameSize);
  values.forEach((value, index) => {
    frame[index] = value;
  });
  return invokeAdapted(runtime, target, frame, signature, span);
}

/** `frame` holds arguments of the types in `signature`, of which the function's own type may be a subtype. */
function invokeAdapted(
  runtime: Runtime,
  target: FunctionValue,
  frame: Frame,
  signature: FunctionType,
  span: Span,
): Value {
  const { parameters, returns } = target.type;
  parameters.forEach(({ type }, index) => {
    const value = frame[index] as Value | undefined;
    if (value !== undefined) frame[index] = coerce(value, signature.parameters[index]?.type ?? type, type);
  });
  runtime.enterCall(target, frame, span);
  const result = target.run(frame) ?? VOID;
  runtime.leaveCall();
  return coerce(result, returns, signature.returns);
}
