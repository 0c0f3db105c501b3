import { tokensOf } from "../tokens.ts";
import type { Mending } from "./exercise.ts";

// A learner's program is stored under its lesson's name, so it outlasts a change to the exercise.

/** The exercise's first function, if the program mentions none of them, and so was written for something else. */
export function lackedFunction({ given }: Mending, source: string): string | undefined {
  const functions = tokensOf(given).filter((_, index, tokens) => tokens[index - 1] === "fun");
  const mentioned = new Set(tokensOf(source));
  return functions.some((name) => mentioned.has(name)) ? undefined : functions[0];
}

/** The exercise as given, and the learner's text under it as a comment. */
export function startOver({ given }: Mending, source: string): string {
  if (source.trim() === "") return given;
  return `${given}\n// What you had before:\n${source.trimEnd().replace(/^/gm, "// ")}\n`;
}
