import type { BuiltinId } from "../checker/builtins/builtins.ts";
import type { Expression, ExpressionOf, FrameLayout } from "../checker/tree.ts";
import { childrenOf, isExpression, type Node } from "../checker/walk.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { Compiler } from "../interpreter/compiler.ts";
import { Interpreter } from "../interpreter/interpreter.ts";
import { magnitude } from "../numbers/integers.ts";
import { Runtime } from "../values/runtime.ts";
import { Definitions } from "./definitions.ts";

/** Steps for one expression: ample for any that is written by hand. */
const STEPS_FOR_ONE = 100_000;
/** Steps for all of a program's, so that a check stays quick. */
const STEPS_IN_ALL = 5_000_000;

/** Whoever calls the first two means to abort, and the last depends on when it runs. */
const NOT_CONSTANT = new Set<BuiltinId>(["global.panic", "global.assert", "global.getCurrentBlock"]);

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
export interface Folded {
  /** A number's stored value. */
  readonly value?: bigint | undefined;
  readonly abort?: Problem;
}

/** The expressions whose value is known without running the program, and what the interpreter makes of them. */
export class Constants {
  readonly definitions: Definitions;
  /** Those that depend on nothing but their own text. */
  private readonly written = new Set<Node>();
  private readonly folded = new Map<Expression, Folded>();
  private readonly sources: SourceMap;
  private readonly layout: FrameLayout;
  private readonly errors: readonly Span[];
  private steps = STEPS_IN_ALL;

  /** `nodes` has parents before their children. An expression that holds one of the `errors` is never run. */
  constructor(sources: SourceMap, layout: FrameLayout, nodes: readonly Node[], errors: readonly Span[] = []) {
    this.sources = sources;
    this.errors = errors;
    this.layout = layout;
    this.definitions = new Definitions(nodes);
    for (const node of nodes.toReversed()) {
      if (isSelfContained(node) && childrenOf(node).every((child) => this.written.has(child))) this.written.add(node);
    }
  }

  /** Whether it depends on nothing but its own text. */
  isWritten(node: Node): boolean {
    return this.written.has(node);
  }

  /** A number's stored value, if it is always the same. */
  valueOf(node: Expression): bigint | undefined {
    return this.evaluate(node).value;
  }

  /**
   * Follows `let` constants, on no stack however long their chain is. An abort is that of the node's own operation,
   * unless it `isWritten`: then it is run as a whole.
   */
  evaluate(root: Expression): Folded {
    if (root.kind === "literal") return { value: root.value };
    if (root.type.kind !== "number" && !this.written.has(root) && !this.definitions.of(root)) return {};
    const opened = new Set<Expression>();
    const pending: Expression[] = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.folded.has(node)) continue;
      const inputs = this.inputsOf(node);
      if (opened.has(node) || inputs.length === 0) this.folded.set(node, this.fold(node, inputs));
      else pending.push(node, ...inputs.filter((input) => !opened.has(input)));
      opened.add(node);
    }
    return this.folded.get(root) ?? {};
  }

  /** The numbers that its value follows from, if any do. */
  inputsOf(node: Expression): readonly Expression[] {
    const definition = this.definitions.of(node);
    if (definition) return definition.type === node.type ? [definition] : [];
    if (this.written.has(node) || !computesNumber(node)) return [];
    return childrenOf(node).filter((child): child is Expression => isExpression(child) && child.type.kind === "number");
  }

  private fold(node: Expression, inputs: readonly Expression[]): Folded {
    if (node.kind === "literal") return { value: node.value };
    if (this.written.has(node)) return this.run(node);
    const values = new Map<Node, bigint | undefined>(inputs.map((input) => [input, this.folded.get(input)?.value]));
    const [first] = values.values();
    if (node.kind === "variable" || node.kind === "field") return { value: first };
    const isKnown = (child: Node): boolean => values.get(child) !== undefined;
    if (!computesNumber(node) || !childrenOf(node).every((child) => isKnown(child) || this.standsAlone(child)))
      return {};
    return this.run(withOperands(node, (operand) => literalFor(operand, values.get(operand))));
  }

  /** Such as a rounding rule. An imported definition was not among the nodes given, so this looks for itself. */
  private standsAlone(node: Node): boolean {
    if (isExpression(node) && node.type.kind === "number") return false;
    return this.written.has(node) || (isSelfContained(node) && childrenOf(node).length === 0);
  }

  private run(node: Expression): Folded {
    if (this.steps <= 0 || this.errors.some(({ start, end }) => start >= node.start && end <= node.end)) return {};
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

type Computation = ExpressionOf<"arithmetic" | "negate" | "conversion" | "cast" | "builtin">;

function computesNumber(node: Expression): node is Computation {
  if (node.type.kind !== "number") return false;
  if (node.kind === "builtin") return /^number\./i.test(node.id) && !node.chained;
  return node.kind === "arithmetic" || node.kind === "negate" || node.kind === "conversion" || node.kind === "cast";
}

function withOperands(node: Computation, replace: (operand: Expression) => Expression): Expression {
  switch (node.kind) {
    case "arithmetic":
      return { ...node, left: replace(node.left), right: replace(node.right) };
    case "builtin":
      return { ...node, receiver: node.receiver && replace(node.receiver), arguments: node.arguments.map(replace) };
    default:
      return { ...node, operand: replace(node.operand) };
  }
}

/** Stands in the node's place, so that the interpreter needs none of the names in it. */
function literalFor(node: Expression, value: bigint | undefined): Expression {
  const { start, end, type } = node;
  if (value === undefined || type.kind !== "number") return node;
  const digits = magnitude(value);
  const written = { kind: "number", start, end, negative: value < 0n, digits, places: type.places, base: 10 } as const;
  return { kind: "literal", start, end, type, numberType: type, value, written, expected: undefined, adopted: true };
}

function isSelfContained(node: Node): boolean {
  if (node.kind === "builtin") return node.signature.view && !NOT_CONSTANT.has(node.id);
  return isExpression(node) && !NEED_MORE_THAN_TEXT.has(node.kind);
}
