import { describe, expect, test } from "@jest/globals";
import { refuseUpdate } from "../../../src/chain/updates/validation.ts";
import { parseFile } from "../../../src/parser/parse.ts";
import { CHANGES } from "./changes.ts";

function statementsOf(source) {
  const parsed = parseFile(source);
  if (!parsed.ok) throw new Error(parsed.problem.message);
  return parsed.program.statements;
}

const contract = (members) => `access(all) contract C { ${members} }`;

/** An import by name leads to 0x7. */
function refusals(old, updated) {
  const addressOf = (_, location) => (location.kind === "address" ? location.value : 7n);
  return refuseUpdate(statementsOf(old), statementsOf(updated), { name: "C", address: 1n, addressOf });
}

const phrases = (old, updated) => refusals(old, updated).map(({ phrase }) => phrase);

test.each(CHANGES)("%s", (_, old, updated, expected) => {
  expect(phrases(contract(old), contract(updated))).toEqual(expected);
});

test("a contract does not become an interface", () => {
  expect(phrases(contract(""), "access(all) contract interface C {}")).toEqual([
    "trying to convert contract `C` to a contract interface",
  ]);
});

test("a contract keeps its name", () => {
  expect(phrases(contract(""), "access(all) contract D {}")).toEqual(["name mismatch: got `D`, expected `C`"]);
});

test("the new code must hold a contract", () => {
  expect(phrases(contract(""), "")).toEqual(["cannot find any contract or contract interface"]);
});

test("a refusal points into the new source, and says what changed", () => {
  const updated = contract("let n: [UFix64?]");
  const [{ span, message }] = refusals(contract("let n: auth(E | F) &{I}"), updated);
  expect(updated.slice(span.start, span.end)).toBe("[UFix64?]");
  expect(message).toBe("the field `n` of `C` cannot change from `auth(E | F) &{I}` to `[UFix64?]`");
});

describe("an imported type", () => {
  const using = (imports) => `${imports}\n${contract("let s: K.S")}`;

  test.each([
    ["import K from 0x7", 'import "K"', true],
    ["import K from 0x7", "import J, K from 0x07", true],
    ["import K from 0x7", "import K from 0x8", false],
    ["import K from 0x7", "import J as K from 0x7", false],
    ["import K from 0x7", "import K", false],
  ])("after %j, is the same under %j: %s", (old, updated, isSame) => {
    expect(phrases(using(old), using(updated))).toEqual(isSame ? [] : ["mismatching field `s` in `C`"]);
  });

  test("is not the contract's own type of that name", () => {
    expect(phrases(using("import K from 0x7"), contract("let s: S"))).toEqual(["mismatching field `s` in `C`"]);
  });

  test("is named with its address when a conformance is lost", () => {
    const conforming = (address) => `import K from ${address}\n${contract("struct S: K.I {}")}`;
    expect(phrases(conforming("0x7"), conforming("0x8"))).toEqual([
      "conformances do not match in `S`: missing `A.0000000000000007.K.I`",
    ]);
  });
});
