import { expect, test } from "@jest/globals";
import { decodeList, decodeString } from "../../../src/chain/crypto/rlp.ts";

const bytes = (text) => Uint8Array.from(Buffer.from(text, "hex"));
const hex = (data) => Buffer.from(data).toString("hex");
const LONG = "aa".repeat(56);

test.each([
  ["00", "00"],
  ["7f", "7f"],
  ["80", ""],
  ["8180", "80"],
  ["83646f67", "646f67"],
  [`b838${LONG}`, LONG],
  [`b90100${"aa".repeat(256)}`, "aa".repeat(256)],
])("the string %s is decoded", (encoded, payload) => expect(hex(decodeString(bytes(encoded)).value)).toBe(payload));

test.each([
  ["c0", []],
  ["c50182aabbc0", ["01", "82aabb", "c0"]],
  ["c28100", ["8100"]],
  [`f83ab838${LONG}`, [`b838${LONG}`]],
])("the list %s gives its items as they are encoded", (encoded, items) => {
  expect(decodeList(bytes(encoded)).value.map(hex)).toEqual(items);
});

test.each([
  ["", "input data is empty"],
  ["c0", "type extracted from input"],
  ["817f", "non-canonical"],
  ["b837", "non-canonical"],
  ["b900", "non-canonical"],
  ["b8", "incomplete input"],
  ["b901", "incomplete input"],
  ["82aa", "incomplete input"],
  ["bf8000000000000000", "data size is larger"],
  ["0101", "input data is expected to be"],
])("%j is no string: %s", (encoded, reason) => {
  expect(decodeString(bytes(encoded)).phrase).toContain(`failed to RLP-decode string: ${reason}`);
});

test.each([
  ["", "input data is empty"],
  ["80", "type extracted from input"],
  ["f801", "non-canonical"],
  ["c201", "incomplete input"],
  ["c182", "incomplete input"],
  ["c181aa", "list size doesn't match"],
  ["c000", "input data is expected to be"],
])("%j is no list: %s", (encoded, reason) => {
  expect(decodeList(bytes(encoded)).phrase).toContain(`failed to RLP-decode list: ${reason}`);
});

test.each(["81", "bf7fffffffffffffff"])("%s, on which Cadence fails internally, is unsupported", (encoded) => {
  expect(decodeString(bytes(encoded)).kind).toBe("unsupported");
});
