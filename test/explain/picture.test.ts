import { expect, test } from "@jest/globals";
import { compare, explain, explainLiterals, pictureNumber } from "../../src/index.ts";

const pictureOfLastStep = (source) => pictureNumber(explain(source).steps.at(-1).first.number);

test("a literal has its range, its stored integer and its bytes", () => {
  expect(pictureNumber(explainLiterals("1.5")[0].number)).toEqual({
    type: "UFix64",
    text: "1.50000000",
    min: "0.00000000",
    max: "184467440737.09551615",
    position: expect.closeTo(1.5 / 184467440737.1, 14),
    places: 8,
    stored: "150000000",
    bytes: [0, 0, 0, 0, 8, 240, 209, 128],
  });
});

test.each([
  ["Int8", "-128", 0],
  ["UInt8", "51", expect.closeTo(0.2, 14)],
  ["UInt256", String(2n ** 256n - 1n), 1],
  ["UInt", "5", undefined],
])("in %s, %s has its position", (type, text, position) => {
  expect(pictureNumber({ type, text })).toMatchObject({ text });
  expect(pictureNumber({ type, text })?.position).toEqual(position);
});

test.each([
  ["Int(-1.75)", "-1", ".75000000", "", "truncated"],
  ["Int(2.0)", "2", ".00000000", "", "exact"],
  ["Int(-1.5 as Fix128)", "-1", `.5${"0".repeat(23)}`, "", "rounded"],
  ["UFix64(0.123456789 as UFix128)", "0.12345678", `9${"0".repeat(15)}`, "", "truncated"],
  ["UFix64(7)", "7", "", ".00000000", "exact"],
  ["UFix128(0.5)", "0.50000000", "", "0".repeat(16), "exact"],
  ["Word8(299 + 1)", "300", "", "", "wrapped"],
])("%s keeps %s, drops %j and adds %j", (source, kept, dropped, added, effect) => {
  expect(pictureOfLastStep(source)?.conversion).toMatchObject({ kept, dropped, added, effect });
});

test("a row of a comparison can be drawn", () => {
  const picture = pictureNumber(compare("299 + 1", "Word8").forms[3].number);
  expect([picture?.conversion?.from.bytes, picture?.bytes]).toEqual([[1, 44], [44]]);
});

test.each([
  ["Integer", "1"],
  ["constructor", "1"],
  ["UInt8", "256"],
  ["UFix64", "one"],
  ["Int", "9".repeat(1000)],
])("there is none for %s %#", (type, text) => expect(pictureNumber({ type, text })).toBeUndefined());

test("a huge result does not ask for one", () => {
  expect(explain("1 << 5000").steps[0]?.first).not.toHaveProperty("number");
});
