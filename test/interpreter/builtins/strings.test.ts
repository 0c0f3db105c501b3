import { describe } from "@jest/globals";
import { answers } from "../../support/answers.ts";

const FLAG = "\\u{1F1E9}\\u{1F1EA}";

describe("strings are in NFC, and go by grapheme cluster", () => {
  answers([
    ['"e".concat("\\u{301}")', '"\\u{e9}": String'],
    ['"a\\r\\nb".length', "3: Int"],
    ['"a\\r\\nb".contains("\\n")', "false: Bool"],
    [`"a${FLAG}b".index(of: "b")`, "2: Int"],
    [`"a${FLAG}b".count("\\u{1F1E9}")`, "0: Int"],
    [`"a${FLAG.repeat(200)}".length`, "201: Int"],
    ['"ab".replaceAll(of: "", with: "-")', '"-a-b-": String'],
    ['"ab".split(separator: "")', '["a", "b"]: [String]'],
    ['"".split(separator: "a")', '[""]: [String]'],
    ['"aaa".count("aa")', "1: Int"],
    ['"\\u{130}A\\u{3a3}".toLower()', '"ia\\u{3c3}": String'],
    ['"\\u{a7cb}".toLower()', '"\\u{a7cb}": String'],
    ['"\\u{ffff}" < "\\u{10000}"', "true: Bool"],
    ["String.fromUTF8([0xef, 0xbb, 0xbf, 65])", '"\\u{feff}A": String?'],
    ["String.fromUTF8([0xc3])", "nil: String?"],
  ]);
});

describe("characters", () => {
  answers([
    ['"a\\r\\nb"[1].utf8', "[13, 10]: [UInt8]"],
    ['"ab"[2]', "index-out-of-bounds"],
    ['for i, c in "e\\u{301}z" { log("\\(i)\\(c)") }', '"0\\u{e9}" | "1z" | ok'],
    ['let c: Character = "a"; c < "b" && c == "abc"[0]', "true: Bool"],
    ['String.fromCharacters(["e", "\\u{301}"]).length', "1: Int"],
  ]);
});

describe("a StringBuilder", () => {
  answers([
    [
      'let b = StringBuilder(); b.append("e"); b.appendCharacter("\\u{301}"); [b.length, b.toString().utf8.length]',
      "[3, 2]: [Int]",
    ],
    [
      'let b = StringBuilder(); let same = [b]; same[0].append("a"); log(b); same[0].clear(); b.toString()',
      'StringBuilder(length: 1) | "": String',
    ],
  ]);
});

describe("`UInt.fromString` lets a negative number through in Cadence", () => {
  answers([
    ['UInt.fromString("-3")', "unsupported"],
    ['[UInt.fromString("-0"), UInt.fromString("-x")]', "[0, nil]: [UInt?]"],
  ]);
});
