import { expect, test } from "@jest/globals";
import {
  exactEquals,
  exactMultiplyDivide,
  exactResult,
  exactValue,
  formatExact,
  holds,
  showNumber,
} from "../../src/numbers/exact.ts";
import { INT, numberType } from "../../src/numbers/table.ts";
import { read } from "./support.ts";

test.each([
  ["UInt8", "200", "+", "100", "300"],
  ["Word8", "0", "-", "1", "-1"],
  ["UFix64", "0.00000001", "*", "0.5", "0.000000005"],
  ["Int", "7", "/", "-2", "-3.5"],
  ["Fix64", "-1.0", "/", "3.0", "-0.3333333333…"],
  ["Int", "1", "/", "100000000000", "0.0000000000…"],
  ["Fix64", "-5.5", "%", "2.0", "-1.5"],
  ["UInt8", "12", "&", "10", "8"],
  ["UInt8", "12", "|", "10", "14"],
  ["UInt8", "12", "^", "10", "6"],
  ["UInt8", "255", "<<", "4", "4080"],
  ["Int", "7", ">>", "1", "3"],
  ["Int", "1", "/", "0", undefined],
  ["Int", "1", "%", "0", undefined],
  ["Int", "1", ">>", "-1", undefined],
  ["UInt64", "1", "<<", "max", undefined],
])("%s: %s %s %s is exactly %s", (name, left, operator, right, result) => {
  const [type, a, b] = read(name, left, right);
  const exact = exactResult(type, operator, a, b);
  expect(exact && formatExact(exact, 10)).toBe(result);
});

test("a·b/c is exact, and has no result for a zero divisor", () => {
  expect(formatExact(exactMultiplyDivide(...read("Fix64", "1.5", "3.0", "-8.0")), 10)).toBe("-0.5625");
  expect(exactMultiplyDivide(...read("Fix64", "1.5", "3.0", "0.0"))).toBeUndefined();
});

test("numbers are equal whatever their types' scales", () => {
  const two = exactValue(INT, 2n);
  expect(exactEquals(two, exactValue(...read("UFix128", "2.0")))).toBe(true);
  expect(exactEquals(two, exactValue(...read("UFix64", "2.00000001")))).toBe(false);
});

test.each([
  ["UInt8", 510n, 2n, true],
  ["UInt8", 511n, 2n, false],
  ["UFix64", 1n, 3n, true],
  ["UInt", -1n, 3n, false],
  ["Int", -1n, 3n, true],
])("%s has %s/%s in its range: %s", (name, numerator, denominator, expected) => {
  expect(holds(numberType(name), { numerator, denominator })).toBe(expected);
});

test.each([
  ["Int", "-700"],
  ["UFix64", "70.0"],
  ["UFix64", "0.0"],
  ["Fix128", "-0.25"],
  ["UFix64", "0.00000001"],
])("a message shows the %s %s as it is written", (name, text) => {
  expect(showNumber(...read(name, text))).toBe(text);
});

test.each([
  ["about 1.072e301", 2n ** 1000n],
  ["about -9.901e301029", -(2n ** 1_000_000n)],
  ["about 1.000e200", 10n ** 200n - 1n],
])("a huge number is abbreviated: %s", (text, value) => {
  expect(showNumber(INT, value)).toBe(text);
});
