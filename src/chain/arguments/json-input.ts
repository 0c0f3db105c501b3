import { preludeType } from "../../checker/builtins/prelude.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { NUMBER_TYPES, UINT8 } from "../../numbers/table.ts";
import { commonSupertype } from "../../types/common-type.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { isEnum, isHashable, isImportable } from "../../types/properties.ts";
import {
  ANY_STRUCT,
  arrayOf,
  dictionaryOf,
  HASH_ALGORITHM,
  PATH_OF_DOMAIN,
  type PathDomain,
  ROUNDING_RULE,
  SIGNATURE_ALGORITHM,
  type Type,
  withoutOptionals,
} from "../../types/types.ts";
import { isOneCharacter } from "../../unicode/clusters.ts";
import { newDictionary } from "../../values/dictionaries.ts";
import { normalize } from "../../values/text.ts";
import { type Described, leadsAway, NIL, Some, Tagged, typeOf, type Value } from "../../values/values.ts";
import { requireValidKey } from "../natives/cryptography.ts";
import { decodeNumber } from "./json-numbers.ts";
import { compositeWithId, decodeType, property } from "./json-types.ts";
import { caseWithRawValue, placed, type Reader, structOf } from "./reader.ts";
import { Refusal } from "./refusal.ts";

const SHAPE = 'write each value as `{"type": "UInt8", "value": "1"}`';

/** The kinds of JSON-Cadence value that only a result can be. */
const RESULTS_ONLY = ["Void", "Capability", "Function", "Resource", "Event", "Contract"];

/** Reads a JSON-Cadence value for a place of this type. */
export function fromJsonCadence(reader: Reader, json: unknown, type: Type, span: Span): Value {
  return new Decoder(reader, span).held(json, type);
}

function malformed(kind: string, shape: string, help?: string): Refusal {
  return new Refusal(`the "value" of ${quote(kind)} must be ${shape}`, help);
}

function respelling(type: Type): string | undefined {
  const inner = withoutOptionals(type);
  return inner.kind === "number" ? `write ${quote(`"type": "${inner.name}"`)}` : undefined;
}

function lacksOptional(value: Described, type: Type): boolean {
  if (type.kind !== "optional" || value === NIL) return false;
  return !(value instanceof Some) || lacksOptional(value.value, type.inner);
}

function isDomain(word: unknown): word is PathDomain {
  return typeof word === "string" && Object.hasOwn(PATH_OF_DOMAIN, word);
}

class Decoder {
  private readonly reader: Reader;
  private readonly span: Span;

  constructor(reader: Reader, span: Span) {
    this.reader = reader;
    this.span = span;
  }

  held(json: unknown, type: Type): Value {
    return placed(this.decode(json, type), type, respelling(type));
  }

  private part(json: unknown, type: Type): Value {
    return this.placedInside(this.decode(json, type), type);
  }

  /** Cadence wraps a whole argument in the optionals that it lacks, but not an element, an entry or a field. */
  private placedInside(value: Described, type: Type): Value {
    const held = placed(value, type, respelling(type));
    if (!lacksOptional(value, type)) return held;
    const note = `Cadence leaves it unwrapped, and then may take it for nil: \`??\` and \`contains\` go wrong.`;
    const problem = unsupported(`a bare value where a part of an argument is ${mentionOne(type)}`, this.span, note);
    throw new Halt({ ...problem, help: 'wrap it as `{"type": "Optional", "value": …}`' });
  }

  /** A container takes the `wanted` type if that is of its kind, and else one that suits its contents. */
  private decode(json: unknown, wanted: Type): Described {
    const { reader, span } = this;
    const kind = property(json, "type");
    const value = property(json, "value");
    if (typeof kind !== "string") throw new Refusal('a value has no "type"', SHAPE);
    if (RESULTS_ONLY.includes(kind)) throw new Refusal(`no argument can be or hold ${quote(kind)}`);
    const stray = Object.keys(json as object).find((key) => key !== "type" && key !== "value");
    if (stray !== undefined) throw new Refusal(`a value has the key ${quote(stray)} besides "type" and "value"`, SHAPE);
    const number = NUMBER_TYPES.find(({ name }) => name === kind);
    if (number) return new Tagged(number, reader.runtime.admit(decodeNumber(number, value), span));
    switch (kind) {
      case "Bool":
        if (typeof value !== "boolean") throw malformed(kind, "true or false, without quotes");
        return value;
      case "String":
        if (typeof value !== "string") throw malformed(kind, "a string");
        return normalize(value, span);
      case "Character":
        if (typeof value !== "string" || !isOneCharacter(value)) throw malformed(kind, "a string of one character");
        return { kind: "character", text: normalize(value, span) };
      case "Address":
        return { kind: "address", value: decodeAddress(value) };
      case "Path": {
        const [domain, identifier] = [property(value, "domain"), property(value, "identifier")];
        if (isDomain(domain) && typeof identifier === "string") return { kind: "path", domain, identifier };
        throw malformed(kind, 'an object such as `{"domain": "storage", "identifier": "vault"}`');
      }
      case "Type":
        return { kind: "type", type: decodeType(reader, property(value, "staticType"), span) };
      case "Optional":
        if (value === undefined) throw malformed(kind, "null or a value");
        return value === null
          ? NIL
          : new Some(this.decode(value, wanted.kind === "optional" ? wanted.inner : ANY_STRUCT));
      case "Array":
        if (!Array.isArray(value)) throw malformed(kind, "an array");
        return this.array(value, wanted);
      case "Dictionary":
        if (!Array.isArray(value)) throw malformed(kind, 'an array of objects, each with a "key" and a "value"');
        return this.dictionary(value, wanted);
      case "InclusiveRange":
        return this.range(value);
      case "Struct":
      case "Enum":
        return this.composite(kind, value);
    }
    throw new Refusal(`JSON-Cadence has no type ${quote(kind)}`, SHAPE);
  }

