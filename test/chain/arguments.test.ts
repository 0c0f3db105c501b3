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
    ["UInt8?", "7", "7"],
    ["Address", "0x1", "0x0000000000000001"],
    ["Address?", "f8d6e0586b0a20c7", "0xf8d6e0586b0a20c7"],
    ["Character", "7", '"7"'],
    ["StoragePath", "/storage/vault", "/storage/vault"],
    ["{String: UFix64}", '{"usd": 1.5}', '{"usd": 1.50000000}'],
    ["RoundingRule", "RoundingRule.nearestHalfEven", "RoundingRule(rawValue: 3)"],
  ])("%s takes %s", (type, text, value) => expect(answer(identity(type), { args: [text] })).toBe(`${value}: ${type}`));

  test.each([
    ["UFix64", "10", "parameter `given` takes a UFix64, but `10` is an Int; write `10.0`"],
    ["[UFix64]", "[1, 2]", "write `[1.0, 2.0]`"],
    ["UInt8", "256", "`256` does not fit in UInt8: UInt8 holds 0 to 255"],
    ["Int", "1 + 1", "`1 + 1` is not a Cadence literal; write a literal such as `1`"],
    ["FixedSizeUnsignedInteger", "-1", "-1 does not fit in UInt256"],
    ["FixedPoint", "1.5", "unsupported: "],
    ["UFix64", ".5", "write `0.5`"],
    ["Address", "0x10000000000000000", "Address"],
    ["{String: UFix64}", '{"usd": 1}', 'write `{"usd": 1.0}`'],
    ["PublicPath", "/storage/x", "write a literal such as `/public/name`"],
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
    ["Address", { type: "Address", value: "0x00000000000000ab" }],
    ["Character", { type: "Character", value: "é" }],
    ["Path", { type: "Path", value: { domain: "public", identifier: "x" } }],
    ["{Int: Bool}", { type: "Dictionary", value: [{ key: number("Int", "1"), value: { type: "Bool", value: true } }] }],
    [
      "Type",
      { type: "Type", value: { staticType: { kind: "Dictionary", key: { kind: "Int" }, value: { kind: "Bool" } } } },
    ],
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
    ["Address", '[{"type": "Address", "value": "0x1"}]', 'write `"value": "0x0000000000000001"`'],
    ["Address", '[{"type": "Address", "value": "0x000000000000000001"}]', "up to eight pairs"],
    ["Character", '[{"type": "Character", "value": "ab"}]', "a string of one character"],
    ["Path", '[{"type": "Path", "value": {"domain": "disk", "identifier": "x"}}]', '"domain": "storage"'],
    ["UInt8", '[{"type": "UInt8", "value": "1", "note": ""}]', 'the key `note` besides "type" and "value"'],
    ["AnyStruct", '[{"type": "Void"}]', "no argument can be or hold `Void`"],
    ["AnyStruct", '[{"type": "Array", "value": []}]', "nothing says what this array holds"],
    ["AnyStruct", '[{"type": "Dictionary", "value": []}]', "nothing says what this dictionary's keys are"],
    ["UFix64", '[{"type": "UFix64", "value": "2.5e-7"}]', 'write `"value": "0.00000025"`'],
    ["UFix64", '[{"type": "UFix64", "value": 2.5e-7}]', 'write `"value": "0.00000025"`'],
    ["UInt64", '[{"type": "UInt64", "value": "1e18"}]', 'write `"value": "1000000000000000000"`'],
    [
      "UFix64",
      '[{"type": "UFix64", "value": "0.30000000000000004"}]',
      'the nearest that fits: `"value": "0.3"` or `"value": "0.30000001"`',
    ],
    [
      "Type",
      '[{"type": "Type", "value": {"staticType": {"kind": "ConstantSizedArray", "type": {"kind": "Int"}, "size": 9007199254740993}}}]',
      "unsupported: ",
    ],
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

describe("declared types", () => {
  const files = {
    "Book.cdc": `contract Book {
      entitlement Trade
      struct interface Priced {}
      resource Desk {}
      event Sold(price: UFix64)
      enum Side: UInt8 { case bid; case ask }
      struct Row {
        let price: UFix64
        let side: Side
        init(cents: UInt64) { self.price = UFix64(cents) / 100.0; self.side = Side.bid }
      }
    }`,
  };
  const main = (type) => `import "Book"\n${identity(type)}`;
  const bare = (text) => text.replaceAll("A.0000000000000001.Book.", "");
  const byte = (value, type = "UInt8") => ({ type, value });
  const composite = (type, id, fields) => ({
    type,
    value: { id, fields: Object.entries(fields).map(([name, value]) => ({ name, value })) },
  });
  const side = (rawValue, address = "0000000000000001") =>
    composite("Enum", `A.${address}.Book.Side`, { rawValue: byte(rawValue) });
  const row = (fields) => composite("Struct", "A.0000000000000001.Book.Row", fields);
  const given = (json) => ({ files, argsJson: JSON.stringify([json]) });

  test.each([
    ["Book.Side", "ask", "Side(rawValue: 1)"],
    ["Book.Side", "Side.ask", "Side(rawValue: 1)"],
    ["Book.Side", "Book.Side(rawValue: 1)", "Side(rawValue: 1)"],
    ["AnyStruct", "Book.Side.ask", "Side(rawValue: 1)"],
    ["{Book.Side: [Book.Side?]}", "{bid: [ask, nil]}", "{Side(rawValue: 0): [Side(rawValue: 1), nil]}"],
    ["Book.Row", "Book.Row(cents: 150)", "Row(price: 1.50000000, side: Side(rawValue: 0))"],
    ["Book.Row", "Row(side: ask, price: 2.0)", "Row(price: 2.00000000, side: Side(rawValue: 1))"],
  ])("%s takes %s", (type, text, value) =>
    expect(bare(evaluate(main(type), { files, args: [text] }).result.text)).toBe(value),
  );

  test.each([
    ["Book.Side", "sell", "`sell` is none of its cases; write one of `bid`, `ask`"],
    ["Book.Row", "Row(price: 2.0)", "the field `side` of Book.Row is not given"],
    ["Book.Row", "Row(150)", "write one such as `Row(price: 1.0, side: Side.bid)`"],
    ["Book.Row", "Row(price: 2, side: ask)", "write `2.0`"],
  ])("%s refuses %s", (type, text, message) =>
    expect(complaint(main(type), { files, args: [text] })).toContain(message),
  );

  test("a struct goes in as JSON-Cadence and comes out the same, and its `init` does not run", () => {
    const json = row({ price: byte("2.00000000", "UFix64"), side: side("1") });
    expect(evaluate(main("Book.Row"), given(json))).toMatchObject({ result: { json }, assumptions: [] });
  });

  const TYPES = [
    "Book",
    "@Book.Desk",
    "Book.Sold",
    "[Book.Row?]",
    "{Book.Priced}",
    "&{Book.Priced}",
    "auth(Book.Trade, Mutate) &[Int]",
    "auth(Insert | Remove) &[Int]",
    "InclusiveRange<UInt8>",
  ];
  test.each(TYPES)("the type %s goes in as a literal and as JSON-Cadence", (type) => {
    const literal = `Type<${type}>()`;
    const source = `import "Book"\naccess(all) fun main(given: Type): Bool { return given == ${literal} }`;
    const { json } = evaluate(`import "Book"\n${literal}`, { files }).result;
    expect([answer(source, { files, args: [literal] }), answer(source, given(json))]).toEqual([
      "true: Bool",
      "true: Bool",
    ]);
  });

  test.each([
    ["Int", "write a literal such as `Type<Int>()`"],
    ["Type<Book.Line>()", "`Book` declares no type `Line`"],
  ])("Type refuses %s", (text, message) => expect(complaint(main("Type"), { files, args: [text] })).toContain(message));

  describe("a bare value where an optional belongs", () => {
    const one = byte("1", "Int");
    const some = (value) => ({ type: "Optional", value });
    const list = (...value) => ({ type: "Array", value });
    const holder = (type) =>
      `access(all) struct S { access(all) let n: Int?; init() { self.n = nil } }\n${identity(type)}`;

    test("is wrapped if it is the whole argument", () => expect(answer(holder("Int??"), given(one))).toBe("1: Int??"));
    // Cadence leaves these unwrapped: `given.n ?? 2` is then 2, and `given.contains(1)` is false.
    test.each([
      ["S", composite("Struct", `s.${"0".repeat(64)}.S`, { n: one })],
      ["[Int?]", list(one)],
      ["[Int??]", list(some(one))],
      ["{Int: Int?}", { type: "Dictionary", value: [{ key: one, value: one }] }],
      ["AnyStruct", list(some(one), one)],
    ])("has no verdict inside %s", (type, json) =>
      expect(complaint(holder(type), given(json))).toMatch(/^unsupported: .*wrap it as/),
    );
  });

  test("an identifier from another address is taken, as an assumption", () => {
    const { result, assumptions } = evaluate(main("Book.Side"), given(side("1", "f8d6e0586b0a20c7")));
    expect([result.json, assumptions[0].kind]).toEqual([side("1"), "location"]);
  });

  test.each([
    ["Book.Row", row({ side: side("1") }), "the field `price` of Book.Row is not given"],
    ["Book.Row", row({ cost: byte("1") }), "Book.Row has no field `cost`"],
    ["Book.Row", side("1"), "a Book.Side stands where a Book.Row must"],
    ["Book.Row", composite("Struct", "A.0000000000000001.Book.Line", {}), "no struct or enum"],
    ["Book.Side", side("7"), "unsupported: "],
    ["RoundingRule", composite("Enum", "RoundingRule", { raw: byte("1") }), "has the one field `rawValue`"],
    [
      "RoundingRule",
      composite("Enum", "RoundingRule", { rawValue: byte("1", "UInt16") }),
      "a UInt16 stands where a UInt8 must",
    ],
    ["HashAlgorithm", composite("Enum", "HashAlgorithm", { rawValue: byte("0") }), "no case with the raw value 0"],
  ])("%s refuses %j", (type, json, message) => expect(complaint(main(type), given(json))).toContain(message));
});
