import { describe, expect, test } from "@jest/globals";
import { folderOf } from "../cli/folders.ts";
import { cadnum } from "../cli/harness.ts";
import { digest, failuresOf, fence, outcome, page, unfold, verify } from "./helpers.ts";

const table = (rows, options) =>
  test.each(rows)("%s", (_, code, expected) => expect(outcome(code, options)).toBe(expected));
const fences = (...parts) => digest(verify(parts.join("\n")));

const COUNTER =
  "access(all) contract Counter {⏎  access(all) var n: Int⏎  access(all) let step: Int⏎" +
  "  init() { self.n = 0; self.step = 1 }⏎  access(all) fun add(_ n: Int) { self.n = self.n + n }⏎}";
const JAR =
  "access(all) contract Jar {⏎  access(all) resource Coins { access(all) var amount: UFix64⏎" +
  "  init(_ amount: UFix64) { self.amount = amount }⏎" +
  "  access(all) fun take(_ amount: UFix64) { self.amount = self.amount - amount } }⏎" +
  "  access(all) fun fill(_ amount: UFix64): @Coins { return <- create Coins(amount) }⏎}";
/** The body starts on the example's second line. */
const prepare = (body, head = "") =>
  `${head}transaction { prepare(me: auth(Storage, Capabilities) &Account) {⏎${body}⏎} }`;
const execute = (body) => `import "Counter"; transaction { execute {⏎${body}⏎} }`;
const script = (body, head = "") => `${head}access(all) fun main() {⏎${body}⏎}`;
const count = (n) => script(`Counter.n // is ${n}`, 'import "Counter"; ');
const SAVE = prepare("me.storage.save(5, to: /storage/n)");
const read = (n) => prepare(`me.storage.copy<Int>(from: /storage/n) // is ${n}`);
const stored = (address, n) =>
  script(`getAuthAccount<auth(Storage) &Account>(${address}).storage.copy<Int>(from: /storage/n) // is ${n}`);

describe("a page is one story", () => {
  table([
    ["a transaction sees what an earlier one stored", `${SAVE}§${read(5)}§${read(6)}`, "1 held, fails 2"],
    ["a script sees what it did", `${COUNTER}§${execute("Counter.add(2)")}§${count(2)}§${count(0)}`, "1 held, fails 2"],
    ["and so does a snippet", `${COUNTER}§${execute("Counter.add(2)")}§Counter.n // is 2`, "1 held"],
    ["also with no import", `${COUNTER}§transaction { execute { Counter.add(2) } }§${count(2)}`, "1 held"],
    ["or in the contract's fence", `${COUNTER}⏎transaction { execute { Counter.add(2) } }§${count(2)}`, "1 held"],
    ["it is sent once", `${COUNTER}§${execute("Counter.add(1)⏎Counter.n // is 1")}§${count(1)}`, "2 held"],
    ["a script changes nothing", `${COUNTER}§${script("Counter.add(1)", 'import "Counter"; ')}§${count(0)}`, "1 held"],
    ["a script sees no snippet", `${COUNTER}§import "Counter"⏎Counter.add(1)§${count(0)}§Counter.n // is 1`, "2 held"],
    ["a snippet's variables outlast a transaction", `var a = 1§${SAVE}§${stored("0x01", 5)}§a // is 1`, "2 held"],
    [
      "an abort changes nothing",
      `${COUNTER}§${execute("Counter.add(1)⏎1 / 0 // Run-time error")}§${count(0)}§${count(1)}`,
      "2 held, fails 2",
    ],
    [
      "an `init` runs without an import",
      `access(all) contract A { init() { self.account.storage.save(5, to: /storage/n) } }§${read(6)}`,
      "0 held, fails 2",
    ],
    [
      "and once",
      `${COUNTER}§import "Counter"⏎access(all) contract A { init() { Counter.add(1) } }§Counter.n // is 1§` +
        `${prepare("A.getType()⏎Counter.n // is 1")}§${count(1)}`,
      "3 held",
    ],
    [
      "one that aborts fails once",
      `access(all) contract A { init() { 1 / 0 } }§${script("A.getType()", 'import "A"; ')}`,
      "0 held, fails 1, fragment",
    ],
    ["a contract in its last form", `${COUNTER}§${execute("Counter.add(2)")}§${COUNTER}§${count(0)}`, "1 held"],
    [
      "which may have been updated",
      `${JAR}§${prepare("me.storage.save(<- Jar.fill(1.0), to: /storage/jar)")}§${JAR}§` +
        prepare("me.storage.check<@Jar.Coins>(from: /storage/jar) // is false"),
      "0 held, fragment",
    ],
  ]);

  test("a transaction that a fence names is part of it", () => {
    const files = { "add.cdc": unfold(execute("Counter.add(2)")) };
    const text = page("let a = 1", COUNTER) + fence("", "cadence file=add.cdc") + page(count(2), "a // is 1");
    expect(digest(verify(text, { files }))).toBe("2 held");
  });

  test("one that is labelled wrong is not", () =>
    expect(fences(fence(COUNTER), "Bad:", fence(execute("Counter.add(2)")), fence(count(0)))).toBe("1 held"));
});

