import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { CompositeType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { ANY_STRUCT, BOOL, type FunctionType, NEVER, type Type } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { COST } from "../../values/costs.ts";
import { equal } from "../../values/equality.ts";
import { abort } from "../../values/runtime.ts";
import {
  type Described,
  describe,
  type FunctionValue,
  type Instance,
  NIL,
  Tagged,
  typeOf,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import { callFunction } from "../calls.ts";
import type { Implementation, Site } from "./implementation.ts";

// A `Test.Matcher` is a struct whose one field is a predicate.

const PREDICATE = impure({ "_ value": ANY_STRUCT }, BOOL);

function newMatcher({ runtime, node }: Site, holds: (value: Described) => boolean): Instance {
  const test: FunctionValue = {
    kind: "function",
    type: PREDICATE,
    frameSize: 2,
    cost: COST.builtin,
    cells: [],
    run: ([value]) => holds(value as Described),
  };
  return runtime.newInstance(node.signature.returns as CompositeType, [test], node);
}

export function matches({ runtime, node }: Site, matcher: Instance, value: Described): boolean {
  return callFunction(runtime, matcher.fields[0] as FunctionValue, [value], PREDICATE, node) === true;
}

export function firstParameter({ node }: Site): Type {
  return node.signature.parameters[0]?.type ?? NEVER;
}

function refuse({ node }: Site, wanted: string, value: Described): never {
  return abort("assertion-failed", node, `this matcher takes ${wanted}, but is given ${mentionOne(typeOf(value))}`);
}

function requireType(site: Site, type: Type, value: Described): Described {
  return isSubtype(typeOf(value), type) ? value : refuse(site, mentionOne(type), value);
}

const NOT_COMPARED = new Set(["function", "builder", "block", "rule", "hash"]);

/** The framework compares any two values, whatever `==` allows. */
export function areEqual({ runtime, node }: Site, a: Described, b: Described): boolean {
  if ([a, b].some((value) => typeof value === "object" && NOT_COMPARED.has(value.kind)))
    throw new Halt(unsupported("comparing these values in a test", node, "Cadence fails internally here."));
  return equal(runtime, a, b, node);
}

/** An array's elements, or a dictionary's keys. */
function itemsOf(site: Site, value: Described): Described[] {
  if (typeof value !== "object" || (value.kind !== "array" && value.kind !== "dictionary"))
    return refuse(site, "an array or a dictionary", value);
  const items =
    value.kind === "array"
      ? value.items.map((item) => describe(item, value.type.element))
      : Array.from(value.entries.values(), ({ key }) => describe(key, value.type.key));
  site.runtime.charge(COST.element * items.length, site.node);
  return items;
}

function ordering(holds: (value: bigint, bound: bigint) => boolean): Implementation {
  return (site) => (_: Value, bound: Tagged) =>
    newMatcher(site, (value) =>
      value instanceof Tagged && value.type === bound.type
        ? holds(value.value, bound.value)
        : refuse(site, mentionOne(bound.type), value),
    );
}

export const MATCHER_BUILTINS = {
  "Test.newMatcher": (site) => {
    const signature = firstParameter(site) as FunctionType;
    const type = signature.parameters[0]?.type ?? NEVER;
    return (_: Value, test: FunctionValue) =>
      newMatcher(site, (value) => {
        const argument = heldAs(requireType(site, type, value), type);
        return callFunction(site.runtime, test, [argument], signature, site.node) === true;
      });
  },
  "Test.equal": (site) => {
    const type = firstParameter(site);
    return (_: Value, other: Value) =>
      newMatcher(site, (value) => areEqual(site, requireType(site, type, value), describe(other, type)));
  },
  "Test.beGreaterThan": ordering((value, bound) => value > bound),
  "Test.beLessThan": ordering((value, bound) => value < bound),
  "Test.beNil": (site) => () => newMatcher(site, (value) => withoutSome(value) === NIL),
  "Test.beEmpty": (site) => () => newMatcher(site, (value) => itemsOf(site, value).length === 0),
  "Test.haveElementCount": (site) => (_: Value, count: bigint) =>
    newMatcher(site, (value) => BigInt(itemsOf(site, value).length) === count),
  "Test.contain": (site) => (_: Value, element: Described) =>
    newMatcher(site, (value) => itemsOf(site, value).some((item) => areEqual(site, element, item))),
  "Test.not": (site) => (_: Value, other: Instance) => newMatcher(site, (value) => !matches(site, other, value)),
  "matcher.and": (site) => (self: Instance, other: Instance) =>
    newMatcher(site, (value) => matches(site, self, value) && matches(site, other, value)),
  "matcher.or": (site) => (self: Instance, other: Instance) =>
    newMatcher(site, (value) => matches(site, self, value) || matches(site, other, value)),
} satisfies Record<string, Implementation>;
