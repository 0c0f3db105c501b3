import { describe, expect, test } from "@jest/globals";
import { noticesOf } from "../../playground/src/analysis.ts";
import { remarksOf } from "../../playground/src/editor/line-remarks.ts";
import { withoutCommandLine } from "../../playground/src/engine/page-wording.ts";
import { numberAtCursor } from "../../playground/src/views/number-at-cursor.ts";
import { run } from "./run.ts";

describe("a run", () => {
  test("reports each stage as it ends", () => {
    expect(run("let a = 1\nlog(a)").stages).toEqual(["checked", "output", "output", "ran", "explained"]);
  });

  test("counts the logs that are too many to show", () => {
    const { stages, ran } = run("for i in InclusiveRange(1, 1200) { log(i) }");
    expect([stages.filter((stage) => stage === "output").length, ran.omitted.log]).toEqual([1000, 200]);
  });

  test("has the logs and events of a contract's `init`", () => {
    const { outputs, ran } = run('contract C { event Made(); init() { log("made"); emit Made() } }');
    expect([outputs[0].text, ran.events.lines]).toEqual(['"made"', [expect.stringContaining("C.Made()")]]);
  });

  test("says of each operation whether its trace was cut short", () => {
    const stepOf = (turns) => run(`var i = 0\nwhile i < ${turns} { i = i + 1 }`).explained.steps[1];
    expect([stepOf(1000), stepOf(300_000)]).toMatchObject([{ count: 1000, isCutShort: false }, { isCutShort: true }]);
  });

  test.each([
    "\nCrypto.KeyList().revoke(keyIndex: -1)",
    "transaction { execute {\nCrypto.KeyList().revoke(keyIndex: -1) } }",
  ])("shows an abort inside a built-in contract at the call, in %j", (code) => {
    const source = `import Crypto\n${code}`;
    const notices = noticesOf(run(source));
    expect(notices.map(({ line, span }) => [line, source.slice(span.start, span.start + 6)])).toEqual([[3, "Crypto"]]);
  });

  test("reports a type error once", () => {
    const { checked, ran } = run("let p: UFix64 = 7");
    expect([checked.diagnostics.length, ran.diagnostics.length]).toEqual([1, 0]);
  });

  test.each([
    ["waits for a missing argument", "n: Int", [], { waitingFor: "`main`", diagnostics: [] }],
    ["takes an empty field as an empty String", "n: String", [], { waitingFor: undefined, result: { text: '""' } }],
    ["ignores the arguments of deleted parameters", "n: Int", ["1", "2"], { result: { text: "1" } }],
    ["reports a wrong argument", "n: UInt8", ["256"], { diagnostics: [{ code: "invalid-argument" }] }],
  ])("%s", (_, parameter, args, expected) => {
    expect(run(`fun main(${parameter}): AnyStruct { return n }`, args).ran).toMatchObject(expected);
  });
});

describe("beside the lines", () => {
  /** A provisional value is in parentheses. */
  const beside = (source, args) =>
    remarksOf(run(source, args))
      .sort((a, b) => a.at - b.at)
      .map(({ tone, text, type }) => (tone === "provisional" ? `(${text})` : [text, type].join(" ").trim()));

  test.each([
    ["a value that is claimed is not repeated", "1.5 * 2.0 // is `3.0`", ["✓ UFix64"]],
    ["nor is a type", "200 // has type `Int`", ["✓ 200"]],
    ["nor are both", "200 // is 200 and has type `Int`", ["✓"]],
    ["nor is an error", "let n = 0\n1 / n // error: division-by-zero", ["0 Int", "✓"]],
    ["a claim about another variable hides nothing", "let a = 1\nlet b = 2 // `a` is 1", ["1 Int", "2 Int"]],
    ["a stale claim has the true value", "1 + 1 // is 3", ["2 Int"]],
    ["a type error leaves the independent values", "let a = 1\nlet b: UInt8 = a\nb + 1\na + 1", ["(1)", "(2)"]],
    ["so does a syntax error", "let a = 1\nlet b = (\nlet c = a + 2", ["(1)", "(3)"]],
    ["so does an abort", "let n = 300\nlet b = UInt8(n)\nb\nn + 1", ["300 Int", "overflow", "(301)"]],
    ["each abort is shown", "let n = 300\nUInt8(n)\nUInt8(-n)", ["300 Int", "overflow", "underflow"]],
  ])("%s", (_, source, expected) => expect(beside(source)).toEqual(expected));
});

