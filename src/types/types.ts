import type { Problem } from "../diagnostics/problem.ts";
import type { NumberType } from "../numbers/table.ts";
import type { Authorization } from "./authorization.ts";
import type { CompositeType, Interface } from "./declared.ts";

export type Type =
  | NumberType
  | NumberSupertype
  | SimpleType
  | OptionalType
  | ArrayType
  | DictionaryType
  | ReferenceType
  | RangeType
  | CapabilityType
  | FunctionType
  | CompositeType
  | IntersectionType
  | UnknownType;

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

export interface DictionaryType {
  readonly kind: "dictionary";
  readonly key: Type;
  readonly value: Type;
}

export interface ReferenceType {
  readonly kind: "reference";
  readonly authorization: Authorization;
  readonly target: Type;
}

export interface RangeType {
  readonly kind: "range";
  readonly element: NumberType;
}

export interface CapabilityType {
  readonly kind: "capability";
  /** A reference, or `undefined` in a bare `Capability`. */
  readonly borrow: Type | undefined;
}

export interface FunctionType {
  readonly kind: "function";
  readonly view: boolean;
  readonly parameters: readonly Parameter[];
  /** How many arguments a call must give. Only built-ins have optional ones. */
  readonly required: number;
  /** Set on a native that takes any number of arguments after its parameters. */
  readonly variadic?: boolean;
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

export interface IntersectionType {
  readonly kind: "intersection";
  readonly interfaces: readonly Interface[];
}

/**
 * A type that cadnum cannot name: one from a missing import, or that of something faulty. It raises
 * no error, and no value ever has it. It can stand inside a known type, as in `[Missing.Token]`.
 */
export interface UnknownType {
  readonly kind: "unknown";
  /** The problem to report when a check or a run depends on this type. Only `INVALID` has none. */
  readonly cause: Problem | undefined;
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
export const ADDRESS = simple("Address");
export const CHARACTER = simple("Character");
export const STRING_BUILDER = simple("StringBuilder");
export const HASH_ALGORITHM = simple("HashAlgorithm");
export const SIGNATURE_ALGORITHM = simple("SignatureAlgorithm");
export const ANY_STRUCT_ATTACHMENT = simple("AnyStructAttachment");
export const ANY_RESOURCE_ATTACHMENT = simple("AnyResourceAttachment");
export const BLOCK = simple("Block");
export const PATH = simple("Path");
export const CAPABILITY_PATH = simple("CapabilityPath");
export const STORAGE_PATH = simple("StoragePath");
export const PUBLIC_PATH = simple("PublicPath");
export const PRIVATE_PATH = simple("PrivatePath");

/** These two bound the type parameters of natives. No program can name them. */
export const ANY = simple("Any");
export const STORABLE = simple("Storable");

export const PATH_OF_DOMAIN = { storage: STORAGE_PATH, public: PUBLIC_PATH, private: PRIVATE_PATH } as const;
export type PathDomain = keyof typeof PATH_OF_DOMAIN;

export const PATH_TYPES: readonly Type[] = [STORAGE_PATH, PUBLIC_PATH, PRIVATE_PATH, CAPABILITY_PATH, PATH];

export const SIMPLE_TYPES = [
  ...[BOOL, STRING, CHARACTER, ADDRESS, VOID, NEVER, TYPE, ROUNDING_RULE, HASH_ALGORITHM, STRING_BUILDER, BLOCK],
  ...[STORAGE_PATH, PUBLIC_PATH, PRIVATE_PATH, CAPABILITY_PATH, PATH, HASHABLE_STRUCT, ANY_STRUCT, ANY_RESOURCE],
  ...[SIGNATURE_ALGORITHM, ANY_STRUCT_ATTACHMENT, ANY_RESOURCE_ATTACHMENT],
];

export function unknown(cause: Problem): UnknownType {
  return { kind: "unknown", cause };
}

/** The type of what has already been reported as an error. */
export const INVALID: UnknownType = { kind: "unknown", cause: undefined };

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

export function dictionaryOf(key: Type, value: Type): DictionaryType {
  return { kind: "dictionary", key, value };
}

export function referenceTo(target: Type, authorization: Authorization): ReferenceType {
  return { kind: "reference", authorization, target };
}

export function capabilityOf(borrow?: Type): CapabilityType {
  return { kind: "capability", borrow };
}

/** What members and elements are looked up in: a reference's target, or else the type itself. */
export function withoutReference(type: Type): Type {
  return type.kind === "reference" ? type.target : type;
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

export function isResource(type: Type): boolean {
  switch (type.kind) {
    case "optional":
      return isResource(type.inner);
    case "array":
      return isResource(type.element);
    case "dictionary":
      return isResource(type.value);
    case "composite":
      return type.category === "resource" || (type.base !== undefined && isResource(type.base));
    case "intersection":
      return type.interfaces[0]?.category === "resource";
    default:
      return type === ANY_RESOURCE || type === ANY_RESOURCE_ATTACHMENT;
  }
}

/** The types that one is spelled with. A composite's fields are not among them. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "optional":
      return [type.inner];
    case "array":
    case "range":
      return [type.element];
    case "dictionary":
      return [type.key, type.value];
    case "reference":
      return [type.target];
    case "capability":
      return type.borrow ? [type.borrow] : [];
    case "function":
      return [...type.parameters.map((parameter) => parameter.type), type.returns];
    default:
      return [];
  }
}

/** The first unknown type among these and their parts. */
export function unknownIn(...types: readonly Type[]): UnknownType | undefined {
  for (const type of types) {
    if (type.kind === "unknown") return type;
    const found = type.kind === "number" ? undefined : unknownIn(...partsOf(type));
    if (found) return found;
  }
  return undefined;
}
