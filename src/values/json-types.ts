import type { Authorization } from "../types/authorization.ts";
import type { Declared, DeclaredType } from "../types/declared.ts";
import { declaredIdentifier, typeIdentifier } from "../types/names.ts";
import { isEnum } from "../types/properties.ts";
import type { FunctionType, Type } from "../types/types.ts";

// Types in the JSON-Cadence Data Interchange Format.

export type Encoded = object | string;

/** Thrown where there is no form that cadnum can be sure of. */
export const NO_FORM = Symbol("no JSON-Cadence form");

/** Outside a contract, a type's identifier starts with a hash of the script. */
export function identifierOf(declared: Declared): string {
  if (declared.address === undefined) throw NO_FORM;
  return declaredIdentifier(declared);
}

const BYTE = { kind: "UInt8" };

/** A declared type is spelled out where it first occurs, and is its identifier from then on. */
export function encodeType(type: Type, seen = new Set<DeclaredType | Type>()): Encoded {
  switch (type.kind) {
    case "simple":
      if (!isEnum(type)) return { kind: type.name };
      if (seen.has(type)) return type.name;
      seen.add(type);
      return {
        kind: "Enum",
        type: BYTE,
        typeID: type.name,
        fields: [{ id: "rawValue", type: BYTE }],
        initializers: [],
      };
    case "number":
    case "supertype":
      return { kind: type.name };
    case "optional":
      return { kind: "Optional", type: encodeType(type.inner, seen) };
    case "array":
      if (type.size === undefined) return { kind: "VariableSizedArray", type: encodeType(type.element, seen) };
      // A JavaScript number would round a larger size.
      if (!Number.isSafeInteger(Number(type.size)) || type.size < 0n) throw NO_FORM;
      return { kind: "ConstantSizedArray", type: encodeType(type.element, seen), size: Number(type.size) };
    case "dictionary":
      return { kind: "Dictionary", key: encodeType(type.key, seen), value: encodeType(type.value, seen) };
    case "reference":
      return {
        kind: "Reference",
        type: encodeType(type.target, seen),
        authorization: encodeAuthorization(type.authorization),
      };
    case "capability":
      return { kind: "Capability", type: type.borrow ? encodeType(type.borrow, seen) : "" };
    case "range":
      return { kind: "InclusiveRange", element: encodeType(type.element, seen) };
    case "function":
      return encodeFunction(type, seen);
    case "composite":
      return encodeDeclared(type, seen);
    case "intersection":
      return {
        kind: "Intersection",
        typeID: typeIdentifier(type),
        types: type.interfaces.map((each) => encodeDeclared(each, seen)),
      };
    case "unknown":
      throw NO_FORM;
  }
}

function encodeFunction(type: FunctionType, seen: Set<DeclaredType | Type>): Encoded {
  return {
    kind: "Function",
    typeID: typeIdentifier(type),
    typeParameters: [],
    parameters: type.parameters.map(({ label, name, type }) => ({
      label: label ?? "",
      id: name ?? "",
      type: encodeType(type, seen),
    })),
    return: encodeType(type.returns, seen),
    purity: type.view ? "view" : "",
  };
}

const KINDS = {
  struct: "Struct",
  resource: "Resource",
  contract: "Contract",
  enum: "Enum",
  event: "Event",
  attachment: "Attachment",
};

function encodeDeclared(type: DeclaredType, seen: Set<DeclaredType | Type>): Encoded {
  const typeID = identifierOf(type);
  if (seen.has(type)) return typeID;
  seen.add(type);
  const { category } = type;
  if (category === "transaction") throw NO_FORM;
  const own = type.fields.map((field) => ({ id: field.name, type: encodeType(field.type, seen) }));
  return {
    kind: `${KINDS[category]}${type.kind === "interface" ? "Interface" : ""}`,
    type: (category === "enum" && own[0]?.type) || "",
    typeID,
    fields: category === "resource" ? [{ id: "uuid", type: { kind: "UInt64" } }, ...own] : own,
    initializers: category === "event" ? [[]] : [],
  };
}

function encodeAuthorization({ anyOf, entitlements }: Authorization): Encoded {
  if (entitlements.length === 0) return { kind: "Unauthorized", entitlements: null };
  return {
    kind: anyOf ? "EntitlementDisjunctionSet" : "EntitlementConjunctionSet",
    entitlements: entitlements.map((entitlement) => ({
      kind: "Entitlement",
      type: null,
      typeID: BUILT_IN.has(entitlement.qualifiedName) ? entitlement.name : identifierOf(entitlement),
      fields: null,
      initializers: null,
    })),
  };
}

const BUILT_IN = new Set(["Mutate", "Insert", "Remove"]);
