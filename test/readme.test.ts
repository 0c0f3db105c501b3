import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { cadnum } from "./cli/harness.ts";

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
const transcripts = [...readme.matchAll(/^\$ cadnum (.*)\n([\s\S]*?)(?=^\$ |^```)/gm)].map(([, line, shown]) => [
  line,
  shown,
]);

test("the README shows `compare` at work", () => {
  expect(transcripts.map(([line]) => line)).toContain("compare 300 Word8");
});

test.each(transcripts)("the README shows what `cadnum %s` really prints", async (line, shown) => {
  const argv = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
  const { stdout, stderr } = await cadnum(argv);
  expect(stdout + stderr).toBe(shown);
});
