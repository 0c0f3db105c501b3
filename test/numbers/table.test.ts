import { expect, test } from "@jest/globals";
import { fits, NUMBER_TYPES, numberType, widerTypes } from "../../src/numbers/table.ts";

test("there are 24 types, each found by its name", () => {
  expect(NUMBER_TYPES).toHaveLength(24);
  for (const type of NUMBER_TYPES) expect(numberType(type.name)).toBe(type);
});

test.each(["Fix32", "Word", "constructor"])("%s is not a number type", (name) => {
  expect(() => numberType(name)).toThrow(`${name} is not a number type`);
});

test.each([
  ["Int8", -128n, 127n],
  ["UInt16", 0n, 65535n],
  ["Word32", 0n, 4294967295n],
  ["Fix64", -9223372036854775808n, 9223372036854775807n],
  ["UFix128", 0n, 340282366920938463463374607431768211455n],
])("%s stores %s to %s", (name, min, max) => {
  expect([min - 1n, min, max, max + 1n].map((value) => fits(numberType(name), value))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test.each([
  ["UInt64", "UInt128 UInt256 UInt Int64 Int128 Int256 Int"],
  ["Word128", "UInt128 UInt256 UInt Int128 Int256 Int"],
  ["Int64", "Int128 Int256 Int"],
  ["UInt", "Int"],
  ["Int", ""],
  ["UFix64", "UFix128 Fix64 Fix128"],
  ["Fix64", "Fix128"],
  ["Fix128", ""],
])("the types wider than %s are: %s", (name, wider) => {
  expect(
    widerTypes(numberType(name))
      .map((type) => type.name)
      .join(" "),
  ).toBe(wider);
});
