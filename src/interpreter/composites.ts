import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import type { CompositeType } from "../types/declared.ts";
import { isResource, NEVER } from "../types/types.ts";
import { COST } from "../values/costs.ts";
import { destroyData } from "../values/emptying.ts";
import type { Runtime } from "../values/runtime.ts";
import { move } from "../values/transfer.ts";
import {
  type Callable,
  type Compiled,
  type Container,
  contentsOf,
  type Frame,
  Instance,
  isContainer,
  NIL,
  Reference,
  Some,
  type Value,
  VOID,
  withoutSome,
} from "../values/values.ts";
import { compileArguments, frameBuilder, frameOf } from "./calls.ts";
import type { CodeStore, Compiler } from "./compiler.ts";
import { forwarding } from "./members.ts";
import { invokeMethod } from "./methods.ts";

// Making and destroying the values of declared types, and emitting events.

export function compileContract(compiler: Compiler, node: ExpressionOf<"contract">): Compiled {
  const { interpreter, runtime } = compiler;
  const { contract, type } = node;
  const cell = runtime.finderOf(contract);
  const find = (): Instance => (cell().value as Instance | undefined) ?? interpreter.contract(contract, node);
  return type.kind === "reference" ? () => new Reference(type, find(), runtime.clock) : find;
}

export function compileConstruction(compiler: Compiler, node: ExpressionOf<"construction">): Compiled {
  const { interpreter, runtime } = compiler;
  const { composite, signature } = node;
  if (node.use === "reference") {
    const count = signature.parameters.length;
    const value = forwarding(signature, count + 1, (frame) =>
      composite.category === "enum"
        ? caseOf(composite, frame[0] as bigint)
        : interpreter.construct(composite, frame.slice(0, count) as Value[], node),
    );
    return () => value;
  }
  if (composite.category === "event") {
    // Cadence copies no argument of an event.
    const values = node.arguments.map((each, index) =>
      compiler.coerced(each, signature.parameters[index]?.type ?? NEVER),
    );
    return (frame) =>
      runtime.newInstance(
        composite,
        values.map((value) => value(frame)),
        node,
      );
  }
  const values = compileArguments(compiler, node.arguments, signature);
  const [rawValue] = values;
  if (composite.category === "enum" && rawValue) return (frame) => caseOf(composite, rawValue(frame) as bigint);
  const evaluate = frameBuilder(values);
  let initializer: Callable | undefined;
  return (frame) => {
    initializer ??= interpreter.method(composite, "init");
    return instantiate(runtime, composite, initializer, evaluate(frame, initializer.frameSize), node);
  };
}

function caseOf(type: CompositeType, rawValue: bigint): Value {
  return rawValue >= 0n && rawValue < type.cases.length
    ? new Some({ kind: "case", type, index: Number(rawValue) })
    : NIL;
}

export function instantiate(
  runtime: Runtime,
  type: CompositeType,
  initializer: Callable,
  frame: Frame,
  span: Span,
): Instance {
  const fields: undefined[] = [];
  for (let count = type.fields.length; count > 0; count--) fields.push(undefined);
  const instance = runtime.newInstance(type, fields, span);
  if (type.category === "resource") instance.uuid = runtime.host.uuid();
  invokeMethod(runtime, initializer, instance, frame, span);
  return instance;
}

export function compileEmit(compiler: Compiler, node: Expression): Compiled<undefined> {
  const { runtime } = compiler;
  const event = compiler.expression<Instance>(node);
  compiler.cost += COST.logLine;
  return (frame) => void runtime.host.event(event(frame), node);
}

export function compileDestroy(compiler: Compiler, node: Expression, operandNode: Expression): Compiled {
  const { interpreter, runtime } = compiler;
  const operand = compiler.expression(operandNode);
  return (frame) => {
    const resource = withoutSome(move(runtime, operand(frame), undefined, node));
    if (isContainer(resource)) destroy(interpreter, resource, node);
    return VOID;
  };
}

/** What a resource holds goes first. Resources may nest deeper than the host's stack. */
export function destroy(interpreter: CodeStore, root: Container, span: Span): void {
  const { runtime } = interpreter;
  const ownersFirst: Container[] = [];
  const data: Container[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    ownersFirst.push(next);
    const contents = contentsOf(next);
    runtime.charge(COST.lookup + contents.length, span);
    for (const part of contents) {
      const inner = withoutSome(part);
      if (isContainer(inner)) (isResource(inner.type) ? pending : data).push(inner);
    }
  }
  let holdersOfEvents: Set<Container> | undefined;
  for (const resource of ownersFirst.reverse()) {
    const events = resource instanceof Instance ? interpreter.destroyEvents(resource.type) : [];
    for (const emit of events) invokeMethod(runtime, emit, resource as Instance, frameOf([], emit.frameSize), span);
    const { holder } = resource;
    if (holder === undefined || (events.length === 0 && !holdersOfEvents?.has(resource))) continue;
    holdersOfEvents ??= new Set();
    // Only an array's parts have an order that Cadence fixes.
    if (holder.kind !== "array" && holdersOfEvents.has(holder)) runtime.host.assume("dictionary-order", span);
    holdersOfEvents.add(holder);
  }
  for (const container of data) destroyData(runtime, container, span);
}
