import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { afterAll } from "@jest/globals";

const root = mkdtempSync(join(tmpdir(), "cadnum-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Writes files, given by relative path, into a new folder. Returns a function from those to full paths. */
export function folderOf(files) {
  const folder = mkdtempSync(join(root, "case-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return (path = "") => join(folder, path);
}

/** Makes the paths from `folderOf` in a text relative again. */
export function relative(text) {
  return text.replaceAll(root + sep, "").replace(/case-\w{6}[/\\]?/g, "");
}

/** Does something with another folder as the current one. */
export async function within(folder, action) {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return await action();
  } finally {
    process.chdir(before);
  }
}
