import { INT } from "../../numbers/table.ts";
import { impure } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { type ArrayType, arrayOf, type Type } from "../../types/types.ts";
import { asElement, asItem, position, refuseWidened, requireStorable, sliceBounds } from "../../values/arrays.ts";
import { coerce, copy, copyItems } from "../../values/coercion.ts";
import { COST, storageCost } from "../../values/costs.ts";
import { type ArrayValue, type FunctionValue, NIL, Some, Tagged, type Value, VOID } from "../../values/values.ts";
import { callFunction } from "../functions.ts";
import type { Implementation, Implementations, Site } from "./implementation.ts";

// An array keeps its own type under a wider static one, and so do the arrays made from it.

function elementType({ node }: Site): Type {
  return (node.self as ArrayType).element;
}

function derive({ runtime, node }: Site, source: ArrayValue, type: ArrayType, items: Value[]): ArrayValue {
  return runtime.newArray(type, copyItems(runtime, source, items, node), node);
}

function itemsFor(site: Site, array: ArrayValue, other: ArrayValue): Value[] {
  const [from, to] = [other.type.element, array.type.element];
  if (!isSubtype(other.type, array.type)) refuseWidened(array, site.node);
  site.runtime.charge((from === to ? 2 * COST.element : storageCost(to)) * other.items.length, site.node);
  return from === to ? other.items : other.items.map((item) => coerce(item, from, to));
}

function find(site: Site, array: ArrayValue, value: Value): number {
  const { runtime, node } = site;
  const wanted = asItem(array, value, elementType(site), node);
  return array.items.findIndex((item) => runtime.equal(item, wanted, node));
}

/** Calls a function on each element, during which the array may not change. */
function applyToEach({ runtime, node }: Site, array: ArrayValue, action: FunctionValue): Value[] {
  const signature = impure({ element: array.type.element }, action.type.returns);
  runtime.charge(storageCost(signature.returns) * array.items.length, node);
  return runtime.iterate(array, () =>
    array.items.map((item) => callFunction(runtime, action, [copy(runtime, item, node)], signature, node)),
  );
}

function removal(indexOf: (array: ArrayValue, at: Tagged) => bigint): Implementation {
  return (site) => (array: ArrayValue, given: Tagged) => {
    const { runtime, node } = site;
    const items = runtime.mutate(array, node);
    const at = position(indexOf(array, given), items.length, items.length, node);
    runtime.charge((items.length - at) >> 4, node);
    const removed = items.splice(at, 1)[0] as Value;
    const taken = copy(runtime, removed, node);
    runtime.discard(removed, node);
    return asElement(array, taken, elementType(site));
  };
}

export const ARRAY_BUILTINS: Implementations<"array"> = {
  "array.length": () => (array: ArrayValue) => BigInt(array.items.length),
  "array.contains": (site) => (array: ArrayValue, value: Value) => find(site, array, value) >= 0,

  "array.firstIndex": (site) => (array: ArrayValue, value: Value) => {
    const index = find(site, array, value);
    return index < 0 ? NIL : new Some(new Tagged(INT, BigInt(index)));
  },

  "array.append": (site) => {
    const { compiler, runtime, node } = site;
    const type = elementType(site);
    compiler.cost += storageCost(type);
    return (array: ArrayValue, value: Value) => {
      const item = asItem(array, value, type, node);
      runtime.mutate(array, node).push(item);
      return VOID;
    };
  },

  "array.appendAll": (site) => (array: ArrayValue, other: ArrayValue) => {
    for (const item of itemsFor(site, array, other)) site.runtime.mutate(array, site.node).push(item);
    return VOID;
  },

  "array.insert": (site) => (array: ArrayValue, index: Tagged, value: Value) => {
    const { runtime, node } = site;
    const item = asItem(array, value, elementType(site), node);
    const items = runtime.mutate(array, node);
    const at = position(index.value, items.length + 1, items.length, node);
    runtime.charge(storageCost(array.type.element) + ((items.length - at) >> 4), node);
    items.splice(at, 0, item);
    return VOID;
  },

  "array.remove": removal((_, at) => at.value),
  "array.removeFirst": removal(() => 0n),
  "array.removeLast": removal(({ items }) => BigInt(items.length - 1)),

  "array.concat": (site) => (array: ArrayValue, other: ArrayValue) =>
    derive(site, array, array.type, array.items.concat(itemsFor(site, array, other))),
  "array.reverse": (site) => (array: ArrayValue) => derive(site, array, array.type, array.items.toReversed()),

  "array.slice": (site) => (array: ArrayValue, from: bigint, upTo: bigint) =>
    derive(site, array, array.type, array.items.slice(...sliceBounds(from, upTo, array.items.length, site.node))),

  "array.map": (site) => (array: ArrayValue, transform: FunctionValue) => {
    const items = applyToEach(site, array, transform).map((item) => requireStorable(item, site.node));
    return site.runtime.newArray(arrayOf(transform.type.returns, array.type.size), items, site.node);
  },

  "array.filter": (site) => (array: ArrayValue, test: FunctionValue) => {
    const kept = applyToEach(site, array, test);
    return derive(
      site,
      array,
      arrayOf(array.type.element),
      array.items.filter((_, index) => kept[index]),
    );
  },

  "array.toConstantSized": (site) => {
    const { returns } = site.node.signature;
    const size = returns.kind === "optional" && returns.inner.kind === "array" ? returns.inner.size : undefined;
    return (array: ArrayValue) =>
      BigInt(array.items.length) === size
        ? new Some(derive(site, array, arrayOf(array.type.element, size), array.items.slice()))
        : NIL;
  },

  "array.toVariableSized": (site) => (array: ArrayValue) =>
    derive(site, array, arrayOf(array.type.element), array.items.slice()),
};
