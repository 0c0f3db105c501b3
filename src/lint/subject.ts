import type { Program } from "../checker/tree.ts";
import { type Node, walk } from "../checker/walk.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { Constants } from "./constants.ts";

/** Finds one kind of warning. It may attach a `fix` only if that changes neither a result nor a type. */
export type Rule = (subject: Subject) => Problem[];

export interface Visit {
  readonly node: Node;
  readonly parent: Node | undefined;
}

/** A program that has passed the checker, laid out for the rules. */
export class Subject {
  readonly source: string;
  readonly program: Program;
  /** Every node, parents before children, left to right. */
  readonly visits: Visit[] = [];
  readonly constants: Constants;

  constructor(source: string, program: Program) {
    this.source = source;
    this.program = program;
    walk(program.statements, (node, parent) => this.visits.push({ node, parent }));
    this.constants = new Constants(source, program.frame);
    for (const { node } of this.visits.toReversed()) this.constants.consider(node);
  }

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }
}
