import { generateKeyPairSync, sign } from "node:crypto";
import { describe, expect, test } from "@jest/globals";
import { integerOf } from "../../../src/chain/crypto/bytes.ts";
import { isValidPublicKey, refusePublicKey, verifySignature } from "../../../src/chain/crypto/signatures.ts";

const DATA = Uint8Array.of(1, 2, 3);
const bytes = (...numbers) =>
  Uint8Array.from(Buffer.from(numbers.map((n) => n.toString(16).padStart(64, "0")).join(""), "hex"));

describe.each([
  ["ECDSA_P256", "P-256", 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n],
  ["ECDSA_secp256k1", "secp256k1", 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n],
])("%s", (signatureAlgorithm, namedCurve, order) => {
  // Node's OpenSSL signs, so that the two sides share no code.
  const keys = generateKeyPairSync("ec", { namedCurve });
  const publicKey = Uint8Array.from(keys.publicKey.export({ type: "spki", format: "der" }).subarray(-64));
  const signer = { key: keys.privateKey, dsaEncoding: "ieee-p1363" };
  const signed = (hash, prefix) => Uint8Array.from(sign(hash, Buffer.from([...Buffer.from(prefix), ...DATA]), signer));
  const signature = signed("sha256", "tag".padEnd(32, "\0"));
  const [r, s] = [signature.subarray(0, 32), signature.subarray(32)].map(integerOf);
  const valid = { publicKey, signatureAlgorithm, hashAlgorithm: "SHA2_256", tag: "tag", data: DATA, signature };
  const verify = (changes) => verifySignature({ ...valid, ...changes });

  test.each([
    ["a signature of the padded tag and the data", {}],
    ["its twin with the other s", { signature: bytes(r, order - s) }],
    ["a signature of the data alone, under an empty tag", { tag: "", signature: signed("sha256", "") }],
    ["SHA3_256", { tag: "", hashAlgorithm: "SHA3_256", signature: signed("sha3-256", "") }],
  ])("accepts %s", (_, changes) => expect(verify(changes)).toEqual({ kind: "ok", value: true }));

  test.each([
    ["other data", { data: Uint8Array.of(1, 2) }],
    ["another tag", { tag: "gat" }],
    ["another hash", { hashAlgorithm: "KECCAK_256" }],
    ["no bytes", { signature: new Uint8Array() }],
    ["a recovery byte at the end", { signature: Uint8Array.of(...signature, 27) }],
    ["zeros", { signature: bytes(0n, 0n) }],
    ["an s that is out of range", { signature: bytes(r, order) }],
  ])("is false for %s", (_, changes) => expect(verify(changes)).toEqual({ kind: "ok", value: false }));

  test.each([
    [{ hashAlgorithm: "SHA2_384" }, "cannot use hashing algorithm type SHA2_384"],
    [{ hashAlgorithm: "SHA3_384" }, "cannot use hashing algorithm type SHA3_384"],
    [{ hashAlgorithm: "KMAC128_BLS_BLS12_381" }, "cannot use hashing algorithm type KMAC128"],
    [{ tag: "t".repeat(33) }, "domain tag cannot be longer than 32 characters"],
  ])("aborts on %j, even with a malformed signature", (changes, phrase) => {
    expect(verify({ ...changes, signature: new Uint8Array() }).phrase).toContain(phrase);
  });

  test("a key is a point's two coordinates", () => {
    expect(isValidPublicKey(signatureAlgorithm, publicKey)).toBe(true);
    expect(refusePublicKey(signatureAlgorithm, publicKey)).toBeUndefined();
  });

  test.each([
    ["has a prefix", Uint8Array.of(4, ...publicKey), /key size, got 65, expects 64$|invalid P256 point encoding$/],
    ["is off the curve", bytes(1n, 1n), /not on curve$/],
    ["is all zeros", bytes(0n, 0n), /not on curve$/],
    ["is beyond the field", bytes(2n ** 256n - 1n, 1n), /invalid coordinates|invalid P256 element encoding$/],
  ])("a key that %s is refused", (_, key, phrase) => {
    expect(isValidPublicKey(signatureAlgorithm, key)).toBe(false);
    expect(refusePublicKey(signatureAlgorithm, key).phrase).toMatch(phrase);
  });
});

test("BLS is unsupported", () => {
  expect(refusePublicKey("BLS_BLS12_381", new Uint8Array(96)).kind).toBe("unsupported");
  expect(verifySignature({ signatureAlgorithm: "BLS_BLS12_381" }).kind).toBe("unsupported");
});
