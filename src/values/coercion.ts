import type { Type } from "../types/types.ts";
import { type Described, describe, NIL, Some, Tagged, type Value } from "./values.ts";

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
