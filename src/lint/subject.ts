import { Constants } from "../advice/constants.ts";
import { Quotients, spellingOf } from "../advice/quotients.ts";
import type { Checked } from "../checker/program.ts";
import type { Expression, ExpressionOf, FrameLayout } from "../checker/tree.ts";
import { type Node, walk } from "../checker/walk.ts";
import { isInconclusive, type Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberOperator } from "../numbers/arithmetic.ts";
import type * as ast from "../parser/ast.ts";

/** Finds one kind of warning. It may attach a `fix` only if that changes neither a result nor a type. Other code goes in `remedies`. */
export type Rule = (subject: Subject) => Problem[];

export interface Visit {
  readonly node: Node;
  readonly parent: Node | undefined;
}

export type Arithmetic = ExpressionOf<"arithmetic">;

/** How far back the names in a constant are traced. */
const MOST_TRACED = 200;

/** The tree around an error is a guess, and so would be any warning on it. Nor can it be run. */
export function codeWithoutErrors({ program, problems, functions }: Checked): readonly Node[] {
  if (problems.every(isInconclusive)) return program?.statements ?? [];
  return functions.flatMap(({ bodies, hasErrors }) => (hasErrors ? [] : bodies));
}

/** The code in which the checker found no error, laid out for the rules. Parts of it may be unknown. */
export class Subject {
  /** Its own text, and where that starts. In a session, it is one input among others. */
  readonly source: string;
  readonly offset: number;
  private readonly sources: SourceMap;
  /** All of the source, the parts with errors too. */
  readonly syntax: ast.Program;
  /** Every node, parents before children, left to right. */
  readonly visits: Visit[] = [];
  readonly nodes: readonly Node[];
  readonly constants: Constants;
  readonly quotients: Quotients;
  private compared: Set<Expression> | undefined;

  constructor(sources: SourceMap, syntax: ast.Program, roots: readonly Node[], frame: FrameLayout, own?: Span) {
    this.sources = sources;
    this.source = own ? sources.text(own) : sources.entry;
    this.offset = own?.start ?? 0;
    this.syntax = syntax;
    walk(roots, (node, parent) => this.visits.push({ node, parent }));
    this.nodes = this.visits.map(({ node }) => node);
    this.constants = new Constants(sources, frame, this.nodes);
    this.quotients = new Quotients(sources, this.nodes, this.constants);
  }

  text(span: Span): string {
    return this.sources.text(span);
  }

  /** To tell whether two expressions are written alike. */
  spelling(node: Expression): string {
    return spellingOf(this.sources, node);
  }

  operations(operator: NumberOperator): Arithmetic[] {
    return this.nodes.filter((node): node is Arithmetic => node.kind === "arithmetic" && node.operator === operator);
  }

  /** Whether a test of its constants may keep it from running: after `let d = 0`, `if d != 0 { 1 / d }` is sound. */
  mayBeGuarded(node: Expression): boolean {
    this.compared ??= new Set(this.nodes.flatMap((each) => this.comparedConstants(each)));
    return this.definitionsBehind(node).some((definition) => this.compared?.has(definition));
  }

  private comparedConstants(node: Node): Expression[] {
    const isComparison = node.kind === "order" || node.kind === "equality";
    const operands = isComparison ? [node.left, node.right] : node.kind === "switch" ? [node.subject] : [];
    const isConstant = operands.every((operand) => this.constants.valueOf(operand) !== undefined);
    return isConstant ? operands.flatMap((operand) => this.definitionsBehind(operand)) : [];
  }

  private definitionsBehind(root: Expression): Expression[] {
    const { constants } = this;
    const reached = new Set([root]);
    for (const node of reached) {
      if (reached.size < MOST_TRACED) for (const input of constants.inputsOf(node)) reached.add(input);
    }
    return [...reached].flatMap((node) => constants.definitions.of(node) ?? []);
  }
}
