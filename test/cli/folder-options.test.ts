import { symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const at = folderOf({ "f.cdc": "access(all) fun f(a: UInt8): UInt8 { return (a + a) / 2 }" });
symlinkSync("loop", at("loop"));
const run = (line) => within(at(), () => cadnum(line.split(" ")));

describe.each(["missing", "f.cdc/below", "loop"])("%s is no folder", (folder) => {
  test.each([
    ["probe f.cdc", "--against", ""],
    ["probe f.cdc", "--save-tests", "/a_test.cdc"],
    ["probe f.cdc", "--write-baseline", "/known.json"],
    ["test f.cdc", "--write-baseline", "/known.json"],
    ["test f.cdc --cover", "--coverprofile", "/a.info"],
  ])("%s %s says so before it starts", async (command, option, file) => {
    expect(await run(`${command} ${option} ${folder}${file}`)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(`error: ${option}: there is no folder ${folder}\n`),
    });
  });
});

test("--save-tests refuses a name that the disk cannot hold", async () => {
  const result = await run(`probe f.cdc --save-tests ${"a".repeat(300)}.cdc`);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("name too long") });
});
