import { NUMBER_TYPES } from "../../numbers/table.ts";
import { IDENTITY, INSERT, MUTATE, REMOVE } from "../../types/authorization.ts";
import type { NamedType } from "../../types/declared.ts";
import { capabilityOf, NUMBER_SUPERTYPES, SIMPLE_TYPES } from "../../types/types.ts";
import type { Binding, Deferred } from "../bindings.ts";
import { Scope } from "../scope.ts";
import type { Predeclared } from "../top-level.ts";
import { globalFunctions } from "./builtins.ts";

export function scopeOf<Entry>(entries: readonly (Entry & { name: string })[], parent?: Scope<Entry>): Scope<Entry> {
  const scope = new Scope<Entry>(parent);
  for (const entry of entries) scope.set(entry.name, entry);
  return scope;
}

/** What the tables declare, which is all that the prelude itself sees. */
export function fromTables(): Predeclared {
  const named = [...NUMBER_TYPES, ...NUMBER_SUPERTYPES, ...SIMPLE_TYPES, MUTATE, INSERT, REMOVE, IDENTITY];
  const types = scopeOf<NamedType | Deferred<NamedType>>(named);
  types.set("Capability", capabilityOf());
  return {
    values: scopeOf<Binding | Deferred<Binding>>(globalFunctions()),
    types,
    hostValue: () => undefined,
    account: () => undefined,
  };
}