describe("inside a transaction", () => {
  const fields = (prepared, executed, rest = "") =>
    `transaction { let n: Int; prepare(me: &Account) {⏎${prepared}⏎} ${rest} execute {⏎${executed}⏎} }`;
  table([
    ["values and types", prepare("let a = 7 / 2 // is 3⏎a // has type `UInt8`⏎// `a` is 3"), "2 held, fails 3"],
    ["it goes on after an error", prepare("1 + true // Invalid⏎1 / 0 // Run-time error⏎1 // is 2"), "2 held, fails 4"],
    ["each error at its line", prepare("1 + true⏎1⏎1 / 0"), "0 held, fails 2, fails 4"],
    ["fields pass to `execute`", fields("self.n = 2⏎self.n // is 2", "self.n * 2 // is 5"), "1 held, fails 5"],
    ["variables do not", fields("let a = 1⏎self.n = a", "log(a)"), "0 held, fails 5"],
    ["a field whose statement failed", fields("self.n = 1 / 0", "self.n + 1 // is 2"), "0 held, fails 2"],
    ["a field that is not set", fields("log(1)", "log(2)"), "0 held, fails 1"],
    ["a precondition", fields("self.n = 0", "1 / self.n", "pre { self.n > 0 }"), "0 held, fails 1"],
    ["a postcondition", "transaction { execute { log(1) }⏎post { 1 > 2 } }", "0 held, fails 1"],
    ["which may be announced", "transaction { execute {}⏎post { 1 > 2 } // Run-time error⏎}", "1 held"],
    ["a claim above it", `// Run-time error⏎${prepare("1 / 0")}`, "1 held"],
    ["an output under it", `${prepare("log(1 + 1)")}⏎// Output: 3`, "0 held, fails 2"],
    ["a lost resource", `${JAR}§${prepare("let coins <- Jar.fill(1.0)")}`, "0 held, fails 2"],
    ["what only a script may do", prepare("getAuthAccount<&Account>(0x1)"), "0 held, fails 2"],
    ["a return", fields("self.n = 1⏎return", "self.n // is 1"), "1 held"],
    [
      "a resource in a field",
      `${JAR}§transaction { let c: @Jar.Coins; prepare() {⏎self.c <- Jar.fill(3.0)⏎} execute {⏎` +
        "self.c.take(1.0)⏎self.c.amount // is 2.0⏎destroy self.c⏎} }",
      "1 held",
    ],
    [
      "a resource from storage",
      `${JAR}§${prepare("me.storage.save(<- Jar.fill(3.0), to: /storage/jar)")}§` +
        prepare("let coins = me.storage.borrow<&Jar.Coins>(from: /storage/jar)!⏎coins.take(4.0)"),
      "0 held, fails 3",
    ],
  ]);
});

