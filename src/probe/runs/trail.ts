import type { Span } from "../../diagnostics/span.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { Constant } from "../inputs/amounts.ts";

/** How the two sides at a point have compared, as bits. */
export const BELOW = 1;
export const EQUAL = 2;
export const ABOVE = 4;

/** A place in the code at which a call can go more than one way. */
export class Point {
  /** Identifies the point in `pathHash`. */
  readonly salt: number;
  /** The type of the two numbers that decide: the sides of a comparison, or a result and its limit. Not for a branch. */
  readonly type: NumberType | undefined;
  /** The outcomes that are worth searching for. */
  readonly wanted: number;
  /** For a branch: all those of its statement, and what to say if it is never taken. */
  arm: Arm | undefined;
  /** In a `RepeatingTrail`: the point that stands for the next time that a call passes it. */
  again: Point | undefined;
  /** The number of the latest call that passed it. The fields below describe that call. */
  call = 0;
  outcomes = 0;
  left = 0n;
  right = 0n;

  constructor(salt: number, type: NumberType | undefined, wanted: number) {
    this.salt = salt;
    this.type = type;
    this.wanted = wanted;
  }
}

/** Whether two numbers of the program meet there. The other points with a type set a result against its type's limit. */
export function isComparison({ wanted }: Point): boolean {
  return (wanted & EQUAL) !== 0;
}

export interface Arm {
  readonly span: Span;
  readonly neverTaken: string;
  readonly siblings: readonly Point[];
  /** The values that its `switch` tests for. */
  readonly constants: readonly Constant[];
}

/** The points that the latest call passed, which is what guides the search. */
export class Trail {
  /** Only the first `length` belong to the latest call. */
  readonly points: Point[] = [];
  length = 0;
  private call = 1;
  private made = 0;

  point(type?: NumberType, wanted = EQUAL): Point {
    return new Point(Math.imul(++this.made, 0x9e3779b1), type, wanted);
  }

  clear(): void {
    this.call++;
    this.length = 0;
  }

  passed(point: Point): boolean {
    return point.call === this.call;
  }

  /** A copy, which the next call leaves as it is. */
  passedPoints(): Point[] {
    return this.points.slice(0, this.length);
  }

  pass(point: Point, outcome: number): void {
    if (point.call === this.call) point.outcomes |= outcome;
    else {
      point.call = this.call;
      point.outcomes = outcome;
      this.points[this.length++] = point;
    }
  }

  compare(point: Point, left: bigint, right: bigint): void {
    point.left = left;
    point.right = right;
    this.pass(point, left < right ? BELOW : left > right ? ABOVE : EQUAL);
  }

  /** For a result, of either sign, against the limit of its type. */
  compareSize(point: Point, result: bigint, max: bigint): void {
    this.compare(point, result < 0n ? -result : result, max);
  }

  /** A hash of the points and their outcomes, whatever their order. */
  pathHash(): number {
    let hash = 0;
    for (let index = 0; index < this.length; index++) {
      const { salt, outcomes } = this.points[index] as Point;
      const mixed = Math.imul(salt ^ outcomes, 0x85ebca6b);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35)) | 0;
    }
    // Engines keep integers of 31 bits unboxed.
    return hash >> 1;
  }
}

/** The passes of one comparison in one call that are told apart. */
const MOST_PASSES = 4;

/** Tells the first few passes of a comparison apart, as an invariant that loops over its users needs. */
export class RepeatingTrail extends Trail {
  override compare(first: Point, left: bigint, right: bigint): void {
    let point = first;
    for (let pass = 1; pass < MOST_PASSES && this.passed(point); pass++) {
      point.again ??= this.point(point.type, point.wanted);
      point = point.again;
    }
    super.compare(point, left, right);
  }
}
