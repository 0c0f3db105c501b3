import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { fromBigEndianBytes, toBigEndianBytes } from "../../src/numbers/bytes.ts";
import { INT, NUMBER_TYPES, numberType } from "../../src/numbers/table.ts";
import { read, SEEDED, textOf, valuesOf } from "./support.ts";

test.each([
  ["Int", "0", [0]],
  ["Int", "128", [0, 128]],
  ["Int", "-128", [128]],
  ["Int", "-129", [255, 127]],
  ["UInt", "0", [0]],
  ["UInt", "128", [128]],
  ["Int32", "-2", [255, 255, 255, 254]],
  ["UFix64", "1.0", [0, 0, 0, 0, 5, 245, 225, 0]],
])("%s %s has the bytes %j", (name, text, bytes) => {
  expect(toBigEndianBytes(...read(name, text))).toEqual(bytes);
});

test.each([
  ["Int", [], "0"],
  ["UInt8", [0, 1], "nil"],
  ["Int8", [255], "-1"],
  ["Int64", [255], "255"],
  ["Int128", [255], "-1"],
  ["Int", [255], "-1"],
  ["UInt", [255], "255"],
  ["Fix128", [255], "0.000000000000000000000255"],
])("%s.fromBigEndianBytes(%j) is %s", (name, bytes, result) => {
  const type = numberType(name);
  expect(textOf(type, fromBigEndianBytes(type, bytes))).toBe(result);
});

test.each(NUMBER_TYPES)("$name round-trips through bytes", (type) => {
  const property = fc.property(valuesOf(type), (value) => {
    expect(fromBigEndianBytes(type, toBigEndianBytes(type, value))).toBe(value);
  });
  fc.assert(property, SEEDED);
});

test("so does an integer of a million bits", () => {
  const value = -(3n ** 630_000n);
  expect(fromBigEndianBytes(INT, toBigEndianBytes(INT, value)) - value).toBe(0n);
});
