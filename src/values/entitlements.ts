import { UNAUTHORIZED } from "../types/authorization.ts";
import { yieldsReference } from "../types/properties.ts";
import { ANY_STRUCT, arrayOf, capabilityOf, dictionaryOf, optional, referenceTo, type Type } from "../types/types.ts";

/**
 * The type that a value of type `own` has once a place of type `place` holds it. It keeps its shape, but each reference in it
 * has only the entitlements that the place spells, and `AnyStruct` spells none. A capability keeps its own unless the place names what it borrows.
 */
export function withAuthorizationOf(place: Type, own: Type): Type {
  if (own.kind === "capability") {
    const isSpelled = place.kind === "capability" && place.borrow && own.borrow;
    return isSpelled ? capabilityOf(withAuthorizationOf(place.borrow, own.borrow)) : own;
  }
  if (!yieldsReference(own) || (place.kind !== own.kind && place !== ANY_STRUCT)) return own;
  switch (own.kind) {
    case "reference":
      return place.kind === "reference"
        ? referenceTo(withAuthorizationOf(place.target, own.target), place.authorization)
        : referenceTo(withAuthorizationOf(place, own.target), UNAUTHORIZED);
    case "optional":
      return optional(withAuthorizationOf(place.kind === "optional" ? place.inner : place, own.inner));
    case "array":
      return arrayOf(withAuthorizationOf(place.kind === "array" ? place.element : place, own.element), own.size);
    case "dictionary":
      return dictionaryOf(own.key, withAuthorizationOf(place.kind === "dictionary" ? place.value : place, own.value));
    case "function":
      return { ...own, returns: withAuthorizationOf(place.kind === "function" ? place.returns : place, own.returns) };
    default:
      return own;
  }
}
