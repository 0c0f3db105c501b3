import type { ExpressionOf, FrameLayout, Variable } from "../checker/tree.ts";
import { isResource } from "../types/types.ts";
import { COST, LARGE_FRAME_SLOTS } from "../values/costs.ts";
import { borrow } from "../values/references.ts";
import type { Observer } from "../values/runtime.ts";
import {
  type Compiled,
  describe,
  type Frame,
  type FunctionValue,
  type Instance,
  Reference,
  type Value,
  VOID,
} from "../values/values.ts";
import { compileStatements } from "./blocks.ts";
import { Compiler } from "./compiler.ts";
import { compileCondition } from "./conditions.ts";
import { compileBind, compileCell } from "./variables.ts";

type Closure = ExpressionOf<"closure">;

/** Gives `undefined` if it reaches its end. */
export type Body = Compiled<Value | undefined>;

export function compileClosure(compiler: Compiler, node: Closure): Compiled<FunctionValue> {
  const { layout: outer, parent } = compiler;
  const { type, frame: layout } = node;
  const captures = Array.from(layout.captures.keys(), (variable) => compileCell(compiler, variable));
  compiler.cost += COST.closure + COST.element * captures.length;

  compiler.layout = layout;
  compiler.parent = undefined;
  const [body, bodyCost] = compiler.measure(() => compileBody(compiler, node));
  compiler.layout = outer;
  compiler.parent = parent;
  const run = traceableLater(compiler, node, body);
  const cost = bodyCost + callCost(layout);
  const frameSize = layout.slots + 1;
  return (frame) => ({ kind: "function", type, frameSize, cost, run, cells: captures.map((cellOf) => cellOf(frame)) });
}

export function callCost({ slots }: FrameLayout): number {
  return COST.call + (slots > LARGE_FRAME_SLOTS ? COST.largeFrameSlot * slots : slots >> 3);
}

/** A session's function outlives the input that declared it, so it is compiled again for each one that traces it. */
function traceableLater({ interpreter, runtime, sources, variant }: Compiler, node: Closure, plain: Body): Body {
  const { observerSlot } = runtime;
  if (observerSlot === undefined || variant !== undefined) return plain;
  let traced: { observer: Observer; body: Body; cost: number } | undefined;
  return (frame) => {
    if (observerSlot.observer === undefined) return plain(frame);
    if (traced?.observer !== observerSlot.observer) {
      const tracing = new Compiler(interpreter.tracedBy(observerSlot.observer), sources, node.frame);
      const [body, cost] = tracing.measure(() => compileBody(tracing, node));
      traced = { observer: observerSlot.observer, body, cost };
    }
    runtime.charge(traced.cost, node);
    return traced.body(frame);
  };
}

export function compileBody(compiler: Compiler, node: Closure): Body {
  const enter = compileEntry(compiler, node);
  // The checker lets no `break` or `continue` leave a function.
  const body = compileStatements(compiler, node.body) as Body;
  const leave = compileExit(compiler, node);
  if (leave === undefined) {
    if (enter === undefined) return body;
    return (frame) => {
      enter(frame);
      return body(frame);
    };
  }
  return (frame) => {
    enter?.(frame);
    const result = body(frame) ?? VOID;
    leave(frame, result);
    return result;
  };
}

/** What comes before a function's statements, if anything does. */
export function compileEntry(compiler: Compiler, node: Closure): Compiled<unknown> | undefined {
  const captured = [...node.parameters, ...(node.self ? [node.self] : [])].filter(({ captured }) => captured);
  const borrowSelf = node.self && compileSelfReference(compiler, node.self);
  return sequence([
    ...(borrowSelf ? [borrowSelf] : []),
    ...captured.map((variable): Compiled<unknown> => {
      const bind = compileBind(compiler, variable);
      return (frame) => bind(frame, frame[variable.slot as number] as Value);
    }),
    ...node.befores.map((before) => compiler.statement(before)),
    ...node.preconditions.map((condition) => compileCondition(compiler, condition, "pre")),
  ]);
}

export type Exit = (frame: Frame, result: Value) => void;

/** What comes after a function's statements, if anything does. */
export function compileExit(compiler: Compiler, node: Closure): Exit | undefined {
  const check = sequence(node.postconditions.map((condition) => compileCondition(compiler, condition, "post")));
  const { result: variable } = node;
  if (check === undefined || variable === undefined) return check;
  const { runtime } = compiler;
  const bind = compileBind(compiler, variable);
  const borrows = isResource(node.type.returns);
  return (frame, result) => {
    bind(frame, borrows ? borrow(runtime, describe(result, variable.type), variable.type, false, node) : result);
    check(frame);
  };
}

function sequence(steps: readonly Compiled<unknown>[]): Compiled<unknown> | undefined {
  if (steps.length < 2) return steps[0];
  return (frame) => {
    for (let index = 0; index < steps.length; index++) (steps[index] as Compiled<unknown>)(frame);
  };
}

/** A call puts the attachment itself into the slot of `self`, where its functions expect a reference. */
function compileSelfReference({ runtime }: Compiler, { type, slot }: Variable): Compiled<unknown> | undefined {
  if (type.kind !== "reference" || slot === undefined) return undefined;
  return (frame: Frame) => {
    frame[slot] = new Reference(type, frame[slot] as Instance, runtime.clock);
  };
}
