import { describe, expect, test } from "@jest/globals";
import { CATALOGUE } from "../../src/diagnostics/catalogue.ts";
import { paintPlain } from "../../src/diagnostics/markup.ts";
import { CODES, check, evaluate, explainCode, renderCodeExplanation } from "../../src/index.ts";

describe.each(CODES)("the entry for %s", (code) => {
  const { mended, args } = CATALOGUE[code];

  test("has an example that gives that code, and no other", () => {
    expect(explainCode(code)?.diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
  });

  test("has a mended example that runs, with no warning", () => {
    expect(evaluate(mended, { args }).diagnostics).toEqual([]);
    expect(check(mended).diagnostics).toEqual([]);
  });

  test("fits in 80 columns", () => {
    const entry = explainCode(code);
    expect(entry && paintPlain(renderCodeExplanation(entry))).not.toMatch(/^.{81}/m);
  });
});

test.each(["", "Overflow", "constructor", "__proto__"])("%j is no code", (word) => {
  expect(explainCode(word)).toBeUndefined();
});
