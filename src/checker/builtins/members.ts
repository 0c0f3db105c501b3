import { exponentTypeOf } from "../../numbers/pow.ts";
import { hasSaturating } from "../../numbers/saturating.ts";
import { INT, type NumberType, UFIX64, UINT8, UINT64 } from "../../numbers/table.ts";
import { type Authorization, anyOf, INSERT, MUTATE, REMOVE, UNAUTHORIZED } from "../../types/authorization.ts";
import { isEquatable, isOpaque } from "../../types/properties.ts";
import { cappedBy, seenThrough } from "../../types/references.ts";
import { type Generic, impure, view } from "../../types/signatures.ts";
import { sameType } from "../../types/subtyping.ts";
import {
  ADDRESS,
  ANY_RESOURCE_ATTACHMENT,
  ANY_STRUCT,
  ANY_STRUCT_ATTACHMENT,
  type ArrayType,
  arrayOf,
  BOOL,
  type CapabilityType,
  CHARACTER,
  type DictionaryType,
  type FunctionType,
  HASH_ALGORITHM,
  INTEGER,
  isResource,
  NEVER,
  type OptionalType,
  optional,
  type RangeType,
  type ReferenceType,
  ROUNDING_RULE,
  referenceTo,
  SIGNATURE_ALGORITHM,
  STRING,
  TYPE,
  type Type,
  VOID,
} from "../../types/types.ts";

/** Gives a member's type, or `undefined` if the receiver lacks it. Function types make methods. */
type Signature<Receiver> = (
  receiver: Receiver,
  via: ReferenceType | undefined,
  accounts: Accounts,
) => Type | Generic | undefined;
/** `Account` is declared in the prelude, which in turn needs these tables. */
export interface Accounts {
  /** `&Account` with these entitlements; `undefined` inside the prelude. */
  readonly account: (entitlements: readonly string[]) => ReferenceType | undefined;
}

export type Members<Receiver> = Record<string, Signature<Receiver>>;

export const BYTES = arrayOf(UINT8);

const saturating = (operator: "+" | "-" | "*" | "/") => (type: Type) =>
  type.kind === "number" && hasSaturating(type, operator) ? view({ "_ other": type }, type) : undefined;

function only<Receiver>(has: (type: Receiver) => boolean): (signature: Signature<Receiver>) => Signature<Receiver> {
  return (signature) => (type, via, accounts) => (has(type) ? signature(type, via, accounts) : undefined);
}

const growable = only<ArrayType>(({ size }) => size === undefined);
const searchable = only<ArrayType>(({ element }) => isEquatable(element));
const copying = only<ArrayType>((type) => !isResource(type));

/** An element that is taken out, through a reference or not. */
function taken(type: Type, via: ReferenceType | undefined): Type {
  return via ? cappedBy(via.authorization, type) : type;
}

function mapping(element: Type, result: (mapped: Type) => Type): Generic {
  return {
    kind: "generic",
    wants: "a type",
    instantiate: (mapped) => impure({ "_ transform": impure({ "_ value": element }, mapped) }, result(mapped)),
    infer: (transform) =>
      transform.kind === "function" ? transform.returns : transform === NEVER ? undefined : ANY_STRUCT,
  };
}

function visiting(attachment: Type): FunctionType {
  const parameter = { label: undefined, name: undefined, type: referenceTo(attachment, UNAUTHORIZED) };
  return impure({ "_ f": { ...impure({}, VOID), parameters: [parameter], required: 1 } }, VOID);
}

