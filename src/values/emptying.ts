import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { isResource } from "../types/types.ts";
import type { Runtime } from "./runtime.ts";
import { StorageReference } from "./storage-reference.ts";
import {
  ArrayValue,
  type Container,
  contentsOf,
  type Described,
  DictionaryValue,
  Instance,
  isContainer,
  Reference,
  Some,
  type Value,
  withoutSome,
} from "./values.ts";

// What becomes of a container that has lost its place, for whoever still holds it.

/** The fields of every struct that has been discarded. To read one aborts, as if it had never been set. */
const DISCARDED: undefined[] = [];

/** The fields of every composite that was destroyed, or that is only a placeholder. Any use of one is `unsupported`. */
const UNUSABLE: undefined[] = [];

export function isDiscarded({ fields }: Instance): boolean {
  return fields === DISCARDED;
}

export function requireNotEmptied({ fields }: Instance, span: Span): void {
  if (fields === DISCARDED || fields === UNUSABLE) refuseEmptied(span);
}

function refuseEmptied(span: Span): never {
  const note = "Cadence empties a value that is overwritten, removed or destroyed, and what is left varies.";
  throw new Halt(unsupported("using a value after it has left the container that held it", span, note));
}

/**
 * Cadence empties a container, other than a resource, when it is overwritten in or removed from another one. Whatever still
 * holds it then, such as a reference or an operand that was evaluated earlier, finds nothing in it.
 */
export function discard(runtime: Runtime, value: Value | undefined, span: Span, fields = DISCARDED): void {
  const container = withoutSome(value);
  if (fields === UNUSABLE) refuseDangling(runtime, container, span);
  if (!isContainer(container)) return;
  if (container.kind !== "composite" && runtime.isIterating(container)) refuseEmptied(span);
  for (const part of contentsOf(container)) if (typeof part === "object") discard(runtime, part, span, fields);
  runtime.touch(container);
  if (fields === UNUSABLE) container.movedAt = ++runtime.clock;
  empty(container, span, fields);
}

/** For what a resource holds, other than resources, as it is destroyed, or moves into or out of an account. */
export function destroyData(runtime: Runtime, value: Value, span: Span): void {
  discard(runtime, value, span, UNUSABLE);
}

function empty<Emptied extends Container>(container: Emptied, span: Span, fields = UNUSABLE): Emptied {
  if (container.kind === "composite") container.fields = fields;
  else if (container.kind === "array") container.items = refusing([], span);
  else Object.assign(container, { table: refusing(NO_ENTRIES, span), vacancies: 0, isOutOfOrder: false });
  return container;
}

const NO_ENTRIES: DictionaryValue["table"] = new Map();

function refusing<Contents extends object>(contents: Contents, span: Span): Contents {
  const refuse = (): never => refuseEmptied(span);
  const proxy = new Proxy(contents, { get: refuse, set: refuse });
  REFUSING.add(proxy);
  return proxy;
}

const REFUSING = new WeakSet<object>();

/** For tools, which must not look inside such an array or dictionary. */
export function refusesAccess(container: Container): boolean {
  return container.kind !== "composite" && REFUSING.has(container.kind === "array" ? container.items : container.table);
}

/** An emptied value of the same type. To look inside it is `unsupported`. */
export function emptiedPlaceholder(runtime: Runtime, value: Described, span: Span): Described {
  if (value instanceof Some) return new Some(emptiedPlaceholder(runtime, value.value, span));
  if (value instanceof Instance) return new Instance(value.type, UNUSABLE, runtime.epoch);
  if (value instanceof ArrayValue) return empty(new ArrayValue(value.type, [], runtime.epoch), span);
  return value instanceof DictionaryValue
    ? empty(new DictionaryValue(value.type, NO_ENTRIES, runtime.epoch), span)
    : value;
}

export function refuseDangling(runtime: Runtime, value: Value | undefined, span: Span): void {
  if (!(value instanceof Reference) || value instanceof StorageReference) return;
  if (!hasMoved(runtime, value.target, value.validAt, span)) return;
  const note =
    "Cadence aborts if it comes upon the reference once that is invalid, which depends on its order of fields.";
  throw new Halt(unsupported("moving or destroying a resource that holds an invalidated reference", span, note));
}

/** Whether it, or a resource around it, has been moved or destroyed since that time. */
export function hasMoved(runtime: Runtime, value: Value | undefined, since: number, span: Span): boolean {
  const resource = withoutSome(value);
  for (let outer = isContainer(resource) ? resource : undefined; outer; outer = outer.holder) {
    if (outer.movedAt > since) return isResource(outer.type) || refuseEmptied(span);
    runtime.charge(1, span);
  }
  return false;
}
