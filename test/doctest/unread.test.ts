import { describe, expect, test } from "@jest/globals";
import { applyBaseline, baselineOf, reportGithub, reportJson, reportJunit, reportPretty } from "../../src/index.ts";
import { folderOf } from "../cli/folders.ts";
import { cadnum } from "../cli/harness.ts";
import { digest, outcome, page, unreadOf, verify } from "./helpers.ts";

const actuals = (code) => unreadOf(verify(page(code))).map(({ actual }) => actual);

describe("a comment that looks like a claim is listed, with what Cadence gives", () => {
  test.each([
    ["2.0 / 3.0 // rounds to 0.66666667", "0.66666666"],
    ["let fee = 100.0 * 0.003 // fee: 0.03", "0.30000000"],
    ["let fee = 100.0 * 0.003 // 3 FLOW", "0.30000000"],
    ["7 / 2 // gives 3.5", "3"],
    ["7 / 2 // 7 / 2 = 3.5", "3"],
    ["10.0 / 3.0 // ~3.5", "3.33333333"],
    ["10.0 / 3.0 // about 3.4 each", "3.33333333"],
    ["1000 * 1000 // that makes 100,000", "1000000"],
    ["-7 / 2 // floors to -4", "-3"],
    ["6 & 3 // leaves 0b11", "2"],
    ['Int.fromString("x") // Optional(0)', "nil"],
    ["[1, 2].concat([3]) // now [1, 2, 4]", "[1, 2, 3]"],
    ['(1.5).toString() // the text is "1.6"', '"1.50000000"'],
    ["// this comes to 5⏎2 + 2", "4"],
    ["2 + 2⏎// which comes to 5", "4"],
    ["var a = 1⏎a = a + 1 // a becomes 3", "2"],
    ["let a = [1]⏎a.append(2)⏎// `a.length` is `3`", "2"],
    ["let a = [1]⏎a[0] = 1 + 1 // is 3", "2"],
    ["if true {⏎  log(1 + 1) // prints 3⏎}", "2"],
    ["fun f(): Int {⏎  return 1 + 1 // is 3⏎}", "no value"],
    ["fun main() {⏎  1 + 1 // adds up to 3⏎}", "2"],
    ["transaction { execute {⏎  1 + 1 // adds up to 3⏎} }", "2"],
    ["1 + 1 // this overflows", "2"],
    ["// This will abort⏎1 + 1", "2"],
    ["let a: UInt8 = 25 // doesn't fit", "25"],
    ["fun f() {⏎  let a: UInt8 = 25 // compile error⏎}", "no error"],
  ])("%s", (code, actual) => expect(actuals(code)).toEqual([actual]));
});

describe("one that agrees, is read, or claims nothing is not", () => {
  test.each([
    "2.0 / 3.0 // truncated to 0.66666666",
    "2.0 / 3.0 // about 0.67",
    "2.0 / 3.0 // 0.666...",
    "10 / 4 // 2, not 2.5",
    "UInt8(250).saturatingAdd(10) // would overflow, so it stays at 255",
    "(255 as Word8) + 1 // overflows to 0",
    "[1, 2].concat([3]) // now has 3",
    "1 + 1 // is 3",
    "1 / 0 // panics",
    "1 / 0 // divides by zero, so it fails",
    "other + 1 // comes to 3",
    "100.0 * 0.003 // a fee of 0.3%",
    "100.0 * 0.003 // multiply by 0.003",
    "7 * 86400 // 1 week",
    "let day = 86400 // 24",
    "// Step 1: add⏎2 + 2",
    "// 1. Add them⏎2 + 2",
    "2 + 2 // since Cadence 1.0",
    "5 > 3 // 5 is more than 3",
    "let a: Int? = 1⏎a! // panics if it is nil",
    "1 + 1 // no overflow",
    "// Handle the failure⏎1 + 1",
    'Int.fromString("x") // fails to parse',
    'fun f() {⏎  panic("no") // aborts⏎}',
    "// let a = 3⏎1 + 1",
  ])("%s", (code) => expect(actuals(code)).toEqual([]));
});

test.each([
  "2.0 / 3.0 // rounds to 0.67",
  "var a = 1⏎let b = 2⏎a <-> a // b becomes 3",
  "fun f() { log(2) }⏎f() // shows 3",
])("the wording that it offers is a claim that holds: %s", (code) => {
  const [{ help }] = unreadOf(verify(page(code)));
  expect(outcome(code.replace(/\/\/.*$/, /`(.*)`/.exec(help)[1]))).toBe("1 held");
});

describe("reports", () => {
  const text = page("2.0 / 3.0 // rounds to 0.67");
  const reports = [verify(text)];
  const failOn = ["unread"];

  test("count them, and list them when asked", () => {
    expect(reportPretty(reports)).toMatch(/^1 example .* 1 comment unread\.\n--verbose lists/);
    expect(reportPretty(reports, { verbose: true })).toContain(
      "unread page.md:2: `// rounds to 0.67` is not read as a claim. Cadence gives 0.66666666; to claim it, write `// is 0.66666666`",
    );
    expect(JSON.parse(reportJson(reports)).unread).toEqual([
      { file: "page.md", line: 2, comment: "rounds to 0.67", actual: "0.66666666" },
    ]);
  });

  test.each([
    [reportGithub, "::error"],
    [reportJunit, "<failure"],
  ])("fail on them only when asked", (reporter, sign) => {
    expect(reporter(reports, { strict: true })).not.toContain(sign);
    expect(reporter(reports, { failOn })).toContain(sign);
  });

  test("a baseline holds them, and points out one that is mended", () => {
    const entries = baselineOf(reports, { failOn });
    expect([baselineOf(reports), entries]).toEqual([
      [],
      [{ file: "page.md", subject: "2.0 / 3.0 // rounds to 0.67", fault: "unread" }],
    ]);
    const { reports: after, mended } = applyBaseline([verify(page("2.0 / 3.0 // is 0.66666666"))], entries, { failOn });
    expect([digest(after[0]), mended]).toEqual(["1 held", entries]);
  });

  test("the command's exit code follows", async () => {
    const path = folderOf({ "page.md": text });
    const code = async (...options) => (await cadnum(["test", ...options, path("page.md")])).code;
    expect(await code("--strict")).toBe(0);
    expect(await code("--fail-on", "unread")).toBe(1);
    expect(await code("--fail-on", "unread", "--write-baseline", path("known.json"))).toBe(0);
    expect(await code("--fail-on", "unread", "--baseline", path("known.json"))).toBe(0);
  });
});
