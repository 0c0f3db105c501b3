import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { paintPlain } from "../../src/diagnostics/markup.ts";
import { compare, compareIn, evaluate, renderComparison, Session } from "../../src/index.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";

const outcomes = ({ forms }) => forms.map(({ result, error }) => result?.text ?? error?.code ?? "none").join(" | ");

test.each([
  ["1", "UInt8", "1 | nil | force-cast-failed | 1", "1 as UInt8"],
  ["1", "Int", "1 | 1 | 1 | 1", "1"],
  ["-1", "Int8", "-1 | nil | force-cast-failed | -1", "-1 as Int8"],
  ["-1", "UInt8", "literal-out-of-range | nil | force-cast-failed | literal-out-of-range", undefined],
  ["300", "Word8", "literal-out-of-range | nil | force-cast-failed | literal-out-of-range", "Word8(300 as Int)"],
  ["7", "UFix64", "type-mismatch | nil | force-cast-failed | 7.00000000", "7.0"],
  ["7", "Fix64", "type-mismatch | nil | force-cast-failed | 7.00000000", "7.0 as Fix64"],
  ["255.9", "UInt8", "type-mismatch | nil | force-cast-failed | 255", "UInt8(255.9)"],
  ["1 + 2", "UInt8", "3 | nil | force-cast-failed | 3", "(1 + 2) as UInt8"],
  ["(1 + 2) // three", " UInt8 ", "3 | nil | force-cast-failed | 3", "(1 + 2) as UInt8"],
  ["200 + 100", "UInt8", "overflow | nil | force-cast-failed | overflow", undefined],
  ["-(1 + 2)", "Int8", "type-mismatch | nil | force-cast-failed | -3", "Int8(-(1 + 2))"],
  ["0.25 - 0.5", "Fix64", "-0.25000000 | underflow | underflow | underflow", "(0.25 - 0.5) as Fix64"],
  ["1.123456789", "Int", Array(4).fill("literal-too-precise").join(" | "), "Int(1.123456789 as Fix128)"],
  ["1", "Integer", "1 | 1 | 1 | none", "1 as Integer"],
  ["1", "UInt8?", "1 | nil | force-cast-failed | 1", "1 as UInt8?"],
  ["1 as Integer", "Int8", "type-mismatch | nil | force-cast-failed | 1", "Int8(1 as Integer)"],
  ["1 as AnyStruct", "Int", "type-mismatch | 1 | 1 | type-mismatch", "(1 as AnyStruct) as? Int"],
  [
    "1 as AnyStruct",
    "Int8",
    "type-mismatch | nil | force-cast-failed | type-mismatch",
    "Int8((1 as AnyStruct) as! Int)",
  ],
  ["1 as Int?", "Int", "type-mismatch | 1 | 1 | type-mismatch", "(1 as Int?)!"],
  ['"12"', "UInt8", "type-mismatch | nil | force-cast-failed | type-mismatch", 'UInt8.fromString("12")'],
  ["12", "String", "type-mismatch | nil | force-cast-failed | none", "(12).toString()"],
  ["[1]", "[UInt8]", "[1] | nil | force-cast-failed | none", "[1] as [UInt8]"],
  ["UInt8(9)", "Address", "type-mismatch | nil | force-cast-failed | 0x0000000000000009", "Address(UInt8(9))"],
  ["enum E: UInt8 { case a }; 0", "E", "type-mismatch | nil | force-cast-failed | none", "E(rawValue: 0)"],
  [
    "enum E: UInt8 { case a }; E.a",
    "Int",
    "type-mismatch | nil | force-cast-failed | type-mismatch",
    "Int(E.a.rawValue)",
  ],
  ["true", "Int", "type-mismatch | nil | force-cast-failed | type-mismatch", undefined],
])("%s to %s gives %s", (expression, type, table, preferred) => {
  const comparison = compare(expression, type);
  expect([outcomes(comparison), comparison.preference?.code]).toEqual([table, preferred]);
});

test.each([
  ["300", "Word8", ["checker", "run time", "run time", "checker"]],
  ["1", "UInt8", ["checker", "run time", "run time", "run time"]],
  ["200 + 100", "UInt8", ["run time", "run time", "run time", "run time"]],
])("%s to %s is decided by %j", (expression, type, decided) => {
  expect(compare(expression, type).forms.map((form) => form.decided)).toEqual(decided);
});

test.each([
  ["1 +", "UInt8", "syntax", "+"],
  ["1; 2", "UInt8", "syntax", ";"],
  ["1", "UInt8; 2", "syntax", ";"],
  ["fee", "UInt8", "not-declared", "fee"],
  ["1", "Uint8", "not-declared", "Uint8"],
  ["1", "constructor", "not-declared", "constructor"],
  ["1", "@Int", "resource-misuse", "@Int"],
  ["1 / 0", "UInt8", "division-by-zero", "1 / 0"],
  ["1", "InclusiveRange<Never>", "unsupported", "InclusiveRange<Never>"],
  ["1 << 9999999", "UInt8", "limit", "1 << 9999999"],
])("%j to %j has no table, but a %s", (expression, type, code, culprit) => {
  const { forms, diagnostics, source } = compare(expression, type);
  const found = diagnostics.map(({ code, span }) => [code, source?.slice(span.start, span.end)]);
  expect([forms, found]).toEqual([[], [[code, culprit]]]);
});

test("it warns where the cast and the conversion give different numbers", () => {
  expect(compare("1.0 / 3.0", "UFix128").preference?.reason).toContain("another number");
  expect(compare("1.0 / 4.0", "UFix128").preference?.reason).not.toContain("another number");
});

