import { MAX_OPTIONAL_DEPTH } from "../diagnostics/limits.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { ANY_STRUCT, type Type, withoutOptionals } from "../types/types.ts";
import { COST } from "./costs.ts";
import type { Runtime } from "./runtime.ts";
import { ArrayValue, type Described, describe, NIL, Some, Tagged, type Value } from "./values.ts";

// Changes of representation as a value moves between static types. None of them changes a number.

/** Tags or untags a number, as the static type `to` needs. */
export function represent(value: Value, from: Type, to: Type): Value {
  if (to.kind !== "number") return describe(value, from);
  return value instanceof Tagged ? value.value : value;
}

/** As `represent`, and wraps the value in as many optionals as `to` has and it lacks. A nil at any level stays nil. */
export function coerce(value: Value, from: Type, to: Type): Value {
  if (to.kind !== "optional") return represent(value, from, to);
  let wrapped = describe(value, from);
  let inner = wrapped;
  for (let level: Type = to; level.kind === "optional"; level = level.inner) {
    if (inner === NIL) return NIL;
    if (inner instanceof Some) inner = inner.value;
    else wrapped = new Some(wrapped);
  }
  return wrapped;
}

/** A value that knows its own type, as a place of type `to` holds it. */
export function heldAs(value: Described, to: Type): Value {
  return coerce(value, to, to);
}

export function mayHoldArray(type: Type): boolean {
  const inner = withoutOptionals(type);
  return inner.kind === "array" || inner === ANY_STRUCT;
}

/** Arrays are values: each place that keeps one gets its own. */
export function copy(runtime: Runtime, value: Value, span: Span): Value {
  return typeof value === "object" ? copyDescribed(runtime, value, span) : value;
}

function copyDescribed(runtime: Runtime, value: Described, span: Span, wrappers = 0): Described {
  if (value instanceof ArrayValue)
    return runtime.newArray(value.type, copyItems(runtime, value, value.items.slice(), span), span);
  if (!(value instanceof Some)) return value;
  // Only an `AnyStruct` can gather more than its type spells, and it is copied whenever it is kept.
  if (wrappers === MAX_OPTIONAL_DEPTH)
    throw new Halt(unsupported(`optionals nested more than ${MAX_OPTIONAL_DEPTH} deep`, span));
  runtime.charge(COST.capture, span);
  return new Some(copyDescribed(runtime, value.value, span, wrappers + 1));
}

/** Makes `items`, taken from `source`, independent of it. */
export function copyItems(runtime: Runtime, source: ArrayValue, items: Value[], span: Span): Value[] {
  return mayHoldArray(source.type.element) ? items.map((item) => copy(runtime, item, span)) : items;
}
