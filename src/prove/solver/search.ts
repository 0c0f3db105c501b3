import { Random } from "../../probe/inputs/random.ts";
import type { Model } from "../terms/evaluate.ts";
import { evaluator } from "../terms/evaluate.ts";
import { anyOf, FALSE } from "../terms/logic.ts";
import type { Bool, Term } from "../terms/terms.ts";
import { inOrder, unknownsIn } from "../terms/terms.ts";
import { countModels, everyModel } from "./enumeration.ts";
import { Guesses } from "./guesses.ts";
import type { Method } from "./methods.ts";
import { Methods } from "./methods.ts";
import { sample } from "./samples.ts";
import { modelOf } from "./script.ts";
import type { Solver } from "./solver.ts";

/** Whether some input makes a goal true. `index` is that goal, or one that was not settled. */
export type Found =
  | { readonly status: "some"; readonly model: Model; readonly index: number }
  | { readonly status: "none" }
  | { readonly status: "unknown"; readonly index: number };

const FIRST_TURN_MS = 300;
const GROWTH_OF_TURNS = 2.5;
/** The last of these lasts for hours. */
const MOST_TURNS = 12;
const SHARE_FOR_GUESSES = 0.4;
/** Each goal alone is easier than all at once, but every question takes some milliseconds. */
const MOST_PARTS = 12;
/** The terms that are evaluated on sample inputs before the solver is asked. */
const SAMPLING_WORK = 100_000;
const MOST_SAMPLES = 300;
/** Trying every input takes seconds if it evaluates no more terms than this, and the solver may take longer. */
const MOST_ENUMERATION_WORK = 100_000_000;
const SHARE_FOR_ENUMERATION = 4;

/** Some of the goals, from the one at `index` on. */
interface Part {
  readonly index: number;
  readonly methods: Methods;
}

/** Looks for an input that makes any of the goals true. Each one that the solver gives is checked against them. */
export async function search(solver: Solver, goals: readonly Bool[], deadline: number): Promise<Found> {
  return anyOf(goals) === FALSE ? { status: "none" } : new GoalSearch(solver, goals, deadline).run();
}

class GoalSearch {
  private readonly solver: Solver;
  private readonly goals: readonly Bool[];
  private readonly deadline: number;
  private readonly terms: readonly Term[];
  private readonly evaluate: (model: Model) => bigint[];
  private readonly random = new Random("prove");

  constructor(solver: Solver, goals: readonly Bool[], deadline: number) {
    this.solver = solver;
    this.goals = goals;
    this.deadline = deadline;
    this.terms = inOrder(goals);
    this.evaluate = evaluator(goals);
  }

  async run(): Promise<Found> {
    const { goals, terms, random } = this;
    const unknowns = unknownsIn(terms);
    const work = countModels(unknowns) * terms.length;
    const models = everyModel(unknowns);
    if (work <= SAMPLING_WORK || unknowns.length === 0) return this.tryEach(models, Infinity) as Found;
    for (let count = Math.min(SAMPLING_WORK / terms.length, MOST_SAMPLES); count > 0; count--) {
      const found = this.check(sample(unknowns, random));
      if (found) return found;
    }
    const whole = new Methods(anyOf(goals));
    const atOnce = await this.ask(whole, whole.linear(), 0);
    if (atOnce) return atOnce;

    const guesses = new Guesses(terms, random, this.deadline);
    const open = new Set(goals.length === 1 ? [{ index: 0, methods: whole }] : split(goals));
    for (let turn = 0; turn < MOST_TURNS && open.size > 0 && !this.isLate; turn++) {
      const tried =
        work <= MOST_ENUMERATION_WORK
          ? this.tryEach(models, this.endOf(turn, SHARE_FOR_ENUMERATION))
          : this.guess(guesses, turn);
      if (tried) return tried;
      for (const part of open) {
        const found = await this.settle(part.methods, turn);
        if (found?.status === "some") return found;
        if (found) open.delete(part);
      }
    }
    const [unsettled] = open;
    return unsettled ? { status: "unknown", index: unsettled.index } : { status: "none" };
  }

  private get isLate(): boolean {
    return performance.now() >= this.deadline;
  }

  private check(model: Model): Found | undefined {
    const index = this.evaluate(model).indexOf(1n);
    return index < 0 ? undefined : { status: "some", model, index };
  }

  private endOf(turn: number, share: number): number {
    return Math.min(this.deadline, performance.now() + lengthOf(turn) * share);
  }

  /** Goes on from where it last stopped. */
  private tryEach(models: Iterator<Model>, until: number): Found | undefined {
    while (performance.now() < until) {
      const next = models.next();
      const found = next.done ? { status: "none" as const } : this.check(next.value);
      if (found) return found;
    }
    return undefined;
  }

  private guess(guesses: Guesses, turn: number): Found | undefined {
    const until = this.endOf(turn, SHARE_FOR_GUESSES);
    while (guesses.hasAny && performance.now() < until) {
      for (const model of guesses.next()) {
        const isInRange = [...model].every(([{ low, high }, value]) => value >= low && value <= high);
        const found = isInRange ? this.check(model) : undefined;
        if (found || this.isLate) return found;
      }
    }
    return undefined;
  }

  private async settle(methods: Methods, turn: number): Promise<Found | undefined> {
    if (this.isLate) return undefined;
    for (const method of methods.inTurn(this.random)) {
      const found = await this.ask(methods, method, turn);
      if (found || this.isLate) return found;
    }
    return undefined;
  }

  private async ask(methods: Methods, method: Method, turn: number): Promise<Found | undefined> {
    const { script, tactics, share, name } = method;
    const question = { script: script.text, tactics, seed: turn, milliseconds: lengthOf(turn) * share };
    const answer = await this.solver.ask(question, this.deadline);
    if (answer.status !== "sat") return answer.status === "unsat" && name !== "pinned" ? { status: "none" } : undefined;
    const found = this.check(modelOf(script, answer.values));
    if (found === undefined) methods.retire(name);
    return found;
  }
}

function lengthOf(turn: number): number {
  return FIRST_TURN_MS * GROWTH_OF_TURNS ** turn;
}

function split(goals: readonly Bool[]): Part[] {
  const size = Math.ceil(goals.length / MOST_PARTS);
  return Array.from({ length: Math.ceil(goals.length / size) }, (_, at) => ({
    index: at * size,
    methods: new Methods(anyOf(goals.slice(at * size, (at + 1) * size))),
  }));
}
