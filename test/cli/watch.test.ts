import { renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { FILES, SETUP, testFile } from "../unit-tests/project.ts";
import { folderOf } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

/** Makes each change once the run before it has ended. Gives what each run printed. */
async function watch(argv, changes) {
  const runs = [];
  const output = channel({
    write(text) {
      if (!text.includes("Watching for changes")) {
        this.text += text;
        return;
      }
      runs.push(this.text.trim());
      this.text = "";
      const change = changes[runs.length - 1];
      if (change) change();
      else this.isClosed = true;
    },
  });
  await cadnum([...argv, "--watch"], { stdout: output, stderr: output });
  return runs;
}

test("run follows its file through an edit, a save by renaming, and its absence", async () => {
  const at = folderOf({ "a.cdc": "1", draft: "333" });
  const runs = await watch(
    ["run", at("a.cdc")],
    [
      () => writeFileSync(at("a.cdc"), "22"),
      () => renameSync(at("draft"), at("a.cdc")),
      () => rmSync(at("a.cdc")),
      () => writeFileSync(at("a.cdc"), "4"),
    ],
  );
  expect(runs).toEqual(["1: Int", "22: Int", "333: Int", expect.stringContaining("no such file"), "4: Int"]);
});

test("check sees a new file in a folder, and no file that it would not read", async () => {
  const at = folderOf({ "a.cdc": "1" });
  const change = () => {
    writeFileSync(at("notes.txt"), "");
    writeFileSync(at("skip.cdc"), "");
    setTimeout(() => writeFileSync(at("b.cdc"), "2"), 400);
  };
  expect(await watch(["check", at(), "!skip.cdc"], [change])).toEqual([
    "Checked 1 file: no problems.",
    "Checked 2 files: no problems.",
  ]);
});

test("test runs again once a claim is mended", async () => {
  const path = folderOf({ "a.cdc": "1 + 1 // is 30" })("a.cdc");
  expect(await watch(["test", path], [() => writeFileSync(path, "1 + 1 // is 2")])).toEqual([
    expect.stringContaining("1 failed"),
    expect.stringContaining("1 passed"),
  ]);
});

test.each([
  [["run", "-"], "standard input"],
  [["run", "no.cdc"], "no such file"],
  [["check", "--fix", "examples"], "cannot be used with"],
  [["test", "--update", "docs"], "cannot be used with"],
])("%j --watch is refused", async (argv, text) => {
  expect(await cadnum([...argv, "--watch"])).toMatchObject({ code: 2, stderr: expect.stringContaining(text) });
});

test("test runs again only the files that a change can affect", async () => {
  const at = folderOf({
    ...FILES,
    "tests/charge_test.cdc": testFile(
      `${SETUP}\naccess(all) fun testA() { charge(10.0); Test.assertEqual(1.0, taken()) }`,
    ),
    "tests/setup_test.cdc": testFile(`${SETUP}\naccess(all) fun testB() {}`),
    "tests/alone_test.cdc": "access(all) fun testC() {}",
  });
  const edit = (path, from, to) => () => writeFileSync(at(path), FILES[path].replace(from, to));
  const runs = await watch(
    ["test", "--base-dir", at()],
    [
      edit("transactions/charge.cdc", "/ 1.0", "/ 2.0"),
      edit("contracts/Fees.cdc", "amount * self.rate", "2.0 * amount * self.rate"),
      edit("flow.json", "{", "{ "),
    ],
  );
  expect(runs.map((text) => [/ran (\d) file/.exec(text)?.[1] ?? "all", /(\d) failed/.exec(text)[1]])).toEqual([
    ["all", "0"],
    ["1", "1"],
    ["2", "0"],
    ["all", "0"],
  ]);
});

test.each([
  ["run", "7: Int"],
  ["check", "no problems"],
  ["test", "1 passed"],
])("%s sees a contract arrive in a --contracts folder", async (command, success) => {
  const at = folderOf({ "a.cdc": 'import "Late"\nLate.n() // is 7', "lib/Other.cdc": "access(all) contract Other {}" });
  const arrive = () =>
    writeFileSync(at("lib/Late.cdc"), "access(all) contract Late { access(all) fun n(): Int { return 7 } }");
  expect(await watch([command, at("a.cdc"), "--contracts", at("lib")], [arrive])).toEqual([
    expect.not.stringContaining(success),
    expect.stringContaining(success),
  ]);
});

test("probe runs again when its set-up comes back", async () => {
  const at = folderOf({ "a.cdc": "access(all) fun f(a: UInt8): UInt8 { return a / 2 }", "up.cdc": "transaction {}" });
  const changes = [() => renameSync(at("up.cdc"), at("away")), () => renameSync(at("away"), at("up.cdc"))];
  expect(await watch(["probe", at("a.cdc"), "--setup", at("up.cdc")], changes)).toEqual([
    expect.stringContaining("none found"),
    expect.stringContaining("there is no file"),
    expect.stringContaining("none found"),
  ]);
});
