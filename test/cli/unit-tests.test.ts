import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { FILES, SETUP, testFile } from "../unit-tests/project.ts";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const suite = (tests) =>
  testFile(
    [SETUP, ...Object.entries(tests).map(([name, body]) => `access(all) fun ${name}() {\n${body}\n}`)].join("\n"),
  );
const GOOD = suite({ testCharge: "charge(0.00000015); Test.assertEqual(0.00000001, taken())", testIdle: "" });

function project(files = {}) {
  const at = folderOf({ ...FILES, "tests/good_test.cdc": GOOD, ...files });
  return Object.assign((...argv) => within(at(), () => cadnum(argv)), { at });
}
const lastLine = ({ stdout }) => stdout.trimEnd().split("\n").at(-1);

describe("finding files", () => {
  const run = project({
    "other/more_test.cdc": GOOD.replace("test_helpers", "../tests/test_helpers"),
    "README.md": "```cadence\n1 // is 2\n```",
  });

  test.each([
    [[], "4 tests in 2 files: 4 passed, 0 failed, 0 skipped."],
    [["--base-dir", "other"], "2 tests in 1 file: 2 passed, 0 failed, 0 skipped."],
    [["--name", "testIdle", "."], "2 tests in 2 files: 2 passed, 0 failed, 0 skipped."],
    [
      ["tests", "transactions"],
      "2 tests in 1 file: 2 passed, 0 failed, 0 skipped. They use 2 more files, not run as examples.",
    ],
  ])("%j", async (flags, line) =>
    expect(await run("test", ...flags)).toEqual({ code: 0, stdout: `${line}\n`, stderr: "" }),
  );

  test.each([
    [["--base-dir", "contracts"], "no *_test.cdc file in contracts"],
    [["--name", "testIdl"], "no test is named `testIdl`"],
    [["--contracts", "nowhere"], "there is no folder nowhere"],
    [["--jobs", "many"], "whole number"],
    [["--coverprofile", "a.json"], "needs --cover"],
    [["--cover", "--coverprofile", "a.txt"], "no known format"],
    [["--cover", "--coverprofile", "gone/a.json"], "there is no folder gone"],
  ])("%j is refused", async (flags, text) =>
    expect(await run("test", ...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(text) }),
  );

  test("--setup does not reach unit tests, and a note says so", async () => {
    const failing = project({ "stop.cdc": 'transaction { execute { panic("stop") } }' });
    expect(await failing("test", "--setup", "stop.cdc")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("--setup is for documents"),
    });
  });

  test("a file that tests use is still verified if it makes a claim", async () => {
    const claiming = project({
      "tests/test_helpers.cdc": `${FILES["tests/test_helpers.cdc"]}\naccess(all) let two = 1 + 1 // is 3`,
    });
    expect(await claiming("test", "tests")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("test_helpers.cdc:16"),
    });
  });

  test("one that is named for tests runs without `import Test`", async () => {
    const bare = project({ "bare_test.cdc": 'access(all) fun testA() { panic("no") }' });
    expect(lastLine(await bare("test", "bare_test.cdc"))).toBe("1 test in 1 file: 0 passed, 1 failed, 0 skipped.");
  });
});

test("a broken file fails with its cause, and the others go on, however many run at once", async () => {
  const copies = Object.fromEntries([..."abcdefg"].map((name) => [`tests/${name}_test.cdc`, GOOD]));
  const run = project({ ...copies, "tests/lost_test.cdc": GOOD.replace("test_helpers", "lost_helpers") });
  const [alone, together] = [await run("test", "--jobs", "1"), await run("test", "--jobs", "3")];
  expect(together).toEqual(alone);
  expect(alone.stdout).toMatch(/lost_helpers.*16 passed, 1 failed/s);
});

test("a failure shows the assertion, and then the abort with its operands and calls", async () => {
  const run = project({
    "tests/good_test.cdc": suite({
      testAll: "while true { Test.expect(charge(1e11), Test.beSucceeded()) }".replace("1e11", "100000000000.0"),
    }),
  });
  expect((await run("test")).stdout).toMatch(
    /expected a success.*good_test\.cdc:6 \(testAll\).*180000000000\.0 \+ 10000000000\.0 is.*Fees\.cdc.*15 \|.*called from transactions\/charge\.cdc:3:/s,
  );
});

