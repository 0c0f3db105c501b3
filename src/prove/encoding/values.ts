import type { ExpressionOf, Variable } from "../../checker/tree.ts";
import type { NumberType } from "../../numbers/table.ts";
import { fits } from "../../numbers/table.ts";
import type { CompositeType } from "../../types/declared.ts";
import { declarationsOf } from "../../types/declared.ts";
import type { Type } from "../../types/types.ts";
import { ADDRESS, BOOL, NEVER, ROUNDING_RULE, STRING, VOID } from "../../types/types.ts";
import { choose, integer } from "../terms/integers.ts";
import { chooseBool, FALSE, TRUE } from "../terms/logic.ts";
import type { Bool, Int } from "../terms/terms.ts";
import type { Place } from "./places.ts";

/** A run-time value whose numbers are terms. None changes once it is made, so a copy is the value itself. */
export type Symbolic =
  | SymbolicNumber
  | { readonly kind: "bool"; readonly term: Bool }
  /** A case of an enum or of `RoundingRule`, by its raw value; or an address. */
  | { readonly kind: "case" | "address"; readonly term: Int }
  | SymbolicOptional
  | SymbolicArray
  | SymbolicStruct
  | SymbolicFunction
  | { readonly kind: "contract"; readonly type: CompositeType }
  | { readonly kind: "range"; readonly type: NumberType; readonly start: Int; readonly end: Int; readonly step: Int }
  /** It can be passed around, but any other use is a gap, which `what` describes. Text and `()` are opaque. */
  | { readonly kind: "opaque"; readonly what: string };

export type SymbolicOf<Kind extends Symbolic["kind"]> = Symbolic & { readonly kind: Kind };

export interface SymbolicNumber {
  readonly kind: "number";
  /** Its run-time type, even where its static type is a supertype. */
  readonly type: NumberType;
  readonly term: Int;
}

/** It never holds another optional. */
export interface SymbolicOptional {
  readonly kind: "optional";
  readonly isPresent: Bool;
  /** It comes straight from `? :`, which does not wrap the branch that it chooses. `??` then takes it for nil. */
  readonly isUnwrapped: Bool;
  /** `undefined` if it is always nil. */
  readonly value: Symbolic | undefined;
}

export interface SymbolicArray {
  readonly kind: "array";
  readonly length: Int;
  /** Those from `length` on mean nothing. */
  readonly items: readonly Symbolic[];
  /** How many of its elements have terms, if it may be longer than that; otherwise `Infinity`. */
  readonly known: number;
  /** Its own type may be narrower than its static one, and Cadence checks each new element against its own. */
  readonly mayBeWidened: boolean;
}

export interface SymbolicStruct {
  readonly kind: "struct";
  readonly type: CompositeType;
  /** In the order of `type.fields`. */
  readonly fields: readonly Symbolic[];
}

export interface SymbolicFunction {
  readonly kind: "function";
  readonly closure: ExpressionOf<"closure">;
  readonly captures: ReadonlyMap<Variable, Place>;
}

export const NOTHING = opaque("`()`");
export const TEXT = opaque("a use of text");
export const UNSET = opaque("a field that has no value yet");
export const WIDENED_ARRAY = "an array under a wider type";
export const ABSENT: SymbolicOptional = { kind: "optional", isPresent: FALSE, isUnwrapped: FALSE, value: undefined };
const MIXED = opaque("a value whose type or code depends on the input");

export function opaque(what: string): Symbolic {
  return { kind: "opaque", what };
}

export function numberValue(type: NumberType, term: Int): SymbolicNumber {
  return { kind: "number", type, term };
}

export function bool(term: Bool): Symbolic {
  return { kind: "bool", term };
}

export function some(value: Symbolic, isPresent: Bool = TRUE): SymbolicOptional {
  return { kind: "optional", isPresent, isUnwrapped: FALSE, value };
}

