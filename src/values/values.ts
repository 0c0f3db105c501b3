import { ROUNDING_RULES, type RoundingRule } from "../numbers/rounding.ts";
import type { NumberType } from "../numbers/table.ts";
import type { CompositeType } from "../types/declared.ts";
import type {
  ArrayType,
  DictionaryType,
  FunctionType,
  PathDomain,
  RangeType,
  ReferenceType,
  Type,
} from "../types/types.ts";
import * as types from "../types/types.ts";
import { withAuthorizationOf } from "./entitlements.ts";

/** A number is a bare `bigint` exactly where its static type is a concrete number type. */
export type Value = bigint | Described;

/** A value that knows its own type. Text is always in NFC. */
export type Described =
  | boolean
  | string
  | Tagged
  | Some
  | { readonly kind: "nil" | "void" }
  | ArrayValue
  | DictionaryValue
  | Instance
  | Reference
  | FunctionValue
  | RangeValue
  | TypeValue
  | CaseValue
  | RuleValue
  | HashValue
  | AddressValue
  | CharacterValue
  | PathValue
  | Builder
  | { readonly kind: "block" };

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

/**
 * A value that holds others and can change. It lies in one place only: a transfer copies it, or moves it if it is a
 * resource. It keeps its own type under a wider static one, and that type decides which of its numbers are bare.
 */
export type Container = ArrayValue | DictionaryValue | Instance;

interface Placed {
  /** See `Runtime.epoch`. */
  epoch: number;
  /** For a resource: the container that it lies in, and the time of its last move by `Runtime.clock`. */
  holder: Container | undefined;
  movedAt: number;
}

export class ArrayValue implements Placed {
  readonly kind = "array";
  readonly type: ArrayType;
  items: Value[];
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  /** The run in which a loop is going through it. A run that was cut off thus leaves no lock behind. */
  iteratedIn = -1;

  constructor(type: ArrayType, items: Value[], epoch: number) {
    this.type = type;
    this.items = items;
    this.epoch = epoch;
  }
}

/** Stands for a key, among the keys of one dictionary type. */
export type Digest = string | number;

export interface Entry {
  readonly key: Value;
  readonly value: Value;
}

export class DictionaryValue implements Placed {
  readonly kind = "dictionary";
  readonly type: DictionaryType;
  entries: Map<Digest, Entry>;
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  iteratedIn = -1;

  constructor(type: DictionaryType, entries: Map<Digest, Entry>, epoch: number) {
    this.type = type;
    this.entries = entries;
    this.epoch = epoch;
  }
}

/** A struct, a resource, a contract or an event. */
export class Instance implements Placed {
  readonly kind = "composite";
  readonly type: CompositeType;
  /** In the order of `type.fields`; `undefined` while one is not set. */
  fields: (Value | undefined)[];
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  /** On a contract: the host hears of each read of a field. */
  watched = false;

  constructor(type: CompositeType, fields: (Value | undefined)[], epoch: number) {
    this.type = type;
    this.fields = fields;
    this.epoch = epoch;
  }
}

/** They lie after its declared fields. One that has been removed leaves a gap there. */
export function attachmentsOf({ type, fields }: Instance): Instance[] {
  return fields.slice(type.fields.length).filter((field) => field instanceof Instance);
}

export function isContainer(value: Value | undefined): value is Container {
  return value instanceof Instance || value instanceof ArrayValue || value instanceof DictionaryValue;
}

/** What a container holds, keys aside. */
export function contentsOf(container: Container): readonly (Value | undefined)[] {
  if (container.kind === "dictionary") return Array.from(container.entries.values(), ({ value }) => value);
  return container.kind === "array" ? container.items : container.fields;
}

export class Reference {
  readonly kind = "reference";
  /** As it was last borrowed or transferred. Its run-time type names the target's own. */
  readonly type: ReferenceType;
  readonly target: Described;
  /** The last time at which its target was known not to have moved. */
  validAt: number;

  constructor(type: ReferenceType, target: Described, validAt: number) {
    this.type = type;
    this.target = target;
    this.validAt = validAt;
  }
}

