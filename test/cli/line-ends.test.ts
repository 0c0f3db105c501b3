import { expect, test } from "@jest/globals";
import { folderOf } from "./folders.ts";
import { cadnum } from "./harness.ts";

const path = folderOf({ "a.cdc": "// A comment.\raccess(all) fun f() {}\r" })("a.cdc");

test.each([
  ["run", ["run", path]],
  ["explain", ["explain", path]],
  ["probe", ["probe", path]],
  ["test", ["test", path]],
  [":load", ["repl"]],
])("%s notes once that a lone CR hides code", async (_, argv) => {
  const { stderr } = await cadnum(argv, { stdin: `:load ${path}` });
  expect(stderr.match(/note: lines of a.cdc end in CR alone/g)).toHaveLength(1);
});