describe("what the page leaves unsaid is not blamed", () => {
  const needy = 'import "Counter"; transaction(n: Int) { execute {⏎Counter.add(10 / n)⏎} }';
  const borrow = "let n = me.storage.borrow<&Int>(from: /storage/n)!";
  table([
    ["a transaction with no arguments is checked", `${COUNTER}§${needy}`, "0 held"],
    [
      "in full",
      "transaction(n: Int) { execute {⏎n + 1.0⏎n // is 1⏎1 // is 2⏎} }",
      "0 held, fails 2, fails 4, fragment",
    ],
    ["what it may have changed", `${COUNTER}§${needy}§${count(0)}`, "0 held, fragment"],
    ["and nothing else", `${COUNTER}§${needy}§${SAVE}§${read(5)}§Counter.step // is 1`, "2 held"],
    [
      "its signers' storage",
      `${SAVE}§transaction(n: Int) { prepare(a: auth(Storage) &Account) { a.storage.load<Int>(from: /storage/n) } }§${read(5)}`,
      "0 held, fragment",
    ],
    ["nothing, if it only looks", `${prepare(borrow)}§${SAVE}§${read(6)}`, "0 held, fragment, fails 2"],
    ["the rest of one that finds nothing", prepare(`${borrow}⏎log(n) // is 1⏎1 // is 2`), "0 held, fails 4, fragment"],
    ["an error of its own", prepare("me.storage.copy<Int>(from: /storage/n)⏎1 / 0"), "0 held, fails 3"],
    [
      "a value in place of what is missing",
      prepare("let n = me.storage.copy<Int>(from: /storage/n) ?? 0⏎n + 1 // is 8⏎n // is 0"),
      "1 held, fragment",
    ],
    [
      "unless it then fills the path",
      prepare("let n = me.storage.load<Int>(from: /storage/n) ?? 0⏎n // is 8⏎me.storage.save(n, to: /storage/n)"),
      "0 held, fails 3",
    ],
    [
      "or the page has emptied it",
      `${SAVE}§${prepare("me.storage.load<Int>(from: /storage/n)")}§${read(5)}`,
      "0 held, fails 2",
    ],
    [
      "a script that finds nothing",
      script("getAccount(0x2).capabilities.borrow<&Int>(/public/n)!"),
      "0 held, fragment",
    ],
    ["a second form of a transaction", `${SAVE}§${SAVE}`, "0 held, fragment"],
    [
      "but not one that saves twice",
      prepare("me.storage.save(1, to: /storage/n)⏎me.storage.save(2, to: /storage/n)"),
      "0 held, fails 3",
    ],
    [
      "what a faulty one was to store",
      `${prepare("me.storage.save(5, to: /storage/n)⏎1 / 0")}§${prepare(borrow)}`,
      "0 held, fails 3, fragment",
    ],
    [
      "what one that is ignored changed",
      `${COUNTER}§${execute("Counter.add(...)")}§${count(1)}`,
      "0 held, fragment, fragment",
    ],
    ["who signs", prepare("me.address // is 0xf8d6e0586b0a20c7⏎me.address // is 0x01"), "1 held, fragment"],
    ["an account's FLOW", script("getAccount(0x7).balance // is 100.0"), "0 held, fragment"],
    [
      "an excerpt of `prepare` is checked",
      "signer.storage.save(1, to: /storage/n)⏎signer.storage.save(1)",
      "0 held, fails 2",
    ],
  ]);

  test("a state of one of the project's contracts", () => {
    const files = { "Pool.cdc": 'access(all) contract Pool { access(all) fun swap() { panic("empty") } }' };
    const swap = 'import "Pool"; transaction { execute {⏎Pool.swap()⏎UInt8.max + 1⏎} }';
    expect(outcome(swap, { files })).toBe("0 held, fails 3, fragment");
  });
});

describe("a fence supplies what is missing", () => {
  const takes = (parameters, body) => `transaction(${parameters}) { prepare(me: &Account) {⏎${body}⏎} }`;
  test.each([
    ['args="7 2.5"', takes("a: Int, b: UFix64", "UFix64(a) * b // is 17.5"), "1 held"],
    ['args="7, 2"', takes("a: Int, b: Int", "a / b // is 4"), "0 held, fails 2"],
    ["args='\"a b\" [1, 2]'", takes("a: String, b: [Int]", "a.length + b.length // is 5"), "1 held"],
    ['args="\\"a b\\"" ', takes("a: String", 'a // is "a b"'), "1 held"],
    ['args="0"', takes("a: Int", "1 / a"), "0 held, fails 2"],
    ['args="x"', takes("a: Int", "a // is 1"), "0 held, fails 1"],
    ['args="1 2"', takes("a: Int", "a // is 1"), "0 held, fails 1"],
    ['args="@bob" signers="bob"', takes("a: Address", "a == me.address // is true"), "1 held"],
    ['args="@bob" signers="alice"', takes("a: Address", "a == me.address // is false"), "1 held"],
    ['signers="0x07"', takes("", "me.address // is 0x08"), "0 held, fails 2"],
    ['signers="a b"', takes("", "log(1)"), "0 held, fails 1"],
    ['signers="0xZ"', takes("", "log(1)"), "0 held, fails 1"],
    ['args="4"', "access(all) fun main(n: Int): Int {⏎return n * n // is 16⏎}", "1 held"],
    ['args="4.0"', "access(all) fun main(n: Int): Int {⏎return n * n // is 16⏎}", "0 held, fails 1"],
  ])("%s", (attributes, code, expected) => expect(fences(fence(code, `cadence ${attributes}`))).toBe(expected));

  test("named signers are the same all through the page", () => {
    const signed = (code, who) => fence(code, `cadence signers="${who}"`);
    const story = [signed(SAVE, "alice"), signed(SAVE, "bob"), signed(read(5), "alice"), signed(SAVE, "alice")];
    expect(fences(...story)).toBe("1 held, fails 2");
  });

  test("a contract takes arguments, and an account", () => {
    const fee =
      "access(all) contract Fee { access(all) let rate: UFix64⏎init(rate: UFix64) { self.rate = rate⏎" +
      "self.account.storage.save(5, to: /storage/n) } }";
    const uses = page(script("Fee.rate // is 0.25", 'import "Fee"; '), "Fee.rate // is 0.25", stored("0x09", 5));
    expect(fences(fence(fee, 'cadence args="0.25" signers="0x09"'), uses)).toBe("3 held");
    expect(fences(fence(fee, 'cadence args="true"'))).toBe("0 held, fails 1");
  });
});

