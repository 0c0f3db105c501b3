import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { Progress } from "../../src/cli/shared/progress.ts";
import { MAX_MARKDOWN_BYTES } from "../../src/diagnostics/limits.ts";
import { folderOf } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

const fence = (code, info = "cadence") => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const GOOD = fence("1 + 1 // is `2`");
const BAD = fence("1 + 1 // is `3`");

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};

describe("exit codes", () => {
  test.each([
    ["true claims", GOOD, [], 0],
    ["a false claim", BAD, [], 1],
    ["a skip", fence("let a = getAccount(0x1).storage.used"), [], 0],
    ["a skip under --strict", fence("let a = getAccount(0x1).storage.used"), ["--strict"], 1],
    ["an ignored fence under --strict", fence("?", "cadence ignore"), ["--strict"], 0],
    ["a skip that --fail-on names", fence("let start: T"), ["--fail-on", "fragment,signature"], 1],
    ["the same, repeated", fence("let start: T"), ["--fail-on", "signature", "--fail-on", "fragment"], 1],
    ["a skip that it does not", fence("let start: T"), ["--fail-on", "fragment"], 0],
    ["a reason that there is not", GOOD, ["--fail-on", "fragments"], 2],
    ["a false claim in a tag", `<Tab>\n${BAD}</Tab>\n\n${GOOD}`, [], 0],
    ["the same under --mdx", `<Tab>\n${BAD}</Tab>\n\n${GOOD}`, ["--mdx"], 1],
    ["too little work allowed", fence("var i = 0\nwhile i < 1000 { i = i + 1 }"), ["--max-steps", "100"], 1],
    ["no example", "# Title\n", [], 2],
    ["an unknown reporter", GOOD, ["--reporter", "tap"], 2],
    ["two reporters", GOOD, ["--json", "--reporter", "junit"], 2],
    ["a file past the limit", " ".repeat(MAX_MARKDOWN_BYTES + 1), [], 3],
  ])("%s", async (_, text, flags, code) => {
    expect((await cadnum(["test", folderOf({ "a.md": text })("a.md"), ...flags])).code).toBe(code);
  });

  test("a missing file", async () => {
    expect(await cadnum(["test", "missing.md"])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/missing.md/),
    });
  });
});

describe("paths", () => {
  const path = folderOf({
    "docs/a.md": BAD,
    "docs/déjà vu/B.MDX": BAD,
    "docs/c.cdc": "1 // is 2",
    "docs/d.txt": BAD,
    "docs/.hidden/e.md": BAD,
    "docs/node_modules/f.md": BAD,
  });
  const failing = async (...paths) =>
    JSON.parse((await cadnum(["test", "--json", ...paths])).stdout).failures.map(({ file }) => file);

  test("a folder is walked", async () => {
    expect(await failing(path("docs"))).toEqual(["docs/a.md", "docs/c.cdc", "docs/déjà vu/B.MDX"]);
  });

  test("a pattern needs no shell", async () => expect(await failing(path("docs/**/*.md"))).toEqual(["docs/a.md"]));

  test("a binary file does not stop the others", async () => {
    const folder = folderOf({ "a.md": Buffer.from([0, 0, 0xff, 0]), "b.md": GOOD });
    const { code, stdout } = await cadnum(["test", "--json", folder()]);
    expect(code).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({ summary: { passed: 1 }, errors: [{ file: "a.md" }] });
  });
});

test.each([
  ["pretty", /^failed: claimed 3/],
  ["json", /^\{\n {2}"summary"/],
  ["github", /^::error file=a.md,line=2,/],
  ["junit", /^<\?xml/],
])("--reporter %s", async (reporter, start) => {
  const { stdout, stderr } = await cadnum(["test", "--reporter", reporter, folderOf({ "a.md": BAD })("a.md")]);
  expect([stdout, stderr]).toEqual([expect.stringMatching(start), ""]);
});

describe("--update", () => {
  test.each(Object.entries(ENCODINGS))("changes only the stale values in %s with CRLF", async (_, encode) => {
    const pageWith = (value) =>
      encode(`# Café\n\n${fence(`1 + 1 // is \`${value}\` (café)`)}`.replaceAll("\n", "\r\n"));
    const path = folderOf({ "a.md": pageWith(30) })("a.md");
    expect(await cadnum(["test", "--update", path])).toMatchObject({ code: 0, stderr: "Updated 1 claim in a.md\n" });
    expect(readFileSync(path)).toEqual(pageWith(2));
    expect(await cadnum(["test", "--update", path])).toMatchObject({ code: 0, stderr: "" });
    expect(readFileSync(path)).toEqual(pageWith(2));
  });

  test("still fails on what it cannot mend", async () => {
    const path = folderOf({ "a.md": BAD + fence("1 / 0 // is 1") })("a.md");
    expect((await cadnum(["test", "--update", path])).code).toBe(1);
    expect(readFileSync(path, "utf8")).toBe(GOOD + fence("1 / 0 // is 1"));
  });

  test("leaves the file whole when the write fails", async () => {
    const bytes = ENCODINGS["Windows-1252"](`Café\n${BAD}${fence('"\\u{3b1}" // is `a`')}`);
    const path = folderOf({ "a.md": bytes })("a.md");
    const { code, stdout, stderr } = await cadnum(["test", "--update", path]);
    expect([code, stdout, stderr]).toEqual([
      2,
      expect.stringMatching(/2 failed/),
      expect.stringMatching(/cannot write/),
    ]);
    expect(readFileSync(path)).toEqual(bytes);
  });
});

describe("progress", () => {
  const shown = (isTerminal, times) => {
    const stderr = channel({ isTerminal, width: 80 });
    let now = 0;
    const progress = new Progress(stderr, () => now);
    for (now of times) progress.show(`at\x1b${now}`);
    progress.clear();
    return stderr.text;
  };

  test("is drawn now and then on a terminal, and cleared", () => {
    expect(shown(true, [10, 1000, 1001, 2000]).split("\r\x1b[K")).toEqual(["", "at\\u{1b}1000", "at\\u{1b}2000", ""]);
  });

  test("is not drawn in a short run, or into a pipe", () => {
    expect([shown(true, [10, 20]), shown(false, [1000])]).toEqual(["", ""]);
  });
});
