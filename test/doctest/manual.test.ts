import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { cadnum } from "../cli/harness.ts";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("every example in the project's own manual is verified, and true", async () => {
  const paths = ["README.md", "docs", "examples"].map(inProject);
  const { code, stdout, stderr } = await cadnum(["test", "--strict", "--fail-on", "unread", ...paths]);
  expect(stdout + stderr).toMatch(/^\d+ examples? in \d+ files?: \d+ passed, 0 failed/m);
  expect(code).toBe(0);
});
