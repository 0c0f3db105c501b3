import type { Span } from "../../diagnostics/span.ts";
import type { Member } from "../../types/declared.ts";
import type { Variable } from "../tree.ts";

export interface Move {
  readonly span: Span;
  /** False if it happens on some paths only. */
  readonly certain: boolean;
}

type Target = "loop" | "switch";

/** The jumps that may have been taken, and whose target is still open. */
interface Jumps {
  readonly taken: boolean;
  /** Where the last one stands. A variable from before it may have been left behind. */
  readonly last: number;
}

const NO_JUMPS: Jumps = { taken: false, last: -1 };

/**
 * What is known on one path through a function: whether it goes on, which resources it has moved, and which fields it has
 * set. It is as coarse as Cadence's own analysis, no more and no less, since that decides which programs are valid.
 */
export class Flow {
  /** Nothing after this point runs. */
  ended: boolean;
  /** It ended in `return` on every path. */
  returned: boolean;
  /** It ended in an abort on every path. */
  aborted: boolean;
  mayHaveReturned: boolean;
  private jumps: Readonly<Record<Target, Jumps>>;
  private readonly parent: Flow | undefined;
  private moves: Map<Variable, Move> | undefined;
  private fields: Set<Member> | undefined;
  /**
   * The fields that were set before the first branch that aborts. When this path joins another, Cadence keeps only
   * these, and forgets those that were set later.
   */
  private lastingFields: ReadonlySet<Member> | undefined;

  /** A path that branches off `from`. A function's first path knows the moves around it, and nothing else. */
  constructor(from?: Flow, startsFunction = false) {
    const state = startsFunction ? undefined : from;
    this.ended = state?.ended ?? false;
    this.returned = state?.returned ?? false;
    this.aborted = state?.aborted ?? false;
    this.mayHaveReturned = state?.mayHaveReturned ?? false;
    this.jumps = state?.jumps ?? { loop: NO_JUMPS, switch: NO_JUMPS };
    // A path changes nothing while one that branched off it is checked, so empty ones can be skipped for good.
    this.parent = from && !from.moves && !from.fields ? from.parent : from;
  }

  return(): void {
    this.ended = true;
    this.returned = true;
    this.mayHaveReturned = true;
  }

  abort(): void {
    this.ended = true;
    this.aborted = true;
  }

  jump(target: Target, { start }: Span): void {
    this.ended = true;
    this.jumps = { ...this.jumps, [target]: { taken: true, last: start } };
  }

  get mayHaveJumped(): boolean {
    return this.jumps.loop.taken || this.jumps.switch.taken;
  }

  /** Checks a loop's body or a switch's cases, after which the jumps to it have landed. */
  around<Result>(target: Target, check: () => Result): Result {
    const before = this.jumps[target];
    const result = check();
    if (this.jumps[target].taken) [this.ended, this.returned, this.aborted] = [false, false, false];
    this.jumps = { ...this.jumps, [target]: before };
    return result;
  }

  moveOf(variable: Variable): Move | undefined {
    for (let flow: Flow | undefined = this; flow; flow = flow.parent) {
      const move = flow.moves?.get(variable);
      if (move) return move;
    }
    return undefined;
  }

  get hasMoves(): boolean {
    return this.moves !== undefined;
  }

  move(variable: Variable, span: Span): void {
    if (this.ended || this.moves?.has(variable)) return;
    const lastJump = Math.max(this.jumps.loop.last, this.jumps.switch.last);
    this.record(variable, { span, certain: lastJump < variable.span.start });
  }

  /** A transaction's field outlives `execute`, so an earlier `return` may have left it behind too. */
  moveField(field: Variable, span: Span): void {
    if (this.ended || this.moves?.has(field)) return;
    this.record(field, { span, certain: !this.mayHaveReturned && !this.mayHaveJumped });
  }

  /** Checks something during which a variable is empty. */
  without<Result>(variable: Variable, span: Span, check: () => Result): Result {
    if (this.moveOf(variable)) return check();
    this.record(variable, { span, certain: true });
    const result = check();
    this.moves?.delete(variable);
    return result;
  }

  isSet(field: Member): boolean {
    for (let flow: Flow | undefined = this; flow; flow = flow.parent) if (flow.fields?.has(field)) return true;
    return false;
  }

  set(field: Member): void {
    this.fields ??= new Set();
    this.fields.add(field);
  }

  /** Goes on after two alternatives that branched off from here. */
  join(first: Flow, second: Flow): void {
    this.ended ||= first.ended && second.ended;
    this.returned ||= first.returned && second.returned;
    this.aborted ||= first.aborted && second.aborted;
    this.joinExits(first, true);
    this.joinExits(second, true);
    this.joinMoves(first, second);
    this.joinMoves(second, first);
    const [main, other] = first.aborted ? [second, first] : [first, second];
    if (other.aborted) this.lastingFields ??= new Set(this.fields);
    const alsoSet = other.lastingFields ?? other.fields;
    for (const field of main.lastingFields ?? main.fields ?? [])
      if (other.aborted || alsoSet?.has(field)) this.set(field);
  }

  /** Goes on after a path that branched off from here, and that may not have been taken. */
  joinOptional(path: Flow): void {
    this.joinExits(path, false);
    if (path.moves) this.joinMoves(path, new Flow());
  }

  private joinExits(path: Flow, withPlaces: boolean): void {
    this.mayHaveReturned ||= path.mayHaveReturned;
    if (path.jumps === this.jumps) return;
    const merged = (target: Target): Jumps => {
      const [mine, theirs] = [this.jumps[target], path.jumps[target]];
      return { taken: mine.taken || theirs.taken, last: withPlaces ? Math.max(mine.last, theirs.last) : mine.last };
    };
    this.jumps = { loop: merged("loop"), switch: merged("switch") };
  }

  private joinMoves(path: Flow, other: Flow): void {
    for (const [variable, { span, certain }] of path.moves ?? []) {
      if (this.moveOf(variable)) continue;
      const otherMove = other.moves?.get(variable);
      if (!path.returned) {
        // The move is certain only if the other path makes it too, or never gets here.
        const agreed = otherMove ? other.returned || otherMove.certain : other.aborted;
        this.record(variable, { span, certain: certain && agreed });
      } else if (!otherMove && other.aborted) this.record(variable, { span, certain: true });
    }
  }

  /** Takes over the moves of a path that branched off from here and ran to its end. */
  adoptMoves(path: Flow): void {
    for (const [variable, move] of path.moves ?? []) this.record(variable, move);
  }

  private record(variable: Variable, move: Move): void {
    this.moves ??= new Map();
    this.moves.set(variable, move);
  }
}
