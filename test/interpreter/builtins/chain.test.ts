import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../../src/index.ts";
import { answer, answers } from "../../support/answers.ts";

describe("addresses", () => {
  answers([
    ["let n = 258; Address(n).toBytes()", "[0, 0, 0, 0, 0, 0, 1, 2]: [UInt8]"],
    ["let n = -1; Address(n)", "underflow"],
    ["let n = 1 << 64; Address(n)", "overflow"],
    [
      '["0x", "0xAbc", "abc", "0x00000000000000001"].map(Address.fromString)',
      "[0x0000000000000000, 0x0000000000000abc, nil, nil]: [Address?]",
    ],
    ["Address.fromBytes([1, 2]).toString()", '"0x0000000000000102": String'],
    ["Address.fromBytes([0, 0, 0, 0, 0, 0, 0, 0, 0])", "unsupported"],
  ]);
});

describe("paths", () => {
  answers([
    ['StoragePath(identifier: "1 x")?.toString()', '"/storage/1 x": String?'],
    ['PublicPath(identifier: "a") == /public/a', "true: Bool"],
    ["(/private/a as Path).getType()", "Type<PrivatePath>(): Type"],
  ]);
});

describe("the block", () => {
  const source = "let block = getCurrentBlock(); log(block.height); block.timestamp";

  test("has the values that it is given", () => {
    expect(answer(source, { blockHeight: 7, blockTime: "1.5" })).toBe("7 | 1.50000000: UFix64");
  });

  test("has a fixed time otherwise, and says so", () => {
    expect(evaluate(source, { blockHeight: 7 })).toMatchObject({
      result: { text: "1735689600.00000000" },
      assumptions: [
        { kind: "clock", given: true },
        { kind: "clock", message: expect.stringContaining("--block-time") },
      ],
    });
  });
});

describe("hashes of `abc` begin as their standards say", () => {
  test.each([
    ["SHA2_256", 32, "ba7816bf"],
    ["SHA2_384", 48, "cb00753f"],
    ["SHA3_256", 32, "3a985da7"],
    ["SHA3_384", 48, "ec014982"],
    ["KECCAK_256", 32, "4e03657a"],
  ])("%s", (name, bytes, start) => {
    expect(answer(`String.encodeHex(HashAlgorithm.${name}.hash("abc".utf8))`)).toMatch(
      new RegExp(`^"${start}[\\da-f]{${2 * bytes - start.length}}"`),
    );
  });

  answers([
    ["HashAlgorithm.KMAC128_BLS_BLS12_381.hash([])", "unsupported"],
    ["[HashAlgorithm(rawValue: 0)?.rawValue, HashAlgorithm.KECCAK_256.rawValue]", "[nil, 6]: [UInt8?]"],
  ]);
});
