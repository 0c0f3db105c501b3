import { chmodSync, linkSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { describe, expect, test } from "@jest/globals";
import { CommandError } from "../../src/cli/shared/exit.ts";
import { folderOf, within } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

const FIXABLE = "let a = UInt8(1)\n";
const FALSE_CLAIM = "```cadence\n1 + 1 // is 3\n```\n";

describe("writing", () => {
  test("a read-only file is left alone whoever asks, and is still counted with its warning", async () => {
    const at = folderOf({ "a.cdc": FIXABLE, "b.cdc": FIXABLE });
    chmodSync(at("a.cdc"), 0o444);
    expect(await within(at(), () => cadnum(["check", "--fix", "."]))).toEqual({
      code: 2,
      stdout: expect.stringMatching(/^Checked 2 files and fixed 1 warning: 1 warning\.\n.*1 prefer-static-cast/),
      stderr: "error: cannot write a.cdc: it is read-only\n",
    });
    expect(readFileSync(at("a.cdc"), "utf8")).toBe(FIXABLE);
  });

  test.each([
    ["grows", FIXABLE, ["check", "--fix"], "a.cdc", "let a = 1 as UInt8\n"],
    ["shrinks", "1 + 1 // is 3000\n", ["test", "--update"], "a.cdc", "1 + 1 // is 2\n"],
  ])("hard links stay together as a file %s", async (_, text, command, name, edited) => {
    const at = folderOf({ [name]: text });
    linkSync(at(name), at("twin.txt"));
    await cadnum([...command, at(name)]);
    expect(readFileSync(at("twin.txt"), "utf8")).toBe(edited);
  });

  test("a baseline goes where its link leads, though nothing is there yet", async () => {
    const at = folderOf({ "a.md": FALSE_CLAIM, "store/keep": "" });
    symlinkSync("store/known.json", at("link.json"));
    await cadnum(["test", at("a.md"), "--write-baseline", at("link.json")]);
    expect(lstatSync(at("link.json")).isSymbolicLink()).toBe(true);
    expect(readFileSync(at("store/known.json"), "utf8")).toContain("a.md");
  });
});

test.each([
  ["NFC", "NFD"],
  ["NFD", "NFC"],
])("a baseline from a system with %s names holds on one with %s", async (first, second) => {
  const here = folderOf({ ["café.md".normalize(first)]: FALSE_CLAIM });
  await cadnum(["test", here(), "--write-baseline", here("known.json")]);
  const known = readFileSync(here("known.json"), "utf8").normalize(first);
  const there = folderOf({ ["café.md".normalize(second)]: FALSE_CLAIM, "known.json": known });
  const { code, stdout } = await cadnum(["test", there(), "--baseline", there("known.json")]);
  expect([code, stdout.includes("mended")]).toEqual([0, false]);
});

describe("the REPL", () => {
  const piped = (chunks) =>
    cadnum(["repl"], {
      console: () => ({ input: Readable.from(chunks), output: new PassThrough(), isInteractive: false }),
    });
  const TEXT = '"é€"\n"Ċ\u0a00".length\n';
  const utf16 = () => Buffer.from(`\ufeff${TEXT}`, "utf16le");

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", utf16()],
    ["UTF-16BE", utf16().swap16()],
    ["Windows-1252", Buffer.from('"\xe9\x80"\n"ab".length', "latin1")],
  ])("reads %s as `run -` does, however it arrives", async (_, bytes) => {
    const { stdout } = await piped([bytes]);
    expect(stdout).toMatch(/^"\\u\{e9\}\\u\{20ac\}": String\n2: Int\n$/);
    expect((await piped([...bytes].map((byte) => Buffer.of(byte)))).stdout).toBe(stdout);
  });

  test("refuses what is binary", async () =>
    expect(await piped([Buffer.from([0, 1, 2, 0xff, 0, 0])])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("binary"),
    }));

  test("exits 2 if its output is full", async () => {
    const stdout = channel({
      write() {
        this.isClosed = true;
        throw new CommandError("cannot write to stdout: no space left on device");
      },
    });
    expect(await cadnum(["repl"], { stdin: "1\n2\n", stdout })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("no space"),
    });
  });
});
