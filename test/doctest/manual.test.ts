import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { cadnum } from "../cli/harness.ts";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("every example in the project's own manual is verified, and true", async () => {
  const paths = ["README.md", "docs", "examples"].map(inProject);
  const { code, stdout, stderr } = await cadnum(["test", "--strict", ...paths]);
  expect(stdout + stderr).toMatch(/^(Skips: \d+ ignore.*\n\n)?\d+ examples? in \d+ files?: \d+ passed, 0 failed/);
  expect(code).toBe(0);
});
