import type { Span } from "../../diagnostics/span.ts";
import type { Variable } from "../tree.ts";

export interface Move {
  readonly span: Span;
  /** False if it happens on some paths only. */
  readonly certain: boolean;
}

/** What is known on one path through a function: whether it goes on, and which resources it has moved. */
export class Flow {
  /** Nothing after this point runs. */
  ended: boolean;
  /** It ended in `return` on every path. */
  returned = false;
  /** It ended in an abort on every path. */
  aborted = false;
  private readonly parent: Flow | undefined;
  private readonly moves = new Map<Variable, Move>();

  constructor(parent?: Flow) {
    this.ended = parent?.ended ?? false;
    // A path moves nothing while one that branched off it is checked, so empty ones can be skipped for good.
    this.parent = parent?.moves.size === 0 ? parent.parent : parent;
  }

  moveOf(variable: Variable): Move | undefined {
    for (let flow: Flow | undefined = this; flow; flow = flow.parent) {
      const move = flow.moves.get(variable);
      if (move) return move;
    }
    return undefined;
  }

  move(variable: Variable, span: Span): void {
    this.moves.set(variable, { span, certain: true });
  }

  /** Goes on after two alternatives that branched off from here. */
  join(first: Flow, second: Flow): void {
    this.ended ||= first.ended && second.ended;
    this.returned ||= first.returned && second.returned;
    this.aborted ||= first.aborted && second.aborted;
    this.joinMoves(first, second);
    this.joinMoves(second, first);
  }

  private joinMoves(branch: Flow, other: Flow): void {
    if (branch.returned) return;
    for (const [variable, { span, certain }] of branch.moves) {
      const otherMove = other.moves.get(variable);
      // The move is certain only if the other path makes it too, or never gets here.
      const agreed = otherMove ? other.returned || otherMove.certain : other.aborted;
      this.moves.set(variable, { span, certain: certain && agreed });
    }
  }

  /** Takes over the moves of a path that branched off from here and ran to its end. */
  adoptMoves(path: Flow): void {
    for (const [variable, move] of path.moves) this.moves.set(variable, move);
  }
}