test("it points out a surprise", () => {
  expect(compare("-1.5 as Fix128", "Int").surprises).toMatchObject([{ id: "fix128-rounds-down" }]);
});

test("it points out a surprise in what it prefers", () => {
  const { preference, surprises } = compare("-0.123456789", "Fix64");
  expect(preference).toMatchObject({
    result: { text: "-0.12345679" },
    reason: expect.stringContaining("rounded down"),
  });
  expect(surprises).toMatchObject([{ id: "fix128-rounds-down" }]);
  expect(compare("0.123456789", "Fix64").preference.reason).not.toContain("rounded down");
});

test.each([
  ["1/3", "UFix64", "1.0/3.0", true],
  ["Int8(7) / 2", "Fix64", "Fix64(Int8(7)) / 2.0", true],
  ["-1 / 3", "UFix64", "UFix64(-1 / 3)", true],
  ["6 / 3", "UFix64", "UFix64(6 / 3)", false],
  ["1 + 3", "UFix64", "UFix64(1 + 3)", false],
])("%s to %s prefers %s; integer division is blamed: %s", (expression, type, code, isBlamed) => {
  const { preference } = compare(expression, type);
  expect([preference.code, preference.reason.includes("integer division")]).toEqual([code, isBlamed]);
});

describe("in a session", () => {
  const sessionAfter = (input) => {
    const session = new Session();
    expect(session.evaluate(input).outcome).toBe("ok");
    return session;
  };

  test("a variable keeps its type", () => {
    expect(outcomes(compareIn(sessionAfter("let n = 300"), "n", "Word8"))).toBe(
      "type-mismatch | nil | force-cast-failed | 44",
    );
  });

  test("each form starts from the same state, and leaves it", () => {
    const session = sessionAfter("var n = 0\nfun next(): Int { n = n + 1\nreturn n }");
    const { source } = session;
    expect(outcomes(compareIn(session, "next()", "Int"))).toBe("1 | 1 | 1 | 1");
    expect([session.source, session.evaluate("n").result?.text]).toEqual([source, "0"]);
  });

  test.each([
    ["kitty", "@{NFT}", "Kitty(uuid: 1) | Kitty(uuid: 1) | Kitty(uuid: 1) | none", "kitty as @{NFT}"],
    ["nft", "@Kitty", "type-mismatch | Kitty(uuid: 2) | Kitty(uuid: 2) | none", "nft as? @Kitty"],
    ["nft", "@Puppy", "type-mismatch | nil | force-cast-failed | none", "nft as? @Puppy"],
    [
      "kitty as @{NFT}",
      "@Kitty",
      "type-mismatch | resource-misuse | Kitty(uuid: 1) | none",
      "(kitty as @{NFT}) as! @Kitty",
    ],
  ])("the resource %s to %s gives %s", (expression, type, table, preferred) => {
    const session = sessionAfter(`resource interface NFT {}
      resource Kitty: NFT {}
      resource Puppy: NFT {}
      let kitty <- create Kitty()
      let nft: @{NFT} <- create Kitty()`);
    const comparison = compareIn(session, expression, type);
    expect([outcomes(comparison), comparison.preference?.code]).toEqual([table, preferred]);
    expect(session.evaluate("destroy kitty\ndestroy nft").outcome).toBe("ok");
  });
});

test("each row, and the advice, is what its code gives when it is run", () => {
  const types = fc.constantFrom(...NUMBER_TYPES.map(({ name }) => name));
  const literals = fc.constantFrom("0", "-1", "300", "1.5", "-0.5", "0.123456789", "0xffffffffffffffffff");
  const expressions = fc.oneof(
    literals,
    fc.tuple(literals, fc.constantFrom("+", "-", "/"), literals).map((parts) => parts.join(" ")),
    types.map((type) => `${type}(100)`),
  );
  fc.assert(
    fc.property(expressions, types, (expression, type) => {
      const { forms, preference } = compare(expression, type);
      for (const { code, outcome, result } of forms) {
        const evaluation = evaluate(code);
        expect([outcome, result?.text]).toEqual([evaluation.outcome, evaluation.result?.text]);
      }
      if (preference?.code) expect(evaluate(preference.code).result).toMatchObject({ ...preference.result, type });
    }),
    { seed: 1, numRuns: 80 },
  );
});

test.each([
  ["300", "Word8", 80],
  ["-1.5", "Int8", 80],
  ["1.123456789012", "Fix128", 80],
  ["1", "UInt8", 40],
])("the table for %s to %s, in %d columns", (expression, type, width) => {
  const page = paintPlain(renderComparison(compare(expression, type), { width }));
  expect(page.split("\n").filter((row) => row.length > width)).toEqual([]);
  expect(page).toMatchSnapshot();
});

test.each([
  ["UFix64", "300", "`compare 300 UFix64`"],
  ["UInt8", "1 + 2", "`compare '1 + 2' UInt8`"],
  ["Int", "UFix64.max", "`compare UFix64.max Int`"],
])("with the type %s before %s, it gives the right order", (type, expression, help) => {
  expect(compare(type, expression).diagnostics[0].help).toContain(help);
});

test("a resource has no conversion, and one spelling", () => {
  const { summary, forms } = compare("resource interface NFT {}; resource Kitty: NFT {}; create Kitty()", "@{NFT}");
  expect(summary).toBe("By itself, `create Kitty()` is a `@Kitty`.");
  expect(forms[0].reason).toMatch(/^`@Kitty` is a subtype of `@{NFT}`/);
  expect(forms[3]).toMatchObject({
    code: "no conversion",
    reason: expect.stringMatching(/^No conversion to `@{NFT}` exists/),
  });
});
