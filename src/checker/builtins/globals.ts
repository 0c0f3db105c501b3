import { INT, UINT8 } from "../../numbers/table.ts";
import { isComparable } from "../../types/properties.ts";
import { type Generic, impure, view } from "../../types/signatures.ts";
import {
  ADDRESS,
  ANY_STRUCT,
  arrayOf,
  BLOCK,
  BOOL,
  type FunctionType,
  HASH_ALGORITHM,
  INTEGER,
  NEVER,
  optional,
  PRIVATE_PATH,
  PUBLIC_PATH,
  ROUNDING_RULE,
  SIGNATURE_ALGORITHM,
  STORAGE_PATH,
  STRING,
  STRING_BUILDER,
  TYPE,
  type Type,
  VOID,
} from "../../types/types.ts";

function comparing(signature: (type: Type) => FunctionType): Generic {
  return {
    kind: "generic",
    wants: "a type that `<` can compare",
    instantiate: (type) => (isComparable(type) ? signature(type) : undefined),
    infer: (type) => type,
  };
}

const pathFromText = (type: Type): FunctionType => view({ identifier: STRING }, optional(type));

export const GLOBALS = {
  log: impure({ "_ value": ANY_STRUCT }, VOID),
  assert: view({ "_ condition": BOOL, message: STRING }, VOID, 1),
  panic: view({ "_ message": STRING }, NEVER),
  String: { ...view({}, STRING), constructs: STRING },
  RoundingRule: { ...view({ rawValue: UINT8 }, optional(ROUNDING_RULE)), constructs: ROUNDING_RULE },
  HashAlgorithm: { ...view({ rawValue: UINT8 }, optional(HASH_ALGORITHM)), constructs: HASH_ALGORITHM },
  SignatureAlgorithm: { ...view({ rawValue: UINT8 }, optional(SIGNATURE_ALGORITHM)), constructs: SIGNATURE_ALGORITHM },
  Address: { ...view({ "_ value": INTEGER }, ADDRESS), constructs: ADDRESS },
  StringBuilder: view({}, STRING_BUILDER),
  StoragePath: pathFromText(STORAGE_PATH),
  PublicPath: pathFromText(PUBLIC_PATH),
  PrivatePath: pathFromText(PRIVATE_PATH),
  getCurrentBlock: view({}, BLOCK),
  OptionalType: view({ "_ type": TYPE }, TYPE),
  VariableSizedArrayType: view({ "_ type": TYPE }, TYPE),
  ConstantSizedArrayType: view({ type: TYPE, size: INT }, TYPE),
  DictionaryType: view({ key: TYPE, value: TYPE }, optional(TYPE)),
  CompositeType: view({ "_ identifier": STRING }, optional(TYPE)),
  FunctionType: view({ parameters: arrayOf(TYPE), return: TYPE }, TYPE),
  IntersectionType: view({ types: arrayOf(STRING) }, optional(TYPE)),
  ReferenceType: view({ entitlements: arrayOf(STRING), type: TYPE }, optional(TYPE)),
  InclusiveRangeType: view({ "_ type": TYPE }, optional(TYPE)),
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

/** After `import Comparison`. */
export const COMPARISON = {
  min: comparing((type) => view({ "_ a": type, "_ b": type }, type)),
  max: comparing((type) => view({ "_ a": type, "_ b": type }, type)),
  clamp: comparing((type) => view({ "_ value": type, min: type, max: type }, type)),
};
