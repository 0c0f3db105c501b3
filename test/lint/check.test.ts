import { describe, expect, test } from "@jest/globals";
import { applyFixes, check } from "../../src/lint/check.ts";
import { evaluate } from "../../src/run/evaluate.ts";
import { conformanceGroups } from "../support/conformance.ts";
import { rendered } from "../support/rendered.ts";

const codes = (source) => check(source).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

test("warnings come in source order, and leave the outcome ok", () => {
  const source = "1 / 0\nUInt8(1)\n1 as? UInt8";
  expect(check(source).outcome).toBe("ok");
  expect(codes(source)).toEqual(["warning always-aborts", "warning prefer-static-cast", "warning cast-always-fails"]);
});

test.each([
  ["UInt8(1); nothing", "type-error", "error not-declared"],
  ["UInt8(1) +", "syntax-error", "error syntax"],
])("%j gets no warning and no fix beside its %s", (source, outcome, code) => {
  expect(check(source).outcome).toBe(outcome);
  expect(codes(source)).toEqual([code]);
  expect(applyFixes(source)).toEqual({ source, fixed: 0 });
});

describe("in a contract", () => {
  const contract = (...functions) =>
    `import "Token"; access(all) contract C {\n${functions.map((each) => `access(all) fun ${each}\n`).join("")}}`;
  const WARNS = "warns(a: UFix64): UFix64 { return a / 3.0 * a }";
  const WRONG = "wrong(): UFix64 { UInt8(1); return 1 }";
  const PARTIAL = "partial(a: UFix64): UFix64 { log(Token.balance); return a / 0.0 }";

  test("one function's error leaves the warnings on the others", () => {
    expect(codes(contract(WARNS, WRONG))).toEqual(["warning divide-before-multiply", "error type-mismatch"]);
  });

  test("an unknown part leaves the warnings around it", () => {
    expect(check(contract(PARTIAL)).outcome).toBe("unsupported");
    expect(codes(contract(PARTIAL))).toEqual(["error unsupported", "warning always-aborts"]);
  });

  test("each function is listed, with what kept it from being checked in full", () => {
    expect(check(contract(WARNS, PARTIAL, WRONG)).functions).toEqual([
      { name: "C.warns", line: 2, unsupported: [] },
      { name: "C.partial", line: 3, unsupported: ["missing imports"] },
      { name: "C.wrong", line: 4, unsupported: [] },
    ]);
  });

  test("each function's syntax error is reported, and the others' warnings", () => {
    const { diagnostics } = check(contract("a() { let = 1 }", WARNS, "b() { 1 + }"));
    expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([
      ["syntax", 2],
      ["divide-before-multiply", 3],
      ["syntax", 4],
    ]);
  });

  test("an import is checked against", () => {
    const files = { "lib/C.cdc": contract(WARNS) };
    const { diagnostics } = check('import C from "./C.cdc"\nC.warns(a: 1)', { files, path: "lib/main.cdc" });
    expect(diagnostics).toMatchObject([{ code: "type-mismatch", line: 2 }]);
  });
});

test.each([
  ['import "Token"\nToken.f(a: UFix64(1))', 'import "Token"\nToken.f(a: 1.0 as UFix64)'],
  ['import "Token"\nToken.balance * UFix64(2)', 'import "Token"\nToken.balance * (2.0 as UFix64)'],
])("beside something unknown, the fix of %j keeps the type's name", (source, fixed) => {
  expect(applyFixes(source).source).toBe(fixed);
});

test("fixes are counted, and change nothing around them", () => {
  expect(applyFixes("log( UInt8(1) ) // UInt8(1)\r\nUFix64(2)\r\n")).toEqual({
    source: "log( 1 as UInt8 ) // UInt8(1)\r\n2.0\r\n",
    fixed: 2,
  });
});

test("fixes that together would pass a limit are not applied", () => {
  const source = `UInt8(1) //${" ".repeat(4 * 2 ** 20 - 11)}`;
  expect(codes(source)).toEqual(["warning prefer-static-cast"]);
  expect(applyFixes(source).fixed).toBe(0);
});

test("a long chain costs no stack", () => {
  expect(check(`var a = 1; a${" / 3 * Int(2)".repeat(5_000)}`).diagnostics).toHaveLength(10_000);
});

test.each([
  "let fee = UFix64(10)",
  "let n = 200\nlet small = n as? UInt8",
  "let level = UInt8(255 + 1)",
  "fun fee(amount: UFix64, days: UFix64): UFix64 {\n    return amount / 365.0 * days\n}",
])("the message for %j", (source) => expect(rendered(source, check(source).diagnostics)).toMatchSnapshot());

test("fixing keeps the result and type of every conformance case that runs, and is idempotent", () => {
  const essence = (source) => {
    const { outcome, result, logs, diagnostics } = evaluate(source);
    return { outcome, result, logs, codes: diagnostics.map(({ code }) => code) };
  };
  const changed = conformanceGroups()
    .flatMap(([, cases]) => cases)
    .filter(({ outcome }) => outcome === "ok" || outcome === "runtime-error")
    .map(({ source }) => [source, applyFixes(source).source])
    .filter(([source, fixed]) => fixed !== source);
  expect(changed.length).toBeGreaterThan(1_000);
  const broken = changed.filter(
    ([source, fixed]) =>
      JSON.stringify(essence(fixed)) !== JSON.stringify(essence(source)) || applyFixes(fixed).fixed > 0,
  );
  expect(broken).toEqual([]);
});
