import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { yieldsReference } from "../types/properties.ts";
import { type FunctionType, NEVER, type Type } from "../types/types.ts";
import { coerce } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import { restrict } from "../values/references.ts";
import type { Runtime } from "../values/runtime.ts";
import {
  type Compiled,
  describe,
  type Frame,
  type FunctionValue,
  NIL,
  Some,
  type Value,
  VOID,
} from "../values/values.ts";
import type { Compiler } from "./compiler.ts";

/** Evaluates a call's arguments into a new frame with at least this many entries. */
export type Arguments = (frame: Frame, size: number) => Frame;

/** A literal is allocated inline, and most functions need no more room than this. */
const SMALL_FRAME = 8;

export function frameBuilder(values: readonly Compiled[]): Arguments {
  const [a, b, c, d] = values;
  const large: Arguments = (frame, size) => {
    const inner: Frame = new Array(size);
    for (let index = 0; index < values.length; index++) inner[index] = (values[index] as Compiled)(frame);
    return inner;
  };
  if (values.length > 4) return large;
  return (frame, size) =>
    size > SMALL_FRAME
      ? large(frame, size)
      : [a?.(frame), b?.(frame), c?.(frame), d?.(frame), undefined, undefined, undefined, undefined];
}

export function compileArguments(
  compiler: Compiler,
  nodes: readonly Expression[],
  signature: FunctionType,
): Compiled[] {
  compiler.cost += nodes.length;
  return nodes.map((node, index) => compiler.transferred(node, signature.parameters[index]?.type ?? NEVER));
}

export function compileCall(compiler: Compiler, node: ExpressionOf<"call">): Compiled {
  const { runtime } = compiler;
  const { signature } = node;
  const callee = compiler.expression<FunctionValue>(node.callee);
  // An argument is converted for the function's own parameter, which may differ from the signature's.
  const converts = signature.parameters.some(({ type }) => type.kind === "optional" || yieldsReference(type));
  const values = node.arguments.map((value, index) =>
    compiler.kept(value, compiler.represented(value, signature.parameters[index]?.type ?? NEVER)),
  );
  const adapts = converts || node.arguments.some(({ kind, type }) => kind === "conditional" || yieldsReference(type));
  compiler.cost += values.length + (adapts ? COST.builtin : 0);
  const evaluate = frameBuilder(values);
  if (node.chained) {
    return (frame) => {
      const found = callee(frame) as Value;
      if (!(found instanceof Some)) return NIL;
      const target = found.value as FunctionValue;
      const result = invokeAdapted(runtime, target, evaluate(frame, target.frameSize), signature, node);
      return new Some(describe(result, signature.returns));
    };
  }
  return (frame) => {
    const target = callee(frame);
    const inner = evaluate(frame, target.frameSize);
    if (adapts || target.type !== signature) return invokeAdapted(runtime, target, inner, signature, node);
    // Not through `invokeAdapted`: each host frame saved lets a program recurse deeper.
    inner[target.frameSize - 1] = target.cells;
    runtime.enterCall(target.cost, node);
    const result = target.run(inner) ?? VOID;
    runtime.leaveCall();
    return result;
  };
}

export function frameOf(values: readonly (Value | undefined)[], size: number): Frame {
  const frame: Frame = new Array(size);
  for (let index = 0; index < values.length; index++) frame[index] = values[index];
  return frame;
}

export function callFunction(
  runtime: Runtime,
  target: FunctionValue,
  values: readonly Value[],
  signature: FunctionType,
  span: Span,
): Value {
  return invokeAdapted(runtime, target, frameOf(values, target.frameSize), signature, span);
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
    if (value !== undefined)
      frame[index] = adapt(runtime, value, signature.parameters[index]?.type ?? type, type, span);
  });
  frame[target.frameSize - 1] = target.cells;
  runtime.enterCall(target.cost, span);
  const result = target.run(frame) ?? VOID;
  runtime.leaveCall();
  return adapt(runtime, result, returns, signature.returns, span);
}

/** What `Compiler.coerced` does, where the types are not known until the run. */
export function adapt(runtime: Runtime, value: Value, from: Type, to: Type, span: Span): Value {
  return coerce(restrict(runtime, value, to, span), from, to);
}
