import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { shiftingWordRight, smallNumber } from "../../src/numbers/words.ts";
import { SEEDED } from "./support.ts";

test.each([
  [0n, 0],
  [2n ** 32n - 1n, 2 ** 32 - 1],
  [2n ** 32n, -1],
  [2n ** 64n + 1n, -1],
  [-1n, -1],
  [1n - 2n ** 64n, -1],
])("%s as a small number is %s", (value, small) => expect(smallNumber(value)).toBe(small));

test("a word shifts as a bigint does, by every count", () => {
  const property = fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (value) => {
    const counts = Array.from({ length: 63 }, (_, index) => index + 1);
    expect(counts.map((count) => shiftingWordRight(count)(value))).toEqual(
      counts.map((count) => value >> BigInt(count)),
    );
  });
  fc.assert(property, SEEDED);
});
