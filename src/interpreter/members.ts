import { FAILS_INTERNALLY } from "../checker/builtins/special-members.ts";
import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { CompositeType, Member } from "../types/declared.ts";
import { sameType } from "../types/subtyping.ts";
import { type FunctionType, type Type, withoutOptionals, withoutReference } from "../types/types.ts";
import { coerce } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import { isDiscarded, requireNotEmptied } from "../values/emptying.ts";
import { scalarText } from "../values/format.ts";
import { abort, type Runtime } from "../values/runtime.ts";
import { requireUnmoved } from "../values/transfer.ts";
import {
  type Callable,
  type CaseValue,
  type Compiled,
  type Described,
  describe,
  type Frame,
  type FunctionValue,
  Instance,
  NIL,
  rawValueOf,
  Some,
  type Value,
  VOID,
} from "../values/values.ts";
import { adapt, compileArguments, frameBuilder } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import { invokeMethod, requireOneSignature } from "./methods.ts";
import { compileReceiver, isMovable, receiverOf } from "./references.ts";
import { plainSlot } from "./variables.ts";

/** What to do with a receiver, once it is known. */
export type Use<Self = Value> = (self: Self, frame: Frame) => Value;

/** With `?.`: nil, or what `use` makes of the receiver. That is of the static type `type`, and is wrapped unless `flattens`. */
export function compileChained(
  compiler: Compiler,
  node: Expression,
  receiverNode: Expression,
  use: Use<never>,
  type: Type,
  flattens: boolean,
): Compiled {
  const receiver = compiler.expression(receiverNode);
  const inner = receiverNode.type.kind === "optional" ? receiverNode.type.inner : receiverNode.type;
  return (frame) => {
    const self = requireWrapped(receiver(frame), node);
    if (!(self instanceof Some)) return NIL;
    const result = use(receiverOf(self.value, inner) as never, frame);
    return flattens && (result === NIL || result instanceof Some) ? result : new Some(describe(result, type));
  };
}

export function requireWrapped(optional: Value, span: Span): Value {
  if (optional === NIL || optional instanceof Some) return optional;
  const note =
    "`? :` does not wrap its value in an optional, and Cadence fails internally here. Put it in a variable first.";
  throw new Halt(unsupported("members of an optional that comes straight from `? :`", span, note));
}

/** The field that a member stands for in a value of this type. An interface's is the one of the same name. */
export function fieldIn(type: CompositeType, member: Member): Member {
  const field = member.owner === type ? member : type.members.get(member.name);
  if (field?.kind === "field") return field;
  throw new Halt(unsupported(`a type that lacks its interface's field ${quote(member.name)}`, type.span));
}

export function readField(runtime: Runtime, instance: Instance, field: Member, span: Span): Value {
  if (instance.watched) runtime.host.read(instance, field, span);
  return instance.fields[field.index] ?? abortUnset(instance, field, span);
}

function abortUnset(instance: Instance, field: Member, span: Span): never {
  const phrase = `member \`${field.name}\` is used before it has been initialized`;
  if (isDiscarded(instance)) {
    abort("unset-field", span, `${quote(field.name)} is read from a struct that has been overwritten or removed`, {
      notes: ["A reference does not follow its place. It keeps the old struct, which Cadence has emptied."],
      phrase,
    });
  }
  requireNotEmptied(instance, span);
  if (instance.type.isBuiltIn)
    throw new Halt(unsupported(quote(field.name), span, "Only a real chain knows its value."));
  return abort("unset-field", span, `${quote(field.name)} is read while it has no value`, {
    related: [{ span: field.span, text: "declared here" }],
    phrase,
  });
}

