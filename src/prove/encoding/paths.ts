import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { and, FALSE, not, or, TRUE } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import type { Facts } from "./facts.ts";
import { assuming, commonFacts, narrowedBy } from "./facts.ts";
import type { Symbolic } from "./values.ts";
import { merge, NOTHING } from "./values.ts";

// Follows all the ways through a function at once. A branch runs both of its arms, and their states are merged where
// they meet again, so the formula grows with the code that runs and not with the number of paths.

/** A way in which a run ends without a result. No two have an input in common. */
export interface Ending {
  /**
   * A `refusal` is an abort that the claim allows, and a `fault` is one that refutes it. At the other two the formula
   * stops following the run: a `gap` is code that has no encoding, and a `cutoff` lies past the bound on unrolling.
   */
  readonly kind: "refusal" | "fault" | "gap" | "cutoff";
  readonly when: Bool;
  readonly span: Span;
  /** A fault's code, or what a gap or a cutoff is about. */
  readonly what: string;
  /** With a gap: what kept the checker or the interpreter from an answer, if that is the cause. */
  readonly problem?: Problem;
  /** With a condition that is false. */
  readonly message?: ConditionMessage | undefined;
}

/** The expression after a condition's colon, which runs only if the condition is false. */
export interface ConditionMessage {
  readonly span: Span;
  readonly stage: "pre" | "post";
}

/** Holds a variable, or a field of a contract. */
export interface Slot {
  /** Ids rise as slots are made, which tells which slots existed before another. A contract's field has -1. */
  readonly id: number;
  /** What it holds until it is written. */
  readonly initial: Symbolic;
}

interface PathState {
  /** The condition under which a run gets here. */
  readonly reach: Bool;
  /** The branches that lead here, within the present call. It tells this state from those that it will be merged with. */
  readonly path: Bool;
  readonly facts: Facts;
  readonly written: Map<Slot, Symbolic>;
}

/** The runs that come to a join point by one way, with the value that they bring. */
export interface Arrival {
  readonly state: PathState;
  readonly value: Symbolic;
}

/** Unwinds to the nearest branch, once no run goes on from a point. */
class DeadEnd {}

export class Paths {
  readonly endings: Ending[] = [];
  private state: PathState = { reach: TRUE, path: TRUE, facts: new Map(), written: new Map() };
  private slots = 0;

  get reach(): Bool {
    return this.state.reach;
  }

  newSlot(initial: Symbolic): Slot {
    return { id: this.slots++, initial };
  }

  read(slot: Slot): Symbolic {
    return this.state.written.get(slot) ?? slot.initial;
  }

  write(slot: Slot, value: Symbolic): void {
    this.state.written.set(slot, value);
  }

  /** For a slot that nothing can read any more. */
  forget(slot: Slot): void {
    this.state.written.delete(slot);
  }

  /** Tightens the value's interval by what the tests so far have shown. */
  narrow(value: Symbolic): Symbolic {
    return narrowed(this.state.facts, value);
  }

  /** Drops the runs in which the condition is false, and records no ending for them. */
  assume(condition: Bool): void {
    if (condition === TRUE) return;
    const { reach, facts } = this.state;
    this.state = { ...this.state, reach: and(reach, condition), facts: assuming(facts, condition) };
    if (this.state.reach === FALSE) throw new DeadEnd();
  }

  endIf(condition: Bool, ending: Omit<Ending, "when">): void {
    const when = and(this.state.reach, condition);
    if (when !== FALSE) this.endings.push({ ...ending, when });
    this.assume(not(condition));
  }

  end(ending: Omit<Ending, "when">): never {
    this.endings.push({ ...ending, when: this.state.reach });
    throw new DeadEnd();
  }

  /** Sends the present runs to the join point that `arrivals` belongs to. */
  jump(arrivals: Arrival[], value: Symbolic = NOTHING): never {
    arrivals.push({ state: this.state, value });
    throw new DeadEnd();
  }

