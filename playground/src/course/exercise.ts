import type { DifferenceOptions } from "../../../src/probe/difference.ts";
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
  readonly goals: readonly Goal[];
}

export type Goal =
  /** An expression must do after the learner's program what it does after the solution. */
  | { readonly kind: "example"; readonly line: Line }
  /** So must these, which are not shown. A line with no claim declares something for those after it. */
  | { readonly kind: "unseen"; readonly lines: readonly Line[] }
  /** A search must find no input on which a function differs from the solution's. */
  | { readonly kind: "agreement"; readonly options: DifferenceOptions }
  /** A probe must find nothing. */
  | { readonly kind: "probe"; readonly settings: ProbeSettings };

export const asksForType = ({ claim }: Line): boolean => claim?.startsWith("has type") === true;

export const ENDINGS = ["gives", "aborts", "is rejected"] as const;

/** What the learner says a line does. `text` is the value that it gives or, where that is asked, its type. */
export interface Guess {
  readonly ending: (typeof ENDINGS)[number];
  readonly text: string;
}

export const NO_GUESS: Guess = { ending: "gives", text: "" };

/** The verdict on one question or goal. Sentences quote code in backticks. */
export interface Mark {
  readonly isRight: boolean;
  readonly remark?: string;
}

export interface Verdict {
  readonly isRight: boolean;
  readonly marks: readonly Mark[];
  /** Why no goal could be tried. */
  readonly obstacle?: string;
}
