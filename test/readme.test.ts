import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import picomatch from "picomatch";
import { within } from "./cli/folders.ts";
import { cadnum } from "./cli/harness.ts";

const ROOT = new URL("../", import.meta.url);
const readme = readFileSync(new URL("README.md", ROOT), "utf8");
const transcripts = [...readme.matchAll(/^\$ cadnum (.*)\n([\s\S]*?)(?=^\$ |^```)/gm)].map((match) => {
  const [, folder = "."] = [...readme.slice(0, match.index).matchAll(/^\$ cd (.*)/gm)].at(-1) ?? [];
  return [match[1], match[2], fileURLToPath(new URL(folder, ROOT))];
});

test("the README shows `compare` at work", () => {
  expect(transcripts.map(([line]) => line)).toContain("compare 300 Word8");
});

test.each(transcripts)("the README shows what `cadnum %s` really prints", async (line, shown, folder) => {
  const argv = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
  const { stdout, stderr } = await within(folder, () => cadnum(argv));
  expect(stdout + stderr).toBe(shown);
});

test("the package holds every picture that the README shows", () => {
  const { files } = JSON.parse(readFileSync(new URL("package.json", ROOT), "utf8"));
  const isPacked = picomatch(files.flatMap((each) => [each, `${each}/**`]));
  const pictures = Array.from(readme.matchAll(/!\[[^\]]*\]\(([^)]+)\)/g), ([, path]) => path);
  expect(pictures.length).toBeGreaterThan(0);
  expect(pictures.filter((path) => !isPacked(path) || !existsSync(new URL(path, ROOT)))).toEqual([]);
});