export function array(items: readonly Symbolic[]): SymbolicArray {
  return { kind: "array", length: integer(BigInt(items.length)), items, known: Infinity, mayBeWidened: false };
}

/** `a` where the test holds, and else `b`. */
export function merge(test: Bool, a: Symbolic, b: Symbolic): Symbolic {
  if (a === b || test === TRUE) return a;
  if (test === FALSE) return b;
  // Reading an unset field aborts, which another opaque value would hide.
  if (a === UNSET || b === UNSET) return UNSET;
  const mergeIfBoth = (x: Symbolic | undefined, y: Symbolic | undefined) => (x && y ? merge(test, x, y) : (x ?? y));
  if (a.kind === "number" && b.kind === "number" && a.type === b.type)
    return numberValue(a.type, choose(test, a.term, b.term));
  if (a.kind === "bool" && b.kind === "bool") return bool(chooseBool(test, a.term, b.term));
  if ((a.kind === "case" || a.kind === "address") && b.kind === a.kind)
    return { kind: a.kind, term: choose(test, a.term, b.term) };
  if (a.kind === "optional" && b.kind === "optional") {
    return {
      kind: "optional",
      isPresent: chooseBool(test, a.isPresent, b.isPresent),
      isUnwrapped: chooseBool(test, a.isUnwrapped, b.isUnwrapped),
      value: mergeIfBoth(a.value, b.value),
    };
  }
  if (a.kind === "array" && b.kind === "array") {
    const longer = a.items.length >= b.items.length ? a : b;
    const items = longer.items.map((item, index) => mergeIfBoth(a.items[index], b.items[index]) ?? item);
    return {
      kind: "array",
      length: choose(test, a.length, b.length),
      items,
      known: Math.min(a.known, b.known),
      mayBeWidened: a.mayBeWidened || b.mayBeWidened,
    };
  }
  if (a.kind === "struct" && b.kind === "struct" && a.type === b.type)
    return { ...a, fields: a.fields.map((field, index) => merge(test, field, b.fields[index] ?? UNSET)) };
  if (a.kind === "contract" && b.kind === "contract" && a.type === b.type) return a;
  return [a, b].find(({ kind }) => kind === "opaque") ?? MIXED;
}

/**
 * Whether values of this static type behave as their `Symbolic` does. References, resources and dictionaries have
 * identities or orders that it leaves out, and `AnyStruct` or a nested optional would let a program tell more apart.
 */
export function isEncodable(type: Type): boolean {
  switch (type.kind) {
    case "number":
    case "supertype":
    case "range":
    case "function":
      return true;
    case "simple":
      return [BOOL, STRING, ADDRESS, ROUNDING_RULE, VOID, NEVER].includes(type);
    case "optional":
      return type.inner.kind !== "optional" && isEncodable(type.inner);
    case "array":
      return isEncodable(type.element);
    case "composite":
      return !type.isBuiltIn && ["struct", "enum", "contract", "event"].includes(type.category) && countsItsCases(type);
    case "intersection":
      return type.interfaces.every(({ category, isBuiltIn }) => !isBuiltIn && category !== "resource");
    case "reference":
      return declarationsOf(type.target)[0]?.category === "contract";
    case "dictionary":
    case "capability":
    case "unknown":
      return false;
  }
}

/** Cadence accepts an enum with more cases than its raw type can count, and their raw values then differ from their indexes. */
function countsItsCases({ cases, fields }: CompositeType): boolean {
  const raw = cases.length > 0 ? fields[0]?.type : undefined;
  return raw?.kind !== "number" || fits(raw, BigInt(cases.length - 1));
}

export function hasUnsetField(value: Symbolic | undefined): boolean {
  if (value?.kind === "optional") return hasUnsetField(value.value);
  if (value?.kind === "array") return value.items.some(hasUnsetField);
  return value?.kind === "struct" ? value.fields.some(hasUnsetField) : value === UNSET;
}
