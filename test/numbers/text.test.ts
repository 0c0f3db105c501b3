import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { NUMBER_TYPES, numberType } from "../../src/numbers/table.ts";
import { describeRange, formatNumber, parseNumber } from "../../src/numbers/text.ts";
import { SEEDED, textOf, valuesOf } from "./support.ts";

test.each([
  ["Int8", "+007", "7"],
  ["Int8", "-129", "nil"],
  ["Int", "", "nil"],
  ["Int", " 1", "nil"],
  ["Int", "1\n", "nil"],
  ["Int", "1_000", "nil"],
  ["Int", "0x10", "nil"],
  ["Int", "1.0", "nil"],
  ["UInt64", "+1", "nil"],
  ["Word64", "-0", "nil"],
  ["UInt128", "+1", "1"],
  ["Word128", "-0", "0"],
  ["UInt", "-1", "nil"],
  ["UFix64", "+1.5", "1.50000000"],
  ["UFix64", "-0.0", "nil"],
  ["UFix64", "1", "nil"],
  ["UFix64", "1.", "nil"],
  ["UFix64", ".5", "nil"],
  ["UFix64", "1.000000000", "nil"],
  ["UFix64", "184467440737.1", "0.00448384"],
  ["Fix64", "-0.0", "0.00000000"],
  ["Fix128", "-0.5", "-0.500000000000000000000000"],
])("%s.fromString(%j) is %s", (name, text, result) => {
  const type = numberType(name);
  expect(textOf(type, parseNumber(type, text))).toBe(result);
});

test("leading zeros count for nothing, however many", () => {
  const zeros = "0".repeat(100_000);
  expect([`${zeros}1`, `1${zeros}`].map((text) => parseNumber(numberType("UInt8"), text))).toEqual([1n, undefined]);
});

test.each([
  ["Int", "any integer"],
  ["UInt", "0 and up"],
  ["UInt8", "0 to 255"],
  ["UFix64", "0.0 to 184467440737.09551615"],
  ["Fix64", "-92233720368.54775808 to 92233720368.54775807"],
])("%s holds %s", (name, range) => {
  expect(describeRange(numberType(name))).toBe(range);
});

test.each(NUMBER_TYPES)("$name round-trips through text", (type) => {
  const property = fc.property(valuesOf(type), (value) => {
    expect(parseNumber(type, formatNumber(type, value))).toBe(value);
  });
  fc.assert(property, SEEDED);
});
