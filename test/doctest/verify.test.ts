import { describe, expect, jest, test } from "@jest/globals";
import fc from "fast-check";
import * as limits from "../../src/diagnostics/limits.ts";

// The limits on size are scaled down, since it takes seconds to reach the real ones.
const SMALL_LIMITS = {
  MAX_EXAMPLE_LINES: 1_000,
  MAX_EXAMPLE_TOKENS: 5_000,
  MAX_SYNTAX_ERRORS: 50,
  MAX_FINDINGS: 200,
  MAX_MARKDOWN_BYTES: 2 ** 16,
  MAX_SOURCE_BYTES: 2 ** 14,
};
const { MAX_EXAMPLE_LINES, MAX_EXAMPLE_TOKENS, MAX_FINDINGS, MAX_MARKDOWN_BYTES, MAX_SOURCE_BYTES } = SMALL_LIMITS;
jest.unstable_mockModule("../../src/diagnostics/limits.ts", () => ({ ...limits, ...SMALL_LIMITS }));
const { digest, failuresOf, fence, outcome, page, unfold, verify } = await import("./helpers.ts");

const table = (rows) => test.each(rows)("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));

describe("a statement at a time", () => {
  table([
    ["an error with no claim fails", "1 + true⏎1 / 0", "0 held, fails 1, fails 2"],
    ["one failure for each statement", "let a = 1⏎// `a` is 2⏎// `a` has type `Bool`", "0 held, fails 1"],
    ["a failed statement changes nothing", "let a = [1]⏎if true { a[0] = 2; a[1] }⏎a // is [1]", "1 held, fails 2"],
    ["a wrong claim drops nothing", "let a = 1 // is 2⏎let b = a // Invalid⏎b // is 1", "1 held, fails 1, fails 2"],
    ["a dropped name hides an earlier one", "let a = 1§let a = 1 / 0 // Run-time error⏎a // is 5", "1 held"],
    ["and what is made from it", "let a: Bool = 1 // Invalid⏎let b = a⏎b + 1 // is 5⏎// `b` is 6", "1 held"],
    ["a syntax error drops one statement", "let a = 1⏎let = 2⏎a // is 1", "1 held, fails 2"],
    ["an unfinished line", "let a = 1 +⏎let b = 2 // is 2", "1 held, fails 1"],
    ["an unclosed bracket", "let a = (1⏎2 // is 2", "1 held, fails 1"],
    ["an unclosed block", "fun f() {⏎  let a = true⏎1 // is 1", "1 held, fails 1"],
    ["an unclosed comment", "1 // is 1⏎/* open", "1 held, fails 2"],
    ["a stray line", "let a = 1⏎⏎/ a comment⏎⏎a // is 1", "1 held, fails 3"],
    [
      "long statements stay whole",
      "0z0⏎access(all)⏎let a =⏎  1⏎  + 2⏎if a > 1 {}⏎else {}⏎a // is 3",
      "1 held, fails 1",
    ],
    ["a top-level panic", 'panic("no")', "0 held"],
    ["unless it has a claim", 'panic("no") // ok', "0 held, fails 1"],
    ["a lone literal", "[]⏎1.123456789", "0 held"],
    ["a body of comments", "fun f(): Int {⏎  // …⏎}⏎f() // is 1", "0 held"],
    ["any other missing return", "fun f(): Int { log(1) }", "0 held, fails 1"],
    ["a moved resource", "resource R {}⏎let r <- create R()⏎destroy r⏎destroy r // Invalid", "1 held"],
  ]);
});

describe("names", () => {
  table([
    ["come from earlier examples", "let a = 1⏎fun f(): Int { return a }§f() // is 1", "1 held"],
    ["can be declared again", "let a = 1⏎let a = true§let a = 2.0 // is 2", "1 held"],
    ["functions keep the old one", "let a = 1⏎fun f(): Int { return a }§let a = 2⏎f() // is 1", "1 held"],
    ["but not against a claim", "let a = 1⏎let a = 2 // Invalid⏎var a = 3 // Invalid", "2 held"],
    ["which needs the same example", "let a = 1§let a = 2 // Invalid", "0 held, fails 1"],
    ["and a static error", "let a = 1⏎let a = 1 / 0 // Run-time error", "1 held"],
    ["one is not its own older self", "let a = 1§// Invalid⏎let a = a", "1 held"],
    ["unless nothing says so", "let a = 1§let a = a + 1 // is 2", "1 held"],
    ["a variable used too early", "a + 1⏎let a = 1", "0 held, fails 1"],
    ["a type used early", "struct S: I {}⏎struct interface I {}⏎S().isInstance(Type<{I}>()) // is true", "1 held"],
    ["a function used early", "fun f(): Int { return g() }⏎fun g(): Int { return 1 }⏎f() // is 1", "1 held"],
    ["are any words", "let __proto__ = 1⏎let constructor = __proto__⏎// constructor is 1", "1 held"],
  ]);

  test.each([
    ["fun f(): Int { return g() }⏎fun g(): Int { return 1 }", "0 held"],
    ['import "Missing"⏎fun f() { g(0x1) }⏎fun g(_ a: Missing.Id) {}', "0 held, unsupported"],
    ["fun f(): Int { return g() }⏎fun g(): Int { return 1 }⏎f()", "0 held, fails 1"],
  ])("only a .cdc file of declarations has functions in any order: %s", (code, expected) => {
    expect(digest(verify(unfold(code), { path: "a.cdc" }), 1)).toBe(expected);
  });

  test("a .cdc file declares a name once", () => {
    expect(digest(verify(unfold("let a = 1⏎let a = 2"), { path: "a.cdc" }), 1)).toBe("0 held, fails 2");
  });
});

describe("a script", () => {
  table([
    ["has claims in main", "fun main(): Int {⏎  let a = 1 // is 1⏎  return a + 1 // is 3⏎}", "1 held, fails 3"],
    ["has functions in any order", "fun main() {⏎  f() // is 1⏎}⏎fun f(): Int { return 1 }", "1 held"],
    ["goes on after an error", "fun main() {⏎  1 + true // Invalid⏎  0z0⏎  2 // is 2⏎}", "2 held, fails 3"],
    ["stops at a return", "fun main() {⏎  if true { return }⏎  1 / 0⏎}", "0 held"],
    ["may hide its own top level", "let a = 1⏎fun main() {⏎  let a = 2 // is 2⏎}", "1 held"],
    ["declares a name once", "fun main() {⏎  let a = 1⏎  let a = 2⏎}", "0 held, fails 3"],
    ["sees no earlier example", "let a = 1§fun main() {⏎  log(a)⏎}", "0 held, fails 2"],
    ["is seen by later ones", "fun f(): Int { return 1 }⏎fun main() {}§f() // is 1", "1 held"],
    ["must return", "fun main(): Int {⏎  log(1)⏎}", "0 held, fails 1"],
    ["must not lose a resource", "resource R {}⏎fun main() {⏎  let r <- create R()⏎}", "0 held, fails 3"],
    ["can be claimed to abort", "// Run-time error⏎fun main() {⏎  1 / 0⏎}", "1 held"],
    ["has typed parameters", "fun main(n: UInt8) {⏎  let m = n + 1 // has type `UInt8`⏎  m + 256⏎}", "1 held, fails 3"],
    ["which have no value", "fun main(n: Int) {⏎  let m = 1 / n // is 5⏎}", "0 held, fragment"],
    ["and need none", "fun main(n: Int): Int {⏎  return 1 / n⏎}", "0 held"],
    [
      "or are unsupported",
      'import "Missing"⏎fun main(a: Address) {⏎  log(Missing.at(a))⏎  1 // is 1⏎}',
      "1 held, unsupported",
    ],
  ]);
});

describe("skips", () => {
  table([
    ["a function's head", "access(all)⏎view fun T.parse(_ text: String): {String: T}?", "0 held, signature"],
    ["a field's head", "let start: T", "0 held, signature"],
    ["a head hides nothing", "let a = 1§let a: Int§a // is 1", "1 held, signature"],
    ["a head with a claim is none", "// Invalid⏎let a: Int", "1 held"],
    ["an unsupported feature", 'import "Missing"⏎let d = Missing.list⏎d[1] // is 3⏎1 // is 1', "1 held, unsupported"],
    [
      "one in an earlier example",
      'import "Missing"⏎let d = Missing.list§d[1] // Invalid',
      "0 held, unsupported, unsupported",
    ],
    ["one further down", 'fun f(s: &S) {}⏎import "Missing"⏎attachment S for Missing.Base {}', "0 held, unsupported"],
    ["an import", "import Fees from 0x1⏎Fees.rate // is 1", "0 held, unsupported"],
    ["a declared type's identifier", 'struct S {}⏎let t = Type<S>()⏎t.identifier // is "A.1.S"', "0 held, unsupported"],
    ["the same, kept", 'struct S {}⏎let id = S().getType().identifier⏎id // is "A.1.S"', "0 held, unsupported"],
    ["no other identifier", 'struct S {}⏎Type<Int>().identifier // is "Int"', "1 held"],
    ["no claims and no parse", "let a = 1⏎if a {", "0 held, fragment"],
    ["code left out", "let a: Int = ...⏎1 // is 1", "1 held, fragment"],
    ["a name never declared", "let a = fee(1)⏎a // is 2⏎1 // is 2", "0 held, fails 3, fragment"],
    ["unless that is the claim", "fee(1) // Invalid", "1 held"],
    ["a return with no function", "return 1", "0 held, fragment"],
  ]);
});

describe("a statement that did not run leaves unknown", () => {
  const counter = "var n = 0⏎fun bump() { n = n + 1 }⏎fun read(): Int { return n }⏎";
  table([
    ["what it assigns", "var a = 1⏎a = other()⏎a // is 2⏎// `a` is 2", "0 held, fragment"],
    ["but not its type", "var a = 1⏎a = other()⏎// `a` has type `Bool`", "0 held, fails 2, fragment"],
    ["nor what it only reads", "var a = 1⏎let b = [1]⏎other(a, b)⏎a // is 1⏎b // is [1]", "2 held, fragment"],
    ["what it swaps", "var a = 1⏎other <-> a⏎a // is 2", "0 held, fragment"],
    ["an array that it changes", "let a = [1]⏎a.append(other)⏎a[1] // is 2", "0 held, fragment"],
    [
      "an array that it refers to",
      'import "Missing"⏎let a = [1]⏎Missing.keep(&a as &[Int])⏎a // is [2]',
      "0 held, unsupported",
    ],
    [
      "a resource that it moves",
      "resource R {}⏎let r <- create R()⏎keep(<-r)⏎destroy r // Invalid",
      "1 held, fragment",
    ],
    ["what its functions change", `${counter}other(bump)⏎n // is 1⏎read() // is 1`, "0 held, fragment"],
    ["nothing that they only read", `${counter}other(read)⏎n // is 0`, "1 held, fragment"],
    ["nothing by declaring one", "var n = 0⏎fun f() { n = other }⏎n // is 0⏎f()⏎n // is 9", "1 held, fragment"],
    [
      "a function's own names",
      "var a = 1⏎a = other⏎fun f(_ a: Int): Int { return a }⏎f(2) // is 2",
      "1 held, fragment",
    ],
    ["what depends on that", "var a = 1⏎var b = 1⏎a = other⏎if a > 1 { b = 2 }⏎b // is 2", "0 held, fragment"],
    ["whether it aborts", "var a = 1⏎a = other⏎1 / a // Run-time error", "0 held, fragment"],
    ["until it is declared again", "var a = 1⏎a = other⏎let a = 5 // is 5", "1 held, fragment"],
    [
      "a closure's own variables",
      "fun make(): fun(): Int { var n = 0; return fun (): Int { n = n + 1; return n } }⏎" +
        "let next = make()⏎let same = next⏎other(same())⏎next() // is 2",
      "0 held, fragment",
    ],
  ]);
});

describe("limits", () => {
  test("an endless loop fails once, and the next example has its own allowance", () => {
    const report = verify(page("while true {}⏎while true {}⏎1 // is 1", "1 // is 1"), { maxSteps: 10_000 });
    expect(digest(report)).toBe("1 held, fails 1");
    expect(failuresOf(report)[0].findings[0]).toMatchObject({ code: "limit", limit: "steps" });
  });

  test("an endless loop is no run-time error, and no counterexample", () => {
    expect(outcome("while true {} // Run-time error", { maxSteps: 1000 })).toBe("0 held, fails 1");
    expect(digest(verify(`Invalid:\n${fence("while true {}")}`, { maxSteps: 1000 }))).toBe("0 held, fails 1");
  });

  test.each([
    ["page.md", MAX_MARKDOWN_BYTES, "markdown-size"],
    ["fee.cdc", MAX_SOURCE_BYTES, "source-size"],
  ])("%s has a size limit, in UTF-8", (path, bytes, limit) => {
    expect(verify(" ".repeat(bytes), { path }).error).toBeUndefined();
    expect(verify(`${"é".repeat(bytes / 2)} `, { path })).toMatchObject({ examples: [], error: { limit } });
  });

  test("an example past the size of a source fails alone", () => {
    expect(outcome(`${" ".repeat(MAX_SOURCE_BYTES + 1)}§1 // is 1`)).toBe("1 held, fails 1");
  });

  test.each([
    ["lines", `${"\n".repeat(MAX_EXAMPLE_LINES)}1`],
    ["tokens", "(".repeat(MAX_EXAMPLE_TOKENS + 1)],
  ])("so does one with too many %s", (_, code) => {
    expect(failuresOf(verify(page(code))).map(({ findings }) => findings[0].limit)).toEqual(["example-size"]);
  });

  test("so does one with too many syntax errors", () => {
    const code = "let unfinished\n".repeat(SMALL_LIMITS.MAX_SYNTAX_ERRORS + 1);
    expect(failuresOf(verify(page(code))).map(({ findings }) => findings[0].limit)).toEqual(["syntax-errors"]);
  });

  test("a document with too many failures has no verdict", () => {
    const text = page(`1\n${"// is 2\n".repeat(MAX_FINDINGS / 4)}`).repeat(4);
    expect(verify(text).error).toBeUndefined();
    expect(verify(text + page("1 // is 2")).error).toMatchObject({ limit: "findings" });
  });

  test("blocks nested too deep are a failure, not a fragment", () => {
    expect(outcome(`${"if true {".repeat(300)}${"}".repeat(300)}`)).toBe("0 held, fails 1");
  });
});

test("a failure names the claim and what Cadence does", () => {
  const code = "1 + 1 // is 3⏎let a = 1.5 // has type `Fix64`⏎7 // Invalid⏎nil // ok";
  expect(failuresOf(verify(page(code))).map(({ message }) => message)).toEqual([
    "claimed 3, but the result is 2",
    "claimed type Fix64, but `a` has type UFix64",
    "claimed a static error, but it is valid, and gives 7",
    "claimed ok, but the result is nil",
  ]);
});

test("a line that starts with a minus sign is explained", () => {
  expect(failuresOf(verify(page("let a = 1⏎-1 // is -1")))[0].findings[0].help).toMatch(/continues the one before/);
});

test("any mixture of Markdown, code and claims gives a report of plain data", () => {
  const pieces = [
    ...'let var a b = 1 2.0 + - ( ) { } [ ] ; , : . ? ! <- fun main if return Int nil > /* */ " `a` <!-- -->'.split(
      " ",
    ),
    ...["\n", "\n", "\n\n", "\r\n", "\n```cadence\n", "\n```\n", "// is 1", "// Invalid\n", "// a is ", "// has type "],
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" });
  const property = fc.property(texts, (words) => {
    const text = `\`\`\`cadence\n${words.join(" ")}`;
    const report = verify(text, { maxSteps: 10_000 });
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    for (const { line } of failuresOf(report)) expect(line).toBeLessThanOrEqual(text.split("\n").length);
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});
