// The ways in which a user comes by a value that no literal spells.

import type { Variable } from "../../checker/tree.ts";
import type { Span } from "../../diagnostics/span.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import type { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import type { DictionaryType, FunctionType, ReferenceType } from "../../types/types.ts";
import type { Digest } from "../../values/values.ts";
import type { Datum, Input } from "../inputs/domain.ts";

/** The comment on each kind says what the `parts` of its domain are. */
export type Recipe =
  | Call
  /** A new value, and the list of mutator calls that it then has. */
  | { readonly kind: "used"; readonly type: CompositeType; readonly unit: Unit | undefined }
  /** None: the resource is used where it lies. */
  | { readonly kind: "held"; readonly holding: Holding }
  /** The target. */
  | { readonly kind: "reference" | "capability"; readonly type: ReferenceType }
  /** The address. */
  | { readonly kind: "account"; readonly type: ReferenceType }
  /** A list of entries. */
  | { readonly kind: "dictionary"; readonly type: DictionaryType }
  /** The key and the value. */
  | { readonly kind: "entry" }
  /** What it returns, whatever it is given. */
  | { readonly kind: "closure"; readonly type: FunctionType };

/** Its parts are its arguments and then, for a `method`, the receiver. */
export type Call = {
  readonly name: string;
  /** Of the name, where it is declared. */
  readonly span: Span;
  readonly signature: FunctionType;
} & (
  | { readonly kind: "construct"; readonly makes: CompositeType }
  | { readonly kind: "function"; readonly makes: CompositeType; readonly variable: Variable }
  | { readonly kind: "contract"; readonly makes: CompositeType; readonly owner: CompositeType }
  | { readonly kind: "method"; readonly makes: CompositeType }
  /** A method that is called for what it changes. */
  | { readonly kind: "mutator" }
);

/** A resource that the state holds. */
export interface Holding {
  readonly type: CompositeType;
  readonly root: { readonly address: bigint; readonly path: string } | { readonly contract: CompositeType };
  /** From the root: the indices of fields and elements, and the digests of keys. */
  readonly route: readonly Digest[];
  /** A reference to it, in Cadence. */
  readonly text: string;
}

/** Whether it lies directly in an account's storage. A user cannot reach one inside a contract or another resource. */
export function isAtHand({ root, route }: Holding): boolean {
  return "path" in root && route.length === 0;
}

/** Where a value is put so that a capability can lead to it. */
export function spareStorage(number: number): { address: bigint; path: string } {
  return { address: SERVICE_ADDRESS, path: `probed${number}` };
}

/** The first entry for each key. */
export function distinctEntries(entries: Input): [key: Datum, value: Datum][] {
  const seen = new Set<string>();
  return (entries as [Datum, Datum][]).filter(([key]) => seen.size < seen.add(String(key)).size);
}
