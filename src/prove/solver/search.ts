import { Random } from "../../probe/inputs/random.ts";
import type { Model } from "../terms/evaluate.ts";
import { evaluator } from "../terms/evaluate.ts";
import { anyOf, FALSE } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import { inOrder, unknownsIn } from "../terms/terms.ts";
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
/** Each goal alone is easier than all at once, but every question takes some milliseconds. */
const MOST_PARTS = 12;
/** The terms that are evaluated on sample inputs before the solver is asked. */
const SAMPLING_WORK = 100_000;
const MOST_SAMPLES = 300;

interface Part {
  readonly index: number;
  readonly methods: Methods;
  /** The linear method has found a spurious input, and would only find it again. */
  isTooLoose: boolean;
}

/** Looks for an input that makes any of the goals true. Each one that the solver gives is checked against them. */
export async function search(solver: Solver, goals: readonly Bool[], deadline: number): Promise<Found> {
  const whole = anyOf(goals);
  if (whole === FALSE) return { status: "none" };
  const random = new Random("prove");
  const evaluate = evaluator(goals);
  const check = (model: Model): Found | undefined => {
    const index = evaluate(model).indexOf(1n);
    return index < 0 ? undefined : { status: "some", model, index };
  };

  const terms = inOrder(goals);
  const unknowns = unknownsIn(terms);
  for (let count = Math.min(SAMPLING_WORK / terms.length, MOST_SAMPLES); count > 0; count--) {
    const found = check(sample(unknowns, random));
    if (found) return found;
  }
  if (unknowns.length === 0) return { status: "none" };

  const ask = async (method: Method, turn: number): Promise<Found | "spurious" | undefined> => {
    const { script, tactics, share, canProve } = method;
    const milliseconds = FIRST_TURN_MS * GROWTH_OF_TURNS ** turn * share;
    const answer = await solver.ask({ script: script.text, tactics, seed: turn, milliseconds }, deadline);
    if (answer.status === "sat") return check(modelOf(script, answer.values)) ?? "spurious";
    return answer.status === "unsat" && canProve ? { status: "none" } : undefined;
  };
  const settle = async (part: Part, turn: number): Promise<Found | undefined> => {
    const linear = part.isTooLoose ? undefined : await ask(part.methods.linear(), turn);
    if (typeof linear === "object") return linear;
    part.isTooLoose ||= linear === "spurious";
    for (const method of part.methods.others(random)) {
      if (performance.now() >= deadline) break;
      const found = await ask(method, turn);
      if (typeof found === "object") return found;
    }
    return undefined;
  };

  const atOnce = goals.length > 1 ? await ask(new Methods(whole).linear(), 0) : undefined;
  if (typeof atOnce === "object") return atOnce;
  const open = new Set(split(goals));
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    for (const part of open) {
      if (performance.now() >= deadline) break;
      const found = await settle(part, turn);
      if (found?.status === "some") return found;
      if (found) open.delete(part);
    }
  }
  const [unsettled] = open;
  return unsettled ? { status: "unknown", index: unsettled.index } : { status: "none" };
}

/** The last of these turns lasts for hours. A goal gets that far at once if no method suits it. */
const MOST_TURNS = 12;

function split(goals: readonly Bool[]): Part[] {
  const size = Math.ceil(goals.length / MOST_PARTS);
  return Array.from({ length: Math.ceil(goals.length / size) }, (_, at) => ({
    index: at * size,
    methods: new Methods(anyOf(goals.slice(at * size, (at + 1) * size))),
    isTooLoose: false,
  }));
}