/** A group with a capital has the members of a type's name, such as `UInt8.max`. */
export const MEMBERS = {
  any: {
    getType: () => view({}, TYPE),
    isInstance: () => view({ "_ type": TYPE }, BOOL),
  } satisfies Members<Type>,

  number: {
    toString: (_: Type) => view({}, STRING),
    toBigEndianBytes: () => view({}, BYTES),
    saturatingAdd: saturating("+"),
    saturatingSubtract: saturating("-"),
    saturatingMultiply: saturating("*"),
    saturatingDivide: saturating("/"),
    multiplyDivide: (type) =>
      type.kind === "number" && type.places > 0
        ? view({ "_ factor": type, "_ divisor": type, "rounding rounding": ROUNDING_RULE }, type, 1)
        : undefined,
    pow: (type) => {
      const exponent = type.kind === "number" ? exponentTypeOf(type) : undefined;
      return exponent && view({ "_ exponent": exponent }, type);
    },
  } satisfies Members<Type>,

  Number: {
    min: (type) => (type.min === undefined ? undefined : type),
    max: (type) => (type.max === undefined ? undefined : type),
    fromString: (type) => view({ "_ input": STRING }, optional(type)),
    fromBigEndianBytes: (type) => view({ "_ bytes": BYTES }, optional(type)),
  } satisfies Members<NumberType>,

  bool: { toString: () => view({}, STRING) },

  string: {
    length: () => INT,
    utf8: () => BYTES,
    concat: () => view({ "_ other": STRING }, STRING),
    contains: () => view({ "_ other": STRING }, BOOL),
    count: () => view({ "_ other": STRING }, INT),
    index: () => view({ "of other": STRING }, INT),
    slice: () => view({ from: INT, upTo: INT }, STRING),
    split: () => view({ separator: STRING }, arrayOf(STRING)),
    replaceAll: () => view({ "of old": STRING, "with replacement": STRING }, STRING),
    toLower: () => view({}, STRING),
    decodeHex: () => view({}, BYTES),
  },

  String: {
    encodeHex: () => view({ "_ data": BYTES }, STRING),
    join: () => view({ "_ strings": arrayOf(STRING), separator: STRING }, STRING),
    fromCharacters: () => view({ "_ characters": arrayOf(CHARACTER) }, STRING),
    fromUTF8: () => view({ "_ bytes": BYTES }, optional(STRING)),
  },

  array: {
    length: () => INT,
    contains: searchable(({ element }) => view({ "_ element": element }, BOOL)),
    firstIndex: searchable(({ element }) => view({ of: element }, optional(INT))),
    reverse: copying(({ element, size }, via) => view({}, arrayOf(seenThrough(via, element), size))),
    map: copying(({ element, size }, via) => mapping(seenThrough(via, element), (mapped) => arrayOf(mapped, size))),
    filter: copying((type, via) => {
      const element = seenThrough(via, type.element);
      return view({ "_ f": view({ element }, BOOL) }, arrayOf(element));
    }),
    append: growable(({ element }) => impure({ "_ element": element }, VOID)),
    appendAll: growable(copying((type) => impure({ "_ other": type }, VOID))),
    concat: growable(copying((type, via) => view({ "_ other": type }, arrayOf(seenThrough(via, type.element))))),
    insert: growable(({ element }) => impure({ at: INTEGER, "_ element": element }, VOID)),
    remove: growable(({ element }, via) => impure({ at: INTEGER }, taken(element, via))),
    removeFirst: growable(({ element }, via) => impure({}, taken(element, via))),
    removeLast: growable(({ element }, via) => impure({}, taken(element, via))),
    slice: growable(copying(({ element }, via) => view({ from: INT, upTo: INT }, arrayOf(seenThrough(via, element))))),
    toConstantSized: growable(
      copying(({ element }, via) => ({
        kind: "generic",
        wants: "a constant-sized array of the same elements",
        instantiate: (sized) =>
          sized.kind === "array" && sized.size !== undefined && sameType(sized.element, seenThrough(via, element))
            ? view({}, optional(sized))
            : undefined,
      })),
    ),
    toVariableSized: copying(({ element, size }, via) =>
      size === undefined ? undefined : view({}, arrayOf(seenThrough(via, element))),
    ),
  } satisfies Members<ArrayType>,

  dictionary: {
    length: () => INT,
    keys: ({ key }) => arrayOf(key),
    values: ({ value }) => (isResource(value) ? undefined : arrayOf(value)),
    containsKey: ({ key }) => view({ "_ key": key }, BOOL),
    insert: ({ key, value }, via) => impure({ key, "_ value": value }, optional(taken(value, via))),
    remove: ({ key, value }, via) => impure({ key }, optional(taken(value, via))),
    forEachKey: ({ key }) => impure({ "_ function": impure({ key }, BOOL) }, VOID),
  } satisfies Members<DictionaryType>,

  optional: {
    map: ({ inner }) => (isResource(inner) ? undefined : mapping(inner, optional)),
  } satisfies Members<OptionalType>,

  range: {
    start: ({ element }) => element,
    end: ({ element }) => element,
    step: ({ element }) => element,
    contains: ({ element }) => view({ "_ element": element }, BOOL),
  } satisfies Members<RangeType>,

  type: {
    identifier: () => STRING,
    address: () => optional(ADDRESS),
    contractName: () => optional(STRING),
    isRecovered: () => BOOL,
    isSubtype: () => view({ "of otherType": TYPE }, BOOL),
  },

  character: { utf8: () => BYTES, toString: () => view({}, STRING) },

  builder: {
    length: () => INT,
    append: () => impure({ "_ string": STRING }, VOID),
    appendCharacter: () => impure({ "_ character": CHARACTER }, VOID),
    clear: () => impure({}, VOID),
    toString: () => view({}, STRING),
  },

  address: { toString: () => view({}, STRING), toBytes: () => view({}, BYTES) },

  Address: {
    fromBytes: () => view({ "_ bytes": BYTES }, ADDRESS),
    fromString: () => view({ "_ input": STRING }, optional(ADDRESS)),
  },

  path: { toString: () => view({}, STRING) },

  struct: { forEachAttachment: (type: Type) => (isOpaque(type) ? undefined : visiting(ANY_STRUCT_ATTACHMENT)) },

  resource: {
    uuid: () => UINT64,
    owner: (_: Type, __: unknown, { account }: Accounts) => {
      const reference = account([]);
      return reference && optional(reference);
    },
    forEachAttachment: () => visiting(ANY_RESOURCE_ATTACHMENT),
  },

  contract: {
    account: (_: Type, __: unknown, { account }: Accounts) =>
      account(["Storage", "Contracts", "Keys", "Inbox", "Capabilities"]),
  },

  block: { height: () => UINT64, view: () => UINT64, timestamp: () => UFIX64, id: () => arrayOf(UINT8, 32n) },

  signature: { rawValue: () => UINT8 },

  Signature: {
    ECDSA_P256: () => SIGNATURE_ALGORITHM,
    ECDSA_secp256k1: () => SIGNATURE_ALGORITHM,
    BLS_BLS12_381: () => SIGNATURE_ALGORITHM,
  },

  hash: {
    rawValue: () => UINT8,
    hash: () => view({ "_ data": BYTES }, BYTES),
    hashWithTag: () => view({ "_ data": BYTES, tag: STRING }, BYTES),
  },

  Hash: {
    SHA2_256: () => HASH_ALGORITHM,
    SHA2_384: () => HASH_ALGORITHM,
    SHA3_256: () => HASH_ALGORITHM,
    SHA3_384: () => HASH_ALGORITHM,
    KMAC128_BLS_BLS12_381: () => HASH_ALGORITHM,
    KECCAK_256: () => HASH_ALGORITHM,
  },

  rule: { rawValue: () => UINT8 },

  Rule: {
    towardZero: () => ROUNDING_RULE,
    awayFromZero: () => ROUNDING_RULE,
    nearestHalfAway: () => ROUNDING_RULE,
    nearestHalfEven: () => ROUNDING_RULE,
  },
};

/** The members of a capability, which are natives. On a bare `Capability`, each call names the type to borrow. */
export function capabilityMembers({ borrow }: CapabilityType): Record<string, Type | Generic> {
  const ofReference = (signature: (reference: Type) => FunctionType): FunctionType | Generic =>
    borrow
      ? signature(borrow)
      : {
          kind: "generic",
          wants: "a reference",
          instantiate: (type) => (type.kind === "reference" || type === NEVER ? signature(type) : undefined),
        };
  return {
    address: ADDRESS,
    id: UINT64,
    borrow: ofReference((reference) => view({}, optional(reference))),
    check: ofReference(() => view({}, BOOL)),
  };
}

const INSERTING = anyOf([INSERT, MUTATE]);
const REMOVING = anyOf([REMOVE, MUTATE]);

/** What a reference must have for the members that change their receiver. */
export const NEEDED_TO_CHANGE: Readonly<Record<string, Authorization>> = {
  "array.append": INSERTING,
  "array.appendAll": INSERTING,
  "array.insert": INSERTING,
  "array.remove": REMOVING,
  "array.removeFirst": REMOVING,
  "array.removeLast": REMOVING,
  "dictionary.insert": INSERTING,
  "dictionary.remove": REMOVING,
};
