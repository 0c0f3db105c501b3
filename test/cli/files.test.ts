import * as fs from "node:fs";
import { describe, expect, jest, test } from "@jest/globals";
import fc from "fast-check";
import { folderOf, relative } from "./folders.ts";

const renameSync = jest.fn(fs.renameSync);
jest.unstable_mockModule("node:fs", () => ({ ...fs, renameSync }));
const { decode } = await import("../../src/cli/shared/files/encoding.ts");
const { findFiles } = await import("../../src/cli/shared/files/find.ts");
const { readTextFile } = await import("../../src/cli/shared/files/read.ts");
const { rewriteTextFile } = await import("../../src/cli/shared/files/write.ts");

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("’", "\x92"), "latin1");
const read = (content, kind = "source") => readTextFile(folderOf({ "a.cdc": content })("a.cdc"), kind);

describe.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16],
  ["UTF-16BE", (text) => utf16(text).swap16()],
  ["Windows-1252", windows1252],
  [
    "UTF-8 with one line of Windows-1252",
    (text) =>
      Buffer.concat(text.split(/(?<=\r\n)/).map((line, i) => (i === 0 ? windows1252(line) : Buffer.from(line)))),
  ],
])("%s", (_, encode) => {
  const text = '// it’s 5 €\r\nlet a = UInt8(1) // café\nlet s = "é"';

  test("reads as the clean text", () => expect(read(encode(text)).text).toBe(text));

  test.each(["1 as UInt8", "1\n as UInt8"])("is kept by the edit %j", (edit) => {
    const file = read(encode(text));
    const edited = text.replace("UInt8(1)", edit);
    rewriteTextFile(file, edited);
    expect(fs.readFileSync(file.path).toString("hex")).toBe(encode(edited).toString("hex"));
  });
});

test("whatever bytes are taken for text encode to those bytes again", () => {
  const bom = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const bytes = fc.array(fc.oneof(fc.integer({ min: 32, max: 255 }), fc.constantFrom(10, 0xc3, 0xa9)));
  const property = fc.property(bom, bytes, (head, body) => {
    const original = Buffer.from([...head, ...body]);
    const { text, encode } = decode(original);
    expect(encode(text).toString("hex")).toBe(original.toString("hex"));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe("reading", () => {
  test.each([
    ["an image", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
    ["zeros", Buffer.alloc(100)],
    ["UTF-16 without a BOM", Buffer.from("let a = 1", "utf16le")],
  ])("%s is binary", (_, bytes) => expect(() => read(bytes)).toThrow(/a\.cdc: it is binary/));

  test("a stray NUL does not make text binary", () => expect(read("let a = 1 // \0").text).toBe("let a = 1 // \0"));
  test("a missing file", () =>
    expect(() => readTextFile("no.cdc", "source")).toThrow("cannot read no.cdc: no such file"));
  test("a folder", () => expect(() => readTextFile("test", "source")).toThrow("cannot read test: it is a folder"));

  test.each([
    ["source", 4, "source-size"],
    ["markdown", 16, "markdown-size"],
  ])("a %s file may have %i MiB as UTF-8", (kind, mebibytes, limit) => {
    const largest = " ".repeat(mebibytes * 2 ** 20);
    expect(read(utf16(largest), kind).text.length).toBe(largest.length);
    expect(read(`${largest} `, kind)).toMatchObject({ outcome: "limit", diagnostics: [{ limit }] });
  });
});

describe("writing", () => {
  test("keeps the mode, and a link to the file", () => {
    const at = folderOf({ "real.cdc": "1" });
    fs.chmodSync(at("real.cdc"), 0o750);
    fs.symlinkSync("real.cdc", at("link.cdc"));
    rewriteTextFile(readTextFile(at("link.cdc"), "source"), "2");
    expect(fs.readlinkSync(at("link.cdc"))).toBe("real.cdc");
    expect([fs.readFileSync(at("real.cdc"), "utf8"), fs.statSync(at("real.cdc")).mode & 0o777]).toEqual(["2", 0o750]);
  });

  test("that fails leaves the file whole, and nothing beside it", () => {
    const at = folderOf({ "a.cdc": "1" });
    renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error(), { code: "ENOSPC" });
    });
    expect(() => rewriteTextFile(readTextFile(at("a.cdc"), "source"), "2")).toThrow(/cannot write .*no space left/);
    expect([fs.readdirSync(at()), fs.readFileSync(at("a.cdc"), "utf8")]).toEqual([["a.cdc"], "1"]);
  });

  test("never overwrites an edit made since the file was read", () => {
    const file = read("1");
    fs.writeFileSync(file.path, "3");
    expect(() => rewriteTextFile(file, "2")).toThrow("it has changed since it was read");
  });

  test("refuses a character that the encoding lacks", () => {
    expect(() => rewriteTextFile(read(windows1252("// é")), "// 日")).toThrow('Windows-1252, has no "日"');
  });
});

describe("finding", () => {
  const names = [
    "b.cdc",
    "A.CDC",
    "n.txt",
    "é x/[id].cdc",
    ".git/h.cdc",
    "node_modules/m.cdc",
    "é x/node_modules/m.cdc",
  ];
  const at = folderOf(Object.fromEntries(names.map((name) => [name, ""])));
  fs.symlinkSync(at(), at("cycle"));
  const find = (...paths) =>
    findFiles(
      paths.map((path) => at(path)),
      [".cdc"],
    ).map(relative);

  test.each([
    ["a folder", [""], ["A.CDC", "b.cdc", "é x/[id].cdc"]],
    ["a pattern", ["**/*.cdc"], ["A.CDC", "b.cdc", "é x/[id].cdc"]],
    ["a pattern wider than the extensions", ["*"], ["A.CDC", "b.cdc"]],
    ["a name that looks like a pattern", ["é x/[id].cdc"], ["é x/[id].cdc"]],
    ["whatever is named outright", ["n.txt", ".git"], ["n.txt", ".git/h.cdc"]],
    ["a file named twice", ["b.cdc", "cycle/b.cdc"], ["b.cdc"]],
  ])("%s", (_, paths, expected) => expect(find(...paths)).toEqual(expected));

  test("a missing path", () => expect(() => find("c.cdc")).toThrow("no such file"));
  test("a pattern without a match", () => expect(() => find("z*")).toThrow("no .cdc file matches"));
});
