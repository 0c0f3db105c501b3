import { expect, test } from "@jest/globals";
import { explain } from "../../src/index.ts";

const outOfRange = (source) => explain(source).steps.at(-1).first.outOfRange;

test.each([
  ["let n = 300; UInt8(n)", { type: "UInt8", exact: "300", side: "above", min: "0", max: "255" }],
  ["(1 as UInt) - 2", { type: "UInt", exact: "-1", side: "below", min: "0" }],
  ["-Int8.min", { type: "Int8", exact: "128", side: "above", min: "-128", max: "127" }],
  ["0.25 - 0.5", { type: "UFix64", exact: "-0.25", side: "below", min: "0.00000000", max: "184467440737.09551615" }],
])("%s says where its exact result lies", (source, expected) => {
  expect(outOfRange(source)).toEqual(expected);
});

test("the digits that put a value past the bound are shown", () => {
  const source = "let x: UFix128 = 184467440737.095516150000000000000001; UFix64(x)";
  expect(outOfRange(source).exact).toBe("184467440737.095516150000000000000001");
});

test.each(["(1 as UInt8) / 0", "100000000000.0 % 0.1", "Word8(299 + 1)", "UInt8(255.9)"])(
  "%s does not abort for its result's range",
  (source) => expect(outOfRange(source)).toBeUndefined(),
);
