import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import type { CompositeType } from "../../types/declared.ts";
import { declaredIdentifier } from "../../types/names.ts";
import { isHashable } from "../../types/properties.ts";
import { arrayOf, dictionaryOf, NUMBER_SUPERTYPES, optional, SIMPLE_TYPES, type Type } from "../../types/types.ts";
import type { Reader } from "./reader.ts";
import { Refusal } from "./refusal.ts";

export function property(json: unknown, name: string): unknown {
  return typeof json === "object" && json !== null && Object.hasOwn(json, name) ? Reflect.get(json, name) : undefined;
}

/** The address in an identifier is the host's choice, so any will do; that is then one more assumption. */
export function compositeWithId(reader: Reader, id: unknown, span: Span): CompositeType {
  if (typeof id !== "string") throw new Refusal("a declared type is given no identifier");
  const type = reader.findType(id.replace(/^(?:A\.[\da-f]{16}|s\.[\da-f]{64})\./i, ""));
  if (type?.kind !== "composite") throw new Refusal(`the program has no struct or enum ${quote(id)}`);
  if (id.startsWith("A.") && id !== declaredIdentifier(type)) reader.runtime.host.assume("location", span);
  return type;
}

/** The "staticType" of a JSON-Cadence type value. */
export function decodeType(reader: Reader, json: unknown, span: Span): Type {
  const kind = property(json, "kind");
  const part = (name: string): Type => decodeType(reader, property(json, name), span);
  if (typeof json === "string" && json !== "") return compositeWithId(reader, json, span);
  if (typeof kind !== "string") throw new Refusal('a type has no "kind"', 'write one as `{"kind": "UInt8"}`');
  switch (kind) {
    case "Optional":
      return optional(part("type"));
    case "VariableSizedArray":
      return arrayOf(part("type"));
    case "ConstantSizedArray": {
      const size = property(json, "size");
      if (typeof size !== "number") throw new Refusal('the "size" of an array type must be a number');
      // `JSON.parse` has rounded a larger one.
      if (!Number.isSafeInteger(size) || size < 0)
        throw new Halt(unsupported(`an array size of ${size} in JSON`, span));
      return arrayOf(part("type"), BigInt(size));
    }
    case "Dictionary": {
      const key = part("key");
      if (isHashable(key)) return dictionaryOf(key, part("value"));
      break;
    }
    case "Struct":
    case "Resource":
    case "Enum": {
      const lacking = ["initializers", "fields"].find((name) => !Array.isArray(property(json, name)));
      if (lacking) throw new Refusal(`a ${kind} type has no "${lacking}"`, "an empty array will do");
      const id = property(json, "typeID");
      return SIMPLE_TYPES.find(({ name }) => name === id) ?? compositeWithId(reader, id, span);
    }
  }
  const named = [...NUMBER_TYPES, ...NUMBER_SUPERTYPES, ...SIMPLE_TYPES].find(({ name }) => name === kind);
  if (named) return named;
  throw new Halt(unsupported(`this ${quote(kind)} type as an argument`, span));
}
