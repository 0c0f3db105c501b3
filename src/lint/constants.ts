import type { BuiltinId } from "../checker/builtins/builtins.ts";
import type { Expression, FrameLayout } from "../checker/tree.ts";
import { childrenOf, isExpression, type Node } from "../checker/walk.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { Compiler } from "../interpreter/compiler.ts";
import { Interpreter } from "../interpreter/interpreter.ts";
import { Runtime } from "../values/runtime.ts";

/** Steps for one expression: ample for any that is written by hand. */
const STEPS_FOR_ONE = 100_000;
/** Steps for all of a program's, so that a check stays quick. */
const STEPS_IN_ALL = 5_000_000;

/** Whoever calls these means to abort. */
const DELIBERATE = new Set<BuiltinId>(["global.panic", "global.assert"]);

/** These stand for a declaration's code or state, or for what cannot run. */
const NEED_MORE_THAN_TEXT = new Set<Expression["kind"]>([
  "variable",
  "closure",
  "contract",
  "case",
  "construction",
  "unknown",
]);

/** Empty if the expression is no number, is not constant, or would take too long. */
interface Verdict {
  /** A number's stored value. */
  readonly value?: bigint | undefined;
  readonly abort?: Problem;
}

/**
 * The expressions that depend on nothing but their own text, and what the interpreter makes of them.
 * A variable is never one, not even a `let`: after `let d = 0`, `if d != 0 { 1 / d }` is sound.
 */
export class Constants {
  private readonly nodes = new Set<Node>();
  private readonly sources: SourceMap;
  private readonly layout: FrameLayout;
  private steps = STEPS_IN_ALL;

  constructor(sources: SourceMap, layout: FrameLayout) {
    this.sources = sources;
    this.layout = layout;
  }

  /** Children must be considered before their parents. */
  consider(node: Node): void {
    if (isSelfContained(node) && childrenOf(node).every((child) => this.has(child))) this.nodes.add(node);
  }

  has(node: Node): boolean {
    return this.nodes.has(node);
  }

  evaluate(node: Expression): Verdict {
    if (node.kind === "literal") return { value: node.value };
    if (!this.has(node) || this.steps <= 0) return {};
    const runtime = new Runtime(STEPS_FOR_ONE);
    const compiler = new Compiler(new Interpreter(runtime), this.sources, this.layout);
    let value: unknown;
    const problem = runtime.attempt(() => {
      const [code, cost] = compiler.measure(() => compiler.expression(node));
      runtime.charge(cost, node);
      value = code([]);
    });
    this.steps -= STEPS_FOR_ONE - runtime.steps;
    if (problem === undefined) return { value: typeof value === "bigint" ? value : undefined };
    return OUTCOME_OF_CODE[problem.code] === "runtime-error" ? { abort: problem } : {};
  }
}

function isSelfContained(node: Node): boolean {
  if (node.kind === "builtin") return node.signature.view && !DELIBERATE.has(node.id);
  return isExpression(node) && !NEED_MORE_THAN_TEXT.has(node.kind);
}
