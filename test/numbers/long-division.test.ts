import { expect, test } from "@jest/globals";
import { operation } from "../../src/numbers/arithmetic.ts";
import { multiplyDivide } from "../../src/numbers/rounding.ts";
import { saturating } from "../../src/numbers/saturating.ts";
import { attempt, fail, read } from "./support.ts";

test.each([
  ["UFix128", "0.216278850892207637921791", "0.499999999999999999999999"],
  ["Fix128", "184649.898367647439451842084648", "810.668928031458802791922473"],
  ["Fix128", "23787.410961037059556761163142", "-171478.475011714633238530710945"],
])("%s: Cadence misses %s / %s by a step, so no form of that division gives an answer", (name, left, right) => {
  const [type, a, b] = read(name, left, right);
  expect(attempt(() => operation(type, "/", fail)(a, b))).toBe("undecidable");
  expect(attempt(() => saturating(type, "/", fail)(a, b))).toBe("undecidable");
  expect(attempt(() => multiplyDivide(type, fail)(a, type.scale, b, "towardZero"))).toBe("undecidable");
});

test.each([
  ["0.000018446744073709551614", "1.0"],
  ["0.000018446744073709551614", "0.499999999999999999999999"],
  ["340282366920938.463463374607431768211454", "3.000000000000000000000001"],
])("%s has the suspect bits, but survives multiplying and dividing by %s", (value, factor) => {
  const [type, a, b] = read("UFix128", value, factor);
  expect(multiplyDivide(type, fail)(a, b, b, "towardZero")).toBe(a);
});
