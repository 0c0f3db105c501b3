import { takesRounding } from "../../numbers/convert.ts";
import { exponentTypeOf } from "../../numbers/pow.ts";
import { hasSaturating } from "../../numbers/saturating.ts";
import { INT, NUMBER_TYPES, type NumberType, UINT8 } from "../../numbers/table.ts";
import { type Generic, impure, view } from "../../types/signatures.ts";
import { sameType } from "../../types/subtyping.ts";
import {
  ANY_STRUCT,
  type ArrayType,
  arrayOf,
  BOOL,
  type FunctionType,
  INTEGER,
  isComparable,
  isEquatable,
  isNumeric,
  NEVER,
  NUMBER,
  type OptionalType,
  optional,
  type RangeType,
  ROUNDING_RULE,
  STRING,
  TYPE,
  type Type,
  VOID,
} from "../../types/types.ts";

// The signatures of all built-ins. The compiler demands an implementation in the interpreter for each `BuiltinId`.

/** Gives a member's type for a receiver, or `undefined` if that receiver lacks it. Function types make methods. */
type Members<Receiver> = Record<string, (receiver: Receiver) => Type | Generic | undefined>;

export const BYTES = arrayOf(UINT8);

const saturating = (operator: "+" | "-" | "*" | "/") => (type: Type) =>
  type.kind === "number" && hasSaturating(type, operator) ? view({ "_ other": type }, type) : undefined;

const growable = (signature: (type: ArrayType) => Type | Generic) => (type: ArrayType) =>
  type.size === undefined ? signature(type) : undefined;

const searchable = (signature: (type: ArrayType) => Type) => (type: ArrayType) =>
  isEquatable(type.element) ? signature(type) : undefined;

function mapping(element: Type, result: (mapped: Type) => Type): Generic {
  return {
    kind: "generic",
    wants: "a type",
    instantiate: (mapped) => impure({ "_ transform": impure({ "_ value": element }, mapped) }, result(mapped)),
    infer: (transform) =>
      transform.kind === "function" ? transform.returns : transform === NEVER ? undefined : ANY_STRUCT,
  };
}

const MEMBERS = {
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
    fromUTF8: () => view({ "_ bytes": BYTES }, optional(STRING)),
  },

  array: {
    length: () => INT,
    contains: searchable(({ element }) => view({ "_ element": element }, BOOL)),
    firstIndex: searchable(({ element }) => view({ of: element }, optional(INT))),
    reverse: (type) => view({}, type),
    map: ({ element, size }) => mapping(element, (mapped) => arrayOf(mapped, size)),
    filter: ({ element }) => view({ "_ f": view({ element }, BOOL) }, arrayOf(element)),
    append: growable(({ element }) => impure({ "_ element": element }, VOID)),
    appendAll: growable((type) => impure({ "_ other": type }, VOID)),
    concat: growable((type) => view({ "_ other": type }, type)),
    insert: growable(({ element }) => impure({ at: INTEGER, "_ element": element }, VOID)),
    remove: growable(({ element }) => impure({ at: INTEGER }, element)),
    removeFirst: growable(({ element }) => impure({}, element)),
    removeLast: growable(({ element }) => impure({}, element)),
    slice: growable((type) => view({ from: INT, upTo: INT }, type)),
    toConstantSized: growable(({ element }) => ({
      kind: "generic",
      wants: "a constant-sized array of the same elements",
      instantiate: (sized) =>
        sized.kind === "array" && sized.size !== undefined && sameType(sized.element, element)
          ? view({}, optional(sized))
          : undefined,
    })),
    toVariableSized: ({ element, size }) => (size === undefined ? undefined : view({}, arrayOf(element))),
  } satisfies Members<ArrayType>,

  optional: { map: ({ inner }) => mapping(inner, optional) } satisfies Members<OptionalType>,

  range: {
    start: ({ element }) => element,
    end: ({ element }) => element,
    step: ({ element }) => element,
    contains: ({ element }) => view({ "_ element": element }, BOOL),
  } satisfies Members<RangeType>,

  type: { identifier: () => STRING, isSubtype: () => view({ "of otherType": TYPE }, BOOL) },

  rule: { rawValue: () => UINT8 },

  Rule: {
    towardZero: () => ROUNDING_RULE,
    awayFromZero: () => ROUNDING_RULE,
    nearestHalfAway: () => ROUNDING_RULE,
    nearestHalfEven: () => ROUNDING_RULE,
  },
};

