import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Examination, Examiner, FaultSite } from "../examiner.ts";
import { clamp, countInputs, type Domain, type Input, inputAt } from "../inputs/domain.ts";
import { Generator } from "../inputs/generator.ts";
import { type Leaf, leavesOf, withDatum } from "../inputs/leaves.ts";
import type { Random } from "../inputs/random.ts";
import { awkwardness } from "../inputs/roundness.ts";
import { costOf } from "../rarity.ts";
import type { AbortReason } from "../report.ts";
import type { Point } from "../runs/trail.ts";
import { Corpus, type Entry } from "./corpus.ts";
import { seekTie } from "./ties.ts";

/** The roundest input that was seen to do something. */
export interface Sighting {
  input: Input;
  awkwardness: number;
  count: number;
}

/** A finding that has yet to be shrunk and confirmed. */
export interface Suspect extends Sighting, FaultSite {
  /** The share of the first calls, whose inputs nothing has guided, that showed it. */
  frequency?: number;
}

/** An abort that is no finding. */
export interface AbortSighting extends Sighting {
  readonly reason: AbortReason;
  readonly problem: Problem;
}

/** The steps that one call may take. */
export const ALLOWANCE = 300_000;
/** For running the smallest and the largest undecided input again, and for confirming a finding. */
export const LARGE_ALLOWANCE = 4_000_000;
const MOST_LONG_CALLS = 500;
/** After this many undecided calls, later calls get `SMALL_ALLOWANCE`, unless nearly all are undecided. */
const UNDECIDED_IN_FULL = 12;
const SMALL_ALLOWANCE = 8_000;
/** The search ends early if it has taken this many steps for each call of its budget. */
const STEPS_PER_CALL = 2_500;
/** If none of this many calls has returned, and some needed the chain, no others will do better. */
const CALLS_BEFORE_GIVING_UP = 2_000;
const SHARE_FOR_TIES = 0.3;
const SHARE_FOR_WASTE = 0.2;
/** The first calls all have everyday amounts, so that later inputs are variations of those. */
const SHARE_FOR_EVERYDAY = 0.05;
const CALLS_PER_PROGRESS = 1_000;
const MOST_LEAVES_PER_TIE = 8;

/** Spends a budget of calls on one function, and keeps what they showed. */
export class Search {
  calls = 0;
  returned = 0;
  undecided = 0;
  /** The calls that never got to the function, since a value could not be built. */
  unbuilt = 0;
  isExhaustive = false;
  /** The search ends once this many calls have got to the function. */
  enough = Number.POSITIVE_INFINITY;
  corpus: Corpus<Input>;
  readonly suspects: Suspect[] = [];
  readonly stops: AbortSighting[] = [];
  private readonly examiner: Examiner;
  private readonly domains: readonly Domain[];
  private readonly random: Random;
  readonly generator: Generator;
  private readonly budget: number;
  private readonly onProgress: () => void;
  private readonly ties: { readonly entry: Entry<Input>; readonly point: Point }[] = [];
  private readonly longCalls: Input[] = [];
  private callsForTies = 0;
  private losses = 0;

  constructor(examiner: Examiner, domains: readonly Domain[], random: Random, budget: number, onProgress: () => void) {
    this.examiner = examiner;
    this.domains = domains;
    this.random = random;
    this.budget = budget;
    this.onProgress = onProgress;
    this.generator = new Generator(domains, random);
    this.corpus = new Corpus(random);
    examiner.runner.builder.listener = this.generator.built;
  }

  run(): void {
    this.explore();
    const sizeOf = (input: Input): number =>
      leavesOf(this.domains, input).reduce((sum, { value }) => sum + Math.abs(Number(value)), 0);
    const bySize = this.longCalls.sort((a, b) => sizeOf(a) - sizeOf(b));
    // A loop's cycle may be longer than the allowance, as a Word16's is. That is likeliest at the ends of a range.
    for (const input of new Set([...bySize.slice(0, 1), ...bySize.slice(-1)])) {
      const outcome = this.examiner.examine(input, LARGE_ALLOWANCE);
      if (outcome.fault?.kind === "endless") this.note(input, outcome, true);
    }
  }

