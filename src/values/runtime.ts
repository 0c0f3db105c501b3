import type { Expression, Variable } from "../checker/tree.ts";
import type { Code as ErrorCode } from "../diagnostics/codes.ts";
import { limit, MAX_CALL_DEPTH, MAX_INTEGER_BITS, problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { fits } from "../numbers/table.ts";
import type { CompositeType, NamedType } from "../types/declared.ts";
import { declaredIdentifier } from "../types/names.ts";
import type { ArrayType } from "../types/types.ts";
import { COST, wordsOf } from "./costs.ts";
import { type Host, SILENT_HOST } from "./host.ts";
import { Journal, type Mutable } from "./journal.ts";
import {
  ArrayValue,
  Cell,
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

/** Of a program's own words in an error, such as `panic`'s. */
export const LONGEST_MESSAGE = 400;

export function abort(code: ErrorCode, span: Span, message: string, details?: Partial<Problem>): never {
  throw new Halt({ code, span, message, ...details });
}

/** Everything that changes while a program runs. Its closures hold on to one of these. */
export class Runtime {
  steps: number;
  host: Host = SILENT_HOST;
  /** Whether any large integer exists yet. Until then, operands need no measuring. */
  hasLargeIntegers = false;
  /** Whether the program has a literal that Cadence let past its type's range. */
  hasStrayLiterals = false;
  /** Whether a resource's field has held a reference. Until then, a move need not look inside what it moves. */
  hasReferencesInResources = false;
  /** In a session, where a function may be called by a later input that is traced: that input's observer, if any. */
  audience: { observer: Observer | undefined } | undefined;
  /** Counts the points to which changes can be undone. Whatever has an older epoch is saved before it changes. */
  epoch = 0;
  /** Counts the moves of resources. While it stands still, no reference needs checking. */
  clock = 0;
  /** The contracts and other declared types that programs have come across, by identifier. */
  readonly named = new Map<string, NamedType>();
  private run = 0;
  private depth = 0;
  private readonly calls: Span[] = [];
  private readonly cells = new WeakMap<Variable | CompositeType, Cell>();
  private readonly journal = new Journal();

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

  /** Of a top-level variable, or of a contract. */
  cellOf(name: Variable | CompositeType): Cell {
    let cell = this.cells.get(name);
    if (cell === undefined) {
      cell = new Cell(undefined, -1);
      this.cells.set(name, cell);
    }
    return cell;
  }

  contract(type: CompositeType): Instance | undefined {
    return this.cellOf(type).value as Instance | undefined;
  }

  /** None of its fields is set. */
  addContract(type: CompositeType): Instance {
    const fields = type.fields.map(() => undefined);
    const contract = new Instance(type, fields, this.epoch);
    this.assign(this.cellOf(type), contract);
    this.named.set(declaredIdentifier(type), type);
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

  /** Must come before a change to an array's items or a dictionary's entries. */
  mutate(collection: ArrayValue | DictionaryValue, span: Span): void {
    if (this.isIterating(collection)) {
      abort("mutated-during-iteration", span, `this ${collection.kind} is changed while a loop goes through it`, {
        help: collection.kind === "array" ? "loop over a copy, or by index" : "loop over its `keys`, which are a copy",
      });
    }
    if (collection.epoch === this.epoch) return;
    this.charge(collection.kind === "array" ? collection.items.length >> 3 : collection.entries.size, span);
    this.save(collection);
  }

  /** Must come before any other change. */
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

  /** Between runs: keeps all changes so far, and starts to record those that `undo` takes back. */
  checkpoint(): void {
    this.journal.clear();
    this.epoch++;
    this.run++;
    this.depth = 0;
  }

  undo(): void {
    this.journal.rewind(0);
    this.checkpoint();
  }

  /** At any time: a point to which `rollBack` can return, until the next checkpoint. */
  savepoint(): number {
    this.epoch++;
    return this.journal.length;
  }

  rollBack(savepoint: number): void {
    this.journal.rewind(savepoint);
    this.epoch++;
  }

  /** What was there at the last checkpoint or savepoint, and may have changed since. */
  changed(): ReadonlySet<Mutable> {
    return this.journal.subjects;
  }

  private save(subject: Mutable): void {
    this.journal.record(subject);
    subject.epoch = this.epoch;
  }
}
