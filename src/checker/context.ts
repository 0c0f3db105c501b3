import type { LimitName } from "../diagnostics/codes.ts";
import { limit, MAX_ERRORS } from "../diagnostics/limits.ts";
import { isInconclusive, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import type { Call, VariableDeclaration } from "../parser/ast.ts";
import type { CompositeType, DeclaredType, Member, NamedType } from "../types/declared.ts";
import { INVALID, type Type, type UnknownType, unknown, VOID } from "../types/types.ts";
import type { Binding, TypeScope, ValueScope } from "./bindings.ts";
import { resolved } from "./bindings.ts";
import { Flow } from "./resources/flow.ts";
import type { TopLevel } from "./top-level.ts";
import type { Expression, FrameLayout, StatementOf, Transaction, Variable } from "./tree.ts";

/** The function being checked; the top level counts as one. */
export class FunctionState {
  readonly frame: FrameLayout = { slots: 0, captures: new Map() };
  readonly parent: FunctionState | undefined;
  readonly returns: Type;
  /** The return type's annotation, or else the function. */
  readonly returnsAt: Span;
  /** Whether side effects are forbidden here: in a `view` function, and in any condition. */
  view = false;
  /** Set in an `init`, which must give each of this type's fields a value. */
  initializes: CompositeType | undefined;
  /**
   * It has called something unknown, which may never return. A missing `return` or a lost resource is then not certain.
   */
  mayHaveAborted = false;
  /** It has put a reference to one of its resources into a variable from outside. */
  leaksReference = false;
  /** The loops and switches around this point, innermost last. */
  readonly controls: ("loop" | "switch")[] = [];
  /** The resource variables in scope, in order of declaration. */
  readonly resources: Variable[] = [];
  /** Set in a transaction's `execute`: a stand-in for each resource field, by which the flow follows its moves. */
  movableFields: ReadonlyMap<Member, Variable> | undefined;
  /** The variables that it may return before declaring, which its postconditions cannot rely on. */
  declaredLate: Set<Variable> | undefined;
  /** Set in an interface's function. Its conditions run apart from this body, and so cannot see what that declares. */
  defaultBody: Span | undefined;

  constructor(parent: FunctionState | undefined, returns: Type, returnsAt: Span) {
    this.parent = parent;
    this.returns = returns;
    this.returnsAt = returnsAt;
  }
}

export type ConditionState =
  | { readonly kind: "pre" }
  /** `entry` has the names that `before(…)` can see. */
  | { readonly kind: "post"; readonly entry: ValueScope; readonly befores: StatementOf<"declaration">[] };

/** Where a declaration stands, which is all that checking it later takes. */
export interface Surroundings {
  readonly sources: SourceMap;
  readonly top: TopLevel;
  readonly scope: ValueScope;
  readonly types: TypeScope;
  /** The innermost type around it. */
  readonly container: DeclaredType | undefined;
}

/** How far one named function could be checked. */
export interface FunctionReport {
  readonly name: string;
  readonly span: Span;
  /** One, but for a transaction, which has `prepare` and `execute`. */
  readonly bodies: readonly Expression[];
  readonly hasErrors: boolean;
  /** What was unknown in it. */
  readonly inconclusive: readonly Problem[];
}

/** The state of one check. The functions in this folder take it first, and report into it. */
export class Context implements Surroundings {
  readonly sources: SourceMap;
  readonly top: TopLevel;
  readonly problems: Problem[] = [];
  readonly functions: FunctionReport[] = [];
  readonly transactions: Transaction[] = [];
  /** The top-level names that were mentioned. */
  readonly uses = new Set<string>();
  /**
   * Resource variables that already have an error. Their loss is not reported, since it would only follow from that.
   */
  readonly excusedFromLoss = new Set<Variable>();
  /** Declarations made before this check may be declared again, as in a REPL. */
  rebind = false;
  /** Set for an expression that a tool evaluates inside a file, where it may use what is private. */
  ignoresAccess = false;
  /** Within a reference's type, Cadence does not check where `@` stands. */
  inReferenceType = false;
  /** The bindings and types that this check has declared. Even with `rebind`, these cannot be declared again. */
  readonly declared = new Set<object>();
  scope: ValueScope;
  types: TypeScope;
  container: DeclaredType | undefined;
  flow: Flow;
  function = new FunctionState(undefined, VOID, NOWHERE);
  condition: ConditionState | undefined;
  /** The declaration whose value is being checked, for advice. */
  initializing: VariableDeclaration | undefined;
  /** The latest call that the checker has started on, for advice on its callee. */
  calling: Call | undefined;
  /** An unknown type brings its cause wherever it goes, and that is reported once. */
  private readonly reported = new Set<Problem>();
  private inFunction: Problem[] | undefined;

  constructor(sources: SourceMap, top: TopLevel, within?: Surroundings) {
    this.sources = sources;
    this.top = top;
    this.scope = within?.scope ?? top.inner;
    this.types = within?.types ?? top.types;
    this.container = within?.container;
    this.flow = new Flow(top.flow);
  }

  get atTopLevel(): boolean {
    return this.scope === this.top.inner || this.scope === this.top.outer;
  }

  text(span: Span): string {
    return this.sources.text(span);
  }

  /** With `at`, the place where the name is used, a name that nothing declares may be imported implicitly. */
  findValue(name: string, at?: Span): Binding | undefined {
    const entry = this.scope.find(name);
    return resolved(
      entry ?? (at && this.top.rules.importImplicitly(this, name, at) ? this.scope.find(name) : undefined),
    );
  }

  findType(name: string, at?: Span): NamedType | undefined {
    const entry = this.types.find(name);
    return resolved(
      entry ?? (at && this.top.rules.importImplicitly(this, name, at) ? this.types.find(name) : undefined),
    );
  }

  report(problem: Problem): void {
    if (this.inFunction?.at(-1) !== problem) this.inFunction?.push(problem);
    if (this.reported.has(problem) || (this.problems.length >= MAX_ERRORS && !isInconclusive(problem))) return;
    this.reported.add(problem);
    this.problems.push(problem);
  }

  /** Reports, and gives the node that stands in for the faulty expression. */
  fail(problem: Problem, node: Span = problem.span, parts: readonly Expression[] = []): Expression {
    return this.standIn(this.unknown(problem), node, parts);
  }

  unsupported(feature: string, span: Span, parts: readonly Expression[] = [], note?: string): Expression {
    return this.fail(unsupported(feature, span, note), span, parts);
  }

  limit(name: LimitName, span: Span): UnknownType {
    return this.unknown(limit(name, span));
  }

  /** Reports, and gives the type that stands in for the one that could not be found. */
  unknown(problem: Problem): UnknownType {
    this.report(problem);
    return unknown(problem);
  }

  /** Notes that the check has depended on something unknown. */
  noteUnknown({ cause }: Pick<UnknownType, "cause">): void {
    if (cause) this.report(cause);
  }

  /** The node for an expression that depends on something unknown. Its own `type` may be known all the same. */
  standIn(
    unknownPart: UnknownType,
    { start, end }: Span,
    parts: readonly Expression[] = [],
    type: Type = unknownPart,
  ): Expression {
    this.noteUnknown(unknownPart);
    return { kind: "unknown", start, end, type, cause: unknownPart.cause, parts };
  }

  /** Runs a check that no run depends on. In an imported file it is put off until that whole file is checked. */
  unlessImported(check: (context: Context) => void): void {
    if (this.top.isImported) this.top.postponed.push(check);
    else check(this);
  }

  /** Checks a named function, and keeps a record of how far that went. */
  recordFunction<Body extends Expression | Expression[] | undefined>(
    name: string,
    span: Span,
    check: () => Body,
  ): Body {
    const outer = this.inFunction;
    if (outer) return check();
    const problems: Problem[] = [];
    this.inFunction = problems;
    const body = check();
    this.inFunction = undefined;
    const inconclusive = [...new Set(problems)].filter(isInconclusive);
    const bodies: Expression[] = Array.isArray(body) ? body : body ? [body] : [];
    this.functions.push({ name, span, bodies, hasErrors: !problems.every(isInconclusive), inconclusive });
    return body;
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

  /** Checks code that may not run at all, such as a loop's body or the right of `&&`. */
  optionalBranch<Result>(check: () => Result): Result {
    const [result, path] = this.branch(check);
    this.flow.joinOptional(path);
    return result;
  }
}

/** Stands in for an expression whose error has been reported. */
export function invalid({ start, end }: Span, parts: readonly Expression[] = []): Expression {
  return { kind: "unknown", start, end, type: INVALID, cause: undefined, parts };
}
