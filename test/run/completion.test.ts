import { describe, expect, test } from "@jest/globals";
import { Session } from "../../src/run/session.ts";

function suggest(marked) {
  const { prefix, suggestions } = new Session().suggest(...marked.split("‸"));
  return suggestions.filter(({ name }) => name.startsWith(prefix));
}

const POOL = "struct Pool { let rate: UFix64; access(self) let ratio: Int; init() { self.rate = 1.0; self.ratio = 1 }";

describe("with the cursor at ‸", () => {
  test.each([
    ["a variable", "let price = 1.0\npri‸", ["price"]],
    ["no variable that comes later", "pri‸\nlet price = 1.0", []],
    ["a parameter and a local", "fun f(qty: Int) {\n let quota = 1\n q‸\n}", ["qty", "quota"]],
    [
      "a local of a function that is not closed",
      "let feeRate = 1\nfun f(): Int {\n let fee = 2\n return fee‸",
      ["fee", "feeRate"],
    ],
    ["no local of another function", "fun f(qty: Int) {}\nq‸", []],
    ["a later function of a script", "fun main() { hel‸ }\nfun helper() {}", ["helper"]],
    ["a member in a block that is not closed", "fun f(x: UInt8) {\n return (x.saturatingA‸", ["saturatingAdd"]],
    ["a member in a condition with no block", "fun f(x: UInt8) {\n if x.toS‸\n}\nlet y = 1", ["toString"]],
    ["a member after an error", "let a = (\nlet b = 1.5\nb.toS‸", ["toString"]],
    ["a member of a call", "1 + UInt8(2).toS‸", ["toString"]],
    ["a member through an optional", "let a: Int? = 1\na?.toS‸", ["toString"]],
    ["a word that goes on after the cursor", "UInt8.m‸ax", ["max", "min"]],
    ["only the fields that can be reached", `${POOL} }\nPool().ra‸`, ["rate"]],
    ["private ones inside", `${POOL}\nfun f() { self.ra‸ } }`, ["rate", "ratio"]],
    [
      "a function that comes later in a contract",
      "contract C {\n fun a() {\n self.la‸\n }\n fun late() {}\n}",
      ["late"],
    ],
    ["an enum's cases", "enum E: UInt8 { case up\n case under }\nE.u‸", ["under", "up"]],
    ["only types in an annotation", "let Ufo = 1\nlet a: U‸ = 1", expect.not.arrayContaining(["Ufo"])],
    ["a declared type", "resource Vault {}\nfun f(v: @Va‸) {}", ["Vault"]],
    ["the keyword of a transaction", "transa‸", ["transaction"]],
    ["the keyword that emits an event", "event Paid()\nfun f() { emi‸ }", ["emit"]],
    ["no word that is only reserved", "typeal‸", []],
    ["nothing for a new name", "let price = 1\nlet pri‸", []],
    ["nothing in a comment", "// UInt‸", []],
    ["nothing in a string", '"UInt8.‸', []],
    ["nothing after the point of a number", "1.‸", []],
    ["a member of a name that ends in a digit", "let a1 = true\na1.get‸", ["getType"]],
  ])("%s", (_, marked, names) => expect(suggest(marked).map(({ name }) => name)).toEqual(names));

  test("each comes with its type", () => {
    expect(suggest("let price = 1.0\npri‸")).toEqual([{ name: "price", kind: "variable", type: "UFix64" }]);
  });
});

test("completing an input declares nothing", () => {
  const session = new Session();
  expect(session.complete("struct S {}\nlet item = S()\nite").candidates).toEqual(["item"]);
  expect(session.variables()).toEqual([]);
});
