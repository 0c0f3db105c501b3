import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { isContainerType } from "../types/properties.ts";
import { type DictionaryType, isResource, type Type, withoutReference } from "../types/types.ts";
import { asStored, elementAt, position, requireStorable } from "../values/arrays.ts";
import { represent } from "../values/coercion.ts";
import { COST, storageCost } from "../values/costs.ts";
import { asOptional, findEntry, insertEntry, removeEntry } from "../values/dictionaries.ts";
import { discard, emptiedPlaceholder, requireNotEmptied } from "../values/emptying.ts";
import { replaceItem, requireUnlocked } from "../values/mutation.ts";
import { abort, type Runtime } from "../values/runtime.ts";
import { move } from "../values/transfer.ts";
import {
  type ArrayValue,
  type Compiled,
  type Container,
  type DictionaryValue,
  describe,
  type Frame,
  type Instance,
  NIL,
  Some,
  type Value,
  VOID,
  withoutSome,
} from "../values/values.ts";
import { compileIndex } from "./collections.ts";
import type { Compiler } from "./compiler.ts";
import { fieldIn, readField } from "./members.ts";
import { compileOwnerCheck, compileReceiver, isMovable } from "./references.ts";
import { compileUnknown } from "./unknown.ts";
import { compileRead, compileWrite } from "./variables.ts";

/**
 * A variable, a field or an element, as something to change. It is found in two steps, its `owner` and its `key` in that, before
 * the new value is evaluated. Values come and go as its static type holds them.
 */
export interface Place<Owner = Container | Frame, Key = Value> {
  readonly owner: Compiled<Owner>;
  readonly key: Compiled<Key>;
  get(owner: Owner, key: Key): Value;
  /** Gives what was there, if anything was. */
  set(owner: Owner, key: Key, value: Value): Value | undefined;
  /** Leaves nothing there that a program could use, until the next `set`. Gives what that `set` should find. */
  vacate(owner: Owner, key: Key): Value | undefined;
}

export function compilePlace(compiler: Compiler, node: Expression): Place {
  if (node.kind === "variable") return variablePlace(compiler, node);
  if (node.kind === "field") return fieldPlace(compiler, node);
  if (node.kind !== "index") return nowhere(node);
  const seen = withoutReference(node.receiver.type);
  if (seen.kind === "dictionary") return entryPlace(compiler, node, seen);
  return seen.kind === "array" ? elementPlace(compiler, node) : nowhere(node.receiver);
}

function nowhere(node: Expression): Place {
  if (node.kind !== "unknown") throw new Error("Only variables, fields and elements can be assigned to");
  const stop = compileUnknown(node);
  const never = (): never => stop([]);
  return { owner: never, key: never, get: never, set: never, vacate: never };
}

const NO_KEY: Compiled = () => VOID;

function variablePlace(compiler: Compiler, node: ExpressionOf<"variable">): Place<Frame> {
  const read = compileRead(compiler, node.variable, node);
  const write = compileWrite(compiler, node.variable);
  const set = (frame: Frame, _: Value, value: Value): Value => {
    const old = read(frame);
    write(frame, value);
    return old;
  };
  // No function can capture a resource, so none can see that it is gone.
  return { owner: (frame) => frame, key: NO_KEY, get: read, set, vacate: read };
}

function fieldPlace(compiler: Compiler, node: ExpressionOf<"field">): Place<Instance> {
  const { runtime } = compiler;
  const { member } = node;
  compiler.cost += storageCost(member.type);
  const put = (instance: Instance, value: Value | undefined): Value | undefined => {
    const { index } = fieldIn(instance.type, member);
    requireNotEmptied(instance, node);
    const old = instance.fields[index];
    runtime.setField(instance, index, value);
    return old;
  };
  return {
    owner: compileReceiver(compiler, node.receiver),
    key: NO_KEY,
    get: (instance) => readField(runtime, instance, fieldIn(instance.type, member), node),
    set: (instance, _, value) => {
      // What an unknown field holds decides whether a resource is lost.
      if (instance.watched && isResource(member.type))
        runtime.host.read(instance, fieldIn(instance.type, member), node);
      return put(instance, requireStorable(value, node));
    },
    vacate: (instance) => void put(instance, undefined),
  };
}

function elementPlace(compiler: Compiler, node: ExpressionOf<"index">): Place<ArrayValue, bigint> {
  const { runtime } = compiler;
  const { type } = node;
  compiler.cost += storageCost(type);
  const set = (array: ArrayValue, index: bigint, value: Value): Value => {
    requireUnlocked(runtime, array, node);
    const { size } = array;
    const item = asStored(array, value, type, array.type.element, node);
    return replaceItem(runtime, array, position(index, size, size, node), item);
  };
  const get = (array: ArrayValue, index: bigint): Value => elementAt(array, index, type, node);
  return {
    owner: compileReceiver(compiler, node.receiver),
    key: compileIndex(compiler, node.index),
    get,
    set,
    vacate: (array, index) => {
      set(array, index, emptiedPlaceholder(runtime, describe(get(array, index), type), node));
      return array.at(Number(index));
    },
  };
}

function entryPlace(compiler: Compiler, node: ExpressionOf<"index">, seen: DictionaryType): Place<DictionaryValue> {
  const { runtime } = compiler;
  compiler.cost += COST.lookup + storageCost(seen.value);
  return {
    owner: compileReceiver(compiler, node.receiver),
    key: compiler.coerced(node.index, seen.key),
    get: (dictionary, key) => asOptional(dictionary, findEntry(runtime, dictionary, seen, key, node)?.value, node.type),
    set: (dictionary, key, value) => {
      if (value instanceof Some)
        return insertEntry(runtime, dictionary, seen, key, represent(value.value, seen.value, seen.value), node);
      asStored(dictionary, key, seen.key, dictionary.type.key, node);
      return removeEntry(runtime, dictionary, seen, key, node);
    },
    vacate: (dictionary, key) => void removeEntry(runtime, dictionary, seen, key, node),
  };
}

/** What else happens when a value of this type goes into a place, and `old` comes out of it for good. */
export type AfterStore = (owner: Container | Frame, value: Value, old: Value | undefined) => void;

export function afterStoreOf(runtime: Runtime, type: Type, span: Span): AfterStore | undefined {
  if (isResource(type)) {
    return (owner, value, old) => {
      move(runtime, value, holderOf(owner), span);
      if (old === undefined || withoutSome(old) === NIL) return;
      abort("resource-overwritten", span, "this already holds a resource, which would be lost", {
        help: "take the old one out with `let old <- place <- new`, or `<->`",
        phrase: "resource loss: attempting to assign to non-nil resource-typed value",
      });
    };
  }
  if (!isContainerType(type)) return undefined;
  return (owner, _, old) => {
    if (holderOf(owner)) discard(runtime, old, span);
  };
}

export function holderOf(owner: Container | Frame): Container | undefined {
  return Array.isArray(owner) ? undefined : owner;
}

export function refuseRefilled(span: Span): never {
  throw new Halt(unsupported("changing an array while one of its elements is being replaced", span));
}

type OwnerCheck = (owner: Container | Frame, since: number) => void;

/** Stops the run if a place lies in a resource that has moved since the place was found. */
export function ownerCheck(compiler: Compiler, target: Expression): OwnerCheck | undefined {
  const isInResource = (target.kind === "field" || target.kind === "index") && isMovable(target.receiver.type);
  return isInResource ? (compileOwnerCheck(compiler, target.receiver) as OwnerCheck) : undefined;
}
