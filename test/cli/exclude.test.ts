import { readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const filesOf = (names, text) => Object.fromEntries(names.map((name) => [name, text]));
const checked = (at, words) =>
  within(at(), async () =>
    JSON.parse((await cadnum(["check", "--json", ...words])).stdout).files.map(({ file }) => file),
  );

describe("exclusions", () => {
  const at = folderOf(filesOf(["a.cdc", "src/[id].cdc", "src/b_test.cdc", "src/old/c.cdc", "src/older/d.cdc"], "1"));
  const withoutOld = ["src/[id].cdc", "src/b_test.cdc", "src/older/d.cdc"];

  test.each([
    [["src", "!src/old/**"]],
    [["!src/old/**", "src"]],
    [["src", "!src/old"]],
    [["src", "!./src/old/"]],
    [["./src/", "!src/old/*.cdc"]],
    [["src", "!**/old/**"]],
    [["src", "!old"]],
    [["src", "!old/**"]],
    [["src", "!src/{old,gone}"]],
    [["src", `!${at("src/old/**")}`]],
    [["src", "--exclude", "src/old"]],
    [["src", "--exclude", "!src/old"]],
    [["src", "--exclude=src/old/**", "--exclude", "nothing"]],
    [["src/**/*.cdc", "!src/old"]],
    [["src", "src/old/*.cdc", "!src/old"]],
    [["src", "src/old/c.cdc", "!src/old/**"]],
  ])("%j", async (words) => expect(await checked(at, words)).toEqual(withoutOld));

  test.each([
    ["a bare name matches at any depth", [".", "!*_test.cdc", "!old*"], ["a.cdc", "src/[id].cdc"]],
    ["a name may look like a pattern", ["src/*.cdc", "!src/[id].cdc"], ["src/b_test.cdc"]],
    ["`!(…)` is still a pattern", ["!(b).cdc"], ["a.cdc"]],
  ])("%s", async (_, words, files) => expect(await checked(at, words)).toEqual(files));

  test.each([
    [["check", "!src"], "every path is an exclusion"],
    [["test", "!src"], "every path is an exclusion"],
    [["check", "src", "!*.cdc"], "no .cdc file in src, outside *.cdc"],
    [["check", "src", "--exclude", ""], "needs a pattern"],
  ])("%j is refused", async (argv, text) => {
    expect(await within(at(), () => cadnum(argv))).toMatchObject({ code: 2, stderr: expect.stringContaining(text) });
  });

  test("--update does not touch an excluded folder, even through a link", async () => {
    const [stale, mended] = [3, 2].map((value) => `\`\`\`cadence\n1 + 1 // is ${value}\n\`\`\`\n`);
    const folder = folderOf(filesOf(["docs/a.md", "docs/old/b.md"], stale));
    symlinkSync("old/b.md", folder("docs/link.md"));
    expect((await within(folder(), () => cadnum(["test", "--update", "docs", "!docs/old/**"]))).code).toBe(0);
    expect(["docs/a.md", "docs/old/b.md"].map((path) => readFileSync(folder(path), "utf8"))).toEqual([mended, stale]);
  });
});

describe("a project's imports folder", () => {
  const at = folderOf({ "flow.json": "{}", ...filesOf(["a.cdc", "imports/01/B.cdc", "src/imports/c.cdc"], "1") });

  test.each([
    [["."], ["a.cdc", "src/imports/c.cdc"]],
    [["**/*.cdc"], ["a.cdc", "src/imports/c.cdc"]],
    [["imports"], ["imports/01/B.cdc"]],
    [["imports/**"], ["imports/01/B.cdc"]],
    [["**/imports/01/*.cdc"], ["imports/01/B.cdc"]],
  ])("is checked only if it is named: %j", async (words, files) => expect(await checked(at, words)).toEqual(files));
});

test("a folder's link to another kind of file is left out, so that no report quotes that file", async () => {
  const at = folderOf({ "src/a.cdc": "1", "elsewhere/b.cdc": "2", "secret.key": "hush" });
  symlinkSync("../elsewhere/b.cdc", at("src/b.cdc"));
  symlinkSync("../secret.key", at("src/c.cdc"));
  expect(await checked(at, ["src"])).toEqual(["src/a.cdc", "src/b.cdc"]);
});
