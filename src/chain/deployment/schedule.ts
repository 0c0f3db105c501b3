import type { ImportNode } from "../../program/imports.ts";

/** The files whose contracts are yet to be deployed, each to be taken at its turn. */
export class Schedule {
  /** The earliest last. */
  private waiting: ImportNode[] = [];
  private isSorted = true;
  private readonly withImporters = new Set<ImportNode>();

  add(node: ImportNode): void {
    this.isSorted &&= node.turn <= (this.waiting.at(-1)?.turn ?? node.turn);
    this.waiting.push(node);
  }

  /** Adds all that import a file, directly or not. The search stops at one whose importers are scheduled or deployed. */
  addImporters(node: ImportNode, hasImportersScheduled: (node: ImportNode) => boolean): void {
    const reached = this.withImporters.has(node) ? [] : [node];
    this.withImporters.add(node);
    for (const { importers } of reached) {
      for (const importer of importers) {
        if (this.withImporters.has(importer) || hasImportersScheduled(importer)) continue;
        this.withImporters.add(importer);
        this.add(importer);
        reached.push(importer);
      }
    }
  }

  takeBefore(turn: number): ImportNode | undefined {
    if (!this.isSorted) this.waiting.sort((a, b) => b.turn - a.turn);
    this.isSorted = true;
    return (this.waiting.at(-1)?.turn ?? turn) < turn ? this.waiting.pop() : undefined;
  }
}
