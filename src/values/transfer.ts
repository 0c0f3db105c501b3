import { limit, MAX_OPTIONAL_DEPTH } from "../diagnostics/limits.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { isContainerType } from "../types/properties.ts";
import { isResource } from "../types/types.ts";
import { COST } from "./costs.ts";
import { destroyData, discard, hasMoved, refuseDangling, requireNotEmptied } from "./emptying.ts";
import { touchPlacement } from "./mutation.ts";
import { abort, type Runtime } from "./runtime.ts";
import {
  ArrayValue,
  accountOf,
  type Container,
  contentsOf,
  type Described,
  DictionaryValue,
  Instance,
  isContainer,
  Some,
  type Value,
  withoutSome,
} from "./values.ts";

// How a value gets from one place to another: a resource is moved, and anything else is copied. Its static type says which.

/** Each place that keeps a container gets its own. A reference in it keeps its target. */
export function copy(runtime: Runtime, value: Value, span: Span): Value {
  return typeof value === "object" ? copyDescribed(runtime, value, span, 0) : value;
}

function copyDescribed(runtime: Runtime, value: Described, span: Span, wrappers: number): Described {
  if (value instanceof Instance) {
    requireNotEmptied(value, span);
    const instance = runtime.newInstance(value.type, value.fields.slice(), span);
    const { fields } = instance;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (typeof field === "object") fields[index] = copyDescribed(runtime, field, span, 0);
    }
    return instance;
  }
  if (value instanceof ArrayValue)
    return runtime.newArray(value.type, copyItems(runtime, value, value.items.slice(), span), span);
  if (value instanceof DictionaryValue) return copyDictionary(runtime, value, span);
  if (!(value instanceof Some)) return value;
  // Only an `AnyStruct` can gather more than its type spells, and it is copied whenever it is kept.
  if (wrappers === MAX_OPTIONAL_DEPTH) throw new Halt(limit("nesting", span));
  const inner = copyDescribed(runtime, value.value, span, wrappers + 1);
  runtime.charge(inner === value.value ? 1 : COST.capture, span);
  return inner === value.value ? value : new Some(inner);
}

function copyDictionary(runtime: Runtime, source: DictionaryValue, span: Span): DictionaryValue {
  runtime.charge(COST.dictionary + COST.entry * source.size, span);
  const entries = new Map(source.entries);
  if (isContainerType(source.type.value)) {
    for (const [digest, { key, value, rank }] of entries)
      entries.set(digest, { key, value: copy(runtime, value, span), rank });
  }
  return new DictionaryValue(source.type, entries, runtime.epoch);
}

/** Makes `items`, taken from `source`, independent of it. */
export function copyItems(runtime: Runtime, source: ArrayValue, items: Value[], span: Span): Value[] {
  return isContainerType(source.type.element) ? items.map((item) => copy(runtime, item, span)) : items;
}

/**
 * Notes that a resource goes into `holder`, or into a variable. That invalidates every reference to it or into it.
 * Each reference finds out when it is next used, through `hasMoved`, so a move takes no longer for a resource that
 * holds many.
 */
export function move<Moved extends Value>(
  runtime: Runtime,
  value: Moved,
  holder: Container | undefined,
  span: Span,
): Moved {
  const resource = withoutSome(value);
  if (!isContainer(resource)) return value;
  const [from, to] = [outermost(runtime, resource.holder, resource, span), outermost(runtime, holder, resource, span)];
  touchPlacement(runtime, resource);
  resource.holder = holder;
  resource.movedAt = ++runtime.clock;
  if ((accountOf(from) ?? accountOf(to)) !== undefined) copyNestedData(runtime, resource, span);
  if (runtime.hasReferencesInResources) refuseDanglingFields(runtime, resource, span);
  return value;
}

function refuseDanglingFields(runtime: Runtime, root: Container, span: Span): void {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const contents = contentsOf(next);
    runtime.charge(COST.lookup + contents.length, span);
    for (const part of contents.map((each) => withoutSome(each))) {
      refuseDangling(runtime, part, span);
      if (isContainer(part) && isResource(part.type)) pending.push(part);
    }
  }
}

function outermost(
  runtime: Runtime,
  holder: Container | undefined,
  moving: Container,
  span: Span,
): Container | undefined {
  let last: Container | undefined;
  for (let outer = holder; outer; outer = outer.holder) {
    runtime.charge(1, span);
    if (outer === moving)
      abort("resource-overwritten", span, "a resource cannot be moved into itself", {
        phrase: "recursive transfer of value",
      });
    last = outer;
  }
  return last;
}

/** The account in which a resource lies. */
export function ownerOf(runtime: Runtime, resource: Container, span: Span): bigint | undefined {
  return accountOf(outermost(runtime, resource.holder, resource, span));
}

/** Into or out of an account, Cadence copies the structs and collections in a resource, and empties the old ones. */
function copyNestedData(runtime: Runtime, root: Container, span: Span): void {
  const pending = [root];
  const replaceWithCopy = (part: Value): Value => {
    runtime.charge(COST.field, span);
    const inner = withoutSome(part);
    if (!isContainer(inner)) return part;
    if (isResource(inner.type)) {
      pending.push(inner);
      return part;
    }
    const copied = copy(runtime, part, span);
    destroyData(runtime, part, span);
    return copied;
  };
  for (let next = pending.pop(); next; next = pending.pop()) {
    // A collection of resources holds nothing else.
    if (next.kind !== "composite") {
      for (const part of contentsOf(next)) if (part !== undefined) replaceWithCopy(part);
      continue;
    }
    runtime.touch(next);
    next.fields = next.fields.map((field) => (field === undefined ? field : replaceWithCopy(field)));
  }
}

/** For a resource that a reference or a call holds on to while other code runs, such as a receiver during the arguments. */
export function requireUnmoved(runtime: Runtime, value: Value, since: number, span: Span): void {
  if (since !== runtime.clock && hasMoved(runtime, value, since, span))
    abort("invalidated-reference", span, "this resource was moved or destroyed while it was in use");
}

/** As `requireUnmoved`, where Cadence holds the resource itself and no reference to it. */
export function refuseMoved(runtime: Runtime, value: Value, since: number, span: Span): void {
  if (since === runtime.clock || !hasMoved(runtime, value, since, span)) return;
  const note = "Cadence goes on with it or fails internally, by what was moved.";
  throw new Halt(unsupported("using a resource that other code has moved meanwhile", span, note));
}

/** A value that has just been removed from a container, for its taker. */
export function takeOut(runtime: Runtime, value: Value, moves: boolean, span: Span): Value {
  if (moves) return move(runtime, value, undefined, span);
  const taken = copy(runtime, value, span);
  discard(runtime, value, span);
  return taken;
}
