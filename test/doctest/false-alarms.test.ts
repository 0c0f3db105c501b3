import { describe, expect, test } from "@jest/globals";
import { updateDocument } from "../../src/index.ts";
import { digest, failuresOf, fence, outcome, page, verify } from "./helpers.ts";

const table = (rows) => test.each(rows)("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
const fences = (...parts) => digest(verify(parts.join("\n")));
const messages = (text) => failuresOf(verify(text)).map(({ message }) => message);

describe("an excerpt from inside a contract", () => {
  const bank =
    "access(all) contract Bank { access(all) var total: Int; access(all) resource Note {}; access(all) event Paid()⏎" +
    "access(account) fun audit() {}; access(contract) fun mint() {}; init() { self.total = 0 } }§";
  table([
    ["or from its account", `${bank}import "Bank"⏎fun f() { Bank.audit() }`, "0 held, fragment"],
    ["may use what is private", `${bank}fun f() { Bank.mint() }`, "0 held, fragment"],
    ["assign", `${bank}fun f() { Bank.total = 1 }`, "0 held, fragment"],
    ["create and emit", `${bank}fun f() { destroy create Bank.Note(); emit Bank.Paid() }`, "0 held, fragment"],
    ["but not if it imports it", `${bank}import "Bank"⏎fun f() { Bank.mint() }`, "0 held, fails 2"],
    ["nor in a transaction", `${bank}import "Bank"⏎transaction { execute { Bank.audit() } }`, "0 held, fails 2"],
    ["or a script", `${bank}import "Bank"⏎fun main() { Bank.audit() }`, "0 held, fails 2"],
    ["and its other errors count", `${bank}fun f() { Bank.mint(); 1 + true }`, "0 held, fails 1"],
  ]);
});

describe("a declaration in part", () => {
  table([
    ["fields with their defaults", "access(all) var a: UFix64 // 30.0⏎let b: Int // is 3", "0 held, signature"],
    ["fields with no keyword", "a: UFix64 // 30.0⏎b: Int // 3", "0 held, fragment"],
    ["a field among statements", "access(all) var a: UFix64⏎1 // is 1", "1 held, signature"],
    ["a type without its fields", "struct S { init(a: Int) { self.a = a } }", "0 held, fragment"],
    [
      "but not one that has others",
      "struct S { let b: Int; init(a: Int) { self.b = a; self.c = a } }",
      "0 held, fails 1",
    ],
    ["an `init` that is left out", "struct S { let a: Int⏎init() { /* ... */ } }", "0 held, fragment"],
    [
      "a transaction without its `execute`",
      "resource R {}⏎transaction { let r: @R⏎prepare() { self.r <- create R() } }",
      "0 held, fragment",
    ],
    ["an event beside a contract", "// Invalid⏎event E()⏎⏎contract C {}", "1 held"],
    ["a statement that may mean a like name", "let items = [1]⏎item.append(2)⏎items // is [1, 2]", "0 held, fragment"],
    ["one of Flow's events", "event AccountKeyAdded(key: PublicKey)", "0 held, signature"],
    ["but not another like it", "event KeyAdded(key: PublicKey)", "0 held, fails 1"],
    [
      "a key that is made up",
      'PublicKey(publicKey: "0102".decodeHex(), signatureAlgorithm: SignatureAlgorithm.ECDSA_P256)',
      "0 held, fragment",
    ],
  ]);
});

describe("a label", () => {
  const wrong = fence("let a: UInt8 = 300");
  test.each([
    "Incorrect:",
    "**Before**",
    "### ❌ Too large",
    "Don't do this:",
    "Bad example",
    "Before (Cadence 0.42):",
    "Old syntax:",
    "Here is the old way of doing that:",
    "This is the wrong way to declare it.",
  ])("%s", (label) => expect(fences(label, wrong)).toBe("0 held, counterexample"));
  test.each([
    "After:",
    "Before you start, declare this:",
    "Bad input is refused:",
    "Correct:",
    "Here is the new way of doing that:",
    "Here is the old balance:",
    "Here is the old way of doing it, and then the new:",
  ])("but not %s", (label) => expect(fences(label, wrong)).toBe("0 held, fails 1"));
  test("may be a title", () =>
    expect(fences(fence("1 + true", 'cadence title="Before"'))).toBe("0 held, counterexample"));
  test("is about the next example only", () =>
    expect(fences(wrong, "Incorrect:", wrong)).toBe("0 held, fails 1, counterexample"));
  test("excuses no wrong value", () =>
    expect(fences("Before:", fence("1 + true⏎1 + 1 // is 3"))).toBe("0 held, fails 2, counterexample"));
  table([
    ["in a comment lasts until the next", "// Before⏎1 + true⏎⏎2 + true⏎⏎// After⏎3 + true", "0 held, fails 7"],
    ["also as a sentence", "// Here is the old way:⏎1 + true⏎⏎// Here is the new way:⏎3 + true", "0 held, fails 5"],
    [
      "a comment may speak of all below it",
      "// All the following would be rejected⏎1 + true⏎2 + true⏎⏎3 + true",
      "0 held, fails 5",
    ],
  ]);
});

describe("an error that its comment announces in other words", () => {
  test.each([
    "the divisor is zero, so this panics",
    "boom: it crashes",
    "can't divide by zero",
    "¡Pánico!",
    "and so the script fails here",
  ])("%s", (comment) => expect(outcome(`1 / 0 // ${comment}`)).toBe("0 held"));
  test.each([
    "never panics",
    "checks for errors",
    "the next level",
    "safe from overflow",
    "doesn't fail",
    "cannot overflow",
  ])("but not %s", (comment) => expect(outcome(`1 / 0 // ${comment}`)).toBe("0 held, fails 1"));
  table([
    ["in a body, on its own line", "fun f() {⏎  let a: UInt8 = 256 // 256 doesn't fit⏎}", "0 held"],
    ["and on no other", "fun f() {⏎  let a: UInt8 = 25 // 256 doesn't fit⏎  a + true⏎}", "0 held, fails 1"],
    ["a claim is not about a statement that has a value", "1 // is 1⏎⏎// Invalid: no⏎⏎1 + true", "2 held"],
  ]);

  test.each([
    ["1 + true", "// Invalid: …"],
    ["1 / 0", "// Run-time error: …"],
  ])("the failure of %s says how to announce it, and that works", (code, words) => {
    expect(messages(fence(code))).toEqual([expect.stringContaining(`announce it with \`${words}\``)]);
    expect(outcome(`${code} ${words}`)).toBe("1 held");
  });
});

describe("a name from an unrelated example", () => {
  const text = fence('let amount = "ten"');
  const fee = "let fee = amount * 0.01";
  test.each([
    ["in another section", ["## A", text, "## B", fence(fee)], "0 held, fragment"],
    ["beside names that the page lacks", [text, fence(`log(rate)⏎${fee}`)], "0 held, fragment, fragment"],
    ["but not in the same section", ["## A", text, fence(fee)], "0 held, fails 1"],
    ["or under it", ["## A", text, "### B", fence(fee)], "0 held, fails 1"],
    ["nor against a claim", ["## A", text, "## B", fence(`${fee} // is 0.1`)], "0 held, fails 1"],
    [
      "nor for an error that it has no part in",
      ["## A", text, "## B", fence('if amount == "" { 1 + true }')],
      "0 held, fails 1",
    ],
    ["a function is seldom one", ["## A", fence("fun f(_ a: Int) {}"), "## B", fence("f(true)")], "0 held, fails 1"],
    [
      "a type, in a transaction",
      [
        "## A",
        fence("resource V {}"),
        "## B",
        fence(
          "transaction { let v: &V⏎prepare(a: auth(Storage) &Account) {⏎self.v = a.storage.borrow<&V>(from: /storage/v)!⏎} execute {⏎self.v.pay()⏎} }",
        ),
      ],
      "0 held, fragment",
    ],
  ])("%s", (_, parts, expected) => expect(fences(...parts)).toBe(expected));

  test("a built-in that the page describes comes from no example", () =>
    expect(messages(page("struct Block {}", "let b: Block = 1"))[0]).not.toContain("earlier"));
});

describe("a file beside the page", () => {
  const stale = "access(all) contract Fees { access(all) fun cut(): Int { return 1 } }";
  const code = 'import "Fees"⏎Fees.cut() // is 1⏎Fees.rate';
  test.each([
    ["may be another version", { "Fees.cdc": stale }, "1 held, fragment"],
    ["or not compile", { "Fees.cdc": stale.replace("access(all)", "pub") }, "0 held, fragment"],
    [
      "unless flow.json lists it",
      { "Fees.cdc": stale, "flow.json": '{"contracts":{"Fees":"Fees.cdc"}}' },
      "1 held, fails 3",
    ],
  ])("%s", (_, files, expected) => expect(outcome(code, { files })).toBe(expected));
});

test.each(["7 / 2⏎-7 / 2 // => -3", "let a = 7 / 2⏎-7 / 2⏎a + 1 // is 4"])(
  "lines that join are not rewritten: %s",
  (code) => {
    const { text, report } = updateDocument(fence(code), { path: "page.md" });
    expect([text, failuresOf(report).length]).toEqual([fence(code), 1]);
  },
);
