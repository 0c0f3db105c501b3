import { NUMBER_TYPES } from "../numbers/table.ts";
import type * as ast from "../parser/ast.ts";
import { IDENTITY, INSERT, MUTATE, REMOVE } from "../types/authorization.ts";
import type { CompositeType, NamedType } from "../types/declared.ts";
import { capabilityOf, NUMBER_SUPERTYPES, SIMPLE_TYPES, type UnknownType } from "../types/types.ts";
import { type Builtin, globalFunctions } from "./builtins/builtins.ts";
import { findInPrelude, PRELUDE_TYPES, PRELUDE_VALUES, preludeValue } from "./builtins/prelude.ts";
import type { Context } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import type { Declaration } from "./declarations/declaration.ts";
import type { DeclaredMapping } from "./declarations/mappings.ts";
import { type Importer, NO_IMPORTS } from "./importer.ts";
import type { Module } from "./modules.ts";
import { Flow } from "./resources/flow.ts";
import { Scope } from "./scope.ts";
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

/** Flow adds these to Cadence in some places only, and elsewhere a program may declare the names for itself. */
export const HOST_VALUES: ReadonlySet<string> = new Set([
  "getAuthAccount",
  "getTransactionIndex",
  "randomSourceHistory",
  "InternalEVM",
]);

interface Predeclared {
  readonly values: ValueScope;
  readonly types: TypeScope;
}

let fromTables: Predeclared | undefined;
let withPrelude: Predeclared | undefined;

function scopeOf<Entry>(entries: readonly (Entry & { name: string })[], parent?: Scope<Entry>): Scope<Entry> {
  const scope = new Scope<Entry>(parent);
  for (const entry of entries) scope.set(entry.name, entry);
  return scope;
}

/** All that the prelude itself sees. */
function tables(): Predeclared {
  if (fromTables) return fromTables;
  const named = [...NUMBER_TYPES, ...NUMBER_SUPERTYPES, ...SIMPLE_TYPES, MUTATE, INSERT, REMOVE, IDENTITY];
  fromTables = {
    values: scopeOf<Binding | Deferred<Binding>>(globalFunctions()),
    types: scopeOf<NamedType | Deferred<NamedType>>(named),
  };
  fromTables.types.set("Capability", capabilityOf());
  return fromTables;
}

export function predeclared(): Predeclared {
  const deferred = <Meaning>(names: Iterable<string>, find: (name: string) => Meaning | undefined) =>
    Array.from(names, (name): Deferred<Meaning> => ({ kind: "deferred", name, resolve: () => find(name) }));
  withPrelude ??= {
    values: scopeOf(
      deferred(
        [...PRELUDE_VALUES].filter((name) => !HOST_VALUES.has(name)),
        preludeValue,
      ),
      tables().values,
    ),
    types: scopeOf(deferred(PRELUDE_TYPES, findInPrelude), tables().types),
  };
  return withPrelude;
}

/** One file's top-level declarations. They outlive one check, so that a session can add to them. */
export class TopLevel {
  readonly importer: Importer;
  /** An imported file is taken to be deployed, and only as much of it is checked as a run needs. */
  readonly isImported: boolean;
  readonly types: TypeScope;
  /** Imports and constructors, and all of a script's declarations. */
  readonly outer: ValueScope;
  /** A snippet's variables and functions. It reads like a function's body, so they may hide those of `outer`. */
  readonly inner: ValueScope;
  readonly flow = new Flow();
  /** The modules that its imports have loaded. */
  readonly imported: Module[] = [];
  /** What an imported file is spared, until someone asks for the verdict on all of it. */
  readonly postponed: ((context: Context) => void)[] = [];
  /** A script may reach into any account. A contract and a transaction may not. */
  isScript = true;
  /** Set by a missing file that is imported whole, and so could declare any name. */
  undeclaredNames: UnknownType | undefined;
  /** Set while a program is checked to be completed. */
  cursor: Cursor | undefined;
  /** What was declared before its turn came, so that declarations may refer to each other in any order. */
  readonly hoistedFunctions = new WeakMap<ast.FunctionDeclaration, Variable>();
  readonly hoistedTypes = new WeakMap<ast.Statement, Declaration | undefined>();
  readonly mappings = new WeakMap<ast.MappingDeclaration, DeclaredMapping>();
  /** For a variable that holds a reference: the resource variables that it was last seen to point into. */
  readonly referents = new WeakMap<Variable, readonly Variable[]>();
  /** The moves in functions that have ended, where such a reference has outlived them. */
  readonly pastMoves = new Flow();

  constructor(importer = NO_IMPORTS, isImported = false) {
    this.importer = importer;
    this.isImported = isImported;
    const { values, types } = importer.isPrelude ? tables() : predeclared();
    this.types = new Scope(types);
    this.outer = new Scope(values);
    this.inner = new Scope(this.outer);
  }
}
