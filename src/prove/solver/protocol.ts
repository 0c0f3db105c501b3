/** Asks whether the assertions of a script can all be true. */
export interface Question {
  readonly script: string;
  /** The solver's tactics, to be applied in turn. */
  readonly tactics: readonly string[];
  readonly seed: number;
  readonly milliseconds: number;
}

/** Z3's tactics for integer arithmetic. */
export const INTEGER_TACTICS = ["simplify", "propagate-values", "solve-eqs", "smt"];

export type Answer =
  /** Each constant's value by name, as SMT-LIB writes it. */
  { readonly status: "sat"; readonly values: ReadonlyMap<string, string> } | { readonly status: "unsat" | "unknown" };

/** What the solver's thread sends: that it is ready or cannot be, and then one reply to each question. */
export type Reply =
  Answer | { readonly status: "ready" | "missing" } | { readonly status: "failed"; readonly message: string };
