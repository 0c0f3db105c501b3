import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { plural } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import { INT } from "../numbers/table.ts";
import { smallNumber } from "../numbers/words.ts";
import { contrastedNames, mention, mentionOne, typeName } from "../types/names.ts";
import { yieldsReference } from "../types/properties.ts";
import { isSubtype } from "../types/subtyping.ts";
import { ADDRESS, optionalDepth, partsOf, type Type, withoutOptionals } from "../types/types.ts";
import { coerce } from "./coercion.ts";
import { abort } from "./runtime.ts";
import {
  type ArrayValue,
  type DictionaryValue,
  describe,
  NIL,
  Some,
  typeOf,
  type Value,
  withoutSome,
} from "./values.ts";

type Sequence = "array" | "string";

/** What Cadence's messages call the number of its elements. */
const EXTENT = { array: "size", string: "length" };

/** An index as a position, which must be below `bound`. */
export function position(index: bigint, bound: number, length: number, span: Span, of: Sequence = "array"): number {
  const at = smallNumber(index);
  if (at >= 0 && at < bound) return at;
  if (BigInt.asIntN(64, index) !== index)
    abort("overflow", span, `the index ${showNumber(INT, index)} does not fit in 64 bits`);
  return abortOutside(index, length, span, `${of} index out of bounds: ${index}, but ${EXTENT[of]} is ${length}`);
}

function abortOutside(index: bigint, length: number, span: Span, phrase: string): never {
  return abort("index-out-of-bounds", span, `the index ${showNumber(INT, index)} is out of bounds`, {
    label: `there ${length === 1 ? "is" : "are"} ${plural(length, "element")}`,
    phrase,
  });
}

export function sliceBounds(
  from: bigint,
  upTo: bigint,
  length: number,
  span: Span,
  of: Sequence = "array",
): [number, number] {
  for (const index of [from, upTo]) if (BigInt.asIntN(64, index) !== index) position(index, 0, length, span);
  for (const index of [from, upTo]) {
    if (index >= 0n && index <= length) continue;
    const indices = `${of === "string" ? "string " : ""}slice indices [${from}:${upTo}]`;
    abortOutside(index, length, span, `${indices} are out of bounds (${EXTENT[of]} ${length})`);
  }
  if (from > upTo) {
    const phrase = `invalid slice index: ${from} > ${upTo}`;
    abort("index-out-of-bounds", span, `the slice starts at ${from}, after its end at ${upTo}`, { phrase });
  }
  return [Number(from), Number(upTo)];
}

/** An item of an array, as the static element type, which may be wider than the array's own. */
export function asElement(array: ArrayValue, item: Value, type: Type): Value {
  const own = array.type.element;
  return own === type ? item : coerce(item, own, type);
}

export function elementAt(array: ArrayValue, index: bigint, type: Type, span: Span): Value {
  const { size } = array;
  return asElement(array, array.at(position(index, size, size, span)), type);
}

/** A value of the static type `type`, for a collection to hold as `own`. The two differ if the collection was widened. */
export function asStored(
  collection: ArrayValue | DictionaryValue,
  value: Value,
  type: Type,
  own: Type,
  span: Span,
): Value {
  if (own === type) return requireStorable(value, span);
  const found = typeOf(describe(value, type));
  if (!isSubtype(found, own)) {
    // For a dictionary, the types that Cadence names depend on how the entry came.
    const phrase = `invalid container update: expected a subtype of \`${typeName(own)}\`, found \`${typeName(found)}\``;
    abortWrongElement(collection, found, span, collection.kind === "array" ? phrase : undefined);
  }
  if (withoutSome(value) !== NIL && optionalDepth(found) < optionalDepth(own)) {
    const note = `It is really ${mention(collection.type)}, and Cadence stores the value without wrapping it in an optional.`;
    throw new Halt(unsupported(`assigning a plain value into a widened ${collection.kind} of optionals`, span, note));
  }
  return coerce(requireStorable(value, span), type, own);
}

/** As `asStored`, for an argument of one of the collection's functions. */
export function asArgument(
  collection: ArrayValue | DictionaryValue,
  value: Value,
  type: Type,
  own: Type,
  span: Span,
): Value {
  if (own === type) return requireStorable(value, span);
  const found = typeOf(describe(value, type));
  if (isSubtype(found, own)) return requireStorable(coerce(value, type, own), span);
  const inner = withoutOptionals(own);
  if (value instanceof Some || inner.kind === "number" || inner === ADDRESS || yieldsReference(inner)) {
    const note = `It is really ${mention(collection.type)}. Cadence converts silently, aborts or fails internally here.`;
    throw new Halt(
      unsupported(`giving a widened ${collection.kind} an element that is not of its own type`, span, note),
    );
  }
  return abortWrongArgument(collection, own, found, span);
}

export function abortWrongArgument(
  collection: ArrayValue | DictionaryValue,
  own: Type,
  found: Type,
  span: Span,
): never {
  const [expected, actual] = contrastedNames(own, found);
  return abortWrongElement(
    collection,
    found,
    span,
    `internal error: invalid argument type: expected \`${expected}\`, got \`${actual}\``,
  );
}

function abortWrongElement(
  { kind, type }: ArrayValue | DictionaryValue,
  found: Type,
  span: Span,
  phrase: string | undefined,
): never {
  return abort("wrong-element", span, `${mentionOne(found)} cannot go into ${mentionOne(type)}`, {
    notes: [`Under a wider type, ${kind === "array" ? "an array" : "a dictionary"} keeps its own.`],
    phrase,
  });
}

/** Cadence fails internally when it stores the `Type` of a function in a container. */
export function requireStorable(value: Value, span: Span): Value {
  if (typeof value !== "object") return value;
  if (value instanceof Some) requireStorable(value.value, span);
  else if (value.kind === "type" && mentionsFunction(value.type))
    throw new Halt(unsupported("containers of function `Type`s", span));
  return value;
}

function mentionsFunction(type: Type): boolean {
  return type.kind === "function" || partsOf(type).some(mentionsFunction);
}
