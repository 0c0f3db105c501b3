import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { INT } from "../../numbers/table.ts";
import { referenceIn, seenThrough } from "../../types/references.ts";
import { impure } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { type ArrayType, arrayOf, isResource, type Type } from "../../types/types.ts";
import {
  abortWrongArgument,
  asArgument,
  asElement,
  position,
  requireStorable,
  sliceBounds,
} from "../../values/arrays.ts";
import { coerce } from "../../values/coercion.ts";
import { COST, storageCost } from "../../values/costs.ts";
import { equal } from "../../values/equality.ts";
import { insertItem, removeItem, requireUnlocked } from "../../values/mutation.ts";
import { borrow } from "../../values/references.ts";
import { copy, copyItems, move, takeOut } from "../../values/transfer.ts";
import {
  type ArrayValue,
  describe,
  type FunctionValue,
  NIL,
  Some,
  Tagged,
  type Value,
  VOID,
} from "../../values/values.ts";
import { callFunction } from "../calls.ts";
import type { Implementation, Implementations, Site } from "./implementation.ts";
import { forCaller, forOwnType } from "./widened.ts";

// An array keeps its own type under a wider static one, and so do the arrays made from it.

function elementType({ node }: Site): Type {
  return (node.self as ArrayType).element;
}

/** The type that an array's elements have for the site: through a reference, containers come out as references. */
function seenElement(site: Site, { type }: ArrayValue): Type {
  const { receiver } = site.node;
  const via = receiver && referenceIn(receiver.type);
  const seen = seenThrough(via, type.element);
  const promised = seenThrough(via, elementType(site));
  if (promised !== elementType(site) && (seen === type.element || !isSubtype(seen, promised)))
    throw new Halt(unsupported("this use of a widened array through a reference", site.node));
  return seen;
}

/** An item for someone else to keep, as `seenElement` has it. */
function handOut({ runtime, node }: Site, { type }: ArrayValue, item: Value, seen: Type): Value {
  if (seen === type.element) return copy(runtime, item, node);
  runtime.charge(COST.capture, node);
  return borrow(runtime, describe(item, type.element), seen, true, node);
}

function derive(site: Site, source: ArrayValue, items: Value[], size?: bigint): ArrayValue {
  const { runtime, node } = site;
  const seen = seenElement(site, source);
  if (seen !== source.type.element)
    return runtime.newArray(
      arrayOf(seen, size),
      items.map((item) => handOut(site, source, item, seen)),
      node,
    );
  const type = size === source.type.size ? source.type : arrayOf(seen, size);
  return runtime.newArray(type, copyItems(runtime, source, items, node), node);
}

function asItem(site: Site, array: ArrayValue, value: Value): Value {
  const own = array.type.element;
  return forOwnType(site, asArgument(array, value, elementType(site), own, site.node), own);
}

function itemsFor(site: Site, array: ArrayValue, given: ArrayValue): Value[] {
  if (!isSubtype(given.type, array.type)) abortWrongArgument(array, array.type, given.type, site.node);
  const other = forOwnType(site, given, array.type) as ArrayValue;
  const [from, to] = [other.type.element, array.type.element];
  site.runtime.charge((from === to ? 2 * COST.element : storageCost(to)) * other.items.length, site.node);
  return from === to ? other.items : other.items.map((item) => coerce(item, from, to));
}

function find(site: Site, array: ArrayValue, value: Value): number {
  const { runtime, node } = site;
  const wanted = asItem(site, array, value);
  return array.items.findIndex((item) => equal(runtime, item, wanted, node));
}

/** Calls a function on each element, during which the array may not change. */
function applyToEach(site: Site, array: ArrayValue, action: FunctionValue): Value[] {
  const { runtime, node } = site;
  const element = seenElement(site, array);
  const signature = impure({ element }, action.type.returns);
  runtime.charge(storageCost(signature.returns) * array.items.length, node);
  return runtime.iterate(array, () =>
    array.items.map((item) => callFunction(runtime, action, [handOut(site, array, item, element)], signature, node)),
  );
}

