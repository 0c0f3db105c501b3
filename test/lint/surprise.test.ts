import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { accepts, warns } from "./support.ts";

const PRELUDE = "var yes = true; var n: Int128 = 1; var maybe: Int? = 1";

warns("surprise", PRELUDE, [
  ["184467440737.1", "184467440737.1"],
  ['UFix64.fromString("184467440737.1")', 'UFix64.fromString("184467440737.1")'],
  ["let one: Int128 = 1; one << 7", "one << 7"],
  ["n << 8", "n << 8"],
  ["(yes ? 1 : nil) ?? 5", "yes ? 1 : nil"],
  ["let r = RoundingRule.towardZero; r == r", "r == r"],
  ["let h = HashAlgorithm.SHA2_256; h != h", "h != h"],
  ["let a = 1 + 2\n  // times ten\n  * 10", "// times ten"],
  ["let a = 1 + 2\r\n  /* times ten */\r\n  * 10", "/* times ten */"],
  ["let x: Fix128 = -1.5; Int(x)", "Int(x)"],
]);

accepts("surprise", PRELUDE, [
  "184467440737.0",
  'UFix64.fromString("184467440737.10000000")',
  "(1 as Int128) << 8",
  "Int64(n) << 7",
  "n >> 7",
  "(yes ? maybe : nil) ?? 5",
  "let chosen = yes ? 1 : nil; chosen ?? 5",
  "RoundingRule.towardZero.rawValue == 0",
  "let a = 1 * 2\n  // and ten\n  + 10",
  "Int(-2.0 as Fix128); Int(-1.5)",
]);

test.each([
  ["RoundingRule", "towardZero"],
  ["HashAlgorithm", "SHA2_256"],
  ["SignatureAlgorithm", "ECDSA_P256"],
])("the warning on comparing a %s names that type", (type, name) => {
  const { diagnostics } = check(`let a = ${type}.${name}; a == a`, { allow: ["not-in-release"] });
  expect(diagnostics.map(({ message }) => message)).toEqual([`a ${type} equals nothing, not even itself`]);
});
