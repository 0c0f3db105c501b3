import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { accepts, warns } from "./support.ts";

const PRELUDE = "var n = 5; var ready = true";

warns("always-aborts", PRELUDE, [
  ["UInt8(255 + 1)", "UInt8(255 + 1)"],
  ["0.25 - 0.5", "0.25 - 0.5"],
  ["UInt8.max + 1", "UInt8.max + 1"],
  ["log(-Int8.min)", "-Int8.min"],
  ["n + 1 / 0", "1 / 0"],
  ["n / 0", "n / 0"],
  ["n % (2 - 2)", "n % (2 - 2)"],
  ["n << -1", "n << -1"],
  ["[1, 2][2]", "[1, 2][2]"],
  ['UInt8.fromString("256")!', 'UInt8.fromString("256")!'],
  ["1 as AnyStruct as! UInt8", "1 as AnyStruct as! UInt8"],
  ["ready ? 1 / 0 : 2 % 0", "1 / 0", "2 % 0"],
  ["fun unused(): UFix64 { return UFix64.max * 2.0 }", "UFix64.max * 2.0"],
  ["assert(UInt8(255 + 1) == 0)", "UInt8(255 + 1)"],
]);

accepts("always-aborts", PRELUDE, [
  'panic("not yet")',
  "assert(false)",
  'UInt8.fromString("x") ?? panic("no number")',
  "fun never() { pre { false } }",
  "Word8.max + 1",
  "UInt8.max.saturatingAdd(1)",
  "false && 1 / 0 == 0",
  "true ? 1 : 1 / 0",
  "let zero = 0; if zero != 0 { n / zero }",
  "0 / n",
  "n << 0",
  "[1].removeLast()",
  "1 << 100_000_000",
]);

test("a cast that can never succeed gets one warning", () => {
  expect(check("1 as! UInt8").diagnostics.map(({ code }) => code)).toEqual(["cast-always-fails"]);
});

test("a constant that costs more than the allowance gets no verdict", () => {
  const divideByZero = (terms) => check(`(${Array(terms).fill("(1 << 500_000)").join(" + ")}) / 0`).diagnostics;
  expect(divideByZero(1)).toHaveLength(1);
  expect(divideByZero(100)).toEqual([]);
});
