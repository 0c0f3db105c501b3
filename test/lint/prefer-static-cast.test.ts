import { describe, expect, test } from "@jest/globals";
import { applyFixes, check } from "../../src/lint/check.ts";
import { answer } from "../support/answers.ts";
import { accepts } from "./support.ts";

function fixes(table) {
  test.each(table)("%j becomes %j", (source, fixed) => {
    expect(applyFixes(source).source).toBe(fixed);
    expect(answer(fixed)).toBe(answer(source));
    expect(check(fixed, { allow: ["surprise"] })).toMatchObject({ outcome: "ok", diagnostics: [] });
  });
}

describe("spelling", () =>
  fixes([
    ["UInt8(1)", "1 as UInt8"],
    ["UInt8(0xff)", "0xff as UInt8"],
    ["UInt8(2.0)", "2 as UInt8"],
    ["Int8( -(1), )", "-1 as Int8"],
    ["Int(1)", "1"],
    ["UFix64(10)", "10.0"],
    ["UFix64(1_000)", "1_000.0"],
    ["UFix64(0x10)", "16.0"],
    ["Fix64(-1)", "-1.0"],
    ["Fix64(1)", "1.0 as Fix64"],
    ["UFix128(1.5)", "1.5 as UFix128"],
  ]));

describe("a literal is left bare only where it keeps its type", () =>
  fixes([
    ["let x: UFix64? = UFix64(1); x", "let x: UFix64? = 1.0; x"],
    ["let x: Number = UFix64(1); x.getType()", "let x: Number = 1.0; x.getType()"],
    ["let x: Integer = Int(1) + 2; x", "let x: Integer = (1 as Int) + 2; x"],
    ["let x: FixedPoint = UFix64(1) * 2.0; x", "let x: FixedPoint = (1.0 as UFix64) * 2.0; x"],
    ["Word8(UFix64(300))", "Word8(300.0 as UFix64)"],
    ["Word8(-Int(1))", "Word8(-(1 as Int))"],
  ]));

describe("parentheses", () =>
  fixes([
    ["UInt8(1).toString()", "(1 as UInt8).toString()"],
    ["Int(1).toString()", "(1).toString()"],
    ["UInt8(1)!", "(1 as UInt8)!"],
    ["-Int8(1)", "-(1 as Int8)"],
    ["UInt8(1) + UInt8(2)", "(1 as UInt8) + (2 as UInt8)"],
    ["(UInt8(1)) + 2", "(1 as UInt8) + 2"],
    ["UFix64(1) / UFix64(4)", "1.0 / 4.0"],
    ["UInt8(1)<2", "(1 as UInt8)<2"],
    ["0<Int(-1)", "0<(-1)"],
    ["UInt8(1)==UInt8(1)?1:2", "(1 as UInt8)==(1 as UInt8)?1:2"],
    ["true ? UInt8(1) : UInt8(2)", "true ? 1 as UInt8 : 2 as UInt8"],
    ["[UInt8(1), UInt8(2)]", "[1 as UInt8, 2 as UInt8]"],
    ['"\\(UInt8(1))"', '"\\(1 as UInt8)"'],
    ["switch UInt8(1){default: log(1)}", "switch (1 as UInt8){default: log(1)}"],
    ["Int(1)as Number", "(1)as Number"],
    ["let a = 1\nInt(-1)", "let a = 1\n(-1)"],
    ["let a = 1; Int(-1)", "let a = 1; -1"],
    ["fun f() { pre { true\nInt(-1) < 0 } }", "fun f() { pre { true\n(-1) < 0 } }"],
    ["let a = Int(-1)\n// then\n- 2\na", "let a = (-1)\n// then\n- 2\na"],
    ["let a = Int(-1)\n// then\na", "let a = -1\n// then\na"],
  ]));

test("a fix nests no deeper than the call did", () => {
  const nested = (depth) => `${"[".repeat(depth)}Int8(-1).toString()${"]".repeat(depth)}`;
  expect(check(nested(14)).outcome).toBe("syntax-error");
  expect(applyFixes(nested(13)).fixed).toBe(1);
});

test.each([
  "UInt8(/* one */ 1)",
  "UInt8(1 // one\n)",
  "let a = 1; [a < a, a > Int(1).toString().length]",
  "let a = 1 + 1\n/* next */ Int(-1)",
])("%j has a warning and no safe fix", (source) => {
  expect(check(source).diagnostics.map(({ code, fix }) => [code, fix])).toEqual([["prefer-static-cast", undefined]]);
});

accepts("prefer-static-cast", "let n = 1", [
  "UInt8(n)",
  "UInt8(1 + 1)",
  "UInt8(2.5)",
  "UInt8(1 as Int)",
  "UFix64(1.5, rounding: RoundingRule.awayFromZero)",
  "UFix128(184467440737.1)",
]);
