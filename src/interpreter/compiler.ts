import type { Expression, FrameLayout, Variable } from "../checker/tree.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { optionalDepth, type Type } from "../types/types.ts";
import { coerce, copy, mayHoldArray, represent } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import type { Observer, Runtime } from "../values/runtime.ts";
import { type Code, type Described, describe, type Value } from "../values/values.ts";
import { compileExpression } from "./expressions.ts";

const OBSERVED = new Set<Expression["kind"]>([
  "arithmetic",
  "negate",
  "order",
  "equality",
  "coalesce",
  "force",
  "cast",
  "conversion",
  "builtin",
]);

/** Expressions whose value needs no copy: `return` makes one, and no built-in gives an array that anything else holds. */
const FRESH = new Set<Expression["kind"]>(["array", "call", "builtin"]);

/** The state of turning one typed tree into closures. */
export class Compiler {
  readonly runtime: Runtime;
  readonly source: string;
  /** The function being compiled. */
  layout: FrameLayout;
  /** The steps that the code compiled since the last `measure` takes on each run. */
  cost = 0;
  /** A script's top-level variables, which are set early if a function reads one first. */
  readonly initializers = new Map<Variable, () => void>();
  /** The expression that gives a snippet its result. */
  result: Expression | undefined;
  /** Tracing is decided here, once, so it costs nothing when off. */
  readonly observer: Observer | undefined;
  /** While tracing: the operands of the operations under way. */
  private readonly operands: Described[] = [];
  private insideObserved = false;

  constructor(runtime: Runtime, source: string, layout: FrameLayout, observer?: Observer) {
    this.runtime = runtime;
    this.source = source;
    this.layout = layout;
    this.observer = observer;
  }

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** The checker has vouched for the node's type, which is why `Result` may be asserted. */
  expression<Result extends Value = Value>(node: Expression): Code<Result> {
    return this.operand(node, this.detached(node)) as Code<Result>;
  }

  /** A node's code, not yet made the operand of anything. */
  detached(node: Expression): Code {
    if (node.kind !== "literal" && node.kind !== "variable") this.cost++;
    return this.observer
      ? this.observed(node, this.observer, () => compileExpression(this, node))
      : compileExpression(this, node);
  }

  /** As `detached`, for a node whose code the caller builds. */
  operation(node: Expression, build: () => Code): Code {
    this.cost++;
    return this.observer ? this.observed(node, this.observer, build) : build();
  }

  private observed(node: Expression, observer: Observer, build: () => Code): Code {
    const { operands, insideObserved } = this;
    const observed = OBSERVED.has(node.kind);
    this.insideObserved = observed;
    const code = build();
    this.insideObserved = insideObserved;
    if (!observed) return code;
    this.cost += COST.observation;
    return (frame) => {
      const height = operands.length;
      try {
        const result = code(frame);
        observer(node, operands.splice(height), describe(result, node.type));
        return result;
      } catch (thrown) {
        if (thrown instanceof Halt && thrown.problem.span === node) observer(node, operands.slice(height), undefined);
        throw thrown;
      }
    };
  }

  /** While tracing, hands a node's value to the operation around it. */
  operand(node: Expression, code: Code): Code {
    return this.insideObserved ? pushing(this.operands, code, node.type) : code;
  }

  described(node: Expression): Code<Described> {
    const { type } = node;
    const code = this.expression(node);
    return type.kind === "number" ? (frame) => describe(code(frame), type) : (code as Code<Described>);
  }

  /** The node's value in the representation of a wider type, without wrapping it in optionals. */
  represented(node: Expression, to: Type): Code {
    const code = this.expression(node);
    return (node.type.kind === "number") === (to.kind === "number") ? code : converting(represent, code, node.type, to);
  }

  /** The node's value as a wider type. */
  coerced(node: Expression, to: Type): Code {
    if (to.kind !== "optional") return this.represented(node, to);
    this.cost += 2 * optionalDepth(to);
    return converting(coerce, this.expression(node), node.type, to);
  }

  /** The node's value, for a place of type `to` to keep. */
  transferred(node: Expression, to: Type): Code {
    return this.copied(node, this.coerced(node, to));
  }

  /** As `transferred`, but not yet wrapped in optionals. */
  passed(node: Expression, to: Type): Code {
    return this.copied(node, this.represented(node, to));
  }

  private copied(node: Expression, code: Code): Code {
    return mayHoldArray(node.type) && !FRESH.has(node.kind) ? copying(this.runtime, code, node) : code;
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

function converting(convert: typeof coerce, code: Code, from: Type, to: Type): Code {
  return (frame) => convert(code(frame), from, to);
}

function copying(runtime: Runtime, code: Code, span: Span): Code {
  return (frame) => copy(runtime, code(frame), span);
}

function pushing(operands: Described[], code: Code, type: Type): Code {
  return (frame) => {
    const value = code(frame);
    operands.push(describe(value, type));
    return value;
  };
}
