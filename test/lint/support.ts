import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";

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
