import { NUMBER_TYPES } from "../numbers/table.ts";
import { grants, sameAuthorization } from "./authorization.ts";
import { declarationsOf, type Interface } from "./declared.ts";
import { isAttachment, isEnum, isHashable, isScalar, isStorable } from "./properties.ts";
import {
  ANY,
  ANY_RESOURCE,
  ANY_RESOURCE_ATTACHMENT,
  ANY_STRUCT,
  ANY_STRUCT_ATTACHMENT,
  CAPABILITY_PATH,
  type FunctionType,
  HASHABLE_STRUCT,
  isResource,
  NEVER,
  PATH,
  PATH_TYPES,
  PRIVATE_PATH,
  PUBLIC_PATH,
  partsOf,
  STORABLE,
  type Type,
  type UnknownType,
  unknownIn,
} from "./types.ts";

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "optional":
      return b.kind === "optional" && sameType(a.inner, b.inner);
    case "array":
      return b.kind === "array" && a.size === b.size && sameType(a.element, b.element);
    case "dictionary":
      return b.kind === "dictionary" && sameType(a.key, b.key) && sameType(a.value, b.value);
    case "reference":
      return (
        b.kind === "reference" && sameAuthorization(a.authorization, b.authorization) && sameType(a.target, b.target)
      );
    case "range":
      return b.kind === "range" && a.element === b.element;
    case "capability":
      return b.kind === "capability" && (a.borrow && b.borrow ? sameType(a.borrow, b.borrow) : a.borrow === b.borrow);
    case "function":
      return b.kind === "function" && a.view === b.view && signaturesRelate(a, b, sameType);
    case "intersection":
      return b.kind === "intersection" && isSubtype(a, b) && isSubtype(b, a);
    default:
      return false;
  }
}

/** Whether `sub` is a subtype of `type`. False is certain only if `unknownBetween` finds nothing. */
export function isSubtype(sub: Type, type: Type): boolean {
  if (sub === type || sub === NEVER) return true;
  switch (type.kind) {
    case "supertype":
      if (sub.kind === "number") return type.includes(sub);
      return sub.kind === "supertype" && NUMBER_TYPES.every((row) => !sub.includes(row) || type.includes(row));
    case "simple":
      if (type === HASHABLE_STRUCT) return isHashable(sub);
      if (type === PATH) return PATH_TYPES.includes(sub);
      if (type === CAPABILITY_PATH) return sub === PUBLIC_PATH || sub === PRIVATE_PATH;
      if (type === (isResource(sub) ? ANY_RESOURCE_ATTACHMENT : ANY_STRUCT_ATTACHMENT)) return isAttachment(sub);
      if (type === STORABLE) return isStorable(sub);
      return type === (isResource(sub) ? ANY_RESOURCE : ANY_STRUCT) || type === ANY;
    case "optional":
      return isSubtype(sub.kind === "optional" ? sub.inner : sub, type.inner);
    case "array":
      return sub.kind === "array" && sub.size === type.size && isSubtype(sub.element, type.element);
    case "dictionary":
      return sub.kind === "dictionary" && isSubtype(sub.key, type.key) && isSubtype(sub.value, type.value);
    case "reference":
      return (
        sub.kind === "reference" && grants(sub.authorization, type.authorization) && isSubtype(sub.target, type.target)
      );
    case "capability":
      return (
        sub.kind === "capability" && (!type.borrow || (sub.borrow !== undefined && isSubtype(sub.borrow, type.borrow)))
      );
    case "function":
      return sub.kind === "function" && (sub.view || !type.view) && signaturesRelate(sub, type, isSubtype);
    case "intersection":
      return type.interfaces.every((wanted) => conformsTo(sub, wanted));
    case "number":
    case "range":
    case "composite":
    case "unknown":
      return sameType(sub, type);
  }
}

function conformsTo(type: Type, wanted: Interface): boolean {
  if (type.kind === "composite") return type.inherited.has(wanted);
  // The prelude's one interface is `StructStringer`.
  if (type.kind !== "intersection") return wanted.isInPrelude && isScalar(type);
  return type.interfaces.some((each) => each === wanted || each.inherited.has(wanted));
}

function signaturesRelate(sub: FunctionType, type: FunctionType, relate: (sub: Type, type: Type) => boolean): boolean {
  return (
    sub.parameters.length === type.parameters.length &&
    sub.required === type.required &&
    !sub.variadic === !type.variadic &&
    isConstructor(sub) === isConstructor(type) &&
    sub.parameters.every((parameter, index) => relate(type.parameters[index]?.type ?? NEVER, parameter.type)) &&
    relate(sub.returns, type.returns)
  );
}

/** Cadence lets no constructor stand in for an ordinary function. */
function isConstructor({ constructs }: FunctionType): boolean {
  return constructs !== undefined && (constructs.kind === "composite" || isEnum(constructs));
}

/** An unknown part of either type that could make `sub` a subtype of `type`, even where `isSubtype` says no. */
export function unknownBetween(sub: Type, type: Type): UnknownType | undefined {
  return unknownIn(sub, type) ?? unknownBaseIn(sub) ?? (mentionsInterface(type) ? unknownInterfaceIn(sub) : undefined);
}

/** Its base decides whether an attachment is a resource. */
function unknownBaseIn(type: Type): UnknownType | undefined {
  if (type.kind === "composite") return type.base?.kind === "unknown" ? type.base : undefined;
  return partsOf(type).map(unknownBaseIn).find(Boolean);
}

function mentionsInterface(type: Type): boolean {
  return type.kind === "intersection" || partsOf(type).some(mentionsInterface);
}

export function unknownInterfaceIn(type: Type): UnknownType | undefined {
  const own = declarationsOf(type).map(({ unknownInterface }) => unknownInterface);
  return [...own, ...partsOf(type).map(unknownInterfaceIn)].find((found) => found !== undefined);
}
