import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { hasSaturating, SATURATING_OPERATORS, saturating } from "../../src/numbers/saturating.ts";
import { NUMBER_TYPES, numberType } from "../../src/numbers/table.ts";
import { attempt, confined, fail, rational, read, SEEDED, valuesOf } from "./support.ts";

const operatorsOf = (type) => SATURATING_OPERATORS.filter((operator) => hasSaturating(type, operator));

test.each([
  ["Int8", "+-*/"],
  ["Fix128", "+-*/"],
  ["UInt256", "+-*"],
  ["UFix64", "+-*"],
  ["UInt", "-"],
  ["Int", ""],
  ["Word8", ""],
])("%s saturates: %s", (name, operators) => {
  expect(operatorsOf(numberType(name)).join("")).toBe(operators);
});

test.each([
  ["UInt8", "200", "+", "100", "255"],
  ["UInt", "1", "-", "2", "0"],
  ["Fix64", "max", "*", "-2.0", "min"],
  ["Int8", "-128", "/", "-1", "127"],
  ["Int8", "1", "/", "0", "division-by-zero"],
])("%s: %s %s %s saturates to %s", (name, left, operator, right, result) => {
  const [type, a, b, expected] = read(name, left, right, result);
  expect(attempt(() => saturating(type, operator, fail)(a, b))).toBe(expected);
});

test.each(NUMBER_TYPES.filter((type) => operatorsOf(type).length > 0))("$name clamps the rational result", (type) => {
  const property = fc.property(
    fc.constantFrom(...operatorsOf(type)),
    valuesOf(type),
    valuesOf(type),
    (operator, a, b) => {
      const [numerator, denominator] = rational(type, operator, a, b);
      fc.pre(denominator !== 0n);
      const plain = confined(type, (numerator * type.scale) / denominator);
      expect(saturating(type, operator, fail)(a, b)).toBe({ overflow: type.max, underflow: type.min }[plain] ?? plain);
    },
  );
  fc.assert(property, SEEDED);
});
