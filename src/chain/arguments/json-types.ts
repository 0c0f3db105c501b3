import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import {
  type Authorization,
  allOf,
  anyOf,
  type Entitlement,
  INSERT,
  MUTATE,
  REMOVE,
  UNAUTHORIZED,
} from "../../types/authorization.ts";
import type { CompositeType, DeclaredType, Interface } from "../../types/declared.ts";
import { declaredIdentifier } from "../../types/names.ts";
import { isHashable } from "../../types/properties.ts";
import {
  arrayOf,
  dictionaryOf,
  NUMBER_SUPERTYPES,
  optional,
  referenceTo,
  SIMPLE_TYPES,
  type Type,
} from "../../types/types.ts";
import type { Reader } from "./reader.ts";
import { Refusal } from "./refusal.ts";

export function property(json: unknown, name: string): unknown {
  return typeof json === "object" && json !== null && Object.hasOwn(json, name) ? Reflect.get(json, name) : undefined;
}

/** The address in an identifier is the host's choice, so any will do; that is then one more assumption. */
function declaredWithId(reader: Reader, id: unknown, span: Span): DeclaredType | Entitlement | undefined {
  if (typeof id !== "string") throw new Refusal("a declared type is given no identifier");
  const found = reader.findDeclared(id.replace(/^(?:A\.[\da-f]{16}|s\.[\da-f]{64})\./i, ""));
  if (found && id.startsWith("A.") && id !== declaredIdentifier(found)) reader.runtime.host.assume("location", span);
  return found;
}

export function compositeWithId(reader: Reader, id: unknown, span: Span): CompositeType {
  const type = declaredWithId(reader, id, span);
  if (type?.kind !== "composite") throw new Refusal(`the program has no struct or enum ${quote(String(id))}`);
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
    case "InclusiveRange": {
      const element = part("element");
      if (element.kind === "number" && element.places === 0) return { kind: "range", element };
      break;
    }
    case "Reference":
      return referenceTo(part("type"), decodeAuthorization(reader, property(json, "authorization"), span));
    case "Intersection": {
      const interfaces = listOf(json, "types").map((each) => decodeInterface(reader, each, span));
      const [first, second] = interfaces;
      // Whether several go together depends on their members.
      if (first && !second) return { kind: "intersection", interfaces };
      break;
    }
    case "Struct":
    case "Resource":
    case "Contract":
    case "Event":
    case "Enum": {
      const id = idOfDeclared(json);
      return SIMPLE_TYPES.find(({ name }) => name === id) ?? compositeWithId(reader, id, span);
    }
  }
  const named = [...NUMBER_TYPES, ...NUMBER_SUPERTYPES, ...SIMPLE_TYPES].find(({ name }) => name === kind);
  if (named) return named;
  throw new Halt(unsupported(`this ${quote(kind)} type as an argument`, span));
}

function listOf(json: unknown, name: string): unknown[] {
  const list = property(json, name);
  if (Array.isArray(list)) return list;
  throw new Refusal(`${quote(String(property(json, "kind")))} has no "${name}"`, "give them as an array");
}

/** Its members must be listed, though only the identifier counts. */
function idOfDeclared(json: unknown): unknown {
  const lacking = ["initializers", "fields"].find((name) => !Array.isArray(property(json, name)));
  if (lacking) throw new Refusal(`a declared type has no "${lacking}"`, "an empty array will do");
  return property(json, "typeID");
}

function decodeInterface(reader: Reader, json: unknown, span: Span): Interface {
  const id = typeof json === "string" ? json : idOfDeclared(json);
  const found = declaredWithId(reader, id, span);
  if (found?.kind !== "interface") throw new Refusal(`the program has no interface ${quote(String(id))}`);
  return found;
}

function decodeAuthorization(reader: Reader, json: unknown, span: Span): Authorization {
  const kind = property(json, "kind");
  if (kind === "Unauthorized") return UNAUTHORIZED;
  if (typeof kind !== "string")
    throw new Refusal('a reference type has no "authorization"', 'write `{"kind": "Unauthorized"}` for none');
  const combine = kind === "EntitlementConjunctionSet" ? allOf : kind === "EntitlementDisjunctionSet" && anyOf;
  const ids = combine ? listOf(json, "entitlements").map((each) => property(each, "typeID")) : [];
  if (!combine || ids.length < (combine === anyOf ? 2 : 1))
    throw new Halt(unsupported(`this ${quote(kind)} in an argument`, span));
  const entitlementOf = (id: unknown): Entitlement => {
    const found = [MUTATE, INSERT, REMOVE].find(({ name }) => name === id) ?? declaredWithId(reader, id, span);
    if (found?.kind !== "entitlement") throw new Refusal(`the program has no entitlement ${quote(String(id))}`);
    return found;
  };
  return combine(ids.map(entitlementOf));
}
