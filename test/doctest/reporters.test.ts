import { describe, expect, test } from "@jest/globals";
import { SaxesParser } from "saxes";
import { reportGithub, reportJson, reportJunit, reportPretty } from "../../src/index.ts";
import { fence, page, verify } from "./helpers.ts";

const reports = [
  verify(page("let a = 1 + 1⏎// `a` is `3`", "let start: T", "a // is 2") + fence("?", "cadence ignore")),
];

const NASTY = [
  "<",
  "&",
  "]]>",
  '"',
  "%0A",
  "::",
  ",",
  "\n",
  "\r",
  "\0",
  "\x1b[2J",
  "\x85",
  "\u202e",
  "\ud800",
  "\uffff",
];
const nastyReport = (text) =>
  verify(`\n${fence(`"a" // is \`x${text.replace(/[\r\n]/, "\\n")}y\``)}`, { path: `a${text}b.md` });

/** Throws unless the XML is well formed. */
function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return elements;
}

describe("pretty", () => {
  test("counts skips, then shows failures in the file's own lines, and the summary", () => {
    expect(reportPretty(reports)).toBe(
      [
        "Skips: 1 signature, 1 ignore. --verbose lists them.",
        "",
        "failed: claimed 3, but `a` is 2",
        " --> page.md:2",
        "  |",
        "2 | let a = 1 + 1",
        "  | -------------",
        "3 | // `a` is `3`",
        "  |            ^ in Cadence it is 2",
        "",
        "4 examples in 1 file: 1 passed, 1 failed, 2 skipped. 1 claim held.",
        "--update can rewrite 1 claim.",
        "",
      ].join("\n"),
    );
  });

  test("shows an error where it happens, and the statement that led there", () => {
    const text = reportPretty([verify(page("fun half(_ n: Int): Int { return 2 / n }", "half(0) // is 1"))]);
    expect(text).toMatch(/--> page.md:6\n.*\n2 \| fun half[\s\S]*\n6 \| half\(0\) \/\/ is 1\n.*while this ran/);
  });

  test("says what --strict objects to", () => {
    expect(reportPretty(reports, { strict: true })).toContain("--strict fails on 1 skip.");
  });

  test("lists the skips when verbose, and always those that fail", () => {
    const listed = (options) => reportPretty(reports, options).match(/^skipped\[.*/gm);
    const signature = "skipped[signature] page.md:6: only a declaration's head";
    expect(listed({ verbose: true })).toEqual([signature, "skipped[ignore] page.md:13: the fence says `ignore`"]);
    expect(listed({ failOn: ["signature"] })).toEqual([signature]);
  });

  test.each([reportPretty, reportGithub])("says so when nothing was verified", (reporter) => {
    expect(reporter([verify(page("let start: T"))])).toContain("Nothing was verified");
    expect(reporter(reports)).not.toContain("Nothing was verified");
  });

  test("has colour only when asked", () => {
    expect(reportPretty(reports, { color: true })).toContain("\x1b[1;31mfailed");
  });

  test.each(NASTY)("never passes on a control character: %j", (text) => {
    expect(reportPretty([nastyReport(text)])).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });
});

test("json has the summary, the failures and the skips", () => {
  expect(JSON.parse(reportJson(reports))).toEqual({
    summary: { files: 1, passed: 1, failed: 1, skipped: 2, claims: 1 },
    failures: [{ file: "page.md", line: 2, message: "claimed 3, but `a` is 2" }],
    skipped: [
      { file: "page.md", line: 6, reason: "signature", message: "only a declaration's head" },
      { file: "page.md", line: 13, reason: "ignore", message: "the fence says `ignore`" },
    ],
    unread: [],
  });
});

describe("github", () => {
  const annotations = (text) => text.split(/\r|\n/).filter((line) => line.includes("::"));

  test("annotates failures, and under strict the skips", () => {
    const failure = "::error file=page.md,line=2,title=cadnum::claimed 3, but `a` is 2";
    const skip = "::error file=page.md,line=6,title=cadnum::skipped (signature): only a declaration's head";
    expect(annotations(reportGithub(reports))).toEqual([failure]);
    expect(annotations(reportGithub(reports, { strict: true }))).toEqual([failure, skip]);
  });

  test.each(NASTY)("gives one annotation at the right line: %j", (text) => {
    expect(annotations(reportGithub([nastyReport(text)]))).toEqual([
      expect.stringMatching(/^::error file=[^:,\p{Cc}]+,line=3,title=cadnum::\P{Cc}+$/u),
    ]);
  });

  test("encodes a file's name so that the runner reads it back", () => {
    expect(reportGithub([nastyReport("%,::\n")])).toContain("file=a%25%2C%3A%3A%0Ab.md,");
  });
});

describe("junit", () => {
  test("has a case for each example", () => {
    const elements = elementsOf(reportJunit(reports));
    expect(elements[0]).toMatchObject({ tag: "testsuites", tests: "4", failures: "1", errors: "0", skipped: "2" });
    expect(elements.slice(2).map(({ tag, line }) => line ?? tag)).toEqual([
      "1",
      "failure",
      "6",
      "skipped",
      "10",
      "13",
      "skipped",
    ]);
  });

  test("gives times in seconds", () => {
    let now = 0;
    const timed = verify(page("1", "2"), { clock: () => (now += 125) });
    expect(elementsOf(reportJunit([timed])).map(({ time }) => time)).toEqual(["0.250", "0.250", "0.125", "0.125"]);
  });

  test("counts skips as failures under strict", () => {
    expect(elementsOf(reportJunit(reports, { strict: true }))[0]).toMatchObject({ failures: "2", skipped: "1" });
  });

  test.each(NASTY)("is well formed: %j", (text) => {
    expect(elementsOf(reportJunit([nastyReport(text)])).filter(({ tag }) => tag === "failure")).toHaveLength(1);
  });

  test("keeps markup as text", () => {
    expect(elementsOf(reportJunit([nastyReport('<&">')]))[1].name).toBe('a<&">b.md');
  });
});
