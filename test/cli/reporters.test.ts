import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const at = folderOf({
  "app/wrong.cdc": "let a: UInt8 = 256",
  "app/é, x.cdc": 'let s = "😀"; let a = UInt8(1)',
  "app/beyond.cdc": 'import "Missing"; Missing.balance',
  "app/image.cdc": Buffer.alloc(64),
  "app/many.cdc": Array.from({ length: 12 }, (_, i) => `let a${i}: UInt8 = 256`).join("\n"),
  "app/braces.cdc": "fun f() {",
  "app/page.md": "```cadence\n1 // is 2\n```",
});
const inApp = (argv, env = {}) => within(at("app"), () => cadnum(argv, { env }));

describe("check --reporter github", () => {
  const report = async (...words) => (await inApp(["check", "--reporter", "github", ...words])).stdout.split("\n");

  test("annotates errors and warnings, and gives a notice for what was not checked", async () => {
    expect((await report("wrong.cdc", "é, x.cdc", "beyond.cdc", "image.cdc")).slice(0, 5)).toEqual([
      "::error file=image.cdc,line=1,title=cadnum::cannot read image.cdc: it is binary, not text",
      expect.stringMatching(
        /^::error file=wrong.cdc,line=1,col=16,endColumn=19,title=cadnum%3A literal-out-of-range::/,
      ),
      expect.stringMatching(/^::warning file=é%2C x.cdc,line=1,col=22,.*%0Ahelp: write `1 as UInt8`$/),
      expect.stringMatching(/^::notice file=beyond.cdc,line=1,/),
      expect.stringMatching(/^Checked 3 files/),
    ]);
  });

  test("past the ten that GitHub shows, it says so, and puts the place into the message", async () => {
    const [notice, ...errors] = await report("many.cdc");
    expect(notice).toMatch(/^::notice .*log has 2 more errors\.$/);
    expect(errors.flatMap((line) => /::(many.cdc:\d+): /.exec(line)?.[1] ?? [])).toEqual([
      "many.cdc:11",
      "many.cdc:12",
    ]);
  });
});

test.each([
  [["check", "--reporter", "github", "wrong.cdc"], "file=app/wrong.cdc,"],
  [["check", "--reporter", "sarif", "./wrong.cdc"], '"uri": "app/wrong.cdc"'],
  [["test", "--reporter", "github", at("app/page.md")], "file=app/page.md,"],
])("%j names files from GITHUB_WORKSPACE", async (argv, text) => {
  expect((await inApp(argv, { GITHUB_WORKSPACE: at() })).stdout).toContain(text);
});

describe("check --reporter sarif", () => {
  const report = async (...words) => JSON.parse((await inApp(["check", "--reporter", "sarif", ...words])).stdout);

  test("has each finding with its rule, its place in code points, and its fix", async () => {
    const { version, runs } = await report("é, x.cdc", "wrong.cdc");
    const [{ tool, results, columnKind }] = runs;
    expect([version, columnKind]).toEqual(["2.1.0", "unicodeCodePoints"]);
    expect(results.map(({ ruleId, ruleIndex, level }) => [ruleId, tool.driver.rules[ruleIndex].id, level])).toEqual([
      ["prefer-static-cast", "prefer-static-cast", "warning"],
      ["literal-out-of-range", "literal-out-of-range", "error"],
    ]);
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "%C3%A9%2C%20x.cdc", uriBaseId: "%SRCROOT%" },
      region: { startLine: 1, startColumn: 22, endLine: 1, endColumn: 30 },
    });
    const { replacements } = results[0].fixes[0].artifactChanges[0];
    const line = [...'let s = "😀"; let a = UInt8(1)'];
    for (const { deletedRegion: region, insertedContent } of replacements.toReversed())
      line.splice(region.startColumn - 1, region.endColumn - region.startColumn, insertedContent.text);
    expect(line.join("")).toBe('let s = "😀"; let a = 1 as UInt8');
  });

  test("what was not checked is a notification, and no result", async () => {
    const [{ results, invocations }] = (await report("beyond.cdc", "image.cdc")).runs;
    expect([results, invocations]).toMatchObject([
      [],
      [{ executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }, { level: "warning" }] }],
    ]);
  });

  test("braces are not taken for placeholders", async () => {
    expect((await report("braces.cdc")).runs[0].results[0].message.text).toMatch(/`(\{\{|\}\})`/);
  });
});
