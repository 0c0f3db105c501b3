import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { CRYPTO_CONTRACT } from "../../src/program/crypto-contract.ts";

test("the contract checks, with no warning", () => {
  expect(check(CRYPTO_CONTRACT)).toMatchObject({ outcome: "ok", diagnostics: [] });
});

test("it has the interface that programs on Flow use", () => {
  const source = `import Crypto from "./Crypto.cdc"
    access(all) fun main(key: PublicKey): Bool {
      let keys = Crypto.KeyList()
      let entry: Crypto.KeyListEntry = keys.add(key, hashAlgorithm: HashAlgorithm.SHA3_256, weight: 1.0)
      keys.revoke(keyIndex: entry.keyIndex)
      let digest = Crypto.hashWithTag(Crypto.hash([1], algorithm: entry.hashAlgorithm), tag: "t", algorithm: entry.hashAlgorithm)
      let signature = Crypto.KeyListSignature(keyIndex: 0, signature: digest)
      return keys.get(keyIndex: 0)!.isRevoked && keys.verify(signatureSet: [signature], signedData: [], domainSeparationTag: "")
    }`;
  expect(check(source, { files: { "Crypto.cdc": CRYPTO_CONTRACT } })).toMatchObject({ outcome: "ok", diagnostics: [] });
});