  private explore(): void {
    const count = countInputs(this.domains);
    if (count <= this.budget) {
      while (this.calls < count && !this.isSpent) this.call(inputAt(this.domains, this.calls));
      this.isExhaustive = this.calls === count;
      this.noteFrequencies();
      return;
    }
    const { generator, random } = this;
    while (this.calls < this.budget * SHARE_FOR_EVERYDAY && !this.isSpent) this.call(generator.fresh("everyday"));
    this.noteFrequencies();
    while (!this.isSpent) {
      if (this.corpus.entries.length === 0 || random.oneIn(3)) this.call(generator.fresh());
      else if (this.callsForTies < this.calls * SHARE_FOR_TIES && random.oneIn(4)) this.seekTies();
      else this.call(generator.mutated(this.pickInput()));
    }
  }

  /** What cadnum cannot run or build, if no call got past it. */
  get obstacle(): AbortSighting | undefined {
    if (this.returned > 0 || this.suspects.length > 0) return undefined;
    const reason = this.unbuilt === this.calls ? "unbuilt" : "unsupported";
    return this.stops.filter((stop) => stop.reason === reason).sort((a, b) => b.count - a.count)[0];
  }

  private get isSpent(): boolean {
    if (this.calls - this.unbuilt >= this.enough) return true;
    if (this.calls >= CALLS_BEFORE_GIVING_UP && this.calls % CALLS_PER_PROGRESS === 0 && this.isHopeless) return true;
    return (
      this.calls >= this.budget || this.examiner.work >= this.budget * STEPS_PER_CALL + ALLOWANCE * UNDECIDED_IN_FULL
    );
  }

  /** Whether to give up. Values get a quarter of the budget to be built, since an `init` may have many conditions. */
  private get isHopeless(): boolean {
    return (
      this.obstacle !== undefined &&
      (this.unbuilt < this.calls || this.enough < this.budget || this.calls >= this.budget / 4)
    );
  }

  private pickInput(): Input {
    const { suspects, random } = this;
    return suspects.length > 0 && random.oneIn(6) ? random.pick(suspects).input : this.corpus.pick();
  }

  private call(input: Input): void {
    const { examiner, undecided } = this;
    const isWasteful = undecided >= UNDECIDED_IN_FULL && undecided < this.calls * 0.9;
    // Some loops end only because digits are dropped. Their exact runs must not take the whole budget.
    const measuresLoss = examiner.wastedWork <= ALLOWANCE + this.calls * STEPS_PER_CALL * SHARE_FOR_WASTE;
    const outcome = examiner.examine(input, isWasteful ? SMALL_ALLOWANCE : ALLOWANCE, measuresLoss);
    if (++this.calls % CALLS_PER_PROGRESS === 0 || outcome.steps > SMALL_ALLOWANCE * 4) this.onProgress();
    if (outcome.ending === "undecided") {
      if (this.undecided++ < MOST_LONG_CALLS) this.longCalls.push(input);
      this.corpus.markPassed(examiner.trail);
      return;
    }
    if (outcome.ending === "returned") this.returned++;
    // Inputs that cannot be built guide the search only until the first one can.
    if (outcome.ending !== "unbuilt" && this.unbuilt > 0 && this.unbuilt === this.calls - 1) this.startOver();
    const isGuide = outcome.ending !== "unbuilt" || ++this.unbuilt === this.calls;
    const entry = isGuide ? this.corpus.consider(input, outcome.score, examiner.trail) : undefined;
    if (entry) this.learnFrom(entry);
    this.note(input, outcome, entry !== undefined);
  }

  /** Only a sample of the losses is traced to an operation, so those counts are scaled up to all losses. */
  private noteFrequencies(): void {
    const traced = this.suspects.reduce((sum, { kind, count }) => sum + (kind === "precision-loss" ? count : 0), 0);
    for (const suspect of this.suspects)
      suspect.frequency = (suspect.count * (suspect.kind === "precision-loss" ? this.losses / traced : 1)) / this.calls;
  }

