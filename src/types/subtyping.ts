import { NUMBER_TYPES } from "../numbers/table.ts";
import {
  ANY_RESOURCE,
  ANY_STRUCT,
  arrayOf,
  BOOL,
  type FunctionType,
  HASHABLE_STRUCT,
  type Interface,
  isNumeric,
  isResource,
  NEVER,
  NUMBER_SUPERTYPES,
  optional,
  optionalDepth,
  ROUNDING_RULE,
  STRING,
  TYPE,
  type Type,
  withInherited,
  withoutOptionals,
} from "./types.ts";

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "optional":
      return b.kind === "optional" && sameType(a.inner, b.inner);
    case "array":
      return b.kind === "array" && a.size === b.size && sameType(a.element, b.element);
    case "range":
      return b.kind === "range" && a.element === b.element;
    case "function":
      return b.kind === "function" && a.view === b.view && signaturesRelate(a, b, sameType);
    case "intersection":
      return b.kind === "intersection" && isSubtype(a, b) && isSubtype(b, a);
    default:
      return false;
  }
}

export function isSubtype(sub: Type, type: Type): boolean {
  if (sub === type || sub === NEVER) return true;
  switch (type.kind) {
    case "supertype":
      if (sub.kind === "number") return type.includes(sub);
      return sub.kind === "supertype" && NUMBER_TYPES.every((row) => !sub.includes(row) || type.includes(row));
    case "simple":
      if (type === HASHABLE_STRUCT) return isHashable(sub);
      return type === (isResource(sub) ? ANY_RESOURCE : ANY_STRUCT);
    case "optional":
      return isSubtype(sub.kind === "optional" ? sub.inner : sub, type.inner);
    case "array":
      return sub.kind === "array" && sub.size === type.size && isSubtype(sub.element, type.element);
    case "function":
      return sub.kind === "function" && (sub.view || !type.view) && signaturesRelate(sub, type, isSubtype);
    case "intersection": {
      const offered = interfacesOf(sub);
      return type.interfaces.every((wanted) => offered.has(wanted));
    }
    case "number":
    case "range":
    case "composite":
      return sameType(sub, type);
  }
}

function isHashable(type: Type): boolean {
  return isNumeric(type) || type === BOOL || type === STRING || type === TYPE || type === ROUNDING_RULE;
}

function signaturesRelate(sub: FunctionType, type: FunctionType, relate: (sub: Type, type: Type) => boolean): boolean {
  return (
    sub.parameters.length === type.parameters.length &&
    sub.required === type.required &&
    isConstructor(sub) === isConstructor(type) &&
    sub.parameters.every((parameter, index) => relate(type.parameters[index]?.type ?? NEVER, parameter.type)) &&
    relate(sub.returns, type.returns)
  );
}

/** Cadence lets no constructor stand in for an ordinary function. */
function isConstructor({ constructs }: FunctionType): boolean {
  return constructs?.kind === "composite" || constructs === ROUNDING_RULE;
}

function interfacesOf(type: Type): Set<Interface> {
  if (type.kind === "composite") return withInherited(type.conformances);
  return withInherited(type.kind === "intersection" ? type.interfaces : []);
}

/** The type that Cadence infers for a mix of these; `undefined` if it infers none. */
export function commonSupertype(types: readonly Type[]): Type | undefined {
  const candidate = join(types);
  return candidate && types.every((type) => isSubtype(type, candidate)) ? candidate : undefined;
}

function join(all: readonly Type[]): Type | undefined {
  const types = all.filter((type) => type !== NEVER);
  const [first] = types;
  if (first === undefined) return all[0];
  if (types.some((type) => type.kind === "optional")) return joinOptionals(types);
  if (types.every((type) => sameType(type, first)) && first.kind !== "array") return first;
  if (types.every(isNumeric)) return NUMBER_SUPERTYPES.find((wider) => types.every((type) => isSubtype(type, wider)));
  if (first.kind === "array" && types.every((type) => type.kind === "array" && type.size === first.size)) {
    const element = join(types.map((type) => (type.kind === "array" ? type.element : type)));
    return element && arrayOf(element, first.size);
  }
  if (types.every((type) => type.kind === "composite")) {
    const interfaces = types.map(interfacesOf).reduce((a, b) => new Set([...b].filter((each) => a.has(each))));
    if (interfaces.size > 0) return { kind: "intersection", interfaces: [...interfaces] };
  }
  return [HASHABLE_STRUCT, ANY_STRUCT, ANY_RESOURCE].find((top) => types.every((type) => isSubtype(type, top)));
}

function joinOptionals(types: readonly Type[]): Type | undefined {
  let joined = join(types.map(withoutOptionals));
  // The top types hold optionals already.
  if (joined === undefined || joined === ANY_STRUCT || joined === ANY_RESOURCE) return joined;
  const depth = joined === NEVER ? 1 : types.reduce((deepest, type) => Math.max(deepest, optionalDepth(type)), 0);
  for (let level = 0; level < depth; level++) joined = optional(joined);
  return joined;
}
