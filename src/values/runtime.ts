import type { Expression, Variable } from "../checker/tree.ts";
import type { Code as ErrorCode } from "../diagnostics/codes.ts";
import { limit, MAX_CALL_DEPTH, MAX_INTEGER_BITS, problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { fits } from "../numbers/table.ts";
import type { ArrayType } from "../types/types.ts";
import { COST, comparisonCost, wordsOf } from "./costs.ts";
import {
  ArrayValue,
  Cell,
  type Described,
  equalValues,
  type Frame,
  type FunctionValue,
  Some,
  Tagged,
  type Value,
} from "./values.ts";

/** Hears of each operation as it completes. `result` is `undefined` if the operation aborted. */
export type Observer = (node: Expression, operands: readonly Described[], result: Described | undefined) => void;

/** Of a program's own words in an error, such as `panic`'s. */
export const LONGEST_MESSAGE = 400;

export function abort(code: ErrorCode, span: Span, message: string, details?: Partial<Problem>): never {
  throw new Halt({ code, span, message, ...details });
}

/** Everything that changes while a program runs. Its closures hold on to one of these. */
export class Runtime {
  steps: number;
  /** Whether any large integer exists yet. Until then, operands need no measuring. */
  hasLargeIntegers = false;
  /** Whether the program has a literal that Cadence let past its type's range. */
  hasStrayLiterals = false;
  /** In a session, where a function may be called by a later input that is traced: that input's observer, if any. */
  audience: { observer: Observer | undefined } | undefined;
  onLog: (text: string) => void = () => {};
  /** Counts transactions. A cell or array with an older epoch is saved before its first change. */
  epoch = 0;
  private depth = 0;
  private readonly calls: Span[] = [];
  private readonly globals = new WeakMap<Variable, Cell>();
  private undoSteps: (() => void)[] = [];

  constructor(steps: number) {
    this.steps = steps;
  }

  charge(cost: number, span: Span): void {
    this.steps -= cost;
    if (this.steps < 0) throw new Halt(limit("steps", span));
  }

  /** Accounts for an `Int` or `UInt` that has just come into being. */
  admit(value: bigint, span: Span): bigint {
    const words = wordsOf(value);
    if (words === 0) return value;
    if (words * 64 > MAX_INTEGER_BITS) throw new Halt(limit("integer-size", span));
    this.hasLargeIntegers = true;
    this.charge(words * 4, span);
    return value;
  }

  /** A number outside its own type can be shown and compared. What Cadence computes from it is anyone's guess. */
  requireInRange(value: Value, span: Span): void {
    if (this.hasStrayLiterals && value instanceof Tagged && !fits(value.type, value.value)) {
      throw new Halt(unsupported("computing with a FixedSizeUnsignedInteger literal that is beyond UInt256", span));
    }
  }

  equal(a: Value, b: Value, span: Span): boolean {
    return equalValues(a, b, (value) => this.charge(comparisonCost(value), span));
  }

  enterCall(target: FunctionValue, frame: Frame, span: Span): void {
    frame[target.frameSize - 1] = target.cells;
    this.charge(target.cost, span);
    if (this.depth === MAX_CALL_DEPTH) throw new Halt(limit("call-depth", span));
    this.calls[this.depth++] = span;
  }

  leaveCall(): void {
    this.depth--;
  }

  /** A built-in that is called through a variable has no body to point into, so its error belongs to the call. */
  blameCall(problem: Problem): Halt {
    this.leaveCall();
    return new Halt({ ...problem, span: this.calls[this.depth] ?? problem.span });
  }

  /** Runs closures, and returns what stopped them, if anything did. The `entry` call is left out of its chain. */
  attempt(run: () => void, entry?: Span): Problem | undefined {
    this.depth = 0;
    try {
      run();
      return undefined;
    } catch (thrown) {
      const calls = this.calls
        .slice(0, this.depth)
        .filter((call) => call !== entry)
        .reverse();
      return { ...problemFromThrown(thrown, calls[0] ?? entry ?? { start: 0, end: 0 }), calls };
    }
  }

  cellOf(variable: Variable): Cell {
    const cell = this.globals.get(variable) ?? new Cell(undefined, this.epoch);
    this.globals.set(variable, cell);
    return cell;
  }

  assign(cell: Cell, value: Value): void {
    if (cell.epoch !== this.epoch) this.save(cell);
    cell.value = value;
  }

  newArray(type: ArrayType, items: Value[], span: Span): ArrayValue {
    this.charge(COST.array + COST.element * items.length, span);
    return new ArrayValue(type, items, this.epoch);
  }

  /** An array's items, for changing. */
  mutate(array: ArrayValue, span: Span): Value[] {
    if (array.iteratedIn === this.epoch) {
      abort("mutated-during-iteration", span, "this array is changed while a loop goes through it", {
        help: "loop over a copy, or by index",
      });
    }
    if (array.epoch !== this.epoch) this.saveItems(array, span);
    return array.items;
  }

  /**
   * Cadence empties an array when it is overwritten in, or removed from, another one. Whatever still holds it then,
   * such as an operand that was evaluated earlier, gets no answer.
   */
  discard(value: Value, span: Span): void {
    if (value instanceof Some) this.discard(value.value, span);
    if (!(value instanceof ArrayValue)) return;
    const refuse = (): never => {
      throw new Halt(unsupported("using an array after it has left the array that held it", span));
    };
    if (value.iteratedIn === this.epoch) refuse();
    for (const item of this.mutate(value, span)) this.discard(item, span);
    value.items = new Proxy([], { get: refuse, set: refuse });
  }

  /** Forbids changes to an array while `visit` runs. */
  iterate<Result>(array: ArrayValue, visit: () => Result): Result {
    const { iteratedIn } = array;
    array.iteratedIn = this.epoch;
    const result = visit();
    array.iteratedIn = iteratedIn;
    return result;
  }

  /** Keeps all changes so far, and starts to record those that `undo` takes back. */
  checkpoint(): void {
    this.undoSteps = [];
    this.epoch++;
  }

  undo(): void {
    for (const step of this.undoSteps) step();
    this.checkpoint();
  }

  private save(cell: Cell): void {
    const { value } = cell;
    this.undoSteps.push(() => {
      cell.value = value;
    });
    cell.epoch = this.epoch;
  }

  private saveItems(array: ArrayValue, span: Span): void {
    this.charge(array.items.length >> 3, span);
    const items = array.items.slice();
    this.undoSteps.push(() => {
      array.items = items;
    });
    array.epoch = this.epoch;
  }
}