  private startOver(): void {
    this.corpus = new Corpus(this.random);
    this.ties.length = 0;
  }

  private learnFrom(entry: Entry<Input>): void {
    const { trail } = this.examiner;
    for (const { type, left, right, arm } of trail.passedPoints()) {
      for (const constant of type ? [left, right].map((value) => ({ type, value })) : (arm?.constants ?? [])) {
        this.generator.learn(constant);
      }
    }
    for (const point of entry.points) if (this.corpus.isOpen(point)) this.ties.push({ entry, point });
  }

  private note(input: Input, outcome: Examination, isNew: boolean): void {
    const { fault, stop, loss, differs } = outcome;
    if (fault === undefined && stop === undefined && !loss?.isFinding && !differs) return;
    const sighting = {
      input,
      awkwardness: awkwardness(this.domains, input) + costOf(outcome.rarity, this.domains),
      count: 1,
    };
    if (fault) this.suspect(fault, sighting);
    if (differs) this.suspect({ kind: "changed", span: this.examiner.subject.span }, sighting);
    if (loss?.isFinding) this.losses++;
    const blame = loss?.isFinding && this.isWorthBlaming(sighting, isNew) && this.examiner.blame(input, outcome);
    if (blame) this.suspect({ kind: "precision-loss", span: blame.site }, sighting);
    if (stop === undefined) return;
    const { reason, problem } = stop;
    const known = this.stops.find((each) => each.reason === reason && isSamePlace(each.problem.span, problem.span));
    if (known) update(known, sighting);
    else this.stops.push({ ...stop, ...sighting });
  }

  private suspect(fault: FaultSite, sighting: Sighting): void {
    const known = this.suspects.find((each) => each.kind === fault.kind && isSamePlace(each.span, fault.span));
    if (known) update(known, sighting);
    else this.suspects.push({ ...fault, ...sighting });
  }

  /** Finding the operation at fault takes a run for each candidate, which is too much for every input. */
  private isWorthBlaming(sighting: Sighting, isNew: boolean): boolean {
    const known = this.suspects.filter(({ kind }) => kind === "precision-loss");
    return isNew || known.every((each) => sighting.awkwardness < each.awkwardness) || this.random.oneIn(12);
  }

  /** Aims at an outcome that no call has had. With none left, at any tie, since ties in combination matter too. */
  private seekTies(): void {
    const { random, corpus, ties } = this;
    let next = ties.shift();
    while (next && !corpus.isOpen(next.point)) next = ties.shift();
    const entry = next?.entry ?? random.pick(corpus.entries);
    const leaves = leavesOf(this.domains, entry.input);
    if (entry.points.length === 0 || leaves.length === 0) return;
    const point = next?.point ?? random.pick(entry.points);
    const first = random.below(leaves.length);
    const count = next ? Math.min(leaves.length, MOST_LEAVES_PER_TIE) : 1;
    const { input } = entry;
    const { trail } = this.examiner;
    for (let index = 0; index < count; index++) {
      const leaf = leaves[(first + index) % leaves.length] as Leaf;
      // Sometimes two numbers get the same value, since `a * b` may meet a square only if both move.
      const other = next || !random.oneIn(4) ? leaf : random.pick(leaves);
      seekTie(leaf, random.oneIn(2), (value) => {
        if (this.isSpent) return undefined;
        this.callsForTies++;
        this.call(withDatum(withDatum(input, other.path, clamp(other.domain, value)), leaf.path, value));
        return trail.passed(point) ? point.left - point.right : undefined;
      });
    }
  }
}

export function isSamePlace(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

function update(known: Sighting, seen: Sighting): void {
  known.count++;
  if (seen.awkwardness < known.awkwardness) [known.input, known.awkwardness] = [seen.input, seen.awkwardness];
}
