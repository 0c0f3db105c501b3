import type { Checked } from "../checker/program.ts";
import type { Expression, Program } from "../checker/tree.ts";
import { childrenOf, isExpression, type Node, walk } from "../checker/walk.ts";
import { isInconclusive } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { Constants } from "./constants.ts";
import { Quotients } from "./quotients.ts";

export type Rechecked = Pick<Checked, "program" | "problems"> & { readonly sources: SourceMap };

/** A checked program, errors and all, laid out so that a node can be found by its place, and its parent from it. */
export class Outline {
  readonly sources: SourceMap;
  readonly program: Program;
  /** Parents before children, left to right. */
  readonly nodes: Node[] = [];
  /** Whether an error touches it, so that it is not fit to run. */
  readonly isFaulty: (span: Span) => boolean;
  private readonly errors: readonly Span[];
  private parents: Map<Node, Node> | undefined;
  private folded: Constants | undefined;
  private divisions: Quotients | undefined;

  constructor({ sources, problems }: Rechecked, program: Program) {
    this.sources = sources;
    this.program = program;
    this.errors = problems.filter((problem) => !isInconclusive(problem)).map(({ span }) => span);
    this.isFaulty = overlapsAny(this.errors);
    walk(program.statements, (node) => this.nodes.push(node));
  }

  static of(checked: Rechecked): Outline | undefined {
    return checked.program && new Outline(checked, checked.program);
  }

  get constants(): Constants {
    this.folded ??= new Constants(
      this.sources,
      this.program.frame,
      this.nodes.filter((node) => !this.isFaulty(node)),
      this.errors,
    );
    return this.folded;
  }

  get quotients(): Quotients {
    this.divisions ??= new Quotients(this.sources, this.nodes, this.constants);
    return this.divisions;
  }

  parentOf(node: Node): Node | undefined {
    this.parents ??= new Map(
      this.nodes.flatMap((parent) => childrenOf(parent).map((child) => [child, parent] as const)),
    );
    return this.parents.get(node);
  }

  /** The outermost expression that lies inside a span. Of several, the last. */
  expressionIn({ start, end }: Span): Expression | undefined {
    let found: Expression | undefined;
    for (const node of this.nodes) {
      const isInside = node.start >= start && node.end <= end && isExpression(node);
      if (isInside && (found === undefined || node.end > found.end)) found = node;
    }
    return found;
  }

  /** To tell whether two expressions are written alike. */
  spelling(span: Span): string {
    return this.sources.text(span).replace(/\s/g, "");
  }
}

function overlapsAny(spans: readonly Span[]): (span: Span) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  const reach: number[] = [];
  for (const { end } of sorted) reach.push(Math.max(end, reach.at(-1) ?? 0));
  return ({ start, end }) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((sorted[middle]?.start ?? 0) <= end) low = middle + 1;
      else high = middle;
    }
    return (reach[low - 1] ?? -1) >= start;
  };
}
