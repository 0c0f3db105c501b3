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
  | { readonly kind: "open"; readonly ending: Ending }
  | { readonly kind: "too-large"; readonly why: string; readonly isLate: boolean };

/** Most loops end far below the bound, and a shorter formula is much easier, so these bounds are tried first. */
const TRIAL_BOUNDS = [10, 40];
/** Of the time that is left, for a question whose answer is not the last word. */
const SHARE_FOR_TRIALS = 0.12;

export async function decide(claim: Claim, solver: Solver, { unroll, deadline }: Limits): Promise<Decision> {
  const soon = (): number => performance.now() + (deadline - performance.now()) * SHARE_FOR_TRIALS;
  let blocked: Decision | undefined;
  for (let trial = 0; ; trial++) {
    const bound = Math.min(TRIAL_BOUNDS[trial] ?? unroll, unroll);
    const formula = formulaOf(claim, { unroll: bound, deadline });
    if (formula instanceof TooMuchWork)
      return blocked?.kind === "blocked"
        ? blocked
        : { kind: "too-large", why: formula.message, isLate: formula.isLate };
    const look = async (kinds: readonly Ending["kind"][], until: number): Promise<Decision | undefined> => {
      const endings = formula.endings.filter(({ kind }) => kinds.includes(kind));
      const found = await search(
        solver,
        endings.map(({ when }) => when),
        until,
      );
      if (found.status === "none") return undefined;
      const ending = endings[found.index] as Ending;
      if (found.status === "unknown") return { kind: "open", ending };
      return ending.kind === "fault"
        ? { kind: "fails", formula, model: found.model, ending }
        : { kind: "blocked", ending };
    };

    const cutoff = await look(["cutoff"], soon());
    if (cutoff && bound < unroll) {
      const early = await look(["fault", "gap"], soon());
      if (early?.kind === "fails") return early;
      blocked = early;
      continue;
    }
    blocked = cutoff?.kind === "blocked" ? cutoff : await look(["gap"], soon());
    if (blocked?.kind === "blocked") {
      // No proof is to be had, but there may still be a fault.
      const fault = await look(["fault"], soon());
      return fault?.kind === "fails" ? fault : blocked;
    }
    const unsettled = [...(cutoff ? ["cutoff" as const] : []), ...(blocked ? ["gap" as const] : [])];
    return (await look(["fault", ...unsettled], deadline)) ?? { kind: "holds", formula };
  }
}
