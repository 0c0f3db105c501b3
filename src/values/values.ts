import type { Problem } from "../diagnostics/problem.ts";
import { ROUNDING_RULES, type RoundingRule } from "../numbers/rounding.ts";
import type { NumberType } from "../numbers/table.ts";
import type { CompositeType } from "../types/declared.ts";
import type {
  ArrayType,
  CapabilityType,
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

/** A value that carries its own run-time type: anything but a bare `bigint`. Text is always in NFC. */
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
  | SignatureValue
  | AddressValue
  | CharacterValue
  | PathValue
  | Builder
  | BlockValue
  | CapabilityValue
  | Handle;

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
  /** See `Journal.epoch`. */
  epoch: number;
  /** For a resource: the container that it lies in, and the time of its last move by `Runtime.clock`. */
  holder: Container | undefined;
  movedAt: number;
  /** Where it lay on the chain when a transaction last ended. It may have left since. */
  home: Home | undefined;
}

export interface Home {
  readonly container: Container;
  /** A field's or an element's index, or an entry's digest. */
  readonly key: Digest;
}

/** Up to this length, the host removes an array's first element in constant time. */
const SHORT_ARRAY = 1_000;

export class ArrayValue implements Placed {
  readonly kind = "array";
  readonly type: ArrayType;
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  home: Home | undefined = undefined;
  /** The run in which a loop is going through it. A run that was cut off thus leaves no lock behind. */
  iteratedIn = -1;
  private list: Value[];
  /** How many at the front of `list` have been removed. They go all at once, so that a queue takes linear time. */
  private removed = 0;

  constructor(type: ArrayType, items: Value[], epoch: number) {
    this.type = type;
    this.list = items;
    this.epoch = epoch;
  }

  get items(): Value[] {
    if (this.removed > 0) this.items = this.list.slice(this.removed);
    return this.list;
  }

  set items(items: Value[]) {
    this.list = items;
    this.removed = 0;
  }

  get size(): number {
    return this.list.length - this.removed;
  }

  at(index: number): Value {
    return this.list[this.removed + index] as Value;
  }

  replace(index: number, item: Value): void {
    this.list[this.removed + index] = item;
  }

  insert(index: number, item: Value): void {
    if (index === this.size) this.list.push(item);
    else if (index === 0 && this.removed > 0) this.list[--this.removed] = item;
    else this.list.splice(this.removed + index, 0, item);
  }

  remove(index: number): Value {
    const item = this.at(index);
    if (index > 0 || this.size <= SHORT_ARRAY) this.list.splice(this.removed + index, 1);
    else if (++this.removed > this.size) this.items = this.list.slice(this.removed);
    return item;
  }
}

/** Stands for a key, among the keys of one dictionary type. */
export type Digest = string | number;

export interface DictionaryEntry {
  readonly key: Value;
  readonly value: Value;
  /** A key that was inserted later has a higher one. */
  readonly rank: number;
}

/** Each time that one key is deleted from a large `Map` and set again, V8 takes longer to find it. So there the key stays. */
const LEAST_WITH_VACANCIES = 256;

export class DictionaryValue implements Placed {
  readonly kind = "dictionary";
  readonly type: DictionaryType;
  /** For lookups. Its order may be any. */
  table: Map<Digest, DictionaryEntry | undefined>;
  /** How many keys of the table have no entry. */
  vacancies = 0;
  isOutOfOrder = false;
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  home: Home | undefined = undefined;
  iteratedIn = -1;

  constructor(type: DictionaryType, table: DictionaryValue["table"], epoch: number) {
    this.type = type;
    this.table = table;
    this.epoch = epoch;
  }

  get size(): number {
    return this.table.size - this.vacancies;
  }

  /** `old` is the entry that is there now. With no new one, it is removed. */
  put(digest: Digest, old: DictionaryEntry | undefined, entry: DictionaryEntry | undefined): void {
    const { table } = this;
    if (entry !== undefined) {
      const { size } = table;
      table.set(digest, entry);
      if (old !== undefined || table.size > size) return;
      this.vacancies--;
      this.isOutOfOrder = true;
    } else if (old === undefined) return;
    else if (table.size < LEAST_WITH_VACANCIES) table.delete(digest);
    else {
      table.set(digest, undefined);
      if (++this.vacancies > this.size) this.compact();
    }
  }

  private compact(): void {
    for (const [digest, entry] of this.table) if (entry === undefined) this.table.delete(digest);
    this.vacancies = 0;
  }

  /** In order of insertion. */
  get entries(): ReadonlyMap<Digest, DictionaryEntry> {
    if (this.vacancies > 0) this.compact();
    const table = this.table as Map<Digest, DictionaryEntry>;
    if (!this.isOutOfOrder) return table;
    const sorted = new Map([...table].sort(([, a], [, b]) => a.rank - b.rank));
    this.table = sorted;
    this.isOutOfOrder = false;
    return sorted;
  }
}

