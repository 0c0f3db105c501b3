import { DIGESTS } from "../../interpreter/builtins/hashes.ts";
import type { HashValue } from "../../values/values.ts";
import { aborts, type CryptoResult, invalidValue, ok } from "./result.ts";

export type HashAlgorithm = HashValue["algorithm"];

const TAG_BYTES = 32;

/** Hashes the tag, padded with zeros, and then the data. An empty tag is left out altogether. */
export function hashWithTag(algorithm: HashAlgorithm, tag: string, data: Uint8Array): CryptoResult<Uint8Array> {
  return taggedDigest(algorithm, tag, data, (fault) => invalidValue(fault, "verification failed"));
}

/** Flow words a tag that is too long by what it was for, so `wording` gets the part that is always the same. */
export function taggedDigest(
  algorithm: HashAlgorithm,
  tag: string,
  data: Uint8Array,
  wording: (fault: string) => string,
): CryptoResult<Uint8Array> {
  const digest = DIGESTS[algorithm];
  if (digest === undefined) return { kind: "unsupported", feature: `hashing with ${algorithm}` };
  if (tag === "") return ok(digest(data));
  const prefix = new TextEncoder().encode(tag);
  if (prefix.length > TAG_BYTES) {
    return aborts(
      `a tag holds at most ${TAG_BYTES} bytes, but this has ${prefix.length}`,
      wording(`prefixed hashing failed: domain tag cannot be longer than ${TAG_BYTES} characters, got ${tag}`),
    );
  }
  const tagged = new Uint8Array(TAG_BYTES + data.length);
  tagged.set(prefix);
  tagged.set(data, TAG_BYTES);
  return ok(digest(tagged));
}
