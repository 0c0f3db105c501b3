import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answer } from "../support/answers.ts";

const identity = (type) => `access(all) fun main(given: ${type}): ${type} { return given }`;
const complaint = (source, options) => {
  const { diagnostics } = evaluate(source, options);
  return diagnostics.map(({ code, message, help }) => `${code}: ${message}${help ? `; ${help}` : ""}`).join("\n");
};

describe("Cadence literals", () => {
  test.each([
    ["UFix64", "10.0", "10.00000000"],
    ["Int8", "-128", "-128"],
    ["[UInt8]", "[1, 0x4]", "[1, 4]"],
    ["String", 'say "hi"', '"say \\"hi\\""'],
    ["String", '"a\\n"', '"a\\n"'],
    ["String", "nil", '"nil"'],
    ["String?", "nil", "nil"],
    ["String?", "text", '"text"'],
    ["[Bool?; 2]", "[true, nil]", "[true, nil]"],
  ])("%s takes %s", (type, text, value) => expect(answer(identity(type), { args: [text] })).toBe(`${value}: ${type}`));

  test.each([
    ["UFix64", "10", "parameter `given` takes a UFix64, but `10` is an Int; write `10.0`"],
    ["[UFix64]", "[1, 2]", "write `[1.0, 2.0]`"],
    ["UInt8", "256", "`256` does not fit in UInt8: UInt8 holds 0 to 255"],
    ["Int", "1 + 1", "`1 + 1` is not a Cadence literal; write a literal such as `1`"],
    ["FixedSizeUnsignedInteger", "-1", "-1 does not fit in UInt256"],
    ["FixedPoint", "1.5", "unsupported: "],
    ["UFix64", ".5", "write `0.5`"],
  ])("%s refuses %s", (type, text, message) => expect(complaint(identity(type), { args: [text] })).toContain(message));

  test("a wrong count names what is missing", () => {
    expect(complaint(identity("UFix64"), {})).toBe(
      "invalid-argument: `main` takes 1 argument, but is given 0; also give `given: UFix64`",
    );
  });

  test("a snippet takes none", () => expect(complaint("1", { args: ["1"] })).toContain("no `fun main`"));
});

describe("JSON-Cadence", () => {
  const number = (type, value) => ({ type, value });

  test.each([
    ["UFix64", number("UFix64", "10.50000000")],
    ["Integer", number("Word8", "7")],
    ["Bool", { type: "Bool", value: true }],
    ["String", { type: "String", value: "é" }],
    ["Int?", { type: "Optional", value: null }],
    ["[Int8?]", { type: "Array", value: [{ type: "Optional", value: number("Int8", "-1") }] }],
    ["AnyStruct", { type: "Array", value: [number("Int", "1"), { type: "Bool", value: false }] }],
    [
      "InclusiveRange<Int>",
      {
        type: "InclusiveRange",
        value: { start: number("Int", "1"), end: number("Int", "9"), step: number("Int", "2") },
      },
    ],
    [
      "RoundingRule",
      { type: "Enum", value: { id: "RoundingRule", fields: [{ name: "rawValue", value: number("UInt8", "3") }] } },
    ],
  ])("a %s goes in and comes out the same", (type, json) => {
    expect(evaluate(identity(type), { argsJson: JSON.stringify([json]) }).result.json).toEqual(json);
  });

  test.each([
    ["UInt8", "[{", "not valid JSON"],
    ["UInt8", "{}", "must be an array"],
    ["UInt8", "[1]", 'has no "type"'],
    ["UInt8", '[{"type": "UInt8", "value": 1}]', 'writes numbers as strings; write `"value": "1"`'],
    ["UInt8", '[{"type": "UInt8", "value": "256"}]', "`256` does not fit in UInt8, which holds 0 to 255"],
    ["UInt8", '[{"type": "Int", "value": "1"}]', 'an Int stands where a UInt8 must; write `"type": "UInt8"`'],
    ["UFix64", '[{"type": "UFix64", "value": "10"}]', 'write `"value": "10.0"`'],
    ["UInt8", '[{"type": "UInt8", "value": "+1"}]', "UInt8 takes no sign"],
    ["[Int; 1]", '[{"type": "Array", "value": []}]', "is given 0 elements"],
    ["AnyStruct", '[{"type": "Address", "value": "0x1"}]', "unsupported: "],
  ])("%s refuses %s", (type, argsJson, message) => expect(complaint(identity(type), { argsJson })).toContain(message));

  test.each([
    [
      "Type<[Int?; 2]>()",
      {
        type: "Type",
        value: {
          staticType: { kind: "ConstantSizedArray", type: { kind: "Optional", type: { kind: "Int" } }, size: 2 },
        },
      },
    ],
    ["struct S {}; [S()]", undefined],
  ])("the form of %s", (source, json) => expect(evaluate(source).result.json).toEqual(json));
});
