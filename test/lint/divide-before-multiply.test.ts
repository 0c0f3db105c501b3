import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { accepts, warns } from "./support.ts";

const PRELUDE = "var a = 7; var b = 2; var c = 3; var x = 7.0; var y = 3.0; var w: Word8 = 7";

warns("divide-before-multiply", PRELUDE, [
  ["a / b * c", "a / b"],
  ["c * (a / b)", "a / b"],
  ["a / 100 * 3", "a / 100"],
  ["(a / b) * (c / a)", "a / b"],
  ["x / y * 100.0", "x / y"],
  ["x / 100.0 * y", "x / 100.0"],
  ["1.0 / 3.0 * x", "1.0 / 3.0"],
  ["UFix64(a) / 3.0 * x", "UFix64(a) / 3.0"],
  ["a / b * c + a % c", "a / b"],
  ["a * b / 100 * c / 100", "a * b / 100"],
]);

accepts("divide-before-multiply", PRELUDE, [
  "a * c / b",
  "a / (b * c)",
  "a / b + c * 2",
  "a / b * b",
  "b * (a / b)",
  "(a + b - 1) / b * b",
  "a / (b + 1) * (b+1)",
  "a / 16 * 0x10",
  "256 / 8 * a",
  "x * (2.5 / 100.0)",
  "x / 0.5 * y",
  "UFix64(a) / 10_000.0 * x",
  "x / y * 0.5",
  "a / b * -1",
  "a / b * c + a % b * c / b",
  "if a % b == 0 { a / b * c }",
  "let whole = a / b; whole * c",
  "w / 2 * 3",
  "let half = 0.5; x / half * y",
  "let wad = 1_000_000_000_000_000_000; a * b / wad * c / wad",
]);

test.each([
  ["a / b * c", "a * c / b"],
  ["c * (a / b)", "c * a / b"],
  ["(a + 1) / (b - 1) * (c + 1)", "(a + 1) * (c + 1) / (b - 1)"],
  ["x / 3.0 * 100.0", "x * 100.0 / 3.0"],
])("for %j it advises %j, which passes, and offers no fix", (source, advised) => {
  const [warning] = check(`${PRELUDE}\n${source}`).diagnostics;
  expect(warning.help).toContain(`\`${advised}\``);
  expect(warning.fix).toBeUndefined();
  expect(check(`${PRELUDE}\n${advised}`)).toEqual({ outcome: "ok", diagnostics: [] });
});
