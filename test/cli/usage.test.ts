import { describe, expect, test } from "@jest/globals";
import { wantsColour } from "../../src/cli/shared/terminal.ts";
import { cadnum, channel } from "./harness.ts";

test("--version", async () => expect(await cadnum(["--version"])).toEqual({ code: 0, stdout: "1.2.3\n", stderr: "" }));

test.each(["", "run", "eval", "check", "test", "explain", "compare", "repl"])(
  "%s --help has examples, and fits 80 columns",
  async (command) => {
    const { code, stdout } = await cadnum([...command.split(" ").filter(Boolean), "--help"]);
    expect([code, stdout]).toEqual([0, expect.stringContaining("Examples:")]);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  },
);

test("a bare cadnum without a terminal prints help", async () => {
  expect(await cadnum([])).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining("Usage: cadnum") });
});

describe("wrong usage exits 2, and says what to do", () => {
  test.each([
    [["evl", "1"], "unknown command 'evl'", "did you mean eval?"],
    [["fee.cdc"], "unknown command 'fee.cdc'", "to run a file: `cadnum run fee.cdc`"],
    [["1+2"], "unknown command", "`cadnum eval '1+2'`"],
    [["-q", "eval", "1"], "unknown option '-q'", "after the command, as in `cadnum eval -q …`"],
    [["--max-steps=9", "repl"], "unknown option", "`cadnum repl --max-steps …`"],
    [["--fix", "eval", "1"], "unknown option '--fix'", "see `cadnum --help`"],
    [["run", "1+2"], "no such file", "`cadnum eval '1+2'`"],
    [["explain", "1.0/3.0"], "no such file", "`cadnum explain -e '1.0/3.0'`"],
    [["explain", "overflow"], "no such file", "`cadnum explain --code overflow`"],
    [["eval", "fee.cdc", "10.0"], "not Cadence code", "`cadnum run fee.cdc`"],
    [["explain", "-e", "a/fee.cdc"], "not Cadence code", "`cadnum explain a/fee.cdc`"],
    [["run", "README.md"], "is Markdown", "`cadnum test README.md`"],
    [["explain", "my page.MDX"], "is Markdown", "`cadnum test 'my page.MDX'`"],
    [["eval"], "missing required argument 'source'", "see `cadnum eval --help`"],
    [["eval", "--jsno", "1"], "unknown option '--jsno'", "did you mean --json?"],
    [["eval", "1", "+", "2"], "too many arguments", "single quotes"],
    [["eval", "1", "--max-steps", "-1"], "'-1' is invalid. It must be a whole number", "--help"],
    [["eval", "1", "--max-steps"], "argument missing", "--help"],
    [["\x1b[2J"], "unknown command '\\u{1b}[2J'", "--help"],
  ])("%j", async (argv, message, help) => {
    const { code, stdout, stderr } = await cadnum(argv);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr.split("\n")).toEqual([expect.stringContaining(message), expect.stringContaining(help), ""]);
  });

  test("--json before the command", async () => {
    const { stdout } = await cadnum(["--json", "eval", "1"]);
    expect(JSON.parse(stdout).error.help).toBe("put the option after the command, as in `cadnum eval --json …`");
  });

  test("with --json, stdout still holds one document", async () => {
    const { code, stdout } = await cadnum(["run", "--json", "no.cdc"]);
    expect([code, JSON.parse(stdout)]).toEqual([
      2,
      { error: { message: "cannot read no.cdc: no such file or directory" } },
    ]);
  });
});

test("a bug exits 70, with its stack trace", async () => {
  const stdout = channel({ write: () => null.write() });
  expect(await cadnum(["eval", "1"], { stdout })).toMatchObject({
    code: 70,
    stderr: expect.stringMatching(/bug.*\n +at /s),
  });
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [true, { FORCE_COLOR: "0" }, false],
  [false, { FORCE_COLOR: "" }, true],
  [false, { FORCE_COLOR: "3", NO_COLOR: "1", NODE_DISABLE_COLORS: "1" }, true],
  [true, { FORCE_COLOR: "yes" }, false],
  [true, { NODE_DISABLE_COLORS: "1" }, false],
])("colour: terminal %s with %j gives %s", (isTerminal, env, expected) =>
  expect(wantsColour(isTerminal, env)).toBe(expected),
);
