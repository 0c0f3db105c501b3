import files from "examples:all";
import { type Lesson, readLesson } from "./lesson.ts";

/** In the order of the numbers in their files' names. */
export const LESSONS: readonly Lesson[] = files.lessons.map(({ name, text }) => readLesson(name, text));

/** A longer program, explained in its comments. */
export interface WorkedExample {
  /** The file's name without `.cdc`. Links hold it. */
  readonly name: string;
  readonly title: string;
  readonly source: string;
}

/** Each of these builds on those before it. Any other example follows them. */
const ORDER = ["casts-vs-conversions", "numbers-and-bytes", "exit-fee", "compound-interest", "binary-fixed-point"];

const rank = (name: string): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

export const WORKED_EXAMPLES: readonly WorkedExample[] = files.programs
  .map(({ name, text }) => ({
    name: name.replace(/\.cdc$/, ""),
    title: /^\/\/ *(.+)/.exec(text)?.[1] ?? name,
    source: text.replaceAll("\r", ""),
  }))
  .sort((a, b) => rank(a.name) - rank(b.name));
