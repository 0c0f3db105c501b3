import { readdirSync, readFileSync } from "node:fs";
import { readLesson } from "../../playground/src/course/lesson.ts";
import { OUTCOME_OF_CODE } from "../../src/diagnostics/codes.ts";

const FOLDER = new URL("../../examples/course/", import.meta.url);

export const LESSONS = readdirSync(FOLDER)
  .sort()
  .map((name) => readLesson(name, readFileSync(new URL(name, FOLDER), "utf8")));

export const lessonNamed = (name) => LESSONS.find((lesson) => lesson.name === name);

/** The answers that a prediction's claims give. */
export function claimedGuesses({ lines }) {
  return lines.flatMap(({ claim }) => {
    if (claim === undefined) return [];
    const [, code] = /^error: (.*)/.exec(claim) ?? [];
    if (code === undefined) return { ending: "gives", text: /`(.*)`/.exec(claim)[1] };
    return { ending: OUTCOME_OF_CODE[code] === "runtime-error" ? "aborts" : "is rejected", text: "" };
  });
}
