import type { Span } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import type { Mapping, MappingRules } from "../types/authorization.ts";
import type { Type, UnknownType } from "../types/types.ts";
import type { Binding, TypeScope, ValueScope } from "./bindings.ts";
import type { Accounts } from "./builtins/members.ts";
import type { Context } from "./context.ts";
import type { Declaration } from "./declarations/declaration.ts";
import type { Exports, Importer } from "./importer.ts";
import type { OnDemand } from "./on-demand.ts";
import { Flow } from "./resources/flow.ts";
import { Scope } from "./scope.ts";
import type { Expectation, Expression, Statement, Variable } from "./tree.ts";

/** What a file has before it declares anything. */
export interface Predeclared extends Accounts {
  readonly values: ValueScope;
  readonly types: TypeScope;
  /** One of the values that Flow adds in some places only. Elsewhere a program may declare the name for itself. */
  hostValue(name: string): Binding | undefined;
}

/** The rules that lead to all others. A rule reaches them through here, so that no two rules' files import each other. */
export interface Rules {
  expression(context: Context, node: ast.Expression, expected: Expectation | undefined): Expression;
  statement(context: Context, node: ast.Statement): Statement | undefined;
  /** Imports a name that nothing declares, if the importer offers it. Says whether it did. */
  importImplicitly(context: Context, name: string, at: Span): boolean;
}

/** Hears of each name that a check fails to find. */
export interface UnresolvedNameListener {
  missName(context: Context, name: ast.Name): void;
  missType(context: Context, name: ast.Name): void;
  missMember(context: Context, reached: Type, name: ast.Name): void;
}

/** One file's top-level declarations. They outlive one check, so that a session can add to them. */
export class TopLevel {
  readonly rules: Rules;
  readonly predeclared: Predeclared;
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
  readonly imported: Exports[] = [];
  /** The checks that an imported file puts off until it is checked as a whole. */
  readonly postponed: ((context: Context) => void)[] = [];
  /** A script may reach into any account. A contract and a transaction may not. */
  isScript = true;
  /** Set by a missing file that is imported whole, and so could declare any name. */
  undeclaredNames: UnknownType | undefined;
  /** Set while a program is checked in order to complete the word at the cursor. */
  cursor: UnresolvedNameListener | undefined;
  /** What was declared before its turn came, so that declarations may refer to each other in any order. */
  readonly hoistedFunctions = new WeakMap<ast.FunctionDeclaration, Variable>();
  readonly hoistedTypes = new WeakMap<ast.Statement, Declaration | undefined>();
  readonly mappings = new WeakMap<ast.MappingDeclaration, Mapping & { readonly resolution: OnDemand<MappingRules> }>();
  /** For a variable that holds a reference: the resource variables that it was last seen to point into. */
  readonly referents = new WeakMap<Variable, readonly Variable[]>();
  /** The moves made in functions that have been checked, if a reference to their resources has outlived them. */
  readonly pastMoves = new Flow();

  constructor(rules: Rules, predeclared: Predeclared, importer: Importer, isImported: boolean) {
    this.rules = rules;
    this.predeclared = predeclared;
    this.importer = importer;
    this.isImported = isImported;
    const { values, types } = predeclared;
    this.types = new Scope(types);
    this.outer = new Scope(values);
    this.inner = new Scope(this.outer);
  }
}
