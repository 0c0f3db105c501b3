import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { conversion, roundedConversion, takesRounding } from "../../src/numbers/convert.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";
import { attempt, confined, fail, read, SEEDED, valuesOf } from "./support.ts";

test.each([
  ["Int", "256", "UInt8", "overflow"],
  ["Int", "-1", "UInt", "underflow"],
  ["Int", "-1", "Word8", "255"],
  ["UFix64", "255.9", "UInt8", "255"],
  ["Fix64", "-0.9", "UInt8", "0"],
  ["Fix64", "-1.5", "Int", "-1"],
  ["Fix128", "-1.5", "Int", "-2"],
  ["Fix128", "-0.9", "UInt8", "underflow"],
  ["Fix128", "-0.000000001", "Fix64", "-0.00000001"],
  ["UFix128", "184467440737.09551615", "UFix64", "max"],
  ["UFix128", "184467440737.095516151", "UFix64", "overflow"],
  ["Int", "-9223372036854775808", "Fix64", "underflow"],
  ["Int", "-9223372036854775809", "Fix64", "overflow"],
  ["Int", "-9223372036854775809", "Fix128", "underflow"],
  ["UInt8", "7", "UFix128", "7.0"],
])("%s %s to %s is %s", (fromName, text, toName, result) => {
  const [from, value] = read(fromName, text);
  const [to, expected] = read(toName, result);
  expect(attempt(() => conversion(from, to, fail)(value))).toBe(expected);
});

test.each([
  ["Fix128", "-1.000000005", "Fix64", "towardZero", "-1.0"],
  ["Fix128", "-1.000000005", "Fix64", "nearestHalfAway", "-1.00000001"],
  ["UFix128", "1.000000005", "UFix64", "nearestHalfEven", "1.0"],
  ["UFix128", "0.000000001", "UFix64", "towardZero", "underflow"],
  ["UFix128", "0.0", "UFix64", "towardZero", "0.0"],
  ["Fix128", "-1.0", "UFix64", "towardZero", "underflow"],
  ["UFix128", "184467440737.095516151", "UFix64", "towardZero", "max"],
  ["UFix128", "184467440737.095516151", "UFix64", "awayFromZero", "overflow"],
  ["Int", "3", "Fix64", "awayFromZero", "3.0"],
])("%s %s to %s, %s, is %s", (fromName, text, toName, rule, result) => {
  const [from, value] = read(fromName, text);
  const [to, expected] = read(toName, result);
  expect(attempt(() => roundedConversion(from, to, fail)(value, rule))).toBe(expected);
});

test("only the 64-bit fixed-point types take a rounding rule", () => {
  expect(NUMBER_TYPES.filter(takesRounding).map((type) => type.name)).toEqual(["Fix64", "UFix64"]);
});

test.each(NUMBER_TYPES)("$name keeps its number in every type, less the places it lacks, or aborts", (from) => {
  const property = fc.property(valuesOf(from), (value) => {
    const wrong = NUMBER_TYPES.filter((to) => {
      const scaled = value * to.scale;
      const steps = scaled / from.scale - (from.name === "Fix128" && scaled % from.scale < 0n ? 1n : 0n);
      const result = attempt(() => conversion(from, to, fail)(value));
      if (to.places === 0) return result !== confined(to, steps);
      const isInRange = scaled >= to.min * from.scale && scaled <= to.max * from.scale;
      return isInRange ? result !== steps : result !== "overflow" && result !== "underflow";
    });
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 40 });
});
