import { ValueRevision } from "../../values/revisions.ts";
import { type Container, isContainer } from "../../values/values.ts";
import { containersIn, rootsOf } from "../building/state.ts";
import type { Constant } from "../inputs/amounts.ts";
import { leavesOf, withDatum } from "../inputs/leaves.ts";
import type { Random } from "../inputs/random.ts";
import type { FailingAbort } from "../report.ts";
import { isComparison, type Point, type Trail } from "../runs/trail.ts";
import { Corpus } from "../search/corpus.ts";
import { seekTie } from "../search/ties.ts";
import { ActionCallGenerator, isSelector, type SequenceSoFar } from "./generator.ts";
import type { Action, ActionCall, Checkpoint, Harness } from "./harness.ts";
import { Tally } from "./tally.ts";
import { failingKindOf, isBroken, isSameViolation, type Violation } from "./violations.ts";

export interface SequenceTask {
  readonly actions: readonly Action[];
  readonly invariants: readonly string[];
  readonly failOn: readonly FailingAbort[];
  /** In actions. */
  readonly budget: number;
  readonly depth: number;
  readonly onProgress: () => void;
}

/** A state that a sequence has led to. */
interface State extends SequenceSoFar {
  readonly restore: Checkpoint;
  /** The one before its last step. */
  readonly earlier: State | undefined;
}

/** The shortest sequences that were seen to show a violation. */
export interface Counterexamples {
  readonly violation: Violation;
  sequences: (readonly ActionCall[])[];
}

/** The search ends early if the chain has taken this many steps for each action of the budget. */
const WORK_PER_ACTION = 10_000;
const ACTIONS_PER_PROGRESS = 500;
const SHARE_FOR_TIES = 0.25;
/** Once every invariant is broken, this share of the budget still goes on finding shorter ways. */
const SHARE_FOR_SHORTER = 0.1;
const SEQUENCES_KEPT = 3;
const CHANGES_KEPT = 12;
/** A tie is sought by moving an argument of one of the last few steps. */
const STEPS_MOVED_FOR_TIE = 3;

/** Spends a budget of actions on sequences. Each goes on from a snapshot of a state in which something new happened. */
export class SequenceSearch {
  calls = 0;
  readonly tallies: ReadonlyMap<Action, Tally>;
  /** For each invariant, how often it was asked, and how often cadnum then had no answer. */
  readonly asked: ReadonlyMap<string, { answered: number; undecided: number }>;
  readonly counterexamples: Counterexamples[] = [];
  readonly corpus: Corpus<State>;
  private readonly harness: Harness;
  private readonly trail: Trail;
  private readonly task: SequenceTask;
  private readonly random: Random;
  private readonly generator: ActionCallGenerator;
  private readonly root: State;
  private readonly ties: { readonly state: State; readonly point: Point }[] = [];
  private readonly workAtStart: number;
  private callsForTies = 0;
  private budget: number;

  /** `harness` must just have been set up, and must record its path in `trail`. */
  constructor(harness: Harness, trail: Trail, task: SequenceTask, random: Random) {
    const { emulator } = harness.execution;
    this.harness = harness;
    this.trail = trail;
    this.task = task;
    this.random = random;
    this.budget = task.budget;
    this.corpus = new Corpus(random);
    this.tallies = new Map(task.actions.map((action) => [action, new Tally()]));
    this.asked = new Map(task.invariants.map((name) => [name, { answered: 0, undecided: 0 }]));
    this.generator = new ActionCallGenerator(task.actions, containersIn(rootsOf(emulator.chain)), random);
    for (const name of task.invariants) harness.ask(name);
    this.root = { steps: [], changed: [], used: [], restore: harness.checkpoint(), earlier: undefined };
    this.workAtStart = emulator.work;
  }

  /** Whether the actions were so long that it ended before its budget. */
  get isCutShort(): boolean {
    return this.calls < this.budget;
  }

  run(): void {
    const { random, corpus } = this;
    while (!this.isSpent) {
      if (corpus.entries.length === 0 || random.oneIn(5))
        this.extend(this.root, random.oneIn(8) ? this.task.depth : random.between(2, 8));
      else if (this.callsForTies < this.calls * SHARE_FOR_TIES && random.oneIn(6)) this.seekTies();
      else if (random.oneIn(3)) this.vary(corpus.pick());
      else this.extend(corpus.pick(), random.between(1, 4));
    }
  }

  private get isSpent(): boolean {
    const work = this.harness.execution.emulator.work - this.workAtStart;
    return this.calls >= this.budget || work > this.task.budget * WORK_PER_ACTION;
  }

  /** Each run uses a subset of the actions. Otherwise those that undo each other would keep the state near its start. */
  private extend(from: State, length: number): void {
    const { random, task } = this;
    const favoured = task.actions.filter(() => !random.oneIn(3));
    const actions = favoured.length > 0 ? favoured : task.actions;
    // What goes wrong by a little each time shows only if the same calls are made again and again.
    const period = random.oneIn(6) ? random.between(1, 3) : Number.POSITIVE_INFINITY;
    let state = from.steps.length < task.depth ? from : this.root;
    state.restore();
    for (let count = 0; count < length && state.steps.length < task.depth && !this.isSpent; count++) {
      const step = state.steps.at(-period) ?? this.generator.next(random.pick(actions), state);
      state = this.take(state, step) ?? state;
    }
  }

