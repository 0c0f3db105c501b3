import { takesRounding } from "../../numbers/convert.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import type { Category } from "../../types/declared.ts";
import { type Generic, view } from "../../types/signatures.ts";
import {
  ADDRESS,
  BLOCK,
  BOOL,
  CHARACTER,
  type FunctionType,
  HASH_ALGORITHM,
  NEVER,
  NUMBER,
  PATH_TYPES,
  ROUNDING_RULE,
  SIGNATURE_ALGORITHM,
  STRING,
  STRING_BUILDER,
  TYPE,
  type Type,
  VOID,
  withoutReference,
} from "../../types/types.ts";
import { COMPARISON, GLOBALS } from "./globals.ts";
import type { Accounts } from "./members.ts";
import { capabilityMembers, MEMBERS, type Members } from "./members.ts";

// Finds built-ins in the tables. The compiler demands an implementation in the interpreter for each `BuiltinId`.

type Group = keyof typeof MEMBERS;

export type BuiltinId =
  | { [G in Group]: `${G}.${keyof (typeof MEMBERS)[G] & string}` }[Group]
  | `global.${keyof typeof GLOBALS | "convert"}`
  // `base`, `value[A]` and `remove A from value`. `self` is the attachment's type.
  | `attachment.${"base" | "find" | "remove"}`
  // Found by its qualified name, and in no table.
  | "native"
  | `comparison.${keyof typeof COMPARISON}`;

export interface Builtin {
  readonly kind: "builtin";
  readonly name: string;
  readonly id: BuiltinId;
  /** With the id `native`: its qualified name, such as `Account.Storage.borrow`. */
  readonly native?: string;
  /** The type that it belongs to. */
  readonly self: Type;
  readonly type: Type | Generic;
}

function builtin(group: string, name: string, self: Type, type: Type | Generic): Builtin {
  return { kind: "builtin", name, id: `${group}.${name}` as BuiltinId, self, type };
}

export function native(qualifiedName: string, self: Type, type: Type | Generic): Builtin {
  const name = qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
  return { kind: "builtin", name, id: "native", native: qualifiedName, self, type };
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

const GROUP_OF_TYPE = new Map<Type, Group>([
  [BOOL, "bool"],
  [STRING, "string"],
  [CHARACTER, "character"],
  [STRING_BUILDER, "builder"],
  [ADDRESS, "address"],
  [TYPE, "type"],
  [BLOCK, "block"],
  [ROUNDING_RULE, "rule"],
  [HASH_ALGORITHM, "hash"],
  [SIGNATURE_ALGORITHM, "signature"],
  // Cadence takes it for a number, as for anything else.
  [NEVER, "number"],
  ...PATH_TYPES.map((type) => [type, "path"] as const),
]);

const GROUP_OF_TYPE_NAME = new Map<Type, Group>([
  [STRING, "String"],
  [ADDRESS, "Address"],
  [ROUNDING_RULE, "Rule"],
  [HASH_ALGORITHM, "Hash"],
  [SIGNATURE_ALGORITHM, "Signature"],
]);

function groupOfCategory(category: Category | undefined): Group | undefined {
  return category === "struct" || category === "resource" || category === "contract" ? category : undefined;
}

function groupOf(type: Type): Group | undefined {
  switch (type.kind) {
    case "number":
    case "supertype":
      return "number";
    case "array":
    case "dictionary":
    case "optional":
    case "range":
      return type.kind;
    case "composite":
      return groupOfCategory(type.category);
    case "intersection":
      return groupOfCategory(type.interfaces[0]?.category);
    case "function":
      return type.constructs?.kind === "number" ? "Number" : type.constructs && GROUP_OF_TYPE_NAME.get(type.constructs);
    default:
      return GROUP_OF_TYPE.get(type);
  }
}

/** The built-in members of a value of this type: all of them, or only the one called `name`. */
export function builtinMembersOf(accounts: Accounts, receiver: Type, name?: string): Builtin[] {
  const via = receiver.kind === "reference" ? receiver : undefined;
  const type = withoutReference(receiver);
  const from = (group: Group, self: Type): Builtin[] => {
    // `groupOf` has matched the group to the kind of type that its signatures take.
    const members = MEMBERS[group] as Members<Type>;
    return (name === undefined ? Object.keys(members) : [name]).flatMap((key) => {
      const memberType = Object.hasOwn(members, key) ? members[key]?.(self, via, accounts) : undefined;
      return memberType ? [builtin(group, key, self, memberType)] : [];
    });
  };
  if (type.kind === "capability") {
    const members = Object.entries(capabilityMembers(type)).filter(([key]) => key === (name ?? key));
    return [...members.map(([key, member]) => native(`Capability.${key}`, type, member)), ...from("any", type)];
  }
  const group = groupOf(type);
  const own = group ? from(group, (type.kind === "function" && type.constructs) || type) : [];
  return [...own, ...from("any", type)];
}
