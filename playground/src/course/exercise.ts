import type { ProbeSettings } from "../state.ts";

export type Exercise = Prediction | Mending;

/** A statement on one line, and the claim in its comment. */
export interface Line {
  readonly code: string;
  readonly claim: string | undefined;
}

/** Each line with a claim is a question, and the claim is not shown. */
export interface Prediction {
  readonly kind: "predict";
  readonly lines: readonly Line[];
}

export interface Mending {
  readonly kind: "mend";
  readonly given: string;
  readonly solution: string;
  /** Each must do after the learner's program what it does after the solution. */
  readonly goals: readonly Line[];
  /** One more goal: that this search finds nothing. */
  readonly search: ProbeSettings | undefined;
}

export const asksForType = ({ claim }: Line): boolean => claim?.startsWith("has type") === true;

export const ENDINGS = ["gives", "aborts", "is rejected"] as const;

/** What the learner says a line does. `text` is the value that it gives or, where that is asked, its type. */
export interface Guess {
  readonly ending: (typeof ENDINGS)[number];
  readonly text: string;
}