  branch(test: Bool, whenTrue: () => Symbolic, whenFalse: () => Symbolic): Symbolic {
    if (test.kind === "truth") return test.value ? whenTrue() : whenFalse();
    return this.join((arrivals) => {
      this.fork(test, () => this.jump(arrivals, whenTrue()));
      return whenFalse();
    });
  }

  /** Sends the runs in which the test holds down a way that does not come back, and goes on with the others. */
  fork(test: Bool, leave: () => never): void {
    if (test === FALSE) return;
    const before = this.state;
    this.state = { ...before, written: new Map(before.written) };
    this.untilDeadEnd(() => {
      this.take(test);
      leave();
    });
    this.state = before;
    this.take(not(test));
  }

  /** Runs `body`, and then goes on with the runs that reach its end together with those that jump there. */
  join(body: (arrivals: Arrival[]) => Symbolic): Symbolic {
    const arrivals: Arrival[] = [];
    this.untilDeadEnd(() => this.jump(arrivals, body(arrivals)));
    if (arrivals.length === 0) throw new DeadEnd();
    const { state, value } = arrivals.reduceRight((later, earlier) => merged(earlier, later));
    this.state = state;
    return value;
  }

  /** Runs a call. No jump leaves one, so its path can start afresh, which keeps the caller's tests out of its terms. */
  inCall(body: () => Symbolic): Symbolic {
    const { path } = this.state;
    this.state = { ...this.state, path: TRUE };
    const value = body();
    this.state = { ...this.state, path };
    return value;
  }

  /** Gives the condition under which a run gets to the end of `body`. */
  reachAfter(body: () => void): Bool {
    let reach = FALSE;
    this.untilDeadEnd(() => {
      body();
      reach = this.state.reach;
    });
    return reach;
  }

  /** Runs code, takes back its changes, and goes on with every run. Gives the ways in which it would have ended. */
  dryRun(body: () => void): Ending[] {
    const { state, endings } = this;
    const { length } = endings;
    this.state = { ...state, written: new Map(state.written) };
    this.untilDeadEnd(body);
    this.state = state;
    return endings.splice(length);
  }

  /** The runs that end in `body` are dropped, as if there were no such inputs. */
  droppingEndings(body: () => Symbolic): Symbolic {
    const { length } = this.endings;
    try {
      return body();
    } finally {
      this.endings.length = length;
    }
  }

  private take(test: Bool): void {
    this.state = { ...this.state, path: and(this.state.path, test) };
    this.assume(test);
  }

  private untilDeadEnd(body: () => void): void {
    try {
      body();
    } catch (thrown) {
      if (!(thrown instanceof DeadEnd)) throw thrown;
    }
  }
}

function narrowed(facts: Facts, value: Symbolic): Symbolic {
  if (value.kind === "array") {
    const length = narrowedBy(facts, value.length);
    return length === value.length ? value : { ...value, length };
  }
  if (value.kind !== "number") return value;
  const term = narrowedBy(facts, value.term);
  return term === value.term ? value : { ...value, term };
}

function merged({ state: a, value: first }: Arrival, { state: b, value: second }: Arrival): Arrival {
  const test = separatingTest(a.path, b.path);
  const either = (x: Symbolic, y: Symbolic): Symbolic =>
    x === y ? x : merge(test, narrowed(a.facts, x), narrowed(b.facts, y));
  const written = new Map<Slot, Symbolic>();
  for (const slot of new Set([...a.written.keys(), ...b.written.keys()]))
    written.set(slot, either(a.written.get(slot) ?? slot.initial, b.written.get(slot) ?? slot.initial));
  const state = {
    reach: or(a.reach, b.reach),
    path: or(a.path, b.path),
    facts: commonFacts(a.facts, b.facts),
    written,
  };
  return { state, value: either(first, second) };
}

/** A condition that holds on the first of two paths that exclude each other, and not on the second. */
function separatingTest(a: Bool, b: Bool): Bool {
  return a.kind === "and" && b.kind === "and" && a.left === b.left ? a.right : a;
}
