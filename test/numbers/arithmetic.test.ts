import { describe, expect, jest, test } from "@jest/globals";
import fc from "fast-check";
import { MAX_INTEGER_BITS } from "../../src/diagnostics/limits.ts";
import { negation, operation } from "../../src/numbers/arithmetic.ts";
import { INT, NUMBER_TYPES, UINT8 } from "../../src/numbers/table.ts";
import { abs, attempt, confined, fail, rational, read, SEEDED, valuesOf } from "./support.ts";

test.each([
  ["UInt8", "255", "+", "1", "overflow"],
  ["Int8", "-128", "+", "-1", "underflow"],
  ["UInt", "0", "-", "1", "underflow"],
  ["Word8", "0", "-", "1", "255"],
  ["Word8", "16", "*", "17", "16"],
  ["Int", "-7", "/", "2", "-3"],
  ["Int8", "-128", "/", "-1", "overflow"],
  ["Int8", "-128", "%", "-1", "0"],
  ["Int", "-7", "%", "2", "-1"],
  ["Word8", "1", "%", "0", "division-by-zero"],
  ["UFix64", "10.0", "/", "3.0", "3.33333333"],
  ["Fix64", "-0.00000001", "*", "0.5", "0.0"],
  ["UFix64", "10000.0", "%", "0.00000001", "overflow"],
  ["Fix64", "-10000.0", "%", "0.00000001", "underflow"],
  ["UFix128", "max", "%", "0.000000000000000000000001", "0.0"],
  ["Int8", "-2", "&", "7", "6"],
  ["Int8", "-2", "|", "1", "-1"],
  ["UInt8", "12", "^", "10", "6"],
  ["UInt8", "255", "<<", "4", "240"],
  ["Word64", "1", "<<", "max", "0"],
  ["Int8", "1", "<<", "7", "-128"],
  ["Int64", "1", "<<", "7", "128"],
  ["Int128", "1", "<<", "7", "-128"],
  ["Int128", "1", "<<", "8", "256"],
  ["Int256", "20000000000000000", "<<", "1", "-32057594037927936"],
  ["Int8", "1", "<<", "-1", "negative-shift"],
  ["Int", "1", "<<", "-1", "negative-shift"],
  ["Int", "1", ">>", "-1", "negative-shift"],
  ["Int8", "-1", ">>", "127", "-1"],
  ["UInt256", "max", ">>", "max", "0"],
  ["Int128", "-1", ">>", "18446744073709551615", "-1"],
  ["Int128", "-1", ">>", "18446744073709551616", "0"],
  ["UInt", "1", ">>", "18446744073709551616", "overflow"],
  ["Int", "0", "<<", "18446744073709551616", "overflow"],
  ["Int", "0", "<<", "18446744073709551615", "0"],
  ["Int", "1", "<<", "18446744073709551615", "too-large"],
])("%s: %s %s %s is %s", (name, left, operator, right, result) => {
  const [type, a, b, expected] = read(name, left, right, result);
  expect(attempt(() => operation(type, operator, fail)(a, b))).toBe(expected);
});

test.each([
  ["Int", "5", "-5"],
  ["Int8", "127", "-127"],
  ["Int8", "min", "overflow"],
  ["Fix64", "min", "overflow"],
  ["Fix128", "min", "underflow"],
])("%s: the negation of %s is %s", (name, operand, result) => {
  const [type, a, expected] = read(name, operand, result);
  expect(attempt(() => negation(type, fail)(a))).toBe(expected);
});

test.each([1n, -1n])("%s may be shifted up to the size limit, and no further", (value) => {
  const shift = operation(INT, "<<", fail);
  const bits = BigInt(MAX_INTEGER_BITS);
  expect(shift(value, bits - 1n) >> (bits - 1n)).toBe(value);
  expect(attempt(() => shift(value, bits))).toBe("too-large");
});

test("a fault comes with the operands", () => {
  const spy = jest.fn();
  operation(UINT8, "*", spy)(20n, 30n);
  expect(spy.mock.calls).toEqual([["overflow", 20n, 30n]]);
});

describe.each(NUMBER_TYPES)("$name", (type) => {
  const values = valuesOf(type);

  test.each(["+", "-", "*", "/"])("%s is the rational result truncated, or aborts", (operator) => {
    const operate = operation(type, operator, fail);
    const property = fc.property(values, values, (a, b) => {
      const [numerator, denominator] = rational(type, operator, a, b);
      const expected = denominator === 0n ? "division-by-zero" : confined(type, (numerator * type.scale) / denominator);
      expect(attempt(() => operate(a, b))).toBe(expected);
    });
    fc.assert(property, SEEDED);
  });

  test("the remainder is what whole divisors leave, with the dividend's sign", () => {
    const property = fc.property(values, values, (a, b) => {
      const remainder = attempt(() => operation(type, "%", fail)(a, b));
      if (typeof remainder === "string") expect(remainder).toBe(attempt(() => operation(type, "/", fail)(a, b)));
      else expect([(a - remainder) % b, abs(remainder) < abs(b), remainder * a >= 0n]).toEqual([0n, true, true]);
    });
    fc.assert(property, SEEDED);
  });
});

test.each(NUMBER_TYPES.filter((type) => type.places === 0))(
  "$name shifts by powers of two, and stays in range",
  (type) => {
    const property = fc.property(valuesOf(type), fc.bigInt(0n, 127n), (value, count) => {
      const left = operation(type, "<<", fail)(value, count);
      const dropped = value - operation(type, ">>", fail)(value, count) * 2n ** count;
      expect(dropped >= 0n && dropped < 2n ** count).toBe(true);
      expect(confined(type, left)).toBe(left);
      // A negative Int128 or Int256 may have taken its sign from any byte.
      if (left < 0n && type.bits > 64) return;
      const lost = value * 2n ** count - left;
      expect(type.bits === undefined ? lost : lost % 2n ** BigInt(type.bits)).toBe(0n);
    });
    fc.assert(property, SEEDED);
  },
);
