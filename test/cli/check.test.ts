import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { folderOf } from "./folders.ts";
import { cadnum } from "./harness.ts";

const at = folderOf({
  "good/a.cdc": 'panic("nothing runs")',
  "good/B.CDC": "let b = 1",
  "warns.cdc": "let a = UInt8(1)",
  "wrong.cdc": "let a: UInt8 = 256\nlet b: Bool = 1",
  "beyond.cdc": 'import "Missing"; Missing.balance',
  "image.cdc": Buffer.alloc(64),
  "large.cdc": " ".repeat(4 * 2 ** 20 + 1),
  "docs/page.md": "",
});
const check = (...words) =>
  cadnum(["check", ...words.map((word) => (word.startsWith("-") ? word : at(word)))], { stdin: "x" });

test.each([
  [["good"], 0, "Checked 2 files: no problems."],
  [["g*/*.cdc"], 0, "Checked 2 files: no problems."],
  [["warns.cdc"], 0, "Checked 1 file: 1 warning."],
  [["warns.cdc", "--deny-warnings"], 1, "Checked 1 file: 1 warning."],
  [["warns.cdc", "--deny-warnings", "--allow=surprise,prefer-static-cast"], 0, "Checked 1 file: no problems."],
  [["wrong.cdc", "warns.cdc", "--verbose"], 1, "Checked 2 files: 2 errors and 1 warning."],
  [["beyond.cdc", "good"], 3, "Checked 3 files: no verdict on 1 file."],
  [["beyond.cdc", "--allow-unsupported"], 0, "Checked 1 file: no verdict on 1 file."],
  [["beyond.cdc", "wrong.cdc", "--allow-unsupported"], 1, "Checked 2 files: 2 errors; no verdict on 1 file."],
  [["large.cdc", "--allow-unsupported"], 3, "Checked 1 file: no verdict on 1 file."],
  [["beyond.cdc", "wrong.cdc"], 1, "Checked 2 files: 2 errors; no verdict on 1 file."],
  [["image.cdc", "wrong.cdc"], 2, "Checked 1 file: 2 errors."],
  [["-"], 1, "Checked 1 file: 1 error."],
])("check %j exits %i", async (words, code, summary) => {
  expect(await check(...words)).toMatchObject({ code, stdout: `${summary}\n` });
});

test.each([
  [["docs"], "no .cdc file in docs"],
  [["docs/page.md"], "cadnum test docs/page.md"],
  [["-", "--fix"], "standard input"],
])("check %j is refused", async (words, text) => {
  expect(await check(...words)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(text) });
});

test("--json gives an outcome for all and for each, and a file to each diagnostic", async () => {
  const { stdout, stderr } = await check("--json", "beyond.cdc", "wrong.cdc");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    outcome: "type-error",
    diagnostics: [
      { file: "beyond.cdc", code: "unsupported" },
      { file: "wrong.cdc", line: 1 },
      { file: "wrong.cdc", line: 2 },
    ],
    files: [
      { file: "beyond.cdc", outcome: "unsupported" },
      { file: "wrong.cdc", outcome: "type-error" },
    ],
  });
});

test("--fix changes only the fixed code, and a second run changes nothing", async () => {
  const saved = (code) => Buffer.from(`\ufeff// café\r\nlet a = ${code}\r\n`, "utf16le");
  const path = folderOf({ "a.cdc": saved("UInt8(1)") })("a.cdc");
  for (const summary of ["fixed 1 warning: no problems left.", "fixed 0 warnings: no problems."]) {
    const result = await cadnum(["check", "--fix", "--deny-warnings", path]);
    expect(result).toEqual({ code: 0, stdout: `Checked 1 file and ${summary}\n`, stderr: "" });
    expect(readFileSync(path, "hex")).toBe(saved("1 as UInt8").toString("hex"));
  }
});

test("--fix leaves an error for a person to mend, even one with a suggestion", async () => {
  const path = folderOf({ "a.cdc": "let p: UFix64 = 7" })("a.cdc");
  expect([(await cadnum(["check", "--fix", path])).code, readFileSync(path, "utf8")]).toEqual([1, "let p: UFix64 = 7"]);
});

test.each(["no-such-warning", "overflow"])("--allow refuses %s, and lists the warnings", async (code) => {
  expect(await check("warns.cdc", `--allow=${code}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("The warnings are prefer-static-cast, "),
  });
});

test("over several files, what can cost money comes first, and warnings of style are only counted", async () => {
  const project = folderOf({ "a.cdc": "UInt8(1); UInt8(2); 2.0.pow(2.0)", "b.cdc": "10 ^ 18" });
  const codesOf = ({ stderr }) => stderr.match(/(?<=^warning\[).*(?=\])/gm);
  const brief = await cadnum(["check", project()]);
  expect(codesOf(brief)).toEqual(["xor-as-power", "not-in-release"]);
  expect(brief.stdout).toMatch(/4 warnings\.\nNot shown: 2 prefer-static-cast warnings/);
  expect(codesOf(await cadnum(["check", project(), "--verbose"]))).toHaveLength(4);
});

test.each(["FungibleToken", "Oracle"])("the summary says how to bring the missing import %s", async (name) => {
  const at = folderOf({ "a.cdc": `import "${name}"\naccess(all) fun f() { ${name}.g() }` });
  expect((await cadnum(["check", at("a.cdc")])).stdout).toContain("`flow dependencies install` brings them");
});