const ANY_BY_NAME = types.dictionaryOf(types.STRING, types.ANY_STRUCT);

/** What an account holds at the paths of one domain, by their identifiers. No program sees it as a dictionary. */
export class PathMap extends DictionaryValue {
  readonly address: bigint;
  readonly domain: PathDomain;

  constructor(address: bigint, domain: PathDomain) {
    super(ANY_BY_NAME, new Map(), -1);
    this.address = address;
    this.domain = domain;
  }

  read(identifier: string): Described | undefined {
    return this.table.get(identifier)?.value as Described | undefined;
  }
}

/** The account in which a container lies, if it is the outermost one there: a contract, or the account's storage. */
export function accountOf(container: Container | undefined): bigint | undefined {
  if (container instanceof PathMap) return container.address;
  return container?.kind === "composite" && container.type.category === "contract" ? container.type.address : undefined;
}

/** A struct, a resource, a contract, an event, an attachment, or the `self` of a transaction. */
export class Instance implements Placed {
  readonly kind = "composite";
  readonly type: CompositeType;
  /** In the order of `type.fields`; `undefined` while one is not set. */
  fields: (Value | undefined)[];
  epoch: number;
  holder: Container | undefined = undefined;
  movedAt = 0;
  home: Home | undefined = undefined;
  /** On a contract: the host hears of each read of a field. */
  watched = false;
  /** Set on a resource only. */
  uuid = 0;

  constructor(type: CompositeType, fields: (Value | undefined)[], epoch: number) {
    this.type = type;
    this.fields = fields;
    this.epoch = epoch;
  }
}

/** An instance's attachments lie after its declared fields. One that has been removed leaves a gap there. */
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
  /** The last time at which its target was known not to have moved. */
  validAt: number;
  private readonly held: Described;

  constructor(type: ReferenceType, target: Described, validAt: number) {
    this.type = type;
    this.held = target;
    this.validAt = validAt;
  }

  get target(): Described {
    return this.held;
  }

  /** Its type at run time. */
  get ownType(): Type {
    return withAuthorizationOf(this.type, types.referenceTo(typeOf(this.held), this.type.authorization));
  }

  /** A reference to the same target, under another type. */
  as(type: ReferenceType): Reference {
    return new Reference(type, this.held, this.validAt);
  }
}

export interface BlockValue {
  readonly kind: "block";
  readonly height: bigint;
  /** A UFix64. */
  readonly timestamp: bigint;
}

export interface CapabilityValue {
  readonly kind: "capability";
  readonly type: CapabilityType;
  readonly address: bigint;
  /** 0 for one that was never issued. */
  readonly id: bigint;
}

/** A value of a built-in type whose fields are the chain's to give, such as an account. All its copies are alike. */
export class Handle {
  readonly kind = "handle";
  readonly type: CompositeType;
  readonly address: bigint;

  constructor(type: CompositeType, address: bigint) {
    this.type = type;
    this.address = address;
  }

  /** As `log` prints it, if cadnum knows that. */
  get text(): string | undefined {
    return undefined;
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
  /** Why it has no value, if code that could have given it one was skipped. */
  unknown: Problem | undefined = undefined;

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

/** A node of the typed tree, compiled to a closure. */
export type Compiled<Result = Value> = (frame: Frame) => Result;

/** A compiled function. */
export interface Callable {
  readonly type: FunctionType;
  readonly frameSize: number;
  /** The steps that a call takes, besides those of its loops and branches. */
  readonly cost: number;
  /** Gives `undefined` if it reaches its end. */
  readonly run: Compiled<Value | undefined>;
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

/** In the order of their raw values, which start at 1. */
export const SIGNATURE_ALGORITHMS = ["ECDSA_P256", "ECDSA_secp256k1", "BLS_BLS12_381"] as const;

export interface SignatureValue {
  readonly kind: "signature";
  readonly algorithm: (typeof SIGNATURE_ALGORITHMS)[number];
}

/** A case of a declared enum, or of a built-in one. */
export type AnyCase = CaseValue | RuleValue | HashValue | SignatureValue;

export function rawValueOf(value: AnyCase): bigint {
  if (value.kind === "case") return BigInt(value.index);
  if (value.kind === "signature") return BigInt(SIGNATURE_ALGORITHMS.indexOf(value.algorithm) + 1);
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

/** Tags a bare number with its static type. Every other value carries its type already, and is returned as it is. */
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
  signature: types.SIGNATURE_ALGORITHM,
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
      return value.ownType;
    case "number":
    case "array":
    case "dictionary":
    case "composite":
    case "case":
    case "function":
    case "range":
    case "capability":
    case "handle":
      return value.type;
    default:
      return TYPE_OF_KIND[value.kind];
  }
}