function removal(indexOf: (array: ArrayValue, at: Tagged) => bigint): Implementation {
  return (site) => (array: ArrayValue, given: Tagged) => {
    const { runtime, node } = site;
    requireUnlocked(runtime, array, node);
    const { size } = array;
    const at = position(indexOf(array, given), size, size, node);
    if (at > 0) runtime.charge((size - at) >> 4, node);
    const removed = removeItem(runtime, array, at);
    const taken = takeOut(runtime, removed, isResource(node.self), node);
    return forCaller(site, asElement(array, taken, elementType(site)), array.type.element);
  };
}

export const ARRAY_BUILTINS: Implementations<"array"> = {
  "array.length": () => (array: ArrayValue) => BigInt(array.size),
  "array.contains": (site) => (array: ArrayValue, value: Value) => find(site, array, value) >= 0,

  "array.firstIndex": (site) => (array: ArrayValue, value: Value) => {
    const index = find(site, array, value);
    return index < 0 ? NIL : new Some(new Tagged(INT, BigInt(index)));
  },

  "array.append": (site) => {
    const { compiler, runtime, node } = site;
    const type = elementType(site);
    const moves = isResource(type);
    compiler.cost += storageCost(type);
    return (array: ArrayValue, value: Value) => {
      const item = asItem(site, array, value);
      requireUnlocked(runtime, array, node);
      insertItem(runtime, array, array.size, moves ? move(runtime, item, array, node) : item);
      return VOID;
    };
  },

  "array.appendAll": (site) => (array: ArrayValue, other: ArrayValue) => {
    const items = itemsFor(site, array, other);
    if (items.length > 0) requireUnlocked(site.runtime, array, site.node);
    for (const item of items) insertItem(site.runtime, array, array.size, item);
    return VOID;
  },

  "array.insert": (site) => (array: ArrayValue, index: Tagged, value: Value) => {
    const { runtime, node } = site;
    const item = asItem(site, array, value);
    requireUnlocked(runtime, array, node);
    const { size } = array;
    const at = position(index.value, size + 1, size, node);
    runtime.charge(storageCost(array.type.element) + ((size - at) >> 4), node);
    insertItem(runtime, array, at, isResource(node.self) ? move(runtime, item, array, node) : item);
    return VOID;
  },

  "array.remove": removal((_, at) => at.value),
  "array.removeFirst": removal(() => 0n),
  "array.removeLast": removal(({ size }) => BigInt(size - 1)),

  "array.concat": (site) => (array: ArrayValue, other: ArrayValue) =>
    derive(site, array, array.items.concat(itemsFor(site, array, other))),
  "array.reverse": (site) => (array: ArrayValue) => derive(site, array, array.items.toReversed(), array.type.size),

  "array.slice": (site) => (array: ArrayValue, from: bigint, upTo: bigint) =>
    derive(site, array, array.items.slice(...sliceBounds(from, upTo, array.items.length, site.node))),

  "array.map": (site) => (array: ArrayValue, transform: FunctionValue) => {
    const items = applyToEach(site, array, transform).map((item) => requireStorable(item, site.node));
    return site.runtime.newArray(arrayOf(transform.type.returns, array.type.size), items, site.node);
  },

  "array.filter": (site) => (array: ArrayValue, test: FunctionValue) => {
    const kept = applyToEach(site, array, test);
    return derive(
      site,
      array,
      array.items.filter((_, index) => kept[index]),
    );
  },

  "array.toConstantSized": (site) => {
    const { returns } = site.node.signature;
    const size = returns.kind === "optional" && returns.inner.kind === "array" ? returns.inner.size : undefined;
    return (array: ArrayValue) =>
      BigInt(array.items.length) === size ? new Some(derive(site, array, array.items.slice(), size)) : NIL;
  },

  "array.toVariableSized": (site) => (array: ArrayValue) => derive(site, array, array.items.slice()),
};
