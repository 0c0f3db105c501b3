import { UINT8 } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import { typeIdentifier } from "../types/names.ts";
import type { Type } from "../types/types.ts";
import { type Encoded, encodeType, identifierOf, NO_FORM } from "./json-types.ts";
import { formatAddress } from "./printer.ts";
import { type Described, describe, type Instance, type Reference, rawValueOf, typeOf, type Value } from "./values.ts";

/** A value in the JSON-Cadence Data Interchange Format. */
export interface JsonCadence {
  type: string;
  value?: unknown;
}

/** `undefined` if the value has no such form, or one that depends on a chain or on where a script is run. */
export function toJsonCadence(value: Described): JsonCadence | undefined {
  try {
    return encode(value, new Set());
  } catch (thrown) {
    if (thrown === NO_FORM) return undefined;
    throw thrown;
  }
}

/** `trail` holds the references that lead to the value. */
function encode(value: Described, trail: Set<Reference>): JsonCadence {
  if (typeof value === "boolean") return { type: "Bool", value };
  if (typeof value === "string") return { type: "String", value };
  const held = (part: Value, type: Type): JsonCadence => encode(describe(part, type), trail);
  switch (value.kind) {
    case "number":
      return { type: value.type.name, value: formatNumber(value.type, value.value) };
    case "some":
      return { type: "Optional", value: encode(value.value, trail) };
    case "nil":
      return { type: "Optional", value: null };
    case "void":
      return { type: "Void" };
    case "character":
      return { type: "Character", value: value.text };
    case "address":
      return { type: "Address", value: formatAddress(value.value) };
    case "path":
      return { type: "Path", value: { domain: value.domain, identifier: value.identifier } };
    case "array":
      return { type: "Array", value: value.items.map((item) => held(item, value.type.element)) };
    case "dictionary":
      return {
        type: "Dictionary",
        value: Array.from(value.entries.values(), (entry) => ({
          key: held(entry.key, value.type.key),
          value: held(entry.value, value.type.value),
        })),
      };
    case "range": {
      const [start, end, step] = [value.start, value.end, value.step].map((part) => held(part, value.type.element));
      return { type: "InclusiveRange", value: { start, end, step } };
    }
    case "case":
    case "rule":
    case "hash":
    case "signature": {
      const rawType = value.kind === "case" ? (value.type.fields[0]?.type ?? UINT8) : UINT8;
      const id = value.kind === "case" ? identifierOf(value.type) : typeIdentifier(typeOf(value));
      return { type: "Enum", value: { id, fields: [{ name: "rawValue", value: held(rawValueOf(value), rawType) }] } };
    }
    case "composite":
      return { type: "Struct", value: encodeStruct(value, held) };
    case "reference": {
      if (trail.has(value)) throw NO_FORM;
      trail.add(value);
      const target = encode(value.target, trail);
      trail.delete(value);
      return target;
    }
    case "type":
      return { type: "Type", value: { staticType: encodeType(value.type) } };
    case "function":
      return { type: "Function", value: { functionType: encodeType(value.type) } };
    case "capability": {
      const borrowType = value.type.borrow ? encodeType(value.type.borrow) : "";
      return { type: "Capability", value: { borrowType, address: formatAddress(value.address), id: String(value.id) } };
    }
    case "handle":
    case "builder":
    case "block":
      throw NO_FORM;
  }
}

function encodeStruct({ type, fields }: Instance, held: (part: Value, type: Type) => JsonCadence): Encoded {
  if (type.category !== "struct") throw NO_FORM;
  return {
    id: identifierOf(type),
    fields: type.fields.map(({ name, index, type }) => {
      const field = fields[index];
      if (field === undefined) throw NO_FORM;
      return { name, value: held(field, type) };
    }),
  };
}
