import { createHash } from "node:crypto";
import { expect, test } from "@jest/globals";
import { hashWithTag } from "../../../src/chain/crypto/hashing.ts";

const DATA = Uint8Array.of(1, 2, 3);
const hex = ({ value }) => Buffer.from(value).toString("hex");

test.each([
  ["SHA2_256", "sha256"],
  ["SHA2_384", "sha384"],
  ["SHA3_256", "sha3-256"],
  ["SHA3_384", "sha3-384"],
])("%s hashes the tag, padded to 32 bytes, before the data", (algorithm, name) => {
  const expected = createHash(name).update("tag".padEnd(32, "\0")).update(DATA).digest("hex");
  expect(hex(hashWithTag(algorithm, "tag", DATA))).toBe(expected);
});

test("an empty tag is left out", () => {
  expect(hex(hashWithTag("KECCAK_256", "", new Uint8Array()))).toBe(
    "c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470",
  );
});

test("a tag's limit counts bytes, not characters", () => {
  expect(hashWithTag("SHA2_256", "é".repeat(16), DATA).kind).toBe("ok");
  expect(hashWithTag("SHA2_256", "é".repeat(17), DATA)).toEqual({
    kind: "abort",
    message: "a tag holds at most 32 bytes, but this has 34",
    phrase: expect.stringContaining("domain tag cannot be longer than 32 characters"),
  });
});

test("KMAC is unsupported, whatever the tag", () => {
  expect(hashWithTag("KMAC128_BLS_BLS12_381", "t".repeat(40), DATA).kind).toBe("unsupported");
});
