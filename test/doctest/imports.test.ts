import { describe, expect, test } from "@jest/globals";
import { reportPretty, updateDocument } from "../../src/index.ts";
import { folderOf } from "../cli/folders.ts";
import { cadnum } from "../cli/harness.ts";
import { digest, failuresOf, fence, outcome, page, unfold, verify } from "./helpers.ts";

const fees = (rate) =>
  `access(all) contract Fees {⏎  access(all) view fun cut(_ a: UFix64): UFix64 { return ${rate} / a }⏎}`;
const COUNTER =
  "access(all) contract Counter {⏎  access(all) var n: Int⏎  init() { self.n = 0 }⏎" +
  "  access(all) fun bump() { self.n = self.n + 1 }⏎}";
const script = (name, body) => `import "${name}"⏎access(all) fun main() {⏎  ${body}⏎}`;

describe("a contract from earlier on the page", () => {
  test.each([
    ["is imported", `${fees("1.0")}§import Fees from 0x1⏎Fees.cut(2.0) // is 0.5`, "1 held"],
    [
      "by the path it is to be saved at",
      `${fees("1.0")}§import Fees from "./Fees.cdc"⏎Fees.cut(2.0) // is 0.5`,
      "1 held",
    ],
    ["by a script", `${fees("1.0")}§${script("Fees", "Fees.cut(2.0) // is 0.5")}`, "1 held"],
    ["in its last form", `${fees("1.0")}§import "Fees"§${fees("2.0")}§import "Fees"⏎Fees.cut(2.0) // is 1`, "1 held"],
    [
      "without the statements beside it",
      `${COUNTER}⏎Counter.bump()§${script("Counter", "Counter.n // is 0")}`,
      "1 held",
    ],
    ["nor for examples that do not use it", `${fees("1")}§import "Fees"⏎1 // is 1§2 // is 2`, "2 held, fails 1"],
    ["is not blamed twice", `${fees("1")}§${script("Fees", "Fees.cut(2.0) // is 0.5")}`, "0 held, fails 1, fragment"],
    [
      "as a transaction has changed it",
      `${COUNTER}§import "Counter"⏎transaction { execute { Counter.bump() } }§${script("Counter", "Counter.n // is 1")}`,
      "1 held",
    ],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));

  test.each([
    ["marked `fails`", fence(fees("true"), "cadence fails"), "2 held"],
    ["called wrong", `\nThe following is invalid:\n\n${fence(fees("true"))}`, "1 held, counterexample"],
  ])("is not replaced by one that is %s", (_, wrong, expected) => {
    const text = fence(fees("1.0")) + wrong + fence(script("Fees", "Fees.cut(2.0) // is 0.5"));
    expect(digest(verify(text))).toBe(expected);
  });

  test("aborts at the page's own line", () => {
    const [{ line, findings }] = failuresOf(verify(page(fees("1.0"), script("Fees", "Fees.cut(0.0)"))));
    expect([line, findings[0].quotes[0].line, findings[0].quotes[0].file]).toEqual([10, 3, undefined]);
  });
});

describe("among a project's files", () => {
  const files = {
    "flow.json": JSON.stringify({ contracts: { Fees: "contracts/Fees.cdc" } }),
    "contracts/Fees.cdc": unfold(fees("1.0")),
    "docs/half.cdc": unfold('import "Fees"⏎let a = Fees.cut(2.0) // is 0.5⏎a + a // is 2⏎1 + 1 // is 2'),
  };
  const options = { path: "docs/page.md", files };
  const within = (text) => digest(verify(text, options));

  test.each([
    ["an import is found through flow.json", fence('import "Fees"⏎Fees.cut(2.0) // is 0.5'), "1 held"],
    ["an excerpt needs none", fence("Fees.cut(2.0) // is 0.5"), "1 held"],
    ["the page's own contract comes first", page(fees("2.0"), script("Fees", "Fees.cut(2.0) // is 1")), "1 held"],
    [
      "but not before a path that exists",
      page(fees("2.0"), 'import Fees from "../contracts/Fees.cdc"⏎Fees.cut(2.0) // is 0.5'),
      "1 held",
    ],
    ["file= is that file", fence("", "cadence file=./half.cdc"), "2 held, fails 0"],
    ["whatever the fence holds", fence("1 // is 2", 'cadence file="../contracts/Fees.cdc"'), "0 held"],
    ["or some lines of it", fence("", "cadence file=<rootDir>/docs/half.cdc#L1-L2"), "1 held"],
    ["or one", fence("", "cadence file=half.cdc#L4"), "1 held"],
    ["lines that it lacks", fence("", "cadence file=half.cdc#L4-L9"), "0 held, fails 0"],
    ["a file that is missing", fence("// see the file", "cadence file=gone.cdc"), "0 held, fails 0"],
    ["one that is no Cadence", fence("", "cadence file=../flow.json"), "0 held, fails 0"],
    ["unless it is ignored", fence("", "cadence file=gone.cdc ignore"), "0 held, ignore"],
    [
      "a fence may be the file that it names",
      fence(fees("4.0"), "cadence file=Mine.cdc") + fence('import Fees from "./Mine.cdc"⏎Fees.cut(2.0) // is 2'),
      "1 held",
    ],
  ])("%s", (_, text, expected) => expect(within(text)).toBe(expected));

  test("an abort is shown in its own file", () => {
    expect(reportPretty([verify(fence("Fees.cut(0.0)"), options)])).toMatch(
      /--> docs\/page.md:2\n.*\n2 \| Fees.cut\(0.0\)\n.*while this ran\n ::: contracts\/Fees.cdc\n.*\n2 \| .*view fun cut/,
    );
  });

  test("a claim in a named file is reported with its place, and never rewritten in the page", () => {
    const text = fence("", "cadence file=half.cdc");
    const { report, ...update } = updateDocument(text, options);
    expect(update).toEqual({ text, updated: 0 });
    expect(failuresOf(report)[0].message).toMatch(/^docs\/half.cdc:3: claimed 2/);
  });

  test("the command reads them from the disk", async () => {
    const path = folderOf({ ...files, "docs/page.md": fence('import "Fees"⏎Fees.cut(2.0) // is 0.6') });
    const { code, stdout } = await cadnum(["test", path("docs/page.md")]);
    expect([code, stdout]).toEqual([1, expect.stringContaining("claimed 0.6, but the result is 0.50000000")]);
  });
});
