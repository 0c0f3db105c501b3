import { type Authorization, allOf, INSERT, MUTATE, narrowed, REMOVE, UNAUTHORIZED } from "./authorization.ts";
import { type Access, declarationsOf } from "./declared.ts";
import { isContainerType, yieldsReference } from "./properties.ts";
import {
  arrayOf,
  dictionaryOf,
  optional,
  type ReferenceType,
  referenceTo,
  type Type,
  withoutOptionals,
} from "./types.ts";

/** The reference that a type is, or optionally is. */
export function referenceIn(type: Type): ReferenceType | undefined {
  const inner = withoutOptionals(type);
  return inner.kind === "reference" ? inner : undefined;
}

/**
 * The type that a field or element has when it is read through a reference. A container comes out as a reference with only
 * what a mapping has `granted`. Anything else is itself: the very same object, which is how callers tell.
 */
export function seenThrough(outer: ReferenceType | undefined, type: Type, granted = UNAUTHORIZED): Type {
  if (outer === undefined || !(isContainerType(type) || referenceIn(type))) return type;
  if (type.kind === "optional") return optional(seenThrough(outer, type.inner, granted));
  const capped = cappedBy(outer.authorization, type);
  return capped.kind === "reference" ? capped : referenceTo(capped, granted);
}

/** A type whose references keep no entitlement that the one they were reached through lacks. */
export function cappedBy(outer: Authorization, type: Type): Type {
  if (!yieldsReference(type)) return type;
  switch (type.kind) {
    case "reference": {
      const authorization = narrowed(type.authorization, outer);
      return referenceTo(cappedBy(authorization, type.target), authorization);
    }
    case "optional":
      return optional(cappedBy(outer, type.inner));
    case "array":
      return arrayOf(cappedBy(outer, type.element), type.size);
    case "dictionary":
      return dictionaryOf(type.key, cappedBy(outer, type.value));
    default:
      return type;
  }
}

/** What a reference needs to use all the members of a type, as `result` does in a postcondition. */
export function fullAuthorization(type: Type): Authorization {
  const inner = withoutOptionals(type);
  if (inner.kind === "array" || inner.kind === "dictionary") return allOf([MUTATE, INSERT, REMOVE]);
  const base = inner.kind === "composite" ? inner.base : undefined;
  const demands = [...declarationsOf(inner), ...(base ? declarationsOf(base) : [])]
    .flatMap((declared) => [declared, ...declared.inherited])
    .flatMap(({ members }) => [...members.values()])
    .flatMap(({ access }) => requiredAuthorization(access) ?? []);
  const certain = new Set(demands.flatMap((demand) => (demand.anyOf ? [] : demand.entitlements)));
  const choices = demands.filter((demand) => demand.anyOf && !demand.entitlements.some((each) => certain.has(each)));
  const chosen = new Set(choices.flatMap(({ entitlements }) => entitlements));
  const [only] = choices;
  const isOneChoice = certain.size === 0 && choices.every(({ entitlements }) => entitlements.length === chosen.size);
  return only && isOneChoice ? only : allOf([...certain, ...chosen]);
}

/** The entitlements that an access modifier asks for. A mapping asks for all that its rules start from. */
export function requiredAuthorization(access: Access): Authorization | undefined {
  if (access.level === "mapped") return allOf(access.mapping.rules.pairs.map(([from]) => from));
  return access.level === "entitled" ? access.authorization : undefined;
}
