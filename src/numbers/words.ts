// Engines call out of compiled code to shift a bigint, or to make a `number` of one. Through a typed array, both are inlined.

const word = new BigUint64Array(1);
const halves = new Uint32Array(word.buffer);
word[0] = 1n;
const [LOW, HIGH] = halves[0] === 1 ? ([0, 1] as const) : ([1, 0] as const);

/** The same as a `number`, if it is from 0 to 2³² − 1; else −1. */
export function smallNumber(value: bigint): number {
  if (BigInt.asUintN(64, value) !== value) return -1;
  word[0] = value;
  return halves[HIGH] === 0 ? (halves[LOW] as number) : -1;
}

/** `>>` on an unsigned 64-bit value, by a count from 1 to 63. */
export function shiftingWordRight(count: number): (value: bigint) => bigint {
  return (value) => {
    word[0] = value;
    const high = halves[HIGH] as number;
    halves[LOW] = count < 32 ? ((halves[LOW] as number) >>> count) | (high << (32 - count)) : high >>> (count - 32);
    halves[HIGH] = count < 32 ? high >>> count : 0;
    return word[0];
  };
}
