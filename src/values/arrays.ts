import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { plural } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import { INT } from "../numbers/table.ts";
import { mention } from "../types/names.ts";
import { isSubtype } from "../types/subtyping.ts";
import type { Type } from "../types/types.ts";
import { coerce } from "./coercion.ts";
import { abort } from "./runtime.ts";
import { type ArrayValue, describe, Some, typeOf, type Value } from "./values.ts";

/** An index as a position, which must be below `bound`. */
export function position(index: bigint, bound: number, length: number, span: Span): number {
  const at = Number(index);
  if (at >= 0 && at < bound) return at;
  const shown = showNumber(INT, index);
  if (BigInt.asIntN(64, index) !== index) abort("overflow", span, `the index ${shown} does not fit in 64 bits`);
  return abort("index-out-of-bounds", span, `the index ${shown} is out of bounds`, {
    label: `there ${length === 1 ? "is" : "are"} ${plural(length, "element")}`,
  });
}

export function sliceBounds(from: bigint, upTo: bigint, length: number, span: Span): [number, number] {
  for (const index of [from, upTo]) if (BigInt.asIntN(64, index) !== index) position(index, 0, length, span);
  const bounds: [number, number] = [position(from, length + 1, length, span), position(upTo, length + 1, length, span)];
  if (from > upTo) abort("index-out-of-bounds", span, `the slice starts at ${from}, after its end at ${upTo}`);
  return bounds;
}

/** An item of an array, as the static element type, which may be wider than the array's own. */
export function asElement(array: ArrayValue, item: Value, type: Type): Value {
  const own = array.type.element;
  return own === type ? item : coerce(item, own, type);
}

export function elementAt(array: ArrayValue, index: bigint, type: Type, span: Span): Value {
  const { items } = array;
  return asElement(array, items[position(index, items.length, items.length, span)] as Value, type);
}

/** A value of the static element type, as an item for this array. */
export function asItem(array: ArrayValue, value: Value, type: Type, span: Span): Value {
  const own = array.type.element;
  if (own === type) return requireStorable(value, span);
  if (!isSubtype(typeOf(describe(value, type)), own)) refuseWidened(array, span);
  return coerce(requireStorable(value, span), type, own);
}

export function refuseWidened(array: ArrayValue, span: Span): never {
  const note = `This array is really ${mention(array.type)}. Cadence converts silently, aborts or fails internally here, by member.`;
  throw new Halt(unsupported("giving a widened array an element that is not of its own type", span, note));
}

/** Cadence fails internally when it stores the `Type` of a function in an array. */
export function requireStorable(value: Value, span: Span): Value {
  if (typeof value !== "object") return value;
  if (value instanceof Some) requireStorable(value.value, span);
  else if (value.kind === "type" && mentionsFunction(value.type))
    throw new Halt(unsupported("arrays of function `Type`s", span));
  return value;
}

function mentionsFunction(type: Type): boolean {
  if (type.kind === "optional") return mentionsFunction(type.inner);
  return type.kind === "array" ? mentionsFunction(type.element) : type.kind === "function";
}