/** A `StringBuilder`. It is never copied: all its copies in Cadence share one buffer. */
export interface Builder {
  readonly kind: "builder";
  text: string;
  /** In UTF-8. */
  length: number;
  epoch: number;
}

/** Holds a variable that outlives its frame: a top-level one, or one that a closure captures. */
export class Cell {
  readonly kind = "cell";
  value: Value | undefined;
  epoch: number;

  constructor(value: Value | undefined, epoch: number) {
    this.value = value;
    this.epoch = epoch;
  }
}

/**
 * One call's variables by slot, the arguments first. The last entry is a closure's cells or, in a type's function, the
 * time at which the call began.
 */
export type Frame = (Value | Cell | readonly Cell[] | number | undefined)[];

/** What the typed tree is turned into. */
export type Code<Result = Value> = (frame: Frame) => Result;

/** A compiled function. */
export interface Callable {
  readonly type: FunctionType;
  readonly frameSize: number;
  /** The steps that a call takes, besides those of its loops and branches. */
  readonly cost: number;
  /** Gives `undefined` if it reaches its end. */
  readonly run: Code<Value | undefined>;
}

export interface FunctionValue extends Callable {
  readonly kind: "function";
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

/** A case of a declared enum. Its index is its raw value. */
export interface CaseValue {
  readonly kind: "case";
  readonly type: CompositeType;
  readonly index: number;
}

export interface RuleValue {
  readonly kind: "rule";
  readonly rule: RoundingRule;
}

/** In the order of their raw values, which start at 1. */
export const HASH_ALGORITHMS = [
  "SHA2_256",
  "SHA2_384",
  "SHA3_256",
  "SHA3_384",
  "KMAC128_BLS_BLS12_381",
  "KECCAK_256",
] as const;

export interface HashValue {
  readonly kind: "hash";
  readonly algorithm: (typeof HASH_ALGORITHMS)[number];
}

export function rawValueOf(value: CaseValue | RuleValue | HashValue): bigint {
  if (value.kind === "case") return BigInt(value.index);
  return BigInt(
    value.kind === "rule" ? ROUNDING_RULES.indexOf(value.rule) : HASH_ALGORITHMS.indexOf(value.algorithm) + 1,
  );
}

export interface AddressValue {
  readonly kind: "address";
  readonly value: bigint;
}

export interface CharacterValue {
  readonly kind: "character";
  readonly text: string;
}

export interface PathValue {
  readonly kind: "path";
  readonly domain: PathDomain;
  readonly identifier: string;
}

/** Makes a value of this static type know its own. */
export function describe(value: Value, type: Type): Described {
  return typeof value === "bigint" ? new Tagged(type as NumberType, value) : value;
}

export function withoutSome(value: Described): Described;
export function withoutSome(value: Value | undefined): Value | undefined;
export function withoutSome(value: Value | undefined): Value | undefined {
  let inner = value;
  while (inner instanceof Some) inner = inner.value;
  return inner;
}

const TYPE_OF_KIND = {
  nil: types.NIL,
  void: types.VOID,
  type: types.TYPE,
  rule: types.ROUNDING_RULE,
  hash: types.HASH_ALGORITHM,
  address: types.ADDRESS,
  character: types.CHARACTER,
  builder: types.STRING_BUILDER,
  block: types.BLOCK,
};

/** The run-time type. */
export function typeOf(value: Described): Type {
  if (typeof value === "boolean") return types.BOOL;
  if (typeof value === "string") return types.STRING;
  switch (value.kind) {
    case "some":
      return types.optional(typeOf(value.value));
    case "path":
      return types.PATH_OF_DOMAIN[value.domain];
    case "reference":
      return withAuthorizationOf(value.type, types.referenceTo(typeOf(value.target), value.type.authorization));
    case "number":
    case "array":
    case "dictionary":
    case "composite":
    case "case":
    case "function":
    case "range":
      return value.type;
    default:
      return TYPE_OF_KIND[value.kind];
  }
}
