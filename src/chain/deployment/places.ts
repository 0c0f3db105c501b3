import type { Variable } from "../../checker/tree.ts";
import { declarationsOf, type Member } from "../../types/declared.ts";
import { isEnum, isScalar } from "../../types/properties.ts";
import {
  ANY_RESOURCE,
  ANY_STRUCT,
  partsOf,
  STRING_BUILDER,
  TYPE,
  type Type,
  withoutOptionals,
} from "../../types/types.ts";

/** What code can leave a trace in: a variable, a contract's field, or an account. */
export type Place = Variable | Member | AccountPlace;

export interface AccountPlace {
  readonly kind: "account";
  /** It may be `ANY_ACCOUNT`. */
  readonly address: bigint;
  readonly type: Type;
}

const ACCOUNT_PLACES = new Map<bigint, AccountPlace>();

/** One object for each address, so that places compare by identity. */
export function accountPlace(address: bigint): AccountPlace {
  const place = ACCOUNT_PLACES.get(address) ?? { kind: "account", address, type: ANY_RESOURCE };
  ACCOUNT_PLACES.set(address, place);
  return place;
}

/** Whether a value of this type can be replaced, but never changed. */
export function isPlain(type: Type): boolean {
  const inner = withoutOptionals(type);
  return isScalar(inner) || isEnum(inner) || inner === TYPE;
}

/** Whether nothing can change it once `init` has set it. */
export function isConstant(field: Member): boolean {
  return field.keyword === "let" && isPlain(field.type);
}

const SHARING: readonly Type[] = [ANY_STRUCT, ANY_RESOURCE, STRING_BUILDER];

/** Whether a copy of such a value may still lead to something that the original leads to. */
export function mayShare(root: Type): boolean {
  if (isPlain(root)) return false;
  const reached = new Set([root]);
  for (const type of reached) {
    const { kind } = type;
    if (kind === "reference" || kind === "function" || kind === "intersection" || kind === "unknown") return true;
    if (SHARING.includes(type)) return true;
    for (const part of partsOf(type)) reached.add(part);
    for (const { fields } of declarationsOf(type)) for (const field of fields) reached.add(field.type);
  }
  return false;
}
