import { expect, test } from "@jest/globals";
import { below, randomBytes, seeded } from "../../../src/chain/crypto/random.ts";

function draws(count, modulo) {
  let random = seeded(1);
  return Array.from({ length: count }, () => {
    const { value, next } = below(random, modulo);
    random = next;
    return value;
  });
}

test("a state gives the same bytes each time, and the next state or another seed gives others", () => {
  const random = seeded(1);
  const { value, next } = randomBytes(random, 40);
  expect(value).toHaveLength(40);
  expect(randomBytes(random, 40).value).toEqual(value);
  expect(randomBytes(next, 8).value).not.toEqual(value.subarray(32));
  expect(randomBytes(seeded(2), 40).value).not.toEqual(value);
});

test.each([1n, 2n, 5n, 8n])("every number below %d comes up, and no other", (modulo) => {
  expect(new Set(draws(200, modulo))).toEqual(new Set(Array.from({ length: Number(modulo) }, (_, n) => BigInt(n))));
});

test.each([8n, 64n, 256n])("at %d bits, small numbers are not favoured", (bits) => {
  // A remainder would put half of all draws in the lowest third.
  const third = 2n ** (bits - 2n);
  const share = draws(3000, 3n * third).filter((value) => value < third).length / 3000;
  expect(share).toBeCloseTo(1 / 3, 1);
});

test("there is no number below zero", () => {
  expect(() => below(seeded(1), 0n)).toThrow(RangeError);
});
