import { ROUNDING_RULES, type RoundingRule } from "../numbers/rounding.ts";
import type { NumberType } from "../numbers/table.ts";
import { typeIdentifier } from "../types/names.ts";
import { sameType } from "../types/subtyping.ts";
import type { ArrayType, CompositeType, FunctionType, RangeType, Type } from "../types/types.ts";
import * as types from "../types/types.ts";

/** A number is a bare `bigint` exactly where its static type is a concrete number type. */
export type Value = bigint | Described;

/** A value that knows its own type. A string is always in NFC. */
export type Described =
  | boolean
  | string
  | Tagged
  | Some
  | { readonly kind: "nil" | "void" }
  | ArrayValue
  | FunctionValue
  | RangeValue
  | TypeValue
  | RuleValue
  | { readonly kind: "composite"; readonly type: CompositeType };

export const NIL = { kind: "nil" } as const;
export const VOID = { kind: "void" } as const;

export class Tagged {
  readonly kind = "number";
  readonly type: NumberType;
  readonly value: bigint;

  constructor(type: NumberType, value: bigint) {
    this.type = type;
    this.value = value;
  }
}

export class Some {
  readonly kind = "some";
  readonly value: Described;

  constructor(value: Described) {
    this.value = value;
  }
}

export class ArrayValue {
  readonly kind = "array";
  /** Its own type, which it keeps under a wider static one. That decides whether `items` are bare. */
  readonly type: ArrayType;
  items: Value[];
  /** See `Runtime.epoch`. */
  epoch: number;
  /** The epoch in which a loop is going through it. A loop that aborted thus leaves no lock behind. */
  iteratedIn = -1;

  constructor(type: ArrayType, items: Value[], epoch: number) {
    this.type = type;
    this.items = items;
    this.epoch = epoch;
  }
}

/** Holds a variable that outlives its frame: a top-level one, or one that a closure captures. */
export class Cell {
  value: Value | undefined;
  epoch: number;

  constructor(value: Value | undefined, epoch: number) {
    this.value = value;
    this.epoch = epoch;
  }
}

/** One call's variables by slot, the arguments first. The last entry is the closure's cells. */
export type Frame = (Value | Cell | readonly Cell[] | undefined)[];

/** What the typed tree is turned into. */
export type Code<Result = Value> = (frame: Frame) => Result;

export interface FunctionValue {
  readonly kind: "function";
  readonly type: FunctionType;
  readonly frameSize: number;
  /** The steps that a call takes, besides those of its loops and branches. */
  readonly cost: number;
  /** Gives `undefined` if it reaches its end. */
  readonly run: Code<Value | undefined>;
  readonly cells: readonly Cell[];
}

export interface RangeValue {
  readonly kind: "range";
  readonly type: RangeType;
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

export function leadsAway(start: bigint, end: bigint, step: bigint): boolean {
  return start !== end && start < end !== step > 0n;
}

export interface TypeValue {
  readonly kind: "type";
  readonly type: Type;
}

export interface RuleValue {
  readonly kind: "rule";
  readonly rule: RoundingRule;
}

export function rawValueOf({ rule }: RuleValue): bigint {
  return BigInt(ROUNDING_RULES.indexOf(rule));
}

/** Makes a value of this static type know its own. */
export function describe(value: Value, type: Type): Described {
  return typeof value === "bigint" ? new Tagged(type as NumberType, value) : value;
}

export function withoutSome(value: Described): Described {
  let inner = value;
  while (inner instanceof Some) inner = inner.value;
  return inner;
}

/** The run-time type. */
export function typeOf(value: Described): Type {
  if (typeof value === "boolean") return types.BOOL;
  if (typeof value === "string") return types.STRING;
  switch (value.kind) {
    case "some":
      return types.optional(typeOf(value.value));
    case "nil":
      return types.NIL;
    case "void":
      return types.VOID;
    case "type":
      return types.TYPE;
    case "rule":
      return types.ROUNDING_RULE;
    case "number":
    case "array":
    case "function":
    case "range":
    case "composite":
      return value.type;
  }
}

/** Values of different run-time types are never equal. `visit` hears of each left value that is looked at. */
export function equalValues(a: Value, b: Value, visit?: (value: Value) => void): boolean {
  visit?.(a);
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  switch (a.kind) {
    case "number":
      return b.kind === "number" && a.type === b.type && equalValues(a.value, b.value, visit);
    case "some":
      return b.kind === "some" && equalValues(a.value, b.value, visit);
    case "nil":
    case "void":
      return a.kind === b.kind;
    case "array":
      return (
        b.kind === "array" &&
        a.items.length === b.items.length &&
        sameType(a.type, b.type) &&
        a.items.every((item, index) => equalValues(item, b.items[index] ?? VOID, visit))
      );
    case "range":
      return (
        b.kind === "range" &&
        sameType(a.type, b.type) &&
        (["start", "end", "step"] as const).every((part) => equalValues(a[part], b[part], visit))
      );
    case "type":
      // At run time, `{I, J}` differs from `{J}` even if J inherits I.
      return b.kind === "type" && sameType(a.type, b.type) && typeIdentifier(a.type) === typeIdentifier(b.type);
    // In Cadence, a rounding rule does not even equal itself.
    case "rule":
    case "function":
    case "composite":
      return false;
  }
}
