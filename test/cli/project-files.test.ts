import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { projectFiles } from "../../src/cli/shared/files/project-files.ts";
import { folderOf } from "./folders.ts";

const TEXT = "// café\r\n1";
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const at = folderOf({
  "A.CDC": TEXT,
  "notes.txt": "private",
  "package.json": "{}",
  "folder.cdc/a.cdc": "",
  "image.cdc": Buffer.alloc(64),
  "large.cdc": " ".repeat(4 * 2 ** 20 + 1),
  "linked/B.cdc": "",
});
symlinkSync("notes.txt", at("disguised.cdc"));
symlinkSync("../package.json", at("linked/flow.json"));
symlinkSync("A.CDC", at("link.cdc"));
symlinkSync("loop.cdc", at("loop.cdc"));
execFileSync("mkfifo", [at("pipe.cdc")]);

test.each([
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
])("flow.json and contracts are read in %s", (_, bytes) => {
  const folder = folderOf({ "flow.json": bytes, "A.cdc": bytes });
  expect(["flow.json", "A.cdc"].map((name) => projectFiles()(folder(name)))).toEqual([TEXT, TEXT]);
});

test("a link to a contract is followed", () => expect(projectFiles()(at("link.cdc"))).toBe(TEXT));

test.each(["no.cdc", "flow.json", "A.CDC/flow.json", "a\0.cdc", `${"a".repeat(300)}.cdc`])("%j is missing", (name) =>
  expect(projectFiles()(at(name))).toBeUndefined(),
);

test.each([
  ["notes.txt", "only .cdc files"],
  ["missing.txt", "only .cdc files"],
  ["package.json", "only .cdc files"],
  ["disguised.cdc", "a link to something other than a .cdc file"],
  ["linked/flow.json", "a link to something other than a flow.json"],
  ["folder.cdc", "it is a folder"],
  ["pipe.cdc", "not a regular file"],
  ["loop.cdc", "too many symbolic links"],
  ["image.cdc", "binary"],
  ["large.cdc", "larger than 4 MiB"],
])("%s is refused", (name, reason) => expect(() => projectFiles()(at(name))).toThrow(reason));

test("a file is read once, so that a run and its excerpts agree", () => {
  const path = folderOf({ "a.cdc": "1" })("a.cdc");
  const read = projectFiles();
  read(path);
  writeFileSync(path, "2");
  expect(read(path)).toBe("1");
});
