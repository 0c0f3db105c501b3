import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { fence } from "../doctest/helpers.ts";
import { folderOf } from "./folders.ts";
import { cadnum } from "./harness.ts";

const BAD = fence("1 + 1 // is 3");

async function adopted() {
  const path = folderOf({ "docs/a.md": BAD, "docs/b.md": BAD });
  const write = (what = "docs") => cadnum(["test", "--write-baseline", path("known.json"), path(what)]);
  const run = (what = "docs") => cadnum(["test", "--baseline", path("known.json"), path(what)]);
  const listed = () => JSON.parse(readFileSync(path("known.json"), "utf8")).failures.map(({ file }) => file);
  return { path, write, run, listed, written: await write() };
}

test("known failures pass, and new ones fail", async () => {
  const { path, run, written } = await adopted();
  expect(written).toMatchObject({ code: 0, stderr: "Wrote 2 known failures to known.json\n" });
  expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("2 known") });
  writeFileSync(path("docs/a.md"), fence("1 / 0") + BAD);
  expect(await run()).toMatchObject({ code: 1, stdout: expect.stringMatching(/a.md:2\n[\s\S]*1 failed/) });
});

test("mended ones are pointed out, also of a page that is gone", async () => {
  const { path, run, write, listed } = await adopted();
  writeFileSync(path("docs/a.md"), fence("1 + 1 // is 2"));
  rmSync(path("docs/b.md"));
  const { code, stdout } = await run();
  expect([code, stdout.match(/^mended .*/gm)]).toEqual([
    0,
    ["mended docs/a.md: `1 + 1 // is 3` (claim)", expect.stringContaining("docs/b.md")],
  ]);
  await write();
  expect(listed()).toEqual([]);
});

test("a run on some pages leaves the entries of the others alone", async () => {
  const { run, write, listed } = await adopted();
  expect((await run("docs/a.md")).stdout).not.toContain("mended");
  await write("docs/a.md");
  expect(listed()).toEqual(["docs/a.md", "docs/b.md"]);
});

test("no other kind of file is overwritten", async () => {
  const path = folderOf({ "README.md": "# Mine", "a.md": BAD });
  const { code, stderr } = await cadnum(["test", "--write-baseline", path("README.md"), path("a.md")]);
  expect([code, readFileSync(path("README.md"), "utf8")]).toEqual([2, "# Mine"]);
  expect(stderr).toContain("cannot use README.md as a baseline: it is not JSON");
});

test("a baseline that is missing is refused", async () => {
  const path = folderOf({ "a.md": BAD });
  expect(await cadnum(["test", "--baseline", path("known.json"), path("a.md")])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--write-baseline"),
  });
});
