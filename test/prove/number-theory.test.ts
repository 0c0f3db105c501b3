import { expect, test } from "@jest/globals";
import { everyModel } from "../../src/prove/solver/enumeration.ts";
import { divisorsOf, firstInWindow } from "../../src/prove/solver/number-theory.ts";
import { newUnknown } from "../../src/prove/terms/integers.ts";

const upTo = (count) => Array.from({ length: count }, (_, index) => BigInt(index));

test("the first step into a window is the one that counting finds", () => {
  for (const modulus of [1n, 12n, 17n]) {
    const residues = upTo(Number(modulus));
    const cases = residues.flatMap((step) =>
      residues.flatMap((low) => residues.slice(Number(low)).map((high) => [5n, step, modulus, low, high])),
    );
    const counted = ([start, step, , low, high]) =>
      residues.find((t) => (start + t * step) % modulus >= low && (start + t * step) % modulus <= high);
    expect(cases.map((each) => firstInWindow(...each))).toEqual(cases.map(counted));
  }
});

test("divisors are found as far as the patience lasts", () => {
  const sorted = (goesOn) => divisorsOf(-2n * 1000003n * 998244353n, goesOn).sort((a, b) => Number(a - b));
  expect(sorted(() => true).slice(0, 6)).toEqual([1n, 2n, 1000003n, 2000006n, 998244353n, 1996488706n]);
  expect(sorted(() => false)).toHaveLength(4);
});

test("every model comes once", () => {
  const unknowns = [
    newUnknown({ low: -1n, high: 0n }),
    newUnknown({ low: 5n, high: 5n }),
    newUnknown({ low: 1n, high: 2n }),
  ];
  const seen = Array.from(everyModel(unknowns), (model) => [...model.values()].join());
  expect(seen).toEqual(["-1,5,1", "0,5,1", "-1,5,2", "0,5,2"]);
});
