import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { folderOf } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

const SNIPPET = 'let price = 1.5\nlog("hello")\n\nvar n = 1\nn = n + 1\nprice * 2.0\n';
const at = folderOf({
  "snippet.cdc": SNIPPET,
  "fee.cdc":
    "access(all) fun main(amount: UFix64, parts: [UInt8]): UFix64 {\n  return amount * UFix64(parts[0]) / UFix64(parts[1])\n}",
  "echo.cdc": "access(all) fun main(n: Int, s: String): [AnyStruct] { return [n, s] }",
  "é x.CDC": Buffer.from(`\ufeff${SNIPPET.replaceAll("\n", "\r\n")}`, "utf16le"),
  "image.cdc": Buffer.alloc(64),
  "large.cdc": " ".repeat(4 * 2 ** 20 + 1),
});

describe("eval", () => {
  test.each([
    [["1.23"], "1.23000000: UFix64\n"],
    [["-1.5"], "-1.50000000: Fix64\n"],
    [["-(1 + 2)", "-q"], "-3\n"],
    [["--", "-1"], "-1: Int\n"],
    [["let a: UInt8 = 1; a + 1"], "a: UInt8 = 1\na + 1 → 2: UInt8\n"],
    [["log(1)"], "1\n"],
    [[""], ""],
    [["1//fee.cdc", "-q"], "1\n"],
  ])("%j", async (args, stdout) => expect(await cadnum(["eval", ...args])).toEqual({ code: 0, stdout, stderr: "" }));

  test.each([
    [["1 +"], 1, "error[syntax]"],
    [["-1.0 as UFix64"], 1, "error[literal-out-of-range]"],
    [["let v: Int16 = 256; UInt8(v)"], 1, "error[overflow]"],
    [["getAccount(0x1).storage.used"], 3, "error[unsupported]"],
    [["while true {}", "--max-steps", "1e3"], 3, "--max-steps"],
  ])("%j exits %i", async (args, code, text) => {
    expect(await cadnum(["eval", ...args])).toMatchObject({ code, stderr: expect.stringContaining(text) });
  });

  test.each(["log(1); 1.5", "log(1); 1 / 0"])("--json prints the library's evaluation of %s", async (source) => {
    const { stdout, stderr } = await cadnum(["eval", "--json", source]);
    expect([JSON.parse(stdout), stderr]).toEqual([evaluate(source, { warnings: true }), ""]);
  });

  test.each([[[]], [["--json"]]])("control characters never reach the terminal, with %j", async (flags) => {
    const { stdout, stderr } = await cadnum(["eval", ...flags, 'log("\\u{9b}"); panic("\\u{1b}[2J\\u{202e}") // \x07']);
    expect(stdout + stderr).toContain("[2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test("a program stops once nobody reads its output", async () => {
    const stdout = channel({ isClosed: true });
    expect(await cadnum(["eval", "while true { log(1) }"], { stdout })).toEqual({ code: 0, stdout: "1\n", stderr: "" });
  });
});

describe("run", () => {
  const shown =
    '1 | price: UFix64 = 1.50000000\n"hello"\n4 | n: Int = 1\n5 | n: Int = 2\n6 | price * 2.0 → 3.00000000: UFix64\n';

  test.each([
    ["values by line, in order with the logs", [at("snippet.cdc")], shown],
    ["the same for UTF-16, CRLF and an odd name", [at("é x.CDC")], shown],
    ["the same from standard input", ["-"], shown],
    ["--quiet", [at("snippet.cdc"), "--quiet"], '"hello"\n3.00000000\n'],
    ["literals as arguments", [at("fee.cdc"), "10.0", "[1, 4]"], "2.50000000: UFix64\n"],
    ["a negative number and bare text", [at("echo.cdc"), "-5", "a b"], '[-5, "a b"]: [AnyStruct]\n'],
    ["text like half an array", [at("echo.cdc"), "1", "[a"], '[1, "[a"]: [AnyStruct]\n'],
    ["text like an option, after --", [at("echo.cdc"), "1", "--", "--json"], '[1, "--json"]: [AnyStruct]\n'],
    [
      "JSON-Cadence arguments",
      [at("echo.cdc"), "--args-json", '[{"type":"Int","value":"1"},{"type":"String","value":"a"}]'],
      '[1, "a"]: [AnyStruct]\n',
    ],
  ])("%s", async (_, args, stdout) => {
    expect(await cadnum(["run", ...args], { stdin: SNIPPET })).toEqual({ code: 0, stdout, stderr: "" });
  });

  test.each([
    ["a missing file", ["no.cdc"], 2, "cannot read no.cdc"],
    ["a binary file", [at("image.cdc")], 2, "binary"],
    ["a file past the size limit", [at("large.cdc")], 3, "4 MiB"],
    ["too few arguments", [at("fee.cdc"), "10.0"], 2, "parts"],
    ["an integer for a UFix64", [at("fee.cdc"), "10", "[1, 4]"], 2, "10.0"],
    ["an argument out of range", [at("fee.cdc"), "10.0", "[1, 400]"], 2, "400"],
    ["an array that the shell split", [at("fee.cdc"), "10.0", "[1,", "4]"], 2, "one argument: `'[1, 4]'`"],
    ["malformed JSON", [at("fee.cdc"), "--args-json", "[{"], 2, "JSON"],
    ["both kinds of argument", [at("fee.cdc"), "1.0", "--args-json", "[]"], 2, "not both"],
    ["an abort", [at("fee.cdc"), "10.0", "[1, 0]"], 1, "--> fee.cdc:2:"],
  ])("%s", async (_, args, code, text) => {
    expect(await cadnum(["run", ...args])).toEqual({ code, stdout: "", stderr: expect.stringContaining(text) });
  });
});
