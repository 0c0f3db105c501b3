import type { Expression, FrameLayout, Statement, Variable } from "../checker/tree.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberType } from "../numbers/table.ts";
import type { CompositeType } from "../types/declared.ts";
import { isContainerType, yieldsReference } from "../types/properties.ts";
import { isResource, optionalDepth, type Type } from "../types/types.ts";
import { coerce, represent } from "../values/coercion.ts";
import { restrict } from "../values/references.ts";
import type { Observer, Runtime } from "../values/runtime.ts";
import { copy, move } from "../values/transfer.ts";
import type { Callable, FunctionValue } from "../values/values.ts";
import { type Compiled, type Described, type Instance, Some, Tagged, type Value } from "../values/values.ts";
import type { Implementation } from "./builtins/implementation.ts";
import type { ComparisonRecorder } from "./comparison-recorder.ts";
import type { CompiledStatement } from "./completion.ts";
import type { Variant } from "./variant.ts";

/** Expressions whose value needs no transfer: `return` makes one, and no built-in gives a container that anything else holds. */
const FRESH = new Set<Expression["kind"]>(["array", "dictionary", "call", "method", "builtin", "dereference"]);

/** Gives the implementation of what a built-in module declares without a body, by its qualified name. */
export type NativeFinder = (name: string) => Implementation | undefined;

/** What one tree's code may ask of the interpreter: the code of all that is declared elsewhere. */
export interface CodeStore {
  readonly runtime: Runtime;
  readonly variant: Variant | undefined;
  readonly rules: CompileRules;
  readonly findNative: NativeFinder;
  /** What sets each top-level variable that may be read before its turn. */
  readonly initializers: WeakMap<Variable, () => void>;
  method(type: CompositeType, name: string): Callable;
  /** The functions that emit a resource's destroy events: its interfaces', then its own. */
  destroyEvents(type: CompositeType): readonly Callable[];
  importedFunction(variable: Variable, sources: SourceMap): FunctionValue;
  initializerOf(variable: Variable, sources: SourceMap): (() => void) | undefined;
  construct(type: CompositeType, values: readonly Value[], span: Span): Instance;
  contract(type: CompositeType, span: Span): Instance;
  /** The store that shares this one's runtime, and whose code tells an observer of each operation. */
  tracedBy(observer: Observer): CodeStore;
}

/** The rules that lead to all others. A rule reaches them through its compiler, so that no two rules' files import each other. */
export interface CompileRules {
  /** A node, with what a long chain or a reference needs around it. */
  operand(compiler: Compiler, node: Expression): Compiled;
  expression(compiler: Compiler, node: Expression): Compiled;
  statement(compiler: Compiler, node: Statement): CompiledStatement;
}

/** The state of turning one typed tree into closures. */
export class Compiler {
  readonly interpreter: CodeStore;
  readonly runtime: Runtime;
  readonly variant: Variant | undefined;
  readonly sources: SourceMap;
  /** The function being compiled. */
  layout: FrameLayout;
  /** The steps that the code compiled since the last `measure` takes on each run. */
  cost = 0;
  /** The expression that gives a snippet its result. */
  result: Expression | undefined;
  /** The expression whose operands are being compiled, and the one around that. */
  parent: Expression | undefined;
  grandparent: Expression | undefined;
  /** Set in a type's function, whose frame holds the time at which it was called. */
  memberLayout: FrameLayout | undefined;
  /** Set while a condition or an assertion is compiled. */
  recorder: ComparisonRecorder | undefined;
  /** A part of a long chain that has already been compiled. */
  prebuilt: { readonly node: Expression; readonly code: Compiled } | undefined;

  constructor(interpreter: CodeStore, sources: SourceMap, layout: FrameLayout) {
    this.interpreter = interpreter;
    this.runtime = interpreter.runtime;
    this.variant = interpreter.variant;
    this.sources = sources;
    this.layout = layout;
  }

  text(span: Span): string {
    return this.sources.text(span);
  }

  /** The checker has vouched for the node's type, which is why `Result` may be asserted. */
  expression<Result extends Value = Value>(node: Expression): Compiled<Result> {
    const code = this.prebuilt?.node === node ? this.prebuilt.code : this.interpreter.rules.operand(this, node);
    return (this.variant?.operand?.(this, node, code) ?? code) as Compiled<Result>;
  }

