import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import { NUMBER_TYPES, type NumberType } from "../../numbers/table.ts";
import { describeRange, parseNumber } from "../../numbers/text.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { commonSupertype, isSubtype } from "../../types/subtyping.ts";
import { ANY_STRUCT, arrayOf, HASHABLE_STRUCT, TYPE, type Type, withoutOptionals } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import { normalize } from "../../values/text.ts";
import { type Described, leadsAway, NIL, Some, Tagged, typeOf, type Value, VOID } from "../../values/values.ts";
import { Refusal } from "./refusal.ts";

/** The kinds of JSON-Cadence value that are not read. */
const OTHER_KINDS = [
  "Address",
  "Character",
  "Dictionary",
  "Path",
  "Capability",
  "Type",
  "Function",
  "Struct",
  "Resource",
  "Event",
  "Contract",
  "Enum",
  "InclusiveRange",
];

const SHAPE = 'write each value as `{"type": "UInt8", "value": "1"}`';

/** Reads a JSON-Cadence value for a place of this type. */
export function fromJsonCadence(runtime: Runtime, json: unknown, type: Type, span: Span): Value {
  const value = decode(runtime, json, type, span);
  if (isSubtype(typeOf(value), type)) return heldAs(value, type);
  const inner = withoutOptionals(type);
  const help = inner.kind === "number" ? `write ${quote(`"type": "${inner.name}"`)}` : undefined;
  throw new Refusal(`${mentionOne(typeOf(value))} stands where ${mentionOne(type)} must`, help);
}

function field(json: unknown, name: string): unknown {
  return typeof json === "object" && json !== null && Object.hasOwn(json, name) ? Reflect.get(json, name) : undefined;
}

function decode(runtime: Runtime, json: unknown, type: Type, span: Span): Described {
  const kind = field(json, "type");
  const value = field(json, "value");
  const wanted = withoutOptionals(type);
  if (typeof kind !== "string") throw new Refusal('a value has no "type"', SHAPE);
  const number = NUMBER_TYPES.find(({ name }) => name === kind);
  if (number) return new Tagged(number, runtime.admit(decodeNumber(number, value), span));
  const malformed = (shape: string): Refusal => new Refusal(`the "value" of ${quote(kind)} must be ${shape}`);
  switch (kind) {
    case "Void":
      return VOID;
    case "Bool":
      if (typeof value !== "boolean") throw malformed("true or false, without quotes");
      return value;
    case "String":
      if (typeof value !== "string") throw malformed("a string");
      return normalize(value, span);
    case "Optional":
      if (value === undefined) throw malformed("null or a value");
      return value === null
        ? NIL
        : new Some(decode(runtime, value, type.kind === "optional" ? type.inner : type, span));
    case "Array":
      if (!Array.isArray(value)) throw malformed("an array");
      return decodeArray(runtime, value, wanted, span);
  }
  if (kind === "Enum" && field(value, "id") === "RoundingRule") {
    const rawValue = field(field(field(field(value, "fields"), "0"), "value"), "value");
    const rule = ROUNDING_RULES.find((_, index) => String(index) === rawValue);
    if (rule === undefined) throw malformed(`a RoundingRule whose rawValue is below ${ROUNDING_RULES.length}`);
    return { kind: "rule", rule };
  }
  if (kind === "InclusiveRange" && wanted.kind === "range") {
    const [start = 0n, end = 0n, step = 0n] = ["start", "end", "step"].map(
      (part) => fromJsonCadence(runtime, field(value, part), wanted.element, span) as bigint,
    );
    if (step === 0n || leadsAway(start, end, step))
      throw malformed("a range whose step leads from its start to its end");
    return { kind: "range", type: wanted, start, end, step };
  }
  if (!OTHER_KINDS.includes(kind)) throw new Refusal(`JSON-Cadence has no type ${quote(kind)}`, SHAPE);
  const mayFit =
    [ANY_STRUCT, HASHABLE_STRUCT, TYPE].some((top) => top === wanted) ||
    wanted.kind === "composite" ||
    wanted.kind === "intersection";
  if (mayFit) throw new Halt(unsupported(`${kind} arguments`, span));
  throw new Refusal(`${quote(kind)} stands where ${mentionOne(type)} must`);
}

function decodeNumber(type: NumberType, value: unknown): bigint {
  const respelled = (text: string): string =>
    `write ${quote(`"value": "${type.places > 0 && !text.includes(".") ? `${text}.0` : text}"`)}`;
  if (typeof value !== "string")
    throw new Refusal(
      "JSON-Cadence writes numbers as strings",
      respelled(typeof value === "number" ? String(value) : "1"),
    );
  const number = parseNumber(type, value);
  if (number !== undefined) return number;
  const match = /^[+-]?\d+(?:\.(\d+))?$/.exec(value);
  const places = match?.[1]?.length ?? 0;
  if (match === null) throw new Refusal(`${quote(value)} is not a decimal number`, respelled("1"));
  if (places === 0 && type.places > 0) throw new Refusal(`${quote(value)} has no decimal point`, respelled(value));
  if (places > type.places)
    throw new Refusal(`${quote(value)} has ${plural(places, "decimal")}, and ${type.name} keeps ${type.places}`);
  if (value.startsWith("+") && parseNumber(type, value.slice(1)) !== undefined)
    throw new Refusal(`${type.name} takes no sign`, respelled(value.slice(1)));
  throw new Refusal(`${quote(value)} does not fit in ${type.name}, which holds ${describeRange(type)}`);
}

function decodeArray(runtime: Runtime, list: readonly unknown[], wanted: Type, span: Span): Described {
  if (wanted.kind === "array") {
    if (wanted.size !== undefined && wanted.size !== BigInt(list.length))
      throw new Refusal(`${mention(wanted)} is given ${plural(list.length, "element")}`);
    return runtime.newArray(
      wanted,
      list.map((item) => fromJsonCadence(runtime, item, wanted.element, span)),
      span,
    );
  }
  const items = list.map((item) => decode(runtime, item, ANY_STRUCT, span));
  const element = commonSupertype(items.map(typeOf));
  if (element === undefined) throw new Refusal("nothing says what this array holds");
  return runtime.newArray(
    arrayOf(element),
    items.map((item) => heldAs(item, element)),
    span,
  );
}