  /** Changes, adds or leaves out one step of a sequence, and runs the rest again. */
  private vary(state: State): void {
    const { random, generator } = this;
    const at = random.below(state.steps.length);
    const from = before(state, at);
    const [step, ...rest] = state.steps.slice(at) as [ActionCall, ...ActionCall[]];
    from.restore();
    const way = random.below(6);
    if (way === 0 && rest.length > 0) this.follow(from, rest);
    else if (way < 3) this.follow(from, [generator.next(random.pick(this.task.actions), from), step, ...rest]);
    else this.follow(from, [way === 3 ? generator.next(step.action, from) : generator.varied(step), ...rest]);
  }

  /** Runs the steps, and says whether the last one ran without an abort. */
  private follow(from: State, steps: readonly ActionCall[]): boolean {
    let [state, isTaken] = [from, false];
    for (const step of steps) {
      if (this.isSpent || state.steps.length >= this.task.depth) return false;
      const next = this.take(state, step);
      [state, isTaken] = [next ?? state, next !== undefined];
    }
    return isTaken;
  }

  /** Moves an argument until the two sides of a comparison meet. */
  private seekTies(): void {
    const { random, corpus, trail } = this;
    let next = this.ties.pop();
    while (next && !corpus.isOpen(next.point)) next = this.ties.pop();
    const entry = random.pick(corpus.entries);
    const points = entry.points.filter(isComparison);
    if (next === undefined && points.length === 0) return;
    const { state, point } = next ?? { state: entry.input, point: random.pick(points) };
    const { length } = state.steps;
    const at = length - 1 - (random.oneIn(2) ? 0 : random.below(Math.min(length, STEPS_MOVED_FOR_TIE)));
    const [{ action, args }, ...rest] = state.steps.slice(at) as [ActionCall, ...ActionCall[]];
    const leaves = leavesOf(action.domains, args).filter(({ domain }) => !isSelector(domain));
    if (leaves.length === 0) return;
    const [from, leaf, start] = [before(state, at), random.pick(leaves), this.calls];
    seekTie(leaf, random.oneIn(2), (value) => {
      from.restore();
      const isTaken = this.follow(from, [{ action, args: withDatum(args, leaf.path, value) }, ...rest]);
      return isTaken && trail.passed(point) ? point.left - point.right : undefined;
    });
    this.callsForTies += this.calls - start;
  }

  /** Runs one action. The chain must be in `state`. An action that aborts is taken back, and gives `undefined`. */
  private take(state: State, step: ActionCall): State | undefined {
    const { harness, trail } = this;
    const { journal } = harness.execution.emulator.chain;
    const steps = [...state.steps, step];
    const start = journal.snapshot();
    trail.clear();
    const result = harness.act(step);
    if (++this.calls % ACTIONS_PER_PROGRESS === 0) this.task.onProgress();
    this.tallies.get(step.action)?.add(result, steps);
    for (const problem of result.failures) {
      const kind = failingKindOf(problem);
      if (kind && this.task.failOn.includes(kind))
        this.recordViolation({ kind, name: step.action.name, problem }, steps);
    }
    if (result.abort) {
      this.corpus.markPassed(trail);
      state.restore();
      return undefined;
    }
    const changed: Container[] = [...state.changed];
    for (const revision of journal.since(start))
      if (revision instanceof ValueRevision && isContainer(revision.subject)) changed.push(revision.subject);
    this.askInvariants(steps);
    const used = this.numbersUsed();
    const next = { steps, changed: changed.slice(-CHANGES_KEPT), used, restore: harness.checkpoint(), earlier: state };
    // Among sequences with the same path the score prefers a short one. The other terms let newer ones replace it.
    const entry = this.corpus.consider(next, this.random.below(4) + this.calls / 5_000 - steps.length, trail);
    if (entry) {
      for (const constant of used) this.generator.learn(constant);
      for (const point of entry.points)
        if (isComparison(point) && this.corpus.isOpen(point)) this.ties.push({ state: next, point });
    }
    return next;
  }

  private askInvariants(steps: readonly ActionCall[]): void {
    for (const [name, counts] of this.asked) {
      const answer = this.harness.ask(name);
      if (isBroken(answer)) this.recordViolation({ kind: "invariant", name }, steps);
      if (answer === true || isBroken(answer)) counts.answered++;
      else counts.undecided++;
    }
  }

  private numbersUsed(): Constant[] {
    const used: Constant[] = [];
    for (let index = 0; index < this.trail.length; index++) {
      const point = this.trail.points[index] as Point;
      const { type, left, right } = point;
      if (type && left !== 0n) used.push({ type, value: left });
      if (type && right !== 0n && isComparison(point)) used.push({ type, value: right });
    }
    return used;
  }

  private recordViolation(violation: Violation, steps: readonly ActionCall[]): void {
    const { task, counterexamples } = this;
    const known = counterexamples.find((each) => isSameViolation(each.violation, violation));
    if (known) {
      const isLonger = known.sequences.some((other) => other.every((step, index) => step === steps[index]));
      if (!isLonger)
        known.sequences = [...known.sequences, steps].sort((a, b) => a.length - b.length).slice(0, SEQUENCES_KEPT);
      return;
    }
    counterexamples.push({ violation, sequences: [steps] });
    if (task.failOn.length === 0 && counterexamples.length === task.invariants.length)
      this.budget = Math.min(this.budget, this.calls + Math.ceil(task.budget * SHARE_FOR_SHORTER));
  }
}

/** The state in which the step at this index was taken. */
function before(state: State, index: number): State {
  let found = state;
  while (found.earlier && found.steps.length > index) found = found.earlier;
  return found;
}
