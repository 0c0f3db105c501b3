import { expect, test } from "@jest/globals";
import { parametersOfMain } from "../../src/index.ts";

test.each([
  ["fun main(of amount: UFix64, _ parts: [UInt8]) {}", ["amount: UFix64", "parts: [UInt8]"]],
  ["fun main(n: Int): Bool { return n }", ["n: Int"]],
  ["fun main() {}", []],
  ["fun other(n: Int) {}", []],
  ["fun main(n: Int", undefined],
])("%s takes %j", (source, expected) => {
  expect(parametersOfMain(source)?.map(({ name, type }) => `${name}: ${type}`)).toEqual(expected);
});
