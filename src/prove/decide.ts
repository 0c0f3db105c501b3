import type { Claim, Formula } from "./claim/formula.ts";
import { formulaOf } from "./claim/formula.ts";
import type { Limits } from "./encoding/encoder.ts";
import { TooMuchWork } from "./encoding/encoder.ts";
import type { Ending } from "./encoding/paths.ts";
import { search } from "./solver/search.ts";
import type { Solver } from "./solver/solver.ts";
import type { Model } from "./terms/evaluate.ts";

/** What the formula of a claim says. Nothing has been run yet. */
export type Decision =
  | { readonly kind: "holds"; readonly formula: Formula }
  | { readonly kind: "fails"; readonly formula: Formula; readonly model: Model; readonly ending: Ending }
  /** Some input reaches a gap or a cutoff. */
  | { readonly kind: "blocked"; readonly ending: Ending }
  /** The solver could not tell whether any input ends so. */
  | { readonly kind: "undecided"; readonly ending: Ending }
  | { readonly kind: "too-large"; readonly why: string; readonly isLate: boolean };

/** Most loops end far below the bound, and a shorter formula is much easier, so the bound starts here and doubles. */
const FIRST_BOUND = 10;
/** The share of the remaining time for a question that will be asked again if it gets no answer. */
const SHARE_FOR_QUICK_SEARCHES = 0.1;

export async function decide(claim: Claim, solver: Solver, { unroll, deadline }: Limits): Promise<Decision> {
  let last: Decision | undefined;
  for (let bound = Math.min(FIRST_BOUND, unroll); ; bound = Math.min(2 * bound, unroll)) {
    const formula = formulaOf(claim, { unroll: bound, deadline });
    if (formula instanceof TooMuchWork) return { kind: "too-large", why: formula.message, isLate: formula.isLate };
    const isFirst = last === undefined;
    last = await decideFormula(formula, solver, deadline, isFirst || bound === unroll);
    if (last.kind !== "blocked" || last.ending.kind !== "cutoff" || bound === unroll) return last;
  }
}

/** With `seeksFault`, it looks for a fault even if a cutoff rules out a proof at this bound. */
async function decideFormula(
  formula: Formula,
  solver: Solver,
  deadline: number,
  seeksFault: boolean,
): Promise<Decision> {
  const soon = (): number => performance.now() + (deadline - performance.now()) * SHARE_FOR_QUICK_SEARCHES;
  const findEnding = async (endings: readonly Ending[], until: number): Promise<Decision | undefined> => {
    const found = await search(
      solver,
      endings.map(({ when }) => when),
      until,
    );
    if (found.status === "none") return undefined;
    const ending = endings[found.index] as Ending;
    if (found.status === "unknown") return { kind: "undecided", ending };
    return ending.kind === "fault"
      ? { kind: "fails", formula, model: found.model, ending }
      : { kind: "blocked", ending };
  };
  const faults = formula.endings.filter(({ kind }) => kind === "fault");
  const obstacles = formula.endings.filter(({ kind }) => kind === "gap" || kind === "cutoff");
  const obstacle = await findEnding(obstacles, soon());
  if (obstacle?.kind !== "blocked")
    return (await findEnding(obstacle ? [...faults, ...obstacles] : faults, deadline)) ?? { kind: "holds", formula };
  // A larger bound cannot remove a gap and will not be tried, so the search for a fault gets all the time.
  const fault =
    obstacle.ending.kind === "gap"
      ? await findEnding(faults, deadline)
      : seeksFault && (await findEnding(faults, soon()));
  return fault && fault.kind === "fails" ? fault : obstacle;
}
