import { spawnSync } from "node:child_process";
import { expect, test } from "@jest/globals";
import { folderOf } from "../cli/folders.ts";

test("every import against the direction of the layers is reported, and no other", () => {
  const at = folderOf({
    "numbers/a.ts": 'import type {\n  A,\n} from "../parser/a.ts";\nimport { b } from "../diagnostics/b.ts";',
    "checker/a.ts": 'export { a } from "../index.ts";\nimport "node:fs";\nawait import("chevrotain");',
    "lint/a.ts": 'import fs from "fs";\nimport a from "../../package.json";',
    "cli/deep/a.ts": 'import { a } from "../../index.ts";\nimport fs from "node:fs";',
    "extra/a.ts": "",
  });
  const { status, stderr } = spawnSync(process.execPath, ["scripts/check-imports.mjs", at()], { encoding: "utf8" });
  expect(stderr.trim().split("\n")).toEqual([
    "checker/a.ts may not import ../index.ts: checker/ comes before ./",
    "checker/a.ts may not import node:fs: it is for prove/ and cli/ only",
    "checker/a.ts may not import chevrotain: it is for lexer/ and parser/ only",
    "extra/a.ts is in no layer",
    "lint/a.ts may not import fs: it is not listed in scripts/check-imports.mjs",
    "lint/a.ts may not import ../../package.json: it is outside the layers",
    "numbers/a.ts may not import ../parser/a.ts: numbers/ comes before parser/",
  ]);
  expect(status).toBe(1);
});
