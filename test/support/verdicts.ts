import { expect, test } from "@jest/globals";
import { Codebase } from "../../src/program/codebase.ts";

/** `ok`, or the code of the checker's first problem. Nothing runs. */
export function verdict(source) {
  return checkSource(source).problems[0]?.code ?? "ok";
}

/** One test for each `[text, verdict]`, where `program` makes the text into a script. */
export function verdicts(table, program = (declarations) => `${declarations}\nfun main() {}`) {
  test.each(table)("%j is %s", (text, expected) => expect(verdict(program(text))).toBe(expected));
}

/** For `verdicts`: the text is the body of `main`, below these declarations. */
export const inMain = (declarations) => (body) => `${declarations}\nfun main() {\n${body}\n}`;

/** For `verdicts`: the text is more declarations, below these. */
export const below = (declarations) => (more) => `${declarations}\n${more}\nfun main() {}`;

export const checkSource = (source) => new Codebase().check(source);
