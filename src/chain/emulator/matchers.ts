import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Implementation, Site } from "../../interpreter/builtins/implementation.ts";
import { callFunction } from "../../interpreter/calls.ts";
import type { CompositeType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { ANY_STRUCT, BOOL, type FunctionType, NEVER, type Type } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { COST } from "../../values/costs.ts";
import { equal } from "../../values/equality.ts";
import { abort } from "../../values/runtime.ts";
import type { CaseValue } from "../../values/values.ts";
import {
  type Described,
  describe,
  type FunctionValue,
  Instance,
  NIL,
  Tagged,
  typeOf,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import type { Natives } from "../natives/native.ts";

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

function refuse({ node }: Site, wanted: string, value: Described, phrase = "type mismatch"): never {
  const message = `this matcher takes ${wanted}, but is given ${mentionOne(typeOf(value))}`;
  return abort("assertion-failed", node, message, { phrase, isPhrasePartial: true });
}

function requireType(site: Site, type: Type, value: Described): Described {
  return isSubtype(typeOf(value), type) ? value : refuse(site, mentionOne(type), value);
}

const NOT_COMPARED = new Set(["function", "builder", "block", "handle", "rule", "hash", "signature"]);

/** The framework compares any two values, whatever `==` allows. */
export function areEqual({ runtime, node }: Site, a: Described, b: Described): boolean {
  if ([a, b].some((value) => typeof value === "object" && NOT_COMPARED.has(value.kind)))
    throw new Halt(unsupported("comparing these values in a test", node, "Cadence fails internally here."));
  return equal(runtime, a, b, node);
}

/** An array's elements, or a dictionary's keys. */
function itemsOf(site: Site, value: Described): Described[] {
  if (typeof value !== "object" || (value.kind !== "array" && value.kind !== "dictionary"))
    return refuse(site, "an array or a dictionary", value, "expected Array or Dictionary argument");
  const items =
    value.kind === "array"
      ? value.items.map((item) => describe(item, value.type.element))
      : Array.from(value.entries.values(), ({ key }) => describe(key, value.type.key));
  site.runtime.charge(COST.element * items.length, site.node);
  return items;
}

function ordering(holds: (value: bigint, bound: bigint) => boolean): Implementation {
  return (site) => (bound: Tagged) =>
    newMatcher(site, (value) =>
      value instanceof Tagged && value.type === bound.type
        ? holds(value.value, bound.value)
        : refuse(site, mentionOne(bound.type), value),
    );
}

/** A field of a `Test.Result`, if that is what the value is. */
export function fieldOfResult(value: Described, name: "status" | "error"): Value | undefined {
  const result = withoutSome(value);
  const isResult =
    result instanceof Instance && [...result.type.inherited].some((each) => each.isBuiltIn && each.name === "Result");
  return isResult ? result.fields[result.type.members.get(name)?.index ?? -1] : undefined;
}

function hasStatus(wanted: "succeeded" | "failed"): Implementation {
  return (site) => () =>
    newMatcher(site, (value) => {
      const status = fieldOfResult(value, "status") as CaseValue | undefined;
      return status
        ? status.type.cases[status.index] === wanted
        : refuse(site, "a result", value, "failed to force-cast value");
    });
}

export const MATCHER_NATIVES: Natives = {
  "Test.newMatcher": (site) => {
    const signature = firstParameter(site) as FunctionType;
    const type = signature.parameters[0]?.type ?? NEVER;
    return (test: FunctionValue) =>
      newMatcher(site, (value) => {
        const argument = heldAs(requireType(site, type, value), type);
        return callFunction(site.runtime, test, [argument], signature, site.node) === true;
      });
  },
  "Test.equal": (site) => {
    const type = firstParameter(site);
    return (other: Value) =>
      newMatcher(site, (value) => areEqual(site, requireType(site, type, value), describe(other, type)));
  },
  "Test.beGreaterThan": ordering((value, bound) => value > bound),
  "Test.beLessThan": ordering((value, bound) => value < bound),
  "Test.beNil": (site) => () => newMatcher(site, (value) => withoutSome(value) === NIL),
  "Test.beEmpty": (site) => () => newMatcher(site, (value) => itemsOf(site, value).length === 0),
  "Test.haveElementCount": (site) => (count: bigint) =>
    newMatcher(site, (value) => BigInt(itemsOf(site, value).length) === count),
  "Test.contain": (site) => (element: Described) =>
    newMatcher(site, (value) => itemsOf(site, value).some((item) => areEqual(site, element, item))),
  "Test.beSucceeded": hasStatus("succeeded"),
  "Test.beFailed": hasStatus("failed"),
  "Test.not": (site) => (other: Instance) => newMatcher(site, (value) => !matches(site, other, value)),
  "Test.Matcher.and": (site) => (self: Instance, other: Instance) =>
    newMatcher(site, (value) => matches(site, self, value) && matches(site, other, value)),
  "Test.Matcher.or": (site) => (self: Instance, other: Instance) =>
    newMatcher(site, (value) => matches(site, self, value) || matches(site, other, value)),
};
