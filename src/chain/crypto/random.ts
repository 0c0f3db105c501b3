import { sha256 } from "@noble/hashes/sha2.js";
import { integerOf } from "./bytes.ts";

/** A generator's whole state. It never changes, so to keep it is to take a snapshot. */
export interface Random {
  readonly seed: string;
  /** How many blocks of bytes have been drawn. */
  readonly counter: number;
}

export interface Draw<Value> {
  readonly value: Value;
  readonly next: Random;
}

const BLOCK_BYTES = 32;

export function seeded(seed: string | number | bigint): Random {
  return { seed: String(seed), counter: 0 };
}

/** Each block is the hash of its number and the seed. */
export function randomBytes({ seed, counter }: Random, length: number): Draw<Uint8Array> {
  const blocks = Math.ceil(length / BLOCK_BYTES);
  const bytes = new Uint8Array(blocks * BLOCK_BYTES);
  for (let block = 0; block < blocks; block++)
    bytes.set(sha256(new TextEncoder().encode(`${counter + block}:${seed}`)), block * BLOCK_BYTES);
  return { value: bytes.subarray(0, length), next: { seed, counter: counter + blocks } };
}

/** From 0 up to a positive `modulo`. A draw that is too large is thrown away, since a remainder would favour the small. */
export function below(random: Random, modulo: bigint): Draw<bigint> {
  if (modulo <= 0n) throw new RangeError(`no number lies from 0 up to ${modulo}`);
  const bits = (modulo - 1n).toString(2).length;
  for (let state = random; ; ) {
    const { value: bytes, next } = randomBytes(state, Math.ceil(bits / 8));
    const value = BigInt.asUintN(bits, integerOf(bytes));
    if (value < modulo) return { value, next };
    state = next;
  }
}
