import { expect, test } from "@jest/globals";
import { applyEdits } from "../../src/diagnostics/problem.ts";
import { check } from "../../src/lint/check.ts";
import { evaluate } from "../../src/run/evaluate.ts";

/** The text that each warning with this code underlines. The source must pass the checker. */
function flagged(code, source) {
  const { outcome, diagnostics } = check(source);
  expect(outcome).toBe("ok");
  return diagnostics.filter((each) => each.code === code).map(({ span }) => source.slice(span.start, span.end));
}

/** One test for each `[source, ...underlined]`, with `prelude` before the source. */
export function warns(code, prelude, table) {
  test.each(table.map(([source, ...spans]) => [source, spans]))("%j warns of %j", (source, spans) =>
    expect(flagged(code, `${prelude}\n${source}`)).toEqual(spans),
  );
}

export function accepts(code, prelude, sources) {
  test.each(sources)("%j is sound", (source) => expect(flagged(code, `${prelude}\n${source}`)).toEqual([]));
}

/** For each `[source, value]`: the edits in the warning's help leave no warning, and give that value. */
export function mends(code, table) {
  test.each(table)("the help for %j works", (source, value) => {
    const { suggestion, fix } = check(source).diagnostics.find((each) => each.code === code);
    const mended = applyEdits(source, suggestion.edits);
    expect([fix, flagged(code, mended), evaluate(mended).result?.text]).toEqual([undefined, [], value]);
  });
}