  statement(node: Statement): CompiledStatement {
    return this.interpreter.rules.statement(this, node);
  }

  /** A node's code, not yet made the operand of anything. */
  detached(node: Expression): Compiled {
    if (node.kind !== "literal" && node.kind !== "variable") this.cost++;
    const { parent, grandparent } = this;
    this.grandparent = parent;
    this.parent = node;
    const code = this.variant?.expression
      ? this.varied(this.variant, node)
      : this.interpreter.rules.expression(this, node);
    this.parent = parent;
    this.grandparent = grandparent;
    return code;
  }

  private varied(variant: Variant, node: Expression): Compiled {
    const ordinary = (): Compiled => this.interpreter.rules.expression(this, node);
    return variant.expression?.(this, node, ordinary) ?? ordinary();
  }

  described(node: Expression): Compiled<Described> {
    const { type } = node;
    const code = this.expression(node);
    return type.kind === "number" ? describing(code, type) : (code as Compiled<Described>);
  }

  /** The node's value in the representation of a wider type, without wrapping it in optionals. */
  represented(node: Expression, to: Type): Compiled {
    return representing(this.expression(node), node.type, to);
  }

  /** The node's value as a wider type. */
  coerced(node: Expression, to: Type): Compiled {
    return this.widened(node, this.expression(node), to);
  }

  /** As `coerced`, where `code` gives the node's value. */
  widened(node: Expression, code: Compiled, to: Type): Compiled {
    const from = node.type;
    // Nothing converts the chosen branch of `? :`, which may thus be an entitled reference whatever its static type.
    const restricts = yieldsReference(from) || (node.kind === "conditional" && isContainerType(from));
    const restricted = restricts ? restricting(this.runtime, code, to, node) : code;
    if (to.kind === "optional") {
      this.cost += 2 * optionalDepth(to);
      if (from.kind === "number" && to.inner.kind !== "optional") return wrapping(code, from);
      return converting(coerce, restricted, from, to);
    }
    return representing(restricted, from, to);
  }

  /** The node's value, for a place of type `to` to keep. */
  transferred(node: Expression, to: Type): Compiled {
    return this.kept(node, this.coerced(node, to));
  }

  /** Moves or copies the node's value, which `code` gives. */
  kept(node: Expression, code: Compiled): Compiled {
    if (FRESH.has(node.kind) || !isContainerType(node.type)) return code;
    return (isResource(node.type) ? moving : copying)(this.runtime, code, node);
  }

  /** Builds code whose cost is charged apart, since it runs a number of times of its own. */
  measure<Built>(build: () => Built): [Built, cost: number] {
    const outer = this.cost;
    this.cost = 1;
    const built = build();
    const { cost } = this;
    this.cost = outer;
    return [built, cost];
  }
}

// A function that holds a closure allocates for it on every call, so these stand apart from the methods above, which
// run for every node and mostly need none.

function describing(code: Compiled, type: NumberType): Compiled<Described> {
  return (frame) => new Tagged(type, code(frame) as bigint);
}

function wrapping(code: Compiled, type: NumberType): Compiled {
  return (frame) => new Some(new Tagged(type, code(frame) as bigint));
}

function representing(code: Compiled, from: Type, to: Type): Compiled {
  if (from.kind === "number") return to.kind === "number" ? code : describing(code, from);
  return to.kind === "number" ? converting(represent, code, from, to) : code;
}

function converting(convert: typeof coerce, code: Compiled, from: Type, to: Type): Compiled {
  return (frame) => convert(code(frame), from, to);
}

function restricting(runtime: Runtime, code: Compiled, to: Type, span: Span): Compiled {
  return (frame) => restrict(runtime, code(frame), to, span);
}

function copying(runtime: Runtime, code: Compiled, span: Span): Compiled {
  return (frame) => copy(runtime, code(frame), span);
}

function moving(runtime: Runtime, code: Compiled, span: Span): Compiled {
  return (frame) => move(runtime, code(frame), undefined, span);
}
