import { declarationsOf } from "./declared.ts";
import {
  ADDRESS,
  ANY_RESOURCE,
  ANY_RESOURCE_ATTACHMENT,
  ANY_STRUCT,
  ANY_STRUCT_ATTACHMENT,
  BLOCK,
  BOOL,
  CHARACTER,
  HASH_ALGORITHM,
  HASHABLE_STRUCT,
  isNumeric,
  PATH_TYPES,
  partsOf,
  ROUNDING_RULE,
  SIGNATURE_ALGORITHM,
  STRING,
  TYPE,
  type Type,
  VOID,
  withoutOptionals,
} from "./types.ts";

// What Cadence lets a value of each type do. Where a "no" would be an error, an unknown type is given the benefit of the doubt.

function isOneOf(type: Type, ...types: readonly Type[]): boolean {
  return types.includes(type);
}

/** Numbers, Bools, text, addresses and paths. */
export function isScalar(type: Type): boolean {
  return isNumeric(type) || isOneOf(type, BOOL, STRING, CHARACTER, ADDRESS, ...PATH_TYPES);
}

export function isBuiltInEnum(type: Type): boolean {
  return type === ROUNDING_RULE || type === HASH_ALGORITHM || type === SIGNATURE_ALGORITHM;
}

export function isEnum(type: Type): boolean {
  return type.kind === "composite" ? type.category === "enum" : isBuiltInEnum(type);
}

const OPAQUE_STRUCTS = new Set(["DeployedContract", "StorageCapabilityController", "AccountCapabilityController"]);

/** The prelude declares these as structs, but to Cadence they are no composites: they are as opaque as a `Block`. */
export function isOpaque(type: Type): boolean {
  return type.kind === "composite" && type.isInPrelude && OPAQUE_STRUCTS.has(type.name);
}

export function isAttachment(type: Type): boolean {
  if (type.kind === "composite") return type.category === "attachment";
  return type === ANY_STRUCT_ATTACHMENT || type === ANY_RESOURCE_ATTACHMENT;
}

/** Whether a value of it can have attachments. */
export function takesAttachments(type: Type): boolean {
  if (type.kind !== "composite") return type.kind === "intersection";
  return type.category === "resource" || (type.category === "struct" && !isOpaque(type));
}

export function isHashable(type: Type): boolean {
  return isScalar(type) || isEnum(type) || type === TYPE || type === HASHABLE_STRUCT;
}

export function isEquatable(type: Type): boolean {
  switch (type.kind) {
    case "optional":
    case "array":
    case "dictionary":
      return partsOf(type).every(isEquatable);
    case "range":
    case "reference":
    case "unknown":
      return true;
    default:
      return isScalar(type) || isEnum(type) || type === VOID || type === TYPE;
  }
}

/** Whether `<` passes the checker. */
export function isComparable(type: Type): boolean {
  if (type.kind === "array") return isComparable(type.element);
  return type.kind === "number" || isOneOf(type, BOOL, STRING, CHARACTER);
}

export function isPrimitive(type: Type): boolean {
  const inner = withoutOptionals(type);
  return isScalar(inner) || inner === VOID || inner.kind === "unknown";
}

/** Whether `*` may copy it out from behind a reference. */
export function isDereferenceable(type: Type): boolean {
  return type.kind === "array" || type.kind === "dictionary"
    ? partsOf(type).every(isDereferenceable)
    : isPrimitive(type);
}

/**
 * Whether a value of it may have fields or elements. Such a value is copied or moved, and comes out of a reference as a
 * reference.
 */
export function isContainerType(type: Type): boolean {
  const inner = withoutOptionals(type);
  if (inner.kind === "composite") return inner.category !== "enum";
  if (inner.kind === "simple") return isOneOf(inner, ANY_STRUCT, ANY_RESOURCE, BLOCK);
  return inner.kind === "array" || inner.kind === "dictionary" || inner.kind === "intersection";
}

/** Whether a value of it holds a reference, or is a function that returns one. */
export function yieldsReference(type: Type): boolean {
  if (type.kind === "number") return false;
  if (type.kind === "function") return yieldsReference(type.returns);
  return type.kind === "reference" || partsOf(type).some(yieldsReference);
}

/** Tests a type and all that it holds, fields included. `judge` gives `undefined` to look inside. */
function throughout(root: Type, judge: (type: Type) => boolean | undefined): boolean {
  const reached = new Set([root]);
  for (const type of reached) {
    const verdict = type.kind === "unknown" || judge(type);
    if (verdict === false) return false;
    if (verdict) continue;
    for (const part of partsOf(type)) reached.add(part);
    for (const { fields } of declarationsOf(type)) for (const field of fields) reached.add(field.type);
  }
  return true;
}

function isOfCategory(type: Type, ...categories: readonly string[]): false | undefined {
  return declarationsOf(type).every(({ category }) => categories.includes(category)) ? undefined : false;
}

function isPlainData(type: Type): boolean {
  return isScalar(type) || isOneOf(type, TYPE, HASHABLE_STRUCT, ANY_STRUCT);
}

/** Whether an account's storage, or a contract's field, may hold it. */
export function isStorable(root: Type): boolean {
  return throughout(root, (type) => {
    if (type.kind === "simple") return isPlainData(type) || type === ANY_RESOURCE || isAttachment(type);
    if (type.kind === "function" || type.kind === "reference" || type.kind === "range") return false;
    if (type.kind === "capability") return true;
    return type.kind === "composite"
      ? !type.isInPrelude && isOfCategory(type, "struct", "resource", "enum", "attachment")
      : undefined;
  });
}

/** Whether a script or a transaction may take it. */
export function isImportable(root: Type): boolean {
  return throughout(root, (type) => {
    if (type.kind === "simple") return isPlainData(type) || isEnum(type);
    if (type.kind === "capability") return true;
    if (type.kind === "composite" && type.isInPrelude) return type.name === "PublicKey";
    return type.kind === "function" || type.kind === "reference" ? false : isOfCategory(type, "struct", "enum");
  });
}

/** Whether a script may return it. */
export function isExportable(root: Type): boolean {
  return throughout(root, (type) => {
    if (type.kind === "simple")
      return isPlainData(type) || isEnum(type) || isAttachment(type) || isOneOf(type, VOID, ANY_RESOURCE);
    if (type.kind === "function" || type.kind === "reference" || type.kind === "capability") return true;
    if (isOpaque(type)) return false;
    if (type.kind === "array" && type.size !== undefined) return isStorable(type.element);
    return type.kind === "intersection"
      ? isOfCategory(type, "struct")
      : isOfCategory(type, "struct", "resource", "enum", "attachment");
  });
}

export function isEventParameter(root: Type): boolean {
  return throughout(root, (type) => {
    if (type.kind === "simple") return isScalar(type) || type === TYPE;
    if (type.kind === "function" || type.kind === "range" || type.kind === "intersection") return false;
    return type.kind !== "capability" && !isOpaque(type) && isOfCategory(type, "struct");
  });
}
