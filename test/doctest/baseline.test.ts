import { describe, expect, test } from "@jest/globals";
import { applyBaseline, baselineOf, formatBaseline, parseBaseline } from "../../src/index.ts";
import { digest, page, verify } from "./helpers.ts";

/** What a page gives under the baseline of its earlier self. */
function under(earlier, now, policy) {
  const { entries } = parseBaseline(formatBaseline(baselineOf([verify(earlier)], policy)));
  const { reports, mended } = applyBaseline([verify(now)], entries, policy);
  return [digest(reports[0]), ...mended.map(({ subject }) => `mended ${subject}`)].join(", ");
}

describe("a known failure", () => {
  const wrong = "let a = 1 + 1 // is 3";
  test.each([
    ["passes", wrong, wrong, "0 held, known"],
    ["survives examples above it", wrong, `1§${wrong}`, "0 held, known"],
    ["and edits to its own example", wrong, `let b = 2⏎⏎  let a  = 1 + 1   // is 3, the sum⏎b`, "0 held, known"],
    ["and to the rest of its declaration", "fun f() {⏎  1 + true⏎}", "fun g() {⏎  1⏎  1 + true⏎}", "0 held, known"],
    ["excuses no other claim", wrong, "let a = 1 + 1 // is 4", "0 held, fails 1, mended let a = 1 + 1 // is 3"],
    ["nor a further one", wrong, `${wrong} and has type Bool`, "0 held, fails 1"],
    ["nor a copy", wrong, `${wrong}§${wrong}`, "0 held, known, fails 1"],
    ["is pointed out when mended", wrong, "let a = 1 + 1 // is 2", "1 held, mended let a = 1 + 1 // is 3"],
    ["also one of two", "1 / 0⏎1 / 0", "1 / 0", "0 held, known, mended 1 / 0"],
  ])("%s", (_, earlier, now, expected) => expect(under(page(earlier), page(now))).toBe(expected));

  test("survives a move into a quote, and CRLF", () => {
    expect(under(page(wrong), page(wrong).replace(/^(.+)\n/gm, "> $1\r\n"))).toBe("0 held, known");
  });

  test("may be a skip that fails", () => {
    expect(under(page("a()"), page("a()§b()"), { strict: true })).toBe("0 held, known, fragment");
  });
});

describe("a baseline of an earlier release excuses what is now a skip", () => {
  const needy = "transaction { prepare(a: auth(Storage) &Account) { a.storage.borrow<&Int>(from: /storage/n)! } }";
  test.each([
    ["where that found it unsupported", page(needy), { subject: needy, fault: "skipped: unsupported" }],
    ["or failed it", `Before:\n${page("pub fun f() {}")}`, { subject: "pub fun f() {}", fault: "syntax" }],
  ])("%s", (_, text, entry) => {
    const { reports, mended } = applyBaseline([verify(text)], [{ file: "page.md", ...entry }], { strict: true });
    expect([digest(reports[0]), mended]).toEqual(["0 held, known", []]);
  });
});

test("the file has a version, is sorted, and holds no line numbers", () => {
  const reports = [verify(page("2 // is 1⏎1 / 0⏎1 / 0"), { path: "b.md" }), verify(page("1 + true"), { path: "a.md" })];
  expect(JSON.parse(formatBaseline(baselineOf(reports)))).toEqual({
    version: 1,
    failures: [
      { file: "a.md", subject: "1 + true", fault: expect.any(String) },
      { file: "b.md", subject: "1 / 0", fault: "division-by-zero", count: 2 },
      { file: "b.md", subject: "2 // is 1", fault: "claim" },
    ],
  });
});

test.each([
  ["# Title", "not JSON"],
  ["{\n<<<<<<< HEAD\n}", "merge conflict"],
  ["null", "no `version`"],
  ['{"version": 2, "failures": []}', "version 2"],
  ['{"version": 1}', "`failures`"],
  ['{"version": 1, "failures": [{"file": "a.md"}]}', "entry 1"],
])("%j is no baseline", (text, reason) => {
  expect(parseBaseline(text)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
});