describe("a script's variables", () => {
  const SCRIPT = "let k = 2\nfun main(n: Int): Int {\n var a = n * k\n a = a + 1\n let b = k + 1\n return 10 / a\n}";
  const values = (...args) => remarksOf(run(SCRIPT, args)).map(({ text }) => text);

  test("show their values, with its result", () => {
    expect(values("2")).toEqual(["2", "4", "5", "3"]);
    expect(run(SCRIPT, ["2"]).ran.result.text).toBe("2");
  });

  test("that need no argument show before it is given", () => expect(values()).toEqual(["2", "3"]));
});

describe("a claim", () => {
  const codes = (source) => noticesOf(run(source)).map(({ code }) => code);

  test("that no longer holds is marked, with the edit that mends it", () => {
    expect(noticesOf(run("1 + 1 // is 3"))).toMatchObject([
      { code: "stale-claim", line: 1, fix: { edits: [{ start: 12, end: 13, text: "2" }] } },
    ]);
  });

  test.each([
    ["of an error that does not come is stale", "1 + 1 // error: overflow", ["stale-claim"]],
    ["is judged in spite of an error elsewhere", "x\n1 + 1 // is 3", ["not-declared", "stale-claim"]],
    ["adds nothing to an error on its line", "x + 1 // is 3", ["not-declared"]],
    ["is not made by a comparison", "// A question.\n\n1 == 2", []],
  ])("%s", (_, source, expected) => expect(codes(source)).toEqual(expected));
});

describe("the number that is pictured, with the cursor at ‸", () => {
  test.each([
    ["1.‸0 / 3.0", "1.0"],
    ["1.0 /‸ 3.0", "1.0 / 3.0"],
    ["1.0 / 3.0‸", "1.0 / 3.0"],
    ["UInt8(2.5‸)", "2.5"],
    ["l‸et a = UInt8(2.5)", "UInt8(2.5)"],
    ["let a = 1\na‸", "a"],
    ["1\n2\n‸\n3", "2"],
    ["// ‸\n1\nInt(2.5)", "Int(2.5)"],
    ["let n = 300\nUInt8(n)‸", "UInt8(n)"],
    ["let n: UInt8 = 200\nn + n - 50‸", "n + n"],
    ['"text"‸', undefined],
  ])("in %j is %s", (marked, code) => {
    const offset = marked.indexOf("‸");
    const { numbers } = run(marked.replace("‸", "")).explained;
    expect(numberAtCursor(numbers, { offset, line: marked.slice(0, offset).split("\n").length })?.code).toBe(code);
  });
});

describe("the page never speaks of the command line", () => {
  test.each([
    ["the clock", "getCurrentBlock().timestamp"],
    ["a random number", "revertibleRandom<UInt8>()"],
    ["a missing import", 'import "FungibleToken"\nFungibleToken.total'],
    ["a contract that is not there", "FlowToken.totalSupply"],
    ["a field that `init` takes", "contract C { let n: Int; init(n: Int) { self.n = n } }\nC.n"],
    ["a limit", "while true {}"],
    ["a test file", "import Test\nTest.createAccount()"],
  ])("for %s", (_, source) => {
    const analysis = run(source);
    const said = [
      ...noticesOf(analysis).flatMap(({ message, notes, help }) => [message, notes, help]),
      analysis.ran.assumptions,
    ]
      .flat()
      .join(" ");
    expect([said.length > 0, said]).toEqual([true, expect.not.stringMatching(/ `?--\w|`cadnum|flow\.json/)]);
  });

  test.each([
    ["It is made up; --block-time gives another", "It is made up"],
    ["it needs a field (give `--set C.n=1`)", "it needs a field"],
    ["add `access(all)`, as `cadnum check --fix` does, or a narrower one", "add `access(all)`, or a narrower one"],
    ["give it one with `--set`", undefined],
    ["Cadence has no `--`; write `i = i - 1`", "Cadence has no `--`; write `i = i - 1`"],
  ])("%j becomes %j", (text, expected) => expect(withoutCommandLine(text)).toBe(expected));
});