export function compileField(compiler: Compiler, node: ExpressionOf<"field">): Compiled {
  const { runtime } = compiler;
  const { member, chained } = node;
  const { owner, index, type } = member;
  if (!chained && owner.kind === "composite" && (owner.category === "struct" || owner.category === "resource")) {
    const slot = node.receiver.kind === "variable" ? plainSlot(node.receiver.variable) : undefined;
    if (slot !== undefined && node.receiver.type === owner && owner.category === "struct" && !compiler.variant)
      return (frame) => (frame[slot] as Instance).fields[index] ?? abortUnset(frame[slot] as Instance, member, node);
    const receiver = compileReceiver<Instance>(compiler, node.receiver);
    return (frame) => {
      const instance = receiver(frame);
      return instance.fields[index] ?? abortUnset(instance, member, node);
    };
  }
  const read = (self: Instance | CaseValue): Value => {
    if (self.kind === "case") return rawValueOf(self);
    const field = fieldIn(self.type, member);
    const value = readField(runtime, self, field, node);
    return field === member ? value : coerce(value, field.type, type);
  };
  if (chained) return compileChained(compiler, node, node.receiver, read, type, true);
  const receiver = compileReceiver<Instance | CaseValue>(compiler, node.receiver);
  return (frame) => read(receiver(frame));
}

export function compileMethodUse(compiler: Compiler, node: ExpressionOf<"method">): Compiled {
  const declared = node.use === "call" ? methodCall(compiler, node) : boundMethod(compiler, node);
  const use = node.member.owner.isInPrelude ? orScalarToString(compiler, node, declared) : declared;
  const type = node.use === "call" ? node.signature.returns : node.signature;
  if (node.chained) return compileChained(compiler, node, node.receiver, use, type, false);
  const receiver = compileReceiver<Instance>(compiler, node.receiver);
  return (frame) => use(receiver(frame), frame);
}

/** The prelude's one interface is `StructStringer`, to which the built-in scalars conform too. */
function orScalarToString(
  { runtime }: Compiler,
  node: ExpressionOf<"method">,
  declared: Use<Instance>,
): Use<Described> {
  return (self, frame) => {
    if (self instanceof Instance) return declared(self, frame);
    if (typeof self === "string") throw new Halt(unsupported("`toString` on a String", node, FAILS_INTERNALLY));
    const text = (): string => scalarText(runtime, self, node);
    return node.use === "call" ? text() : forwarding(node.signature, 1, text);
  };
}

function methodCall(compiler: Compiler, node: ExpressionOf<"method">): Use<Instance> {
  const { interpreter, runtime } = compiler;
  const { signature, member } = node;
  const evaluate = frameBuilder(compileArguments(compiler, node.arguments, signature));
  const movable = isMovable(node.receiver.type) && node.arguments.length > 0;
  if (withoutReference(withoutOptionals(node.receiver.type)).kind !== "composite") compiler.cost += COST.lookup;
  // Most calls only ever meet one type.
  let last: { type: CompositeType; method: Callable; adapts: boolean } | undefined;
  return (self, frame) => {
    if (last?.type !== self.type) {
      const method = interpreter.method(self.type, member.name);
      last = { type: self.type, method, adapts: !sameType(method.type.returns, signature.returns) };
    }
    const { method, adapts } = last;
    const { clock } = runtime;
    const inner = evaluate(frame, method.frameSize);
    if (movable) requireUnmoved(runtime, self, clock, node.receiver);
    // As `invokeMethod`: each host frame saved lets a program recurse deeper.
    inner[method.frameSize - 1] = runtime.clock;
    inner[signature.parameters.length] = self;
    runtime.enterCall(method.cost, node);
    const result = method.run(inner) ?? VOID;
    runtime.leaveCall();
    return adapts ? adapt(runtime, result, method.type.returns, signature.returns, node) : result;
  };
}

/** A method as a value. It shares its receiver, as a reference does. */
function boundMethod(compiler: Compiler, node: ExpressionOf<"method">): Use<Instance> {
  const { interpreter, runtime } = compiler;
  compiler.cost += COST.closure;
  return (self) => {
    const method = interpreter.method(self.type, node.member.name);
    requireOneSignature(self.type, node.member.name, method.type, node);
    const { clock } = runtime;
    return forwarding(method.type, method.frameSize, (frame) => {
      requireUnmoved(runtime, self, clock, node);
      runtime.leaveCall();
      const result = invokeMethod(runtime, method, self, frame, node);
      runtime.enterCall(0, node);
      return result;
    });
  };
}

export function forwarding(type: FunctionType, frameSize: number, run: Compiled): FunctionValue {
  return { kind: "function", type, frameSize, cost: COST.call, run, cells: [] };
}
