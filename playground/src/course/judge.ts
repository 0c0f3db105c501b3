import type { Guess, Mending, Prediction, Verdict } from "./exercise.ts";
import { markGoals } from "./judge-mending.ts";
import { markGuesses } from "./judge-prediction.ts";

export type Attempt =
  | { readonly exercise: Prediction; readonly guesses: readonly Guess[] }
  | { readonly exercise: Mending; readonly source: string };

/** Judges by running. The claims in a lesson are for `cadnum test`, and are no answer key. */
export function judge(attempt: Attempt): Verdict {
  const marks =
    "guesses" in attempt ? markGuesses(attempt.exercise, attempt.guesses) : markGoals(attempt.exercise, attempt.source);
  if (typeof marks === "string") return { isRight: false, marks: [], obstacle: marks };
  return { isRight: marks.every(({ isRight }) => isRight), marks };
}
