import { describe, expect, test } from "@jest/globals";
import { isMisspelling } from "../../src/doctest/running/misspelling.ts";
import { digest, failuresOf, outcome, page, unfold, verify } from "./helpers.ts";

const table = (rows) => test.each(rows)("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));

describe("an example that is broken is no fragment", () => {
  table([
    ["an access modifier from before 1.0", "pub fun f() {}", "0 held, fails 1"],
    ["whatever the body of main claims", "pub fun main() {⏎  1 + true // Invalid⏎}", "1 held, fails 1"],
    ["inside a type", "struct S {⏎  priv let a: Int⏎}", "0 held, fails 1"],
    ["a destructor", "resource R {⏎  destroy() {}⏎}", "0 held, fails 1"],
    ["a restricted type", "let v: &Vault{Receiver} = other", "0 held, fails 1"],
    ["`auth` alone", "let v = other as auth &Int", "0 held, fails 1"],
    ["a function type", "let f: ((Int): Int) = other", "0 held, fails 1"],
    ["a type that is gone", "transaction { prepare(signer: AuthAccount) {} }", "0 held, fails 1"],
    ["a keyword as a name", "let resource = 1", "0 held, fails 1"],
    ["beside what is only left out", "pub fun f() {}⏎let a = ...", "0 held, fails 1, fragment"],
    ["a misspelt variable", "let total = 1⏎totl + 1", "0 held, fails 2"],
    ["of an earlier example", "let total = 1§toatl + 1", "0 held, fails 1"],
    ["a misspelt parameter", "fun f(amount: Int): Int { return amuont }", "0 held, fails 1"],
    ["a misspelt type", "let a: Uint64 = 1", "0 held, fails 1"],
    ["two lines that run together", "let a = 1⏎-a", "0 held, fails 1"],
    ["but not a name that hides an outer one", "let token = token as! Int", "0 held, fragment"],
    ["nor a related name", "let vault = 1⏎vault2 + vaults", "0 held, fragment"],
  ]);

  test("a whole file that does not parse fails, and the rest of it runs", () => {
    expect(digest(verify(unfold("let = 1⏎1 / 0"), { path: "a.cdc" }), 1)).toBe("0 held, fails 1, fails 2");
  });

  test.each([
    ["prce", "price", true],
    ["pirce", "price", true],
    ["pricce", "price", true],
    ["totalsupply", "totalSupply", true],
    ["balence", "balance", true],
    ["Vault", "vault", false],
    ["amounts", "amount", false],
    ["minted", "minter", false],
    ["cast", "cost", false],
    ["tokenBReserve", "tokenAReserve", false],
    ["mn", "min", false],
  ])("%s for %s: %s", (written, meant, expected) => expect(isMisspelling(written, meant)).toBe(expected));
});

describe("code is checked around what is unknown", () => {
  table([
    ["a name that is not shown", "let a: UFix64 = rate * 2.0⏎a + 1", "0 held, fails 2, fragment"],
    ["in the same statement", "if rate > 1 { 1 + true }", "0 held, fails 1"],
    ["the chain", "fun f(a: &Account): Int {⏎  log(a.balance)⏎  return 1.0⏎}", "0 held, fails 1"],
    ["a missing import", 'import "Fees"⏎let a: Int = Fees.rate⏎a + 1.0', "0 held, fails 3, unsupported"],
    [
      "a function runs until it gets there",
      "fun f(_ a: Int): Int { if a > 0 { return a }; return other }⏎f(1) // is 1⏎f(0) // is 2",
      "1 held, fragment",
    ],
  ]);
});

describe("a declaration in outline", () => {
  table([
    ["a type with no init", "struct S { let a: Int }⏎S(a: 1).b", "0 held, fragment, fragment"],
    ["but not an init that misses a field", "struct S { let a: Int; init() {} }", "0 held, fails 1"],
    ["a list of functions", "struct S {⏎  // Run-time error if it is empty⏎  fun f(): Int⏎}", "0 held, signature"],
    ["a built-in type, which stays built in", "struct Block {}§let b: Block = 1", "0 held, signature, fails 1"],
    ["a body that is left out", "resource R {}⏎fun keep(r: @R) { /* ... */ }", "0 held, fragment"],
    ["but not one that is shown", "resource R {}⏎fun keep(r: @R) { log(1) }", "0 held, fails 2"],
    ["members that are left out", "struct S {⏎  // ...⏎}§S().f()", "0 held, fragment"],
    ["or shown by themselves", "struct S {}§fun f() {}§S().f()", "0 held, fragment"],
    ["but not one that is nowhere", "struct S {}§S().f()", "0 held, fails 1"],
    [
      "settles no error claim",
      "struct interface I { fun f() { /* ... */ } }§struct S: I { fun f() {} } // Invalid",
      "0 held, fragment, fragment",
    ],
    ["a member without its type", "entitlement E⏎access(E) fun f() {}", "0 held, fragment"],
    ["a type that is later shown in its contract", "struct S {}§contract C { struct S {} }", "0 held"],
    ["a resource that is moved again", "resource R {}⏎let r <- create R()⏎destroy r§destroy r", "0 held, fragment"],
  ]);
});

describe("a statement that did not run leaves unknown", () => {
  const box = "struct Box { var n: Int; init() { self.n = 0 }; fun set(_ n: Int) { self.n = n } }⏎";
  const list = "let a = [1]⏎let r = &a as auth(Mutate) &[Int]⏎";
  const counter =
    "contract C { var n: Int; init() { self.n = 0 }; fun set(_ n: Int) { self.n = n }; view fun id(_ n: Int): Int { return n } }⏎";
  table([
    ["what it changes through a reference", `${list}r.append(other)⏎a // is [1, 2]`, "0 held, fragment"],
    ["a reference to what it changes", `${list}a.append(other)⏎r.length // is 2`, "0 held, fragment"],
    ["what it hands over by reference", "let a = [1]⏎other(&a as &[Int])⏎a // is [2]", "0 held, fragment"],
    [
      "what a function has kept a reference to",
      "var kept: auth(Mutate) &[Int]? = nil⏎fun keep(_ r: auth(Mutate) &[Int]) { kept = r }⏎" +
        "let a = [1]⏎keep(&a as auth(Mutate) &[Int])⏎kept!.append(other)⏎a // is [1, 2]",
      "0 held, fragment",
    ],
    [
      "a struct, and not its copy",
      `${box}let a = Box()⏎let b = a⏎a.set(other)⏎a.n // is 1⏎b.n // is 0`,
      "1 held, fragment",
    ],
    ["through a bound function", `${box}let a = Box()⏎let f = a.set⏎f(other)⏎a.n // is 1`, "0 held, fragment"],
    [
      "through an interface",
      "var n = 0⏎struct interface I { fun f(_ a: Int) }⏎struct S: I { fun f(_ a: Int) { n = a } }⏎" +
        "let i: {I} = S()⏎i.f(other)⏎n // is 1",
      "0 held, fragment",
    ],
    ["a dictionary's entry", "let d = {1: [1]}⏎d[1]!.append(other)⏎d // is {1: [2]}", "0 held, fragment"],
    ["a builder's twin", "let a = StringBuilder()⏎let b = a⏎a.append(other)⏎b.length // is 1", "0 held, fragment"],
    ["a contract's fields", `${counter}C.set(other)⏎C.n // is 1`, "0 held, fragment"],
    ["but not by a view function", `${counter}C.id(other)⏎C.n // is 0`, "1 held, fragment"],
    ["what that is swapped with", "var a = 1⏎a = other⏎var b = 2⏎b <-> a⏎a <-> b⏎b // is 5", "0 held, fragment"],
    [
      "what that is moved to",
      "resource R {}⏎var r: @R? <- nil⏎if other { r <-! create R() }⏎let old <- r <- nil⏎old == nil // is false⏎" +
        "var s: @R? <- nil⏎if other { s <-! create R() }⏎s <-! create R() // Run-time error",
      "0 held, fragment",
    ],
    ["until it is assigned", "var a = 1⏎a = other⏎a = 5⏎a // is 5", "1 held, fragment"],
    ["what a line that does not parse mentions", "var a = 1⏎a = ...⏎a // is 2", "0 held, fragment"],
    ["what follows a return", "fun main(n: Int) {⏎  if n > 0 { return }⏎  1 / 0⏎}", "0 held"],
  ]);
});

describe("what the host decides gets no verdict", () => {
  table([
    ["a dictionary's order", "let d = {1: 2, 3: 4}⏎d.keys // is [3, 1]⏎d // is {3: 4, 1: 2}", "1 held, unsupported"],
    [
      "what is made from it",
      "var last = 0⏎for k in {1: 2, 3: 4}.keys { last = k }⏎last // is 1",
      "0 held, unsupported",
    ],
  ]);
});

describe("a failure says which names an earlier example left", () => {
  const messages = (examples) => failuresOf(verify(page(examples))).map(({ message }) => message);
  test("in its message", () => {
    expect(messages("let a = 1§let b = 2⏎a + b // is 4")).toEqual([
      "claimed 4, but the result is 3 (`a` comes from an earlier example, at line 2)",
    ]);
  });
  test("and not those that have no part in it", () => {
    expect(messages("let a = 1§fun f() {⏎  log(a)⏎  1 + true⏎}")[0]).not.toContain("earlier");
  });
});

test.each([
  ["a head from before Cadence 1.0 is broken", "pub fun balance(): UFix64", "0 held, fails 1"],
  ["so is a built-in type in lower case", "let a: ufix64 = 1.0", "0 held, fails 1"],
  ["but a variable may have such a name", "log(address)", "0 held, fragment"],
])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
