import { commonAuthorization } from "./authorization.ts";
import type { Interface } from "./declared.ts";
import { isSubtype, sameType } from "./subtyping.ts";
import {
  ANY_RESOURCE,
  ANY_STRUCT,
  arrayOf,
  CAPABILITY_PATH,
  dictionaryOf,
  HASHABLE_STRUCT,
  isNumeric,
  NEVER,
  NUMBER_SUPERTYPES,
  optional,
  optionalDepth,
  PATH,
  referenceTo,
  type Type,
  withoutOptionals,
} from "./types.ts";

/** The type that Cadence infers for a mix of these; `undefined` if it infers none. */
export function commonSupertype(types: readonly Type[]): Type | undefined {
  const candidate = join(types);
  return candidate && types.every((type) => isSubtype(type, candidate)) ? candidate : undefined;
}

function allOfKind<Kind extends Type["kind"]>(
  types: readonly Type[],
  kind: Kind,
): types is readonly (Type & { kind: Kind })[] {
  return types.every((type) => type.kind === kind);
}

function join(all: readonly Type[]): Type | undefined {
  const types: readonly Type[] = all.filter((type) => type !== NEVER);
  const [first] = types;
  if (first === undefined) return all[0];
  if (types.some((type) => type.kind === "optional")) return joinOptionals(types);
  const hasElements = first.kind === "array" || first.kind === "dictionary";
  if (!hasElements && types.every((type) => sameType(type, first))) return first;
  if (types.every(isNumeric)) return firstAbove(types, NUMBER_SUPERTYPES);
  if (first.kind === "array" && allOfKind(types, "array") && types.every(({ size }) => size === first.size)) {
    const element = join(types.map(({ element }) => element));
    return element && arrayOf(element, first.size);
  }
  if (allOfKind(types, "dictionary")) {
    const [key, value] = [join(types.map(({ key }) => key)), join(types.map(({ value }) => value))];
    if (key === undefined || value === undefined) return undefined;
    if (key.kind === "unknown" || isSubtype(key, HASHABLE_STRUCT)) return dictionaryOf(key, value);
  }
  if (first.kind === "reference" && allOfKind(types, "reference")) {
    if (types.every(({ target }) => sameType(target, first.target)))
      return referenceTo(first.target, types.map(({ authorization }) => authorization).reduce(commonAuthorization));
  }
  if (allOfKind(types, "composite")) {
    // Cadence overlooks a later type that has no interfaces, and then finds that its choice does not hold that one.
    const interfaces = types
      .filter(({ inherited }, index) => index === 0 || inherited.size > 0)
      .map(({ inherited }): Interface[] => [...inherited])
      .reduce((common, next) => next.filter((each) => common.includes(each)));
    if (interfaces.length > 0) return { kind: "intersection", interfaces };
    // Even for enums, which are hashable.
    return firstAbove(types, [ANY_STRUCT, ANY_RESOURCE]);
  }
  return firstAbove(types, [CAPABILITY_PATH, PATH, HASHABLE_STRUCT, ANY_STRUCT, ANY_RESOURCE]);
}

function firstAbove(types: readonly Type[], candidates: readonly Type[]): Type | undefined {
  return candidates.find((candidate) => types.every((type) => isSubtype(type, candidate)));
}

function joinOptionals(types: readonly Type[]): Type | undefined {
  let joined = join(types.map(withoutOptionals));
  // The top types hold optionals already.
  if (joined === undefined || joined === ANY_STRUCT || joined === ANY_RESOURCE) return joined;
  const depth = joined === NEVER ? 1 : types.reduce((deepest, type) => Math.max(deepest, optionalDepth(type)), 0);
  for (let level = 0; level < depth; level++) joined = optional(joined);
  return joined;
}
