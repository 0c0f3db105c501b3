import { p256 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { integerOf } from "./bytes.ts";
import { type HashAlgorithm, taggedDigest } from "./hashing.ts";
import { aborts, type CryptoResult, type Failure, invalidValue, ok } from "./result.ts";

export type EcdsaAlgorithm = "ECDSA_P256" | "ECDSA_secp256k1";
export type SignatureAlgorithm = EcdsaAlgorithm | "BLS_BLS12_381";

export interface Signed {
  readonly publicKey: Uint8Array;
  readonly signatureAlgorithm: SignatureAlgorithm;
  readonly hashAlgorithm: HashAlgorithm;
  readonly tag: string;
  readonly data: Uint8Array;
  readonly signature: Uint8Array;
}

/** A key is x and y, and a signature r and s, each of this size and with no prefix. */
const NUMBER_BYTES = 32;
const PAIR_BYTES = 2 * NUMBER_BYTES;

const CURVES = { ECDSA_P256: p256, ECDSA_secp256k1: secp256k1 };

/** The hashes that Flow refuses to pair with ECDSA, by the names that it gives them. */
const UNFIT_HASHES: Partial<Record<HashAlgorithm, string>> = {
  SHA2_384: "SHA2_384",
  SHA3_384: "SHA3_384",
  KMAC128_BLS_BLS12_381: "KMAC128",
};

/** Cadence fails to print the key that it refuses, and this stands in its place. */
const UNPRINTABLE_KEY = "%!s(PANIC=String method: runtime error: invalid memory address or nil pointer dereference)";

const BLS: Failure = { kind: "unsupported", feature: "BLS keys and signatures" };

export function isValidPublicKey(algorithm: EcdsaAlgorithm, bytes: Uint8Array): boolean {
  return bytes.length === PAIR_BYTES && CURVES[algorithm].utils.isValidPublicKey(uncompressed(bytes), false);
}

/** What stops `PublicKey(…)` from making a key of these bytes, if anything does. */
export function refusePublicKey(algorithm: SignatureAlgorithm, bytes: Uint8Array): Failure | undefined {
  if (algorithm === "BLS_BLS12_381") return BLS;
  if (isValidPublicKey(algorithm, bytes)) return undefined;
  const message =
    bytes.length === PAIR_BYTES
      ? `this key is not a point on the curve of ${algorithm}`
      : `an ${algorithm} key has ${PAIR_BYTES} bytes, but this has ${bytes.length}`;
  const cause = algorithm === "ECDSA_P256" ? p256Fault(bytes) : secp256k1Fault(bytes);
  return aborts(message, `invalid public key: ${UNPRINTABLE_KEY}, err: ${cause}`);
}

function p256Fault(bytes: Uint8Array): string {
  const fault = `input is not a valid ECDSA_P256 key of ${PAIR_BYTES} bytes`;
  if (bytes.length !== PAIR_BYTES) return `${fault}: invalid P256 point encoding`;
  const coordinates = [bytes.subarray(0, NUMBER_BYTES), bytes.subarray(NUMBER_BYTES)].map(integerOf);
  const isInField = coordinates.every((coordinate) => coordinate < p256.Point.Fp.ORDER);
  return `${fault}: ${isInField ? "P256 point not on curve" : "invalid P256 element encoding"}`;
}

function secp256k1Fault({ length }: Uint8Array): string {
  if (length === PAIR_BYTES) return "input point has invalid coordinates or is not on curve";
  return `input has incorrect ECDSA_secp256k1 key size, got ${length}, expects ${PAIR_BYTES}`;
}

/** A malformed signature is merely false. Flow takes either of the two values of s that fit. */
export function verifySignature(signed: Signed): CryptoResult<boolean> {
  const { publicKey, signatureAlgorithm: algorithm, hashAlgorithm, tag, data, signature } = signed;
  if (algorithm === "BLS_BLS12_381") return BLS;
  const unfit = UNFIT_HASHES[hashAlgorithm];
  if (unfit !== undefined) {
    const reason = `cannot use hashing algorithm type ${unfit} with signature signature algorithm type ${algorithm}`;
    const message = `${algorithm} goes with SHA2_256, SHA3_256 or KECCAK_256, not with ${hashAlgorithm}`;
    return aborts(message, failedWith(algorithm, reason));
  }
  const refusal = refusePublicKey(algorithm, publicKey);
  if (refusal) return refusal;
  const digest = taggedDigest(hashAlgorithm, tag, data, (fault) => failedWith(fault, "runtime verification failed"));
  if (digest.kind !== "ok") return digest;
  if (signature.length !== PAIR_BYTES) return ok(false);
  const curve = CURVES[algorithm];
  return ok(curve.verify(signature, digest.value, uncompressed(publicKey), { prehash: false, lowS: false }));
}

function failedWith(subject: string, reason: string): string {
  return `verify signature failed: ${invalidValue(subject, reason)}`;
}

/** In SEC 1's encoding. */
function uncompressed(key: Uint8Array): Uint8Array {
  return Uint8Array.of(0x04, ...key);
}
