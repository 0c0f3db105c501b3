import { expect, test } from "@jest/globals";
import { evaluate } from "../../src/run/evaluate.ts";

/** A program's answer in one line: its logs and events, then `value: Type`, `ok`, or the codes of its errors. */
export function answer(source, options = {}) {
  const { result, logs, events, diagnostics } = evaluate(source, options);
  const codes = diagnostics.map(({ code, limit }) => (limit ? `limit ${limit}` : code)).join(", ");
  return [...logs, ...events, codes || (result ? `${result.text}: ${result.type}` : "ok")].join(" | ");
}

/** One test for each `[source, answer]`, with the source below these declarations. */
export function answers(table, declarations = "") {
  test.each(table)("%j gives %s", (source, expected) =>
    expect(answer(declarations ? `${declarations}\n${source}` : source)).toBe(expected),
  );
}
