import { NUMBER_TYPES } from "../numbers/table.ts";
import type * as ast from "../parser/ast.ts";
import { INSERT, MUTATE, REMOVE } from "../types/authorization.ts";
import type { CompositeType, NamedType } from "../types/declared.ts";
import { NUMBER_SUPERTYPES, SIMPLE_TYPES, type UnknownType } from "../types/types.ts";
import { type Builtin, globalFunctions } from "./builtins/builtins.ts";
import type { Cursor } from "./cursor.ts";
import type { Declaration } from "./declarations/declaration.ts";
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

let builtinValues: ValueScope | undefined;
let builtinTypes: TypeScope | undefined;

function scopeOf<Entry>(entries: readonly (Entry & { name: string })[]): Scope<Entry> {
  const scope = new Scope<Entry>();
  for (const entry of entries) scope.set(entry.name, entry);
  return scope;
}

export function predeclaredValues(): ValueScope {
  builtinValues ??= scopeOf<Binding | Deferred<Binding>>(globalFunctions());
  return builtinValues;
}

export function predeclaredTypes(): TypeScope {
  builtinTypes ??= scopeOf<NamedType | Deferred<NamedType>>([
    ...NUMBER_TYPES,
    ...NUMBER_SUPERTYPES,
    ...SIMPLE_TYPES,
    ...[MUTATE, INSERT, REMOVE],
  ]);
  return builtinTypes;
}

/** One file's top-level declarations. They outlive one check, so that a session can add to them. */
export class TopLevel {
  readonly importer: Importer;
  /** An imported file is taken to be deployed, and only as much of it is checked as a run needs. */
  readonly isImported: boolean;
  readonly types: TypeScope = new Scope(predeclaredTypes());
  /** Imports and constructors, and all of a script's declarations. */
  readonly outer: ValueScope = new Scope(predeclaredValues());
  /** A snippet's variables and functions. It reads like a function's body, so they may hide those of `outer`. */
  readonly inner: ValueScope = new Scope(this.outer);
  readonly flow = new Flow();
  /** The modules that its imports have loaded. */
  readonly imported: Module[] = [];
  /** Set by a missing file that is imported whole, and so could declare any name. */
  undeclaredNames: UnknownType | undefined;
  /** Set while a program is checked to be completed. */
  cursor: Cursor | undefined;
  /** What was declared before its turn came, so that declarations may refer to each other in any order. */
  readonly hoistedFunctions = new WeakMap<ast.FunctionDeclaration, Variable>();
  readonly hoistedTypes = new WeakMap<ast.Statement, Declaration | undefined>();
  /** For a variable that holds a reference: the resource variables that it was last seen to point into. */
  readonly referents = new WeakMap<Variable, readonly Variable[]>();

  constructor(importer = NO_IMPORTS, isImported = false) {
    this.importer = importer;
    this.isImported = isImported;
  }
}
