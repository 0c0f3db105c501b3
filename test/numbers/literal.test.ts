import { expect, test } from "@jest/globals";
import { checkLiteral, literalValue, literalWraps } from "../../src/numbers/literal.ts";
import { read } from "./support.ts";

function literal(text) {
  const [whole, fraction = ""] = text.replace("-", "").split(".");
  return { negative: text.startsWith("-"), digits: BigInt(whole + fraction), places: fraction.length };
}

function judge(type, text) {
  const written = literal(text);
  const verdict = checkLiteral(type, written);
  return { result: verdict === "fits" ? literalValue(type, written) : verdict, wraps: literalWraps(type, written) };
}

test.each([
  ["Int8", "-128", "min"],
  ["Int8", "128", "out-of-range"],
  ["Word8", "256", "out-of-range"],
  ["UInt8", "255.9", "255"],
  ["UInt8", "-0.9", "0"],
  ["UFix64", "184467440737", "184467440737.0"],
  ["UFix64", "184467440738", "out-of-range"],
  ["UFix64", "184467440737.09551615", "max"],
  ["UFix64", "184467440737.09551616", "out-of-range"],
  ["UFix64", "184467440737.10000000", "out-of-range"],
  ["UFix64", "-0.0", "out-of-range"],
  ["UFix64", "1.000000000", "too-precise"],
  ["Fix64", "-1.50", "-1.5"],
  ["Fix64", "-92233720368.54775808", "min"],
  ["Fix64", "92233720368.54775808", "out-of-range"],
])("%s: %s is %s", (name, text, outcome) => {
  const [type, result] = read(name, outcome);
  expect(judge(type, text)).toEqual({ result, wraps: false });
});

test.each([
  ["UFix64", "184467440737.1", "0.00448384"],
  ["Fix64", "92233720368.6", "-92233720368.49551616"],
  ["Fix64", "-92233720368.6", "92233720368.49551616"],
  ["UFix128", "340282366920938.5", "0.036536625392568231788544"],
  ["Fix128", "170141183460469.3", "-170141183460469.163463374607431768211456"],
])("%s: %s passes Cadence's range check, and wraps to %s", (name, text, outcome) => {
  const [type, result] = read(name, outcome);
  expect(judge(type, text)).toEqual({ result, wraps: true });
});