test("skips are no passes, and the last line says what would mend them", async () => {
  const run = project({
    "tests/good_test.cdc": `import "FungibleToken"\n${suite({ testA: "Type<@{FungibleToken.Vault}>()" })}`,
  });
  const result = await run("test");
  expect(result.stdout).toContain("0 passed, 0 failed, 1 skipped");
  expect(lastLine(result)).toMatch(/^1 test was skipped for missing imports: .*flow dependencies install.*--contracts/);
  expect(lastLine(await project()("test", "--fork"))).toMatch(/^2 tests were skipped for forks of a network/);
});

test("what `flow test` would refuse is noted, and fails under --flow-rules", async () => {
  const run = project({ "tests/good_test.cdc": "import Test\nfun testA() {}" });
  expect(await run("test")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("good_test.cdc:2: `flow test` would refuse"),
  });
  expect((await run("test", "--flow-rules")).code).toBe(1);
});

test("--random says how to get its order again", async () => {
  const run = project({
    "tests/good_test.cdc": suite(Object.fromEntries([..."ABCDEF"].map((name) => [`test${name}`, ""]))),
  });
  const order = ({ stdout }) => stdout.match(/(?<=testcase name=")\w+/g);
  const first = await run("test", "--random", "--reporter", "junit");
  expect(order(await run("test", "--seed", /--seed (\d+)/.exec(first.stderr)[1], "--reporter", "junit"))).toEqual(
    order(first),
  );
  expect(first.stdout).toContain('<testcase name="testA" classname="tests/good_test.cdc"');
});

test("a test file starts at the present", async () => {
  const run = project({
    "tests/good_test.cdc": suite({ testA: `Test.assert(now() >= ${Math.floor(Date.now() / 1000)}.0)` }),
  });
  expect([(await run("test")).code, (await run("test", "--block-time", "5")).code]).toEqual([0, 1]);
});

describe("coverage", () => {
  test("lists the lines that no test reached, and writes LCOV", async () => {
    const run = project({ "tests/again_test.cdc": GOOD });
    expect((await run("test", "--cover", "--covercode", "contracts")).stdout).toContain(
      " 75.0%  contracts/Fees.cdc  not reached: 11, 13\nCoverage: 75.0% of statements (6 of 8).",
    );
    const data = "5,2 6,2 7,2 10,2 11,0 12,2 13,0 15,2".split(" ").map((each) => `DA:${each}\n`);
    expect(readFileSync(run.at("lcov.info"), "utf8")).toBe(
      `TN:\nSF:contracts/Fees.cdc\n${data.join("")}LF:8\nLH:6\nend_of_record\n`,
    );
  });

  test("has transactions and helpers too, and the JSON of `flow test`", async () => {
    const run = project();
    expect(JSON.parse((await run("test", "--cover", "--coverprofile", "c.json", "--json")).stdout).summary.passed).toBe(
      2,
    );
    const { coverage } = JSON.parse(readFileSync(run.at("c.json"), "utf8"));
    expect(Object.keys(coverage)).toEqual(["contracts/Fees.cdc", "tests/test_helpers.cdc", "transactions/charge.cdc"]);
    expect(coverage["transactions/charge.cdc"]).toEqual({
      line_hits: { 3: 1 },
      missed_lines: [],
      statements: 1,
      percentage: "100.0%",
    });
    expect(existsSync(run.at("lcov.info"))).toBe(false);
  });
});

test("explain --name shows what one test lost, inside its transactions", async () => {
  const run = project();
  const { code, stdout } = await run("explain", "tests/good_test.cdc", "--name", "testCharge", "--verbose");
  expect([code, stdout]).toEqual([0, expect.stringMatching(/contracts\/Fees\.cdc:15.*dropped {2}0\.000000005/s)]);
  expect(stdout).toContain("transactions/charge.cdc:3");
  expect((await run("explain", "tests/good_test.cdc", "--name", "testIdle")).stdout).not.toContain("dropped");
  expect(await run("explain", "tests/good_test.cdc", "--name", "testCharg")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("`testCharge`"),
  });
});
