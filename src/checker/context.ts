import { MAX_ERRORS } from "../diagnostics/limits.ts";
import { type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { NUMBER_TYPES } from "../numbers/table.ts";
import type * as ast from "../parser/ast.ts";
import { INVALID, type Interface, NUMBER_SUPERTYPES, SIMPLE_TYPES, type Type, VOID } from "../types/types.ts";
import { type Builtin, globalFunctions } from "./builtins/builtins.ts";
import { Flow } from "./resources/flow.ts";
import { Scope } from "./scope.ts";
import type { Expression, FrameLayout, Variable } from "./tree.ts";

export type Binding = Variable | Builtin;

let builtinValues: Scope<Binding> | undefined;
let builtinTypes: Scope<Type | Interface> | undefined;

function scopeOf<Named extends { name: string }>(entries: readonly Named[]): Scope<Named> {
  const scope = new Scope<Named>();
  for (const entry of entries) scope.set(entry.name, entry);
  return scope;
}

export function predeclaredValues(): Scope<Binding> {
  builtinValues ??= scopeOf(globalFunctions());
  return builtinValues;
}

function predeclaredTypes(): Scope<Type | Interface> {
  builtinTypes ??= scopeOf([...NUMBER_TYPES, ...NUMBER_SUPERTYPES, ...SIMPLE_TYPES]);
  return builtinTypes;
}

/** The top-level declarations. They outlive one check, so that a session can add to them. */
export class TopLevel {
  readonly types = new Scope(predeclaredTypes());
  /** Imports and constructors, and all of a script's declarations. */
  readonly outer = new Scope(predeclaredValues());
  /** A snippet's variables and functions. It reads like a function's body, so they may hide those of `outer`. */
  readonly inner = new Scope(this.outer);
  readonly flow = new Flow();
  /** A script's functions are all declared before any is checked, so that they may call each other. */
  readonly hoistedFunctions = new Map<ast.FunctionDeclaration, Variable>();
}

/** The function being checked; the top level counts as one. */
export class FunctionState {
  readonly frame: FrameLayout = { slots: 0, captures: new Map() };
  readonly parent: FunctionState | undefined;
  readonly returns: Type;
  /** The return type's annotation, or else the function. */
  readonly returnsAt: Span;
  /** Whether side effects are forbidden here: in a `view` function, and in any condition. */
  view = false;
  /** The loops and switches around this point, innermost last. */
  readonly controls: Control[] = [];
  /** The resource variables in scope, in order of declaration. */
  readonly resources: Variable[] = [];

  constructor(parent: FunctionState | undefined, returns: Type, returnsAt: Span) {
    this.parent = parent;
    this.returns = returns;
    this.returnsAt = returnsAt;
  }
}

export interface Control {
  readonly kind: "loop" | "switch";
  readonly span: Span;
  broken: boolean;
}

/** The state of one check. The functions in this folder take it first, and report into it. */
export class Context {
  readonly source: string;
  readonly top: TopLevel;
  readonly problems: Problem[] = [];
  /** The top-level names that were mentioned. */
  readonly uses = new Set<string>();
  /** Resources with an error to their name already, of which a loss would only be an echo. */
  readonly excusedFromLoss = new Set<Variable>();
  /** Declarations made before this check may be declared again, as in a REPL. */
  rebind = false;
  readonly declared = new Set<Binding | Type | Interface>();
  scope: Scope<Binding>;
  flow: Flow;
  function = new FunctionState(undefined, VOID, { start: 0, end: 0 });
  /** Inside a condition; for `post`, with the scope of the function's own variables. */
  condition: { readonly bodyScope?: Scope<Binding> } | undefined;

  constructor(source: string, top: TopLevel) {
    this.source = source;
    this.top = top;
    this.scope = top.inner;
    this.flow = new Flow(top.flow);
  }

  get atTopLevel(): boolean {
    return this.scope === this.top.inner || this.scope === this.top.outer;
  }

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  report(problem: Problem): void {
    if (this.problems.length < MAX_ERRORS || problem.code === "unsupported") this.problems.push(problem);
  }

  /** Reports, and gives the node that stands in for the faulty expression. */
  fail(problem: Problem, node: Span = problem.span, parts: readonly Expression[] = []): Expression {
    this.report(problem);
    return invalid(node, parts);
  }

  unsupported(feature: string, span: Span, note?: string): Expression {
    return this.fail(unsupported(feature, span, note));
  }

  /** Checks something on a path of its own, and returns that path for `Flow.join`. */
  branch<Result>(check: () => Result): [Result, Flow] {
    const outer = this.flow;
    const path = new Flow(outer);
    this.flow = path;
    const result = check();
    this.flow = outer;
    return [result, path];
  }

  /** Checks something that may not run at all. */
  perhaps<Result>(check: () => Result): Result {
    const [result, path] = this.branch(check);
    this.flow.join(path, new Flow());
    return result;
  }
}

export function invalid({ start, end }: Span, parts: readonly Expression[] = []): Expression {
  return { kind: "invalid", start, end, type: INVALID, parts };
}
