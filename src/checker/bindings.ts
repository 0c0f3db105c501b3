import type { CompositeType, NamedType } from "../types/declared.ts";
import type { UnknownType } from "../types/types.ts";
import type { Builtin } from "./builtins/builtins.ts";
import type { Scope } from "./scope.ts";
import type { Variable } from "./tree.ts";

/** What a name can stand for in an expression. */
export type Binding =
  | Variable
  | Builtin
  /** A constructor, an enum or a contract. */
  | { readonly kind: "type name"; readonly name: string; readonly declared: CompositeType; readonly imported: boolean }
  | { readonly kind: "unknown name"; readonly name: string; readonly type: UnknownType };

/** A name whose meaning takes another file, or a check, to find. */
export interface Deferred<Meaning> {
  readonly kind: "deferred";
  readonly name: string;
  readonly resolve: () => Meaning | undefined;
}

export type ValueScope = Scope<Binding | Deferred<Binding>>;

export type TypeScope = Scope<NamedType | Deferred<NamedType>>;

export function resolved<Meaning extends Binding | NamedType>(
  entry: Meaning | Deferred<Meaning> | undefined,
): Meaning | undefined {
  return entry?.kind === "deferred" ? entry.resolve() : entry;
}
