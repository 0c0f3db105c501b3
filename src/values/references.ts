import type { Span } from "../diagnostics/span.ts";
import { contrastedNames, mentionOne, typeIdentifier } from "../types/names.ts";
import { isSubtype, sameType } from "../types/subtyping.ts";
import {
  ANY_STRUCT,
  type ArrayType,
  type DictionaryType,
  type FunctionType,
  type ReferenceType,
  type Type,
  withoutOptionals,
} from "../types/types.ts";
import { COST, typeCost } from "./costs.ts";
import { hasMoved } from "./emptying.ts";
import { withAuthorizationOf } from "./entitlements.ts";
import { abort, type Runtime } from "./runtime.ts";
import { StorageReference } from "./storage-reference.ts";
import { type Described, DictionaryValue, NIL, Reference, Some, typeOf, type Value, withoutSome } from "./values.ts";

/** A reference lasts until its target, or a resource around that, is moved or destroyed. */
export function isValid(runtime: Runtime, reference: Reference, span: Span): boolean {
  if (reference.validAt === runtime.clock) return true;
  if (reference instanceof StorageReference) {
    reference.seenAt = span;
    return true;
  }
  if (hasMoved(runtime, reference.target, reference.validAt, span)) return false;
  reference.validAt = runtime.clock;
  return true;
}

/** Whether it is a reference, or an optional one, that is no longer valid. */
export function dangles(runtime: Runtime, value: Value, span: Span): boolean {
  const inner = withoutSome(value);
  return inner instanceof Reference && !isValid(runtime, inner, span);
}

export function abortDangling(span: Span): never {
  return abort("invalidated-reference", span, "this refers to a resource that has been moved or destroyed", {
    help: "take a new reference after the move",
  });
}

/**
 * A reference of this type, which is optional where the value is. With `implicit`, the value is a field or an element that is
 * read through another reference, and may be a reference itself.
 */
export function borrow(runtime: Runtime, value: Described, type: Type, implicit: boolean, span: Span): Described {
  if (type.kind === "optional") {
    if (value === NIL) return NIL;
    return new Some(borrow(runtime, value instanceof Some ? value.value : value, type.inner, implicit, span));
  }
  const wanted = type as ReferenceType;
  const target = withoutSome(value);
  if (target === NIL)
    abort("invalid-borrow", span, "this is nil, and the reference to it is not optional", {
      phrase: `cannot create a reference to nil: expected \`${typeIdentifier(wanted)}\`, but found \`nil\``,
    });
  if (!(target instanceof Reference)) return new Reference(wanted, target, runtime.clock);
  if (!implicit) abort("invalid-borrow", span, "this holds a reference, and there are no references to references");
  if (!isValid(runtime, target, span)) abortDangling(span);
  if (!isSubtype(typeOf(target), wanted)) {
    const [expected, actual] = contrastedNames(wanted, typeOf(target));
    abort(
      "invalid-borrow",
      span,
      `this holds ${mentionOne(typeOf(target))}, which cannot come out as ${mentionOne(wanted)}`,
      { phrase: `cannot create reference: expected \`${expected}\`, got \`${actual}\`` },
    );
  }
  return target.as(wanted);
}

/** The value for a place of type `to`: its references give up the entitlements which that type does not spell. */
export function restrict(runtime: Runtime, value: Value, to: Type, span: Span): Value {
  return typeof value === "object" ? restrictDescribed(runtime, value, withoutOptionals(to), span) : value;
}

function restrictDescribed(runtime: Runtime, value: Described, to: Type, span: Span): Described {
  if (typeof value !== "object") return value;
  switch (value.kind) {
    case "some": {
      const inner = restrictDescribed(runtime, value.value, to, span);
      return inner === value.value ? value : new Some(inner);
    }
    case "reference": {
      if (value.type === to) return value;
      const type = to === ANY_STRUCT ? withAuthorizationOf(to, value.type) : to;
      runtime.charge(typeCost(type), span);
      if (type.kind !== "reference" || sameType(type, value.type)) return value;
      return value.as(type);
    }
    case "capability": {
      const type = value.type === to ? to : withAuthorizationOf(to, value.type);
      return type.kind !== "capability" || sameType(type, value.type) ? value : { ...value, type };
    }
    case "array":
    case "dictionary":
    case "function":
      break;
    default:
      return value;
  }
  const type = withAuthorizationOf(to, value.type);
  if (type === value.type) return value;
  runtime.charge(COST.capture + typeCost(type), span);
  if (sameType(type, value.type)) return value;
  if (value.kind === "function") return { ...value, type: type as FunctionType };
  if (value.kind === "array") {
    const { element } = type as ArrayType;
    const items = value.items.map((item) => restrict(runtime, item, element, span));
    runtime.charge(COST.capture * items.length, span);
    return runtime.newArray(type as ArrayType, items, span);
  }
  const entries = new Map(value.entries);
  runtime.charge(COST.dictionary + (COST.entry + COST.capture) * entries.size, span);
  for (const [digest, entry] of entries)
    entries.set(digest, {
      ...entry,
      value: restrict(runtime, entry.value, (type as DictionaryType).value, span),
    });
  return new DictionaryValue(type as DictionaryType, entries, runtime.epoch);
}
