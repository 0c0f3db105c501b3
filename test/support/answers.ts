import { expect, test } from "@jest/globals";
import { evaluate } from "../../src/project/evaluate.ts";

/** A program's answer in one line: its logs, then `value: Type`, `ok`, or the codes of its errors. */
export function answer(source, options = {}) {
  const { result, logs, diagnostics } = evaluate(source, options);
  const codes = diagnostics.map(({ code, limit }) => (limit ? `limit ${limit}` : code)).join(", ");
  return [...logs, codes || (result ? `${result.text}: ${result.type}` : "ok")].join(" | ");
}

/** One test for each `[source, answer]`. */
export function answers(table) {
  test.each(table)("%j gives %s", (source, expected) => expect(answer(source)).toBe(expected));
}