  private array(list: readonly unknown[], wanted: Type): Described {
    const { runtime } = this.reader;
    if (wanted.kind !== "array") {
      const { type, values } = this.inferred(list, "this array holds");
      return runtime.newArray(arrayOf(type), values, this.span);
    }
    if (wanted.size !== undefined && wanted.size !== BigInt(list.length))
      throw new Refusal(`${mention(wanted)} is given ${plural(list.length, "element")}`);
    const items = list.map((item) => this.part(item, wanted.element));
    return runtime.newArray(wanted, items, this.span);
  }

  private dictionary(entries: readonly unknown[], wanted: Type): Described {
    const column = (name: "key" | "value"): { type: Type; values: Value[] } => {
      const list = entries.map((entry) => property(entry, name));
      if (wanted.kind !== "dictionary") return this.inferred(list, `this dictionary's ${name}s are`);
      return { type: wanted[name], values: list.map((item) => this.part(item, wanted[name])) };
    };
    const [keys, values] = [column("key"), column("value")];
    if (!isHashable(keys.type)) throw new Refusal(`${mentionOne(keys.type)} cannot be a key`);
    const pairs = keys.values.map((key, index) => [key, values.values[index] ?? NIL] as const);
    return newDictionary(this.reader.runtime, dictionaryOf(keys.type, values.type), pairs, this.span);
  }

  private inferred(list: readonly unknown[], question: string): { type: Type; values: Value[] } {
    const items = list.map((item) => this.decode(item, ANY_STRUCT));
    const type = items.length > 0 ? commonSupertype(items.map(typeOf)) : undefined;
    if (type === undefined) throw new Refusal(`nothing says what ${question}`);
    return { type, values: items.map((item) => this.placedInside(item, type)) };
  }

  private range(json: unknown): Described {
    const element = typeOf(this.decode(property(json, "start"), ANY_STRUCT));
    if (element.kind !== "number" || element.places > 0) throw malformed("InclusiveRange", "a range of integers");
    const [start = 0n, end = 0n, step = 0n] = ["start", "end", "step"].map(
      (part) => this.held(property(json, part), element) as bigint,
    );
    if (step === 0n || leadsAway(start, end, step))
      throw malformed("InclusiveRange", "a range whose step leads from its start to its end");
    return { kind: "range", type: { kind: "range", element }, start, end, step };
  }

  private composite(kind: "Struct" | "Enum", json: unknown): Described {
    const { reader, span } = this;
    const [id, list] = [property(json, "id"), property(json, "fields")];
    if (!Array.isArray(list) || list.some((field) => typeof property(field, "name") !== "string"))
      throw malformed(kind, 'an object with an "id", and "fields" that each have a "name" and a "value"');
    const builtIn = [ROUNDING_RULE, HASH_ALGORITHM, SIGNATURE_ALGORITHM].find(({ name }) => name === id);
    const type = builtIn ?? (id === "PublicKey" ? preludeType(id) : compositeWithId(reader, id, span));
    if (!isImportable(type)) throw new Refusal(`no argument can be or hold ${mentionOne(type)}`);
    if (isEnum(type) !== (kind === "Enum"))
      throw new Refusal(
        `${mention(type)} is no ${kind}`,
        `write ${quote(`"type": "${isEnum(type) ? "Enum" : "Struct"}"`)}`,
      );
    const fields = new Map(list.map((field) => [String(property(field, "name")), property(field, "value") ?? null]));
    if (type.kind === "composite" && kind === "Struct") {
      const struct = structOf(reader.runtime, type, fields, (value, to) => this.part(value, to), span);
      return id === "PublicKey" ? requireValidKey(struct, span) : struct;
    }
    if (fields.size !== 1 || !fields.has("rawValue"))
      throw new Refusal(`${mention(type)} has the one field \`rawValue\``);
    const rawType = type.kind === "composite" ? type.fields[0]?.type : undefined;
    const rawValue = this.held(fields.get("rawValue"), rawType ?? UINT8);
    const found = caseWithRawValue(type, rawValue);
    if (found) return found;
    if (type.kind !== "composite") throw new Refusal(`${mention(type)} has no case with the raw value ${rawValue}`);
    const note = `${mention(type)} has no case with the raw value ${rawValue}. Cadence takes it all the same.`;
    throw new Halt(unsupported("an enum's value that is none of its cases", span, note));
  }
}

function decodeAddress(value: unknown): bigint {
  if (typeof value === "string" && /^0x(?:[\da-fA-F]{2}){0,8}$/.test(value)) return BigInt(`0x0${value.slice(2)}`);
  const digits = typeof value === "string" ? /^(?:0x)?([\da-f]{1,16})$/i.exec(value)?.[1] : undefined;
  const help = digits && `write ${quote(`"value": "0x${digits.padStart(16, "0")}"`)}`;
  throw malformed("Address", "`0x` and up to eight pairs of hexadecimal digits", help);
}
