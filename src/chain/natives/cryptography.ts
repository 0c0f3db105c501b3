import { BYTES } from "../../checker/builtins/members.ts";
import { preludeType } from "../../checker/builtins/prelude.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { byteArray, bytesOf } from "../../interpreter/builtins/numbers.ts";
import { arrayOf } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import type { ArrayValue, HashValue, Instance, SignatureValue } from "../../values/values.ts";
import { hashWithTag } from "../crypto/hashing.ts";
import type { CryptoResult, Failure } from "../crypto/result.ts";
import { decodeList, decodeString } from "../crypto/rlp.ts";
import { refusePublicKey, verifySignature } from "../crypto/signatures.ts";
import type { Natives } from "./native.ts";
import { beyond } from "./native.ts";

function toBytes(array: ArrayValue): Uint8Array {
  return Uint8Array.from(bytesOf(array));
}

function fail(failure: Failure, span: Span): never {
  if (failure.kind === "unsupported") throw new Halt(unsupported(failure.feature, span));
  return abort("invalid-data", span, failure.message, { phrase: failure.phrase });
}

function outcome<Made>(result: CryptoResult<Made>, span: Span): Made {
  return result.kind === "ok" ? result.value : fail(result, span);
}

export function partsOfKey({ fields }: Instance): { bytes: Uint8Array; algorithm: SignatureValue["algorithm"] } {
  return { bytes: toBytes(fields[0] as ArrayValue), algorithm: (fields[1] as SignatureValue).algorithm };
}

export function requireValidKey(key: Instance, span: Span): Instance {
  const { bytes, algorithm } = partsOfKey(key);
  const failure = refusePublicKey(algorithm, bytes);
  return failure ? fail(failure, span) : key;
}

const BLS = beyond("BLS keys and signatures");

export const CRYPTO_NATIVES: Natives = {
  PublicKey:
    ({ runtime, node }) =>
    (bytes: ArrayValue, algorithm: SignatureValue) => {
      runtime.charge(COST.hash + COST.element * bytes.size, node);
      return requireValidKey(runtime.newInstance(preludeType("PublicKey"), [bytes, algorithm], node), node);
    },

  "PublicKey.verify":
    ({ runtime, node }) =>
    (key: Instance, signature: ArrayValue, data: ArrayValue, tag: string, hash: HashValue) => {
      const { bytes: publicKey, algorithm: signatureAlgorithm } = partsOfKey(key);
      runtime.charge(COST.signature + COST.element * data.size, node);
      const signed = { publicKey, signatureAlgorithm, hashAlgorithm: hash.algorithm, tag };
      return outcome(verifySignature({ ...signed, data: toBytes(data), signature: toBytes(signature) }), node);
    },

  "HashAlgorithm.hashWithTag":
    ({ runtime, node }) =>
    ({ algorithm }: HashValue, data: ArrayValue, tag: string) => {
      runtime.charge(COST.hash + COST.element * data.size, node);
      return byteArray(runtime, outcome(hashWithTag(algorithm, tag, toBytes(data)), node), node);
    },

  "RLP.decodeString":
    ({ runtime, node }) =>
    (input: ArrayValue) => {
      runtime.charge(COST.element * input.size, node);
      return byteArray(runtime, outcome(decodeString(toBytes(input)), node), node);
    },

  "RLP.decodeList":
    ({ runtime, node }) =>
    (input: ArrayValue) => {
      runtime.charge(COST.element * input.size, node);
      const items = outcome(decodeList(toBytes(input)), node).map((item) => byteArray(runtime, item, node));
      return runtime.newArray(arrayOf(BYTES), items, node);
    },

  "PublicKey.verifyPoP": BLS,
  "BLS.aggregateSignatures": BLS,
  "BLS.aggregatePublicKeys": BLS,
};