function comparing(signature: (type: Type) => FunctionType): Generic {
  return {
    kind: "generic",
    wants: "a type that `<` can compare",
    instantiate: (type) => (isComparable(type) ? signature(type) : undefined),
    infer: (type) => type,
  };
}

const GLOBALS = {
  log: impure({ "_ value": ANY_STRUCT }, VOID),
  assert: view({ "_ condition": BOOL, message: STRING }, VOID, 1),
  panic: view({ "_ message": STRING }, NEVER),
  String: { ...view({}, STRING), constructs: STRING },
  RoundingRule: { ...view({ rawValue: UINT8 }, optional(ROUNDING_RULE)), constructs: ROUNDING_RULE },
  Type: { kind: "generic", wants: "a type", instantiate: () => view({}, TYPE) },
  InclusiveRange: {
    kind: "generic",
    wants: "a concrete integer type",
    instantiate: (element) =>
      element.kind === "number" && element.places === 0
        ? view({ "_ start": element, "_ end": element, step: element }, { kind: "range", element }, 1)
        : undefined,
    infer: (type) => type,
  },
} satisfies Record<string, FunctionType | Generic>;

const COMPARISON = {
  min: comparing((type) => view({ "_ a": type, "_ b": type }, type)),
  max: comparing((type) => view({ "_ a": type, "_ b": type }, type)),
  clamp: comparing((type) => view({ "_ value": type, min: type, max: type }, type)),
};

type Group = keyof typeof MEMBERS;

export type BuiltinId =
  | { [G in Group]: `${G}.${keyof (typeof MEMBERS)[G] & string}` }[Group]
  | `global.${keyof typeof GLOBALS | "convert" | "construct"}`
  | `comparison.${keyof typeof COMPARISON}`;

export interface Builtin {
  readonly kind: "builtin";
  readonly name: string;
  readonly id: BuiltinId;
  /** The type that it belongs to. */
  readonly self: Type;
  readonly type: Type | Generic;
}

function builtin(group: string, name: string, self: Type, type: Type | Generic): Builtin {
  return { kind: "builtin", name, id: `${group}.${name}` as BuiltinId, self, type };
}

function functionsOf(group: string, table: Record<string, FunctionType | Generic>): Builtin[] {
  return Object.entries(table).map(([name, type]) => builtin(group, name, VOID, type));
}

export function globalFunctions(): Builtin[] {
  const conversions = NUMBER_TYPES.map((type): Builtin => {
    const signature = takesRounding(type)
      ? view({ "_ value": NUMBER, "rounding rounding": ROUNDING_RULE }, type, 1)
      : view({ "_ value": NUMBER }, type);
    return {
      kind: "builtin",
      name: type.name,
      id: "global.convert",
      self: type,
      type: { ...signature, constructs: type },
    };
  });
  return [...conversions, ...functionsOf("global", GLOBALS)];
}

export function comparisonFunctions(): Builtin[] {
  return functionsOf("comparison", COMPARISON);
}

/** The members of a value of this type: all of them, or only the one called `name`. */
export function membersOf(type: Type, name?: string): Builtin[] {
  const from = <Receiver extends Type>(group: Group, members: Members<Receiver>, self: Receiver): Builtin[] =>
    (name === undefined ? Object.keys(members) : [name]).flatMap((key) => {
      const memberType = Object.hasOwn(members, key) ? members[key]?.(self) : undefined;
      return memberType ? [builtin(group, key, self, memberType)] : [];
    });

  const own = (): Builtin[] => {
    if (isNumeric(type)) return from("number", MEMBERS.number, type);
    if (type.kind === "array") return from("array", MEMBERS.array, type);
    if (type.kind === "optional") return from("optional", MEMBERS.optional, type);
    if (type.kind === "range") return from("range", MEMBERS.range, type);
    if (type === BOOL) return from("bool", MEMBERS.bool, type);
    if (type === STRING) return from("string", MEMBERS.string, type);
    if (type === TYPE) return from("type", MEMBERS.type, type);
    if (type === ROUNDING_RULE) return from("rule", MEMBERS.rule, type);
    const constructed = type.kind === "function" ? type.constructs : undefined;
    if (constructed?.kind === "number") return from("Number", MEMBERS.Number, constructed);
    if (constructed === STRING) return from("String", MEMBERS.String, constructed);
    return constructed === ROUNDING_RULE ? from("Rule", MEMBERS.Rule, constructed) : [];
  };
  return [...own(), ...from("any", MEMBERS.any, type)];
}
