import { sha256, sha384 } from "@noble/hashes/sha2.js";
import { keccak_256, sha3_256, sha3_384 } from "@noble/hashes/sha3.js";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { COST } from "../../values/costs.ts";
import { type ArrayValue, HASH_ALGORITHMS, type HashValue, NIL, rawValueOf, Some } from "../../values/values.ts";
import type { Globals, Implementation, Implementations } from "./implementation.ts";
import { byteArray, bytesOf } from "./numbers.ts";

type Algorithm = HashValue["algorithm"];

export const DIGESTS: Record<Algorithm, ((data: Uint8Array) => Uint8Array) | undefined> = {
  SHA2_256: sha256,
  SHA2_384: sha384,
  SHA3_256: sha3_256,
  SHA3_384: sha3_384,
  KMAC128_BLS_BLS12_381: undefined,
  KECCAK_256: keccak_256,
};

function named(algorithm: Algorithm): Implementation {
  const value: HashValue = { kind: "hash", algorithm };
  return () => () => value;
}

export const HASH_BUILTINS: Omit<Implementations<"hash" | "Hash">, "hash.hashWithTag"> & Globals<"HashAlgorithm"> = {
  "global.HashAlgorithm": () => (rawValue: bigint) => {
    const algorithm = HASH_ALGORITHMS[Number(rawValue) - 1];
    return algorithm === undefined ? NIL : new Some({ kind: "hash", algorithm });
  },
  "hash.rawValue": () => rawValueOf,

  "hash.hash":
    ({ runtime, node }) =>
    ({ algorithm }: HashValue, data: ArrayValue) => {
      const digest = DIGESTS[algorithm];
      if (digest === undefined) throw new Halt(unsupported(`hashing with ${algorithm}`, node));
      runtime.charge(COST.hash + COST.element * data.items.length, node);
      return byteArray(runtime, digest(Uint8Array.from(bytesOf(data))), node);
    },

  "Hash.SHA2_256": named("SHA2_256"),
  "Hash.SHA2_384": named("SHA2_384"),
  "Hash.SHA3_256": named("SHA3_256"),
  "Hash.SHA3_384": named("SHA3_384"),
  "Hash.KMAC128_BLS_BLS12_381": named("KMAC128_BLS_BLS12_381"),
  "Hash.KECCAK_256": named("KECCAK_256"),
};
