import { MAX_INHERITED_INTERFACES } from "../diagnostics/limits.ts";
import type { NumberType } from "../numbers/table.ts";

export type Type =
  | NumberType
  | NumberSupertype
  | SimpleType
  | OptionalType
  | ArrayType
  | RangeType
  | FunctionType
  | CompositeType
  | IntersectionType;

/** A set of rows of the number table. */
export interface NumberSupertype {
  readonly kind: "supertype";
  readonly name: string;
  readonly includes: (type: NumberType) => boolean;
}

export interface SimpleType {
  readonly kind: "simple";
  readonly name: string;
}

export interface OptionalType {
  readonly kind: "optional";
  readonly inner: Type;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly size: bigint | undefined;
}

export interface RangeType {
  readonly kind: "range";
  readonly element: NumberType;
}

export interface FunctionType {
  readonly kind: "function";
  readonly view: boolean;
  readonly parameters: readonly Parameter[];
  /** How many arguments a call must give. Only built-ins have optional ones. */
  readonly required: number;
  readonly returns: Type;
  /** Set on a function that is named after a type, such as `UInt8`. It carries that type's static members. */
  readonly constructs?: Type;
}

export interface Parameter {
  /** As written, so `_` too. A parameter with a name and no label is labelled by its name. */
  readonly label: string | undefined;
  readonly name: string | undefined;
  readonly type: Type;
}

export interface Interface {
  readonly kind: "interface";
  readonly name: string;
  readonly resource: boolean;
  readonly conformances: Interface[];
}

export interface CompositeType {
  readonly kind: "composite";
  readonly name: string;
  readonly resource: boolean;
  readonly conformances: Interface[];
}

export interface IntersectionType {
  readonly kind: "intersection";
  readonly interfaces: readonly Interface[];
}

const simple = (name: string): SimpleType => ({ kind: "simple", name });

export const BOOL = simple("Bool");
export const STRING = simple("String");
export const VOID = simple("Void");
export const NEVER = simple("Never");
export const TYPE = simple("Type");
export const ROUNDING_RULE = simple("RoundingRule");
export const HASHABLE_STRUCT = simple("HashableStruct");
export const ANY_STRUCT = simple("AnyStruct");
export const ANY_RESOURCE = simple("AnyResource");
/** The type of what has already been reported. It raises no further errors. */
export const INVALID = simple("<invalid>");

export const SIMPLE_TYPES = [BOOL, STRING, VOID, NEVER, TYPE, ROUNDING_RULE, HASHABLE_STRUCT, ANY_STRUCT, ANY_RESOURCE];

function supertype(name: string, includes: (type: NumberType) => boolean): NumberSupertype {
  return { kind: "supertype", name, includes };
}

export const INTEGER = supertype("Integer", (type) => type.places === 0);
export const FIXED_SIZE_UNSIGNED_INTEGER = supertype(
  "FixedSizeUnsignedInteger",
  (type) => type.places === 0 && !type.signed && type.bits !== undefined,
);
export const FIXED_POINT = supertype("FixedPoint", (type) => type.places > 0);
export const SIGNED_FIXED_POINT = supertype("SignedFixedPoint", (type) => type.places > 0 && type.signed);
export const SIGNED_NUMBER = supertype("SignedNumber", (type) => type.signed);
export const NUMBER = supertype("Number", () => true);

/** Each comes before those that contain it. */
export const NUMBER_SUPERTYPES = [
  supertype("SignedInteger", (type) => type.places === 0 && type.signed),
  FIXED_SIZE_UNSIGNED_INTEGER,
  INTEGER,
  SIGNED_FIXED_POINT,
  FIXED_POINT,
  SIGNED_NUMBER,
  NUMBER,
];

export function optional(inner: Type): OptionalType {
  return { kind: "optional", inner };
}

/** The type of `nil`. */
export const NIL = optional(NEVER);

export function arrayOf(element: Type, size?: bigint): ArrayType {
  return { kind: "array", element, size };
}

export function withoutOptionals(type: Type): Type {
  let inner = type;
  while (inner.kind === "optional") inner = inner.inner;
  return inner;
}

export function optionalDepth(type: Type): number {
  let depth = 0;
  for (let inner = type; inner.kind === "optional"; inner = inner.inner) depth++;
  return depth;
}

export function isNumeric(type: Type): type is NumberType | NumberSupertype {
  return type.kind === "number" || type.kind === "supertype";
}

/** Arrays of resources are outside the subset, so only optionals need looking through. */
export function isResource(type: Type): boolean {
  const inner = withoutOptionals(type);
  if (inner.kind === "composite") return inner.resource;
  if (inner.kind === "intersection") return inner.interfaces.some(({ resource }) => resource);
  return inner === ANY_RESOURCE;
}

export function isEquatable(type: Type): boolean {
  const inner = withoutOptionals(type);
  if (inner.kind === "array") return isEquatable(inner.element);
  if (inner.kind === "simple") return [BOOL, STRING, VOID, TYPE, ROUNDING_RULE].includes(inner);
  return isNumeric(inner) || inner.kind === "range";
}

/** Whether `<` passes the checker. */
export function isComparable(type: Type): boolean {
  if (type.kind === "array") return isComparable(type.element);
  return type.kind === "number" || type === BOOL || type === STRING;
}

/** The interfaces given and all that they inherit, depth first. It stops once there are too many. */
export function withInherited(interfaces: readonly Interface[]): Set<Interface> {
  const found = new Set<Interface>();
  const pending = interfaces.toReversed();
  for (let next = pending.pop(); next && found.size <= MAX_INHERITED_INTERFACES; next = pending.pop()) {
    if (found.has(next)) continue;
    found.add(next);
    for (const inherited of next.conformances.toReversed()) pending.push(inherited);
  }
  return found;
}
