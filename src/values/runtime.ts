import type { Expression, Variable } from "../checker/tree.ts";
import type { Code as ErrorCode } from "../diagnostics/codes.ts";
import { limit, MAX_CALL_DEPTH, MAX_INTEGER_BITS, problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { fits } from "../numbers/table.ts";
import type { CompositeType, NamedType } from "../types/declared.ts";
import type { ArrayType } from "../types/types.ts";
import { COST, wordsOf } from "./costs.ts";
import { Heap } from "./heap.ts";
import { type Host, NO_HOST } from "./host.ts";
import type { Snapshot } from "./journal.ts";
import type { Mutable } from "./revisions.ts";
import { fullRevisionOf, ValueRevision } from "./revisions.ts";
import {
  ArrayValue,
  type Cell,
  type Described,
  type DictionaryValue,
  Instance,
  Reference,
  Tagged,
  type Value,
  withoutSome,
} from "./values.ts";

/** Hears of each operation as it completes. `result` is `undefined` if the operation aborted. */
export type Observer = (node: Expression, operands: readonly Described[], result: Described | undefined) => void;

/** An error shows at most this many characters of a program's own message, such as `panic`'s. */
export const LONGEST_MESSAGE = 400;

export function abort(code: ErrorCode, span: Span, message: string, details?: Partial<Problem>): never {
  throw new Halt({ code, span, message, ...details });
}

/**
 * The machine that compiled code runs on: its allowance, its calls, and the heap and host at hand. Code holds on to the
 * runtime and never to a heap, so that many chains can share it.
 */
export class Runtime {
  steps: number;
  host: Host = NO_HOST;
  /** Whether any large integer exists yet. Until then, operands need no measuring. */
  hasLargeIntegers = false;
  /** Whether the program has a literal that Cadence let past its type's range. */
  hasStrayLiterals = false;
  /** Whether a resource's field has held a reference. Until then, a move need not look inside what it moves. */
  hasReferencesInResources = false;
  /** In a session, where a function may be called by a later input that is traced: that input's observer, if any. */
  observerSlot: { observer: Observer | undefined } | undefined;
  /** Counts the keys that were inserted into dictionaries. */
  rank = 0;
  /** Counts the moves of resources. While it stands still, no reference needs checking. */
  clock = 0;
  /** The types outside contracts whose identifiers a program has read, keyed by identifier. */
  readonly named = new Map<string, NamedType>();
  /** The state in which the run began, for those who ask what it has `changed`. */
  start: Snapshot | undefined;
  private run = 0;
  private depth = 0;
  private readonly calls: Span[] = [];
  private current = new Heap();
  journal = this.current.journal;

  constructor(steps: number) {
    this.steps = steps;
  }

  get heap(): Heap {
    return this.current;
  }

  set heap(heap: Heap) {
    this.current = heap;
    this.journal = heap.journal;
    this.start = undefined;
  }

  get epoch(): number {
    return this.journal.epoch;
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

  enterCall(cost: number, span: Span): void {
    this.charge(cost, span);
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

  /**
   * Runs closures, and returns what stopped them, if anything did. The `entry` call is left out of its chain, and so are the
   * calls of an attempt around this one.
   */
  attempt(run: () => void, entry?: Span): Problem | undefined {
    const { depth } = this;
    try {
      run();
      return undefined;
    } catch (thrown) {
      const calls = this.calls
        .slice(depth, this.depth)
        .filter((call) => call !== entry)
        .reverse();
      const problem = problemFromThrown(thrown, calls[0] ?? entry ?? NOWHERE);
      return { ...problem, calls: [...(problem.calls ?? []), ...calls] };
    } finally {
      this.depth = depth;
    }
  }

  /** The cell of a top-level variable, or of a contract. */
  cellOf(name: Variable | CompositeType): Cell {
    return this.current.cellOf(name);
  }

  /** As `cellOf`, for compiled code. It looks again only when the heap is another. */
  finderOf(name: Variable | CompositeType): () => Cell {
    let heap = this.current;
    let cell = heap.cellOf(name);
    return () => {
      if (heap !== this.current) {
        heap = this.current;
        cell = heap.cellOf(name);
      }
      return cell;
    };
  }

  contract(type: CompositeType): Instance | undefined {
    return this.cellOf(type).value as Instance | undefined;
  }

  /** Puts a new instance of a contract into the heap, with none of its fields set. */
  addContract(type: CompositeType): Instance {
    const fields = type.fields.map(() => undefined);
    const contract = new Instance(type, fields, this.epoch);
    this.assign(this.cellOf(type), contract);
    return contract;
  }

  newArray(type: ArrayType, items: Value[], span: Span): ArrayValue {
    this.charge(COST.array + COST.element * items.length, span);
    return new ArrayValue(type, items, this.epoch);
  }

  newInstance(type: CompositeType, fields: (Value | undefined)[], span: Span): Instance {
    this.charge(COST.instance + COST.field * fields.length, span);
    return new Instance(type, fields, this.epoch);
  }

  assign(cell: Cell, value: Value | undefined): void {
    if (cell.epoch !== this.epoch) this.save(cell);
    cell.value = value;
  }

  setField(instance: Instance, index: number, value: Value | undefined): void {
    if (instance.epoch !== this.epoch) this.save(instance);
    instance.fields[index] = value;
    if (typeof value === "object" && instance.type.category === "resource" && withoutSome(value) instanceof Reference)
      this.hasReferencesInResources = true;
  }

  /** Must come before a change that `assign`, `setField` and `mutation.ts` do not make. */
  touch(subject: Mutable): void {
    if (subject.epoch !== this.epoch) this.save(subject);
  }

  isIterating(collection: ArrayValue | DictionaryValue): boolean {
    return collection.iteratedIn === this.run;
  }

  /** Forbids changes to a collection while `visit` runs. */
  iterate<Result>(collection: ArrayValue | DictionaryValue, visit: () => Result): Result {
    const { iteratedIn } = collection;
    collection.iteratedIn = this.run;
    try {
      return visit();
    } finally {
      collection.iteratedIn = iteratedIn;
    }
  }

  /** Call it between runs. A run that was cut off from outside may have left calls open and loops under way. */
  reset(): void {
    this.run++;
    this.depth = 0;
  }

  /** What was there when the run began, and may have changed since. */
  changed(): ReadonlySet<Mutable> {
    const revisions = this.start ? this.journal.since(this.start) : [];
    return new Set(revisions.flatMap((revision) => (revision instanceof ValueRevision ? revision.subject : [])));
  }

  private save(subject: Mutable): void {
    this.journal.record(fullRevisionOf(subject));
    subject.epoch = this.journal.epoch;
  }
}
