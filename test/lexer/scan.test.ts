import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { KEYWORDS } from "../../src/lexer/keywords.ts";
import { CadenceLexer } from "../../src/lexer/lex.ts";
import { scan } from "../../src/lexer/scan.ts";
import { TokenList } from "../../src/lexer/tokenize.ts";

const lexemes = (source) => scan(source).map(({ kind, start, end }) => `${kind} ${source.slice(start, end)}`);

describe("scan", () => {
  test.each([
    ["let letter", ["keyword let", "name letter"]],
    ["constructor __proto__", ["name constructor", "name __proto__"]],
    ["as? has?", ["keyword as?", "name has", "punctuation ?"]],
    ["1_0.5 0xfF 0b1.a", ["number 1_0.5", "number 0xfF", "number 0b1", "punctuation .", "name a"]],
    ["<-> <-! <- <<", ["punctuation <->", "punctuation <-!", "punctuation <-", "punctuation <<"]],
    ['"a\\"// b" // c', ['string "a\\"// b"', "comment // c"]],
    ['"\\\\(a)"', ['string "\\\\(a)"']],
    ['"a\\((1))b"', ['string "a\\(', "punctuation (", "number 1", "punctuation )", 'string )b"']],
    ['"\\(a)\\(")")"', ['string "\\(', "name a", "string )\\(", 'string ")"', 'string )"']],
    ["/* a /* b */ c */ d", ["comment /* a /* b */ c */", "name d"]],
    ["// a\r\nb", ["comment // a", "name b"]],
    ['"open\r\nb', ['string "open', "name b"]],
    ["a /*/ open\nb", ["name a", "comment /*/ open\nb"]],
    ["1 € 😀\0 2", ["number 1", "invalid €", "invalid 😀", "invalid \0", "number 2"]],
  ])("%j", (source, expected) => expect(lexemes(source)).toEqual(expected));

  test("an unclosed template does not reach into the next source", () => {
    scan('"\\(');
    expect(lexemes(")")).toEqual(["punctuation )"]);
  });

  test("every keyword is scanned as one", () => {
    expect(new Set(scan([...KEYWORDS].join(" ")).map(({ kind }) => kind))).toEqual(new Set(["keyword"]));
  });

  test("lexemes cover everything but white space, in order", () => {
    const unit = fc.oneof(fc.constantFrom(...'"\\()/*\n\r 0.a'), fc.string({ unit: "binary", maxLength: 1 }));
    const covers = (source) => {
      let read = 0;
      for (const { start, end } of [...scan(source), { start: source.length, end: source.length }]) {
        expect(start).toBeGreaterThanOrEqual(read);
        expect(source.slice(read, start)).toMatch(/^[ \t\r\n]*$/);
        read = end;
      }
    };
    fc.assert(fc.property(fc.string({ unit, maxLength: 30 }), covers), { seed: 1, numRuns: 300 });
  });
});

describe("what a token knows of the gap before it", () => {
  test.each([
    ["a+", { touches: true, onNewLine: false, startsLine: false, commentLines: 0 }],
    ["a/**/+", { touches: false, onNewLine: false, startsLine: false, commentLines: 0 }],
    ["a/*\n*/+", { touches: false, onNewLine: true, startsLine: false, commentLines: 0 }],
    ["a // b\n +", { touches: false, onNewLine: true, startsLine: true, commentLines: 0 }],
    ["a\n// b\n/* c */ +", { touches: false, onNewLine: true, startsLine: false, commentLines: 2 }],
  ])("%j", (source, gap) => expect(new TokenList(source, 0).at(1)).toMatchObject({ image: "+", ...gap }));
});

test("the tokens pass Chevrotain's validations", () => {
  expect(new CadenceLexer({ validate: true }).lexerDefinitionErrors).toEqual([]);
});
