import { isRecord, isString, parseJson } from "../json.ts";
import type { Store } from "../store.ts";
import { ENDINGS, type Guess, NO_GUESS } from "./exercise.ts";

/** How far the learner is with one lesson's exercise. A mended program is kept among the drafts, like any other. */
export interface LessonProgress {
  readonly isSolved: boolean;
  readonly hintsShown: number;
  readonly guesses: readonly Guess[];
}

/** Each lesson has a key of its own, so that two tabs never overwrite each other's progress. */
const keyOf = (lesson: string): string => `cadnum:progress:${lesson}`;

export class Progress {
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  of(lesson: string): LessonProgress {
    const data = parseJson(this.store.read(keyOf(lesson)));
    const { isSolved, hintsShown, guesses } = isRecord(data) ? data : {};
    return {
      isSolved: isSolved === true,
      hintsShown: typeof hintsShown === "number" ? hintsShown : 0,
      guesses: Array.isArray(guesses) && guesses.every(isGuess) ? guesses : [],
    };
  }

  change(lesson: string, changes: Partial<LessonProgress>): void {
    this.store.write(keyOf(lesson), JSON.stringify({ ...this.of(lesson), ...changes }));
  }

  /** Leaves the other answers as they are stored, since another tab may have given them. */
  changeGuess(lesson: string, index: number, guess: Guess): void {
    const { guesses } = this.of(lesson);
    const length = Math.max(guesses.length, index + 1);
    this.change(lesson, {
      guesses: Array.from({ length }, (_, at) => (at === index ? guess : (guesses[at] ?? NO_GUESS))),
    });
  }
}

function isGuess(value: unknown): value is Guess {
  return isRecord(value) && isString(value.text) && ENDINGS.some((ending) => ending === value.ending);
}
