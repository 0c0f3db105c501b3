import { expect, test } from "@jest/globals";
import { SURPRISES } from "../../src/diagnostics/surprises.ts";
import { explain } from "../../src/index.ts";

const met = (source) => explain(source, { maxSteps: 100_000 }).surprises.map(({ id }) => id);

test.each(Object.entries(SURPRISES))("the example of %s meets it, and no other", (id, { example }) => {
  expect(met(example)).toEqual([id]);
});

test.each([
  ["Fix64(-0.000000001 as Fix128)", "fix128-rounds-down"],
  ["UInt8(-0.5 as Fix128)", "fix128-rounds-down"],
  ['UInt8.fromString("+1")', "from-string-sign"],
  ['UFix64.fromString("+1.0")', "from-string-sign"],
  ['UInt256.fromString("-0")', "from-string-sign"],
  ["Int128.fromBigEndianBytes([255])", "short-bytes"],
  ["(-1 as Int128) >> 18446744073709551616", "huge-shift"],
  ['UFix64.fromString("184467440737.1")', "literal-wraps"],
  ['Fix64.fromString("92233720368.6")', "literal-wraps"],
  ["for i in InclusiveRange(-127 as Int8, -128) {}", "range-loop-overflow"],
  ["let r = InclusiveRange(254 as Word8, 255)\nfor i in r {}", "range-loop-overflow"],
  ["let a = 1\n/* no */\n-1", "comment-line"],
])("%j meets %s", (source, id) => expect(met(source)).toEqual([id]));

test.each([
  "Int(-1.5)",
  "Int(1.5 as Fix128)",
  "Int(-2.0 as Fix128)",
  "UFix64(200000000000.0 as UFix128)",
  "UFix64(0.000000001 as UFix128)",
  "UFix64(200000000000.0 as UFix128, rounding: RoundingRule.towardZero)",
  "1.0 % 0.0",
  "(100000000000.0 as UFix128) % 0.1",
  "Fix64(-100000000000 - 1)",
  "-Fix64.min",
  'Int8.fromString("+1")',
  'UInt8.fromString("-1")',
  'UFix64.fromString("000184467440737.09551615")',
  "Int16.fromBigEndianBytes([1])",
  "Int16.fromBigEndianBytes([255, 255])",
  "UInt16.fromBigEndianBytes([255])",
  "(1 as Int128) << 6",
  "(1 as Int128) << 127",
  "(1 as Int?)!",
  "let chosen = true ? 1 : nil\nchosen ?? 5",
  "(false ? 1 : nil) ?? 5",
  "for i in InclusiveRange(253 as UInt8, 254) { i + 2 }",
  "for i in InclusiveRange(0 as Word64, 1000000000) {}",
  "InclusiveRange(254 as Word8, 255).contains(3)",
  "InclusiveRange(1, 5, step: 2).contains(5)",
  "1 + 2\n// the same either way\n+ 10",
  "1 + 2 // at the end of a line\n* 10",
])("%j meets none", (source) => {
  expect(explain(source, { maxSteps: 100_000 }).outcome).not.toMatch(/syntax|type/);
  expect(met(source)).toEqual([]);
});

test("each is pointed out once, where it is first met", () => {
  const source = "let x: Fix128 = -1.5\nfor i in [1, 2] { Int(x) }\nInt8(x)";
  expect(explain(source).surprises).toMatchObject([{ id: "fix128-rounds-down", line: 2, code: "Int(x)" }]);
});
