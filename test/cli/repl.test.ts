import { readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { describe, expect, test } from "@jest/globals";
import { folderOf } from "./folders.ts";
import { cadnum } from "./harness.ts";

describe("on piped input", () => {
  test.each([
    ["each value has its type", "let a = 1.5\na * a", "a: UFix64 = 1.50000000\n2.25000000: UFix64\n", /^$/],
    ["an input may take several lines", "fun f(): Int {\n\n  return 1 +\n 2\n}\nf()", "f: fun(): Int\n3: Int\n", /^$/],
    ["a name may be declared again", "let a = 1\nlet a = true\na", "a: Int = 1\na: Bool = true\ntrue: Bool\n", /^$/],
    ["a failed input changes nothing", "var a = 1\nif true { a = 2; a / 0 }\na", "a: Int = 1\n1: Int\n", /<repl>:2:/],
    ["a BOM and CRLF are ignored", "\ufeff1\r\n2\r\n", "1: Int\n2: Int\n", /^$/],
    ["an input cut short is an error", "(1 +", "", /error\[syntax\]/],
    [":type runs nothing", ":type 1 / 0\n:t 1 as? UInt8", "Int\nUInt8?\n", /^$/],
    [":type shows errors", ":type x", "", /not-declared.*\| x/s],
    [":type needs an expression", ":type", "", /for example: `:type /],
    [":explain sees declarations", "let a = 1.0\n:explain a / 3.0", expect.stringContaining("0.33333333"), /^$/],
    [":explain changes nothing", "var a = 1\n:explain a = 2\na", expect.stringMatching(/\n1: Int\n$/), /^$/],
    [":explain takes a code", ":explain division-by-zero", expect.stringContaining("error[division-by-zero]"), /^$/],
    [":explain prefers a name", "let overflow = 1\n:explain overflow", expect.not.stringContaining("error["), /^$/],
    ["a line that starts with `-` is a new input", "3\n- 1", "3: Int\n-1: Int\n", /^$/],
    [":compare sees declarations", "let n = 299\n:compare n + 1 Word8", expect.stringContaining("44: Word8"), /^$/],
    [":compare takes a type with spaces", ":compare [1] [UInt8; 1]", expect.stringContaining("as? [UInt8; 1]"), /^$/],
    [":compare needs a type", ":compare 300", "", /for example: `:compare /],
    [":quit ends it", "1\n:quit\n2", "1: Int\n", /^$/],
    [":help", ":help", expect.stringContaining(":type <expression>"), /^$/],
    ["`exit` is told the way out", "exit", "", /not-declared.*:quit/s],
    ["an unknown command", ":nope\n1", "1: Int\n", /unknown command `:nope`/],
  ])("%s", async (_, stdin, stdout, stderr) => {
    expect(await cadnum(["repl"], { stdin })).toEqual({ code: 0, stdout, stderr: expect.stringMatching(stderr) });
  });
});

describe("on a terminal", () => {
  /** Types each burst of keys once the one before has had its effect, then Ctrl-D. Gives what was printed. */
  async function type(bursts, historyFile) {
    const input = new PassThrough();
    const ended = cadnum([], {
      console: () => ({ input, output: new PassThrough().resume(), isInteractive: true, historyFile }),
    });
    for (const keys of [...bursts, "\x04"]) {
      while (input.listenerCount("data") === 0) await new Promise(setImmediate);
      input.write(keys);
      for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
    }
    const { stdout, stderr } = await ended;
    return (stdout + stderr).split("\n").slice(1, -1);
  }

  test.each([
    ["pasted lines run in turn", ["1\r(2 +\r3)\r4\r"], ["1: Int", "5: Int", "4: Int"]],
    ["Tab completes a name", ["let price = 1\r", "pric", "\t", "\r"], ["price: Int = 1", "1: Int"]],
    ["Tab completes a member", ["UInt8.ma", "\t", "\r"], ["255: UInt8"]],
    ["Tab completes a command", [":ty", "\t", "1\r"], ["Int"]],
    ["Up recalls a line", ["7\r", "\x1b[A", "\r"], ["7: Int", "7: Int"]],
    ["Ctrl-C drops an unfinished input", ["(1 +\r", "2", "\x03", "3\r"], ["3: Int"]],
  ])("%s", async (_, bursts, expected) => expect(await type(bursts)).toEqual(expected));

  test("history lasts from one run to the next", async () => {
    const file = folderOf({})("history");
    await type(["6 * 7\r"], file);
    expect(readFileSync(file, "utf8")).toBe("6 * 7\n");
    expect(await type(["\x1b[A", "\r"], file)).toEqual(["42: Int"]);
  });
});