describe("addresses are as a reader takes them", () => {
  const from = (address) => `import Counter from ${address}; `;
  table([
    ["the first account signs", `${SAVE}§${stored("0x01", 5)}§${stored("0x01", 6)}`, "1 held, fails 2"],
    [
      "that of the page's contract",
      `${COUNTER}§${prepare("me.storage.save(5, to: /storage/n)", from("0x06"))}§${stored("0x06", 5)}`,
      "1 held",
    ],
    ["and then the next", "transaction { prepare(a: &Account, b: &Account) {⏎b.address // is 0x02⏎} }", "1 held"],
    [
      "a contract is one, whatever it is imported from",
      `${COUNTER}§${prepare("Counter.add(2)", from("0x01"))}§${script("Counter.n // is 2", from("0x02"))}§${count(2)}`,
      "2 held",
    ],
  ]);

  test.each([
    ["Send this, signed by account `0x02`:", "0x02"],
    ["Switch to account 0x03 and send it.", "0x03"],
    ["This sends a number to account `0x02`:", "0x01"],
  ])("%s", (prose, address) => expect(fences(prose, page(SAVE, stored(address, 5)))).toBe("1 held"));
});

describe("what the host decides gets no verdict, unless it is given", () => {
  const time = "getCurrentBlock().timestamp";
  const born = `access(all) contract A { access(all) let at: UFix64; init() { self.at = ${time} } }§import "A"⏎A.at // is 5.0`;
  const uuid = "resource R {}⏎let r <- create R()⏎let id = r.uuid⏎id // is 99⏎destroy r";
  table([
    ["the clock", `let now = ${time}⏎now + 1.0 // is 6.0`, "0 held, unsupported"],
    ["in an `init`", born, "0 held, unsupported"],
    ["an abort that rests on it", `assert(${time} < 10.0)`, "0 held, unsupported"],
    [
      "what a transaction stores of it",
      `${prepare(`me.storage.save(Int(${time}), to: /storage/n)`)}§${read(5)}`,
      "0 held, unsupported",
    ],
    ["a random number", "revertibleRandom<UInt64>() // is 4", "0 held, unsupported"],
    ["a uuid", uuid, "0 held, unsupported"],
    [
      "but not one that only goes into an event",
      "contract C { event Made(id: UInt64); resource R { let n: Int; init() { self.n = 1; emit Made(id: UInt64(Int(1)) + UInt64(self.uuid)) } }⏎" +
        "fun make(): @R { return <- create R() } }⏎let r <- C.make()⏎r.n // is 1⏎destroy r",
      "1 held",
    ],
  ]);
  table(
    [
      ["a given time", `${time} + 1.0 // is 6.0§${born}`, "2 held"],
      ["a given seed", "revertibleRandom<UInt64>() // is 4", "0 held, fails 1"],
    ],
    { blockTime: 5, seed: 1 },
  );
});

describe("a whole site", () => {
  test("has its set-up and its contracts from the command", async () => {
    const path = folderOf({
      "lib/deep/Counter.cdc": unfold(COUNTER),
      "open.cdc": unfold(prepare("me.storage.save(5, to: /storage/n)⏎Counter.add(3)", 'import "Counter"; ')),
      "a.md": page(read(5), count(3), execute("Counter.add(1)")),
      "b.md": page(count(3)),
    });
    const options = ["--contracts", path("lib"), "--setup", path("open.cdc")];
    const { code, stdout } = await cadnum(["test", "--strict", ...options, path("a.md"), path("b.md")]);
    expect([code, stdout]).toEqual([0, expect.stringContaining("4 passed, 0 failed, 0 skipped. 3 claims held")]);
  });

  test("a set-up that fails is reported as that, and not as an example's fault", () => {
    const report = verify(page("1 // is 1"), { setup: [{ path: "open.cdc", source: unfold(prepare("1 / 0")) }] });
    expect([failuresOf(report), report.error.message]).toEqual([
      [],
      expect.stringMatching(/^the set-up `open.cdc` fails/),
    ]);
  });
});
