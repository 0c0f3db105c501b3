import { limit, MAX_CONTAINER_DEPTH, MAX_TYPE_LENGTH } from "../../diagnostics/limits.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { allOf, type Entitlement } from "../../types/authorization.ts";
import { contractOf, type Interface } from "../../types/declared.ts";
import { typeIdentifier } from "../../types/names.ts";
import { isHashable } from "../../types/properties.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  ANY_RESOURCE,
  arrayOf,
  dictionaryOf,
  INTEGER,
  NEVER,
  optional,
  optionalDepth,
  partsOf,
  referenceTo,
  type Type,
  unknownIn,
  withoutOptionals,
} from "../../types/types.ts";
import { position } from "../../values/arrays.ts";
import { COST, typeCost } from "../../values/costs.ts";
import { joinText } from "../../values/text.ts";
import {
  type ArrayValue,
  describe,
  NIL,
  Reference,
  Some,
  type TypeValue,
  typeOf,
  type Value,
} from "../../values/values.ts";
import { isSurelySubtype } from "../casts.ts";
import { address } from "./chain.ts";
import type { Globals, Implementations, Site } from "./implementation.ts";
import { findNamed, readIdentifier } from "./type-names.ts";

function testSubtype({ runtime, node }: Site, sub: Type, type: Type): boolean {
  runtime.charge(typeCost(type), node);
  return isSurelySubtype(sub, type, node);
}

/** A reference answers for its target. */
function ownType({ node }: Site, value: Value): Type {
  return typeOf(value instanceof Reference ? value.target : describe(value, node.self));
}

/** A loop could build a type that no source may spell, and that doubles with each turn. */
function built({ runtime, node }: Site, type: Type): TypeValue {
  const { length } = typeIdentifier(type);
  runtime.charge(COST.closure + length, node);
  if (length > MAX_TYPE_LENGTH) throw new Halt(limit("type-size", node));
  if (depthOf(type) > MAX_CONTAINER_DEPTH) throw new Halt(limit("nesting", node));
  return { kind: "type", type };
}

function depthOf(type: Type): number {
  return partsOf(type).reduce((deepest, part) => Math.max(deepest, 1 + depthOf(part)), 0);
}

function namedAll<Named>(site: Site, names: ArrayValue, kind: "interface" | "entitlement"): Named[] | undefined {
  const found = (names.items as string[]).map((name) => findNamed(site, name));
  return found.every((named) => named?.kind === kind) ? (found as Named[]) : undefined;
}

export const TYPE_BUILTINS: Implementations<"any" | "type"> & Globals<`${string}Type`> = {
  "global.Type":
    ({ node }) =>
    () => ({ kind: "type", type: node.self }),

  "any.getType": (site) => (value: Value) => {
    const type = ownType(site, value);
    site.runtime.charge(COST.capture * optionalDepth(type), site.node);
    const unknown = unknownIn(type);
    if (unknown) throw new Halt(unknown.cause ?? unsupported("the type of this value", site.node));
    return { kind: "type", type };
  },
  "any.isInstance":
    (site) =>
    (value: Value, { type }: TypeValue) => {
      const own = ownType(site, value);
      // Here alone, and not for a cast or `isSubtype`, Cadence takes nil for a resource.
      if (withoutOptionals(own) === NEVER && withoutOptionals(type) === ANY_RESOURCE) return true;
      return testSubtype(site, own, type);
    },

  "type.isSubtype": (site) => (self: TypeValue, other: TypeValue) => testSubtype(site, self.type, other.type),
  "type.isRecovered": () => () => false,

  "type.identifier":
    (site) =>
    ({ type }: TypeValue) =>
      joinText(site.runtime, [readIdentifier(site, type)], "", site.node),

  "type.address":
    ({ runtime, node }) =>
    ({ type }: TypeValue) => {
      if (type.kind !== "composite" || type.address === undefined) return NIL;
      runtime.host.assume("location", node);
      return new Some(address(type.address));
    },

  "type.contractName":
    () =>
    ({ type }: TypeValue) => {
      const contract = type.kind === "composite" ? contractOf(type) : undefined;
      return contract ? new Some(contract.name) : NIL;
    },

  "global.OptionalType": (site) => (inner: TypeValue) => built(site, optional(inner.type)),
  "global.VariableSizedArrayType": (site) => (element: TypeValue) => built(site, arrayOf(element.type)),

  "global.ConstantSizedArrayType": (site) => (element: TypeValue, size: bigint) => {
    if (BigInt.asIntN(64, size) !== size) position(size, 0, 0, site.node);
    return built(site, arrayOf(element.type, size));
  },

  "global.DictionaryType": (site) => (key: TypeValue, value: TypeValue) =>
    key.type === NEVER || isHashable(key.type) ? new Some(built(site, dictionaryOf(key.type, value.type))) : NIL,

  "global.FunctionType": (site) => (given: ArrayValue, returns: TypeValue) => {
    const parameters = (given.items as TypeValue[]).map(({ type }) => ({ label: undefined, name: undefined, type }));
    site.runtime.charge(parameters.reduce((sum, { type }) => sum + typeCost(type), 0) * COST.element, site.node);
    return built(site, {
      kind: "function",
      view: false,
      parameters,
      required: parameters.length,
      returns: returns.type,
    });
  },

  "global.InclusiveRangeType":
    (site) =>
    ({ type }: TypeValue) => {
      if (type === NEVER || !isSubtype(type, INTEGER)) return NIL;
      if (type.kind !== "number") throw new Halt(unsupported("ranges over a number supertype", site.node));
      return new Some(built(site, { kind: "range", element: type }));
    },

  "global.CompositeType": (site) => (identifier: string) => {
    const type = findNamed(site, identifier);
    return type?.kind === "composite" || type?.kind === "simple" ? new Some(built(site, type)) : NIL;
  },

  "global.IntersectionType": (site) => (identifiers: ArrayValue) => {
    const interfaces = namedAll<Interface>(site, identifiers, "interface");
    const [first] = interfaces ?? [];
    if (!interfaces || !first) return NIL;
    // Whether several go together depends on their members.
    if (interfaces.length > 1) throw new Halt(unsupported("building an intersection of several interfaces", site.node));
    return new Some(built(site, { kind: "intersection", interfaces }));
  },

  "global.ReferenceType": (site) => (identifiers: ArrayValue, target: TypeValue) => {
    const entitlements = namedAll<Entitlement>(site, identifiers, "entitlement");
    return entitlements ? new Some(built(site, referenceTo(target.type, allOf(entitlements)))) : NIL;
  },
};
