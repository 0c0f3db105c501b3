import type { FrameLayout } from "../checker/tree.ts";
import { type Node, walk } from "../checker/walk.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { Constants } from "./constants.ts";

/** Finds one kind of warning. It may attach a `fix` only if that changes neither a result nor a type. */
export type Rule = (subject: Subject) => Problem[];

export interface Visit {
  readonly node: Node;
  readonly parent: Node | undefined;
}

/** The code in which the checker found no error, laid out for the rules. Parts of it may be unknown. */
export class Subject {
  readonly source: string;
  /** Every node, parents before children, left to right. */
  readonly visits: Visit[] = [];
  readonly constants: Constants;

  constructor(sources: SourceMap, roots: readonly Node[], frame: FrameLayout) {
    this.source = sources.entry;
    walk(roots, (node, parent) => this.visits.push({ node, parent }));
    this.constants = new Constants(sources, frame);
    for (const { node } of this.visits.toReversed()) this.constants.consider(node);
  }

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }
}
