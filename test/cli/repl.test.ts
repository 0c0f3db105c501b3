import { readFileSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { describe, expect, test } from "@jest/globals";
import { VARIABLES } from "../../src/cli/repl/jobs.ts";
import { RemoteSession } from "../../src/cli/repl/remote-session.ts";
import { folderOf, within } from "./folders.ts";
import { cadnum, channel, startThread } from "./harness.ts";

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
    ["`else` goes on from the line before", "if true { log(1) }\n\n// or\nelse { log(2) }", "1\n", /^$/],
    ["an operator goes on from the line before", "let r = 5.0\n* 2.0\n- 1.0", "r: UFix64 = 9.00000000\n", /^$/],
    ["so does an indented `-`", "let r = 5\n  - 1", "r: Int = 4\n", /^$/],
    ["so does a conditional", "let r = false\n  ? 1\n  : 2", "r: Int = 2\n", /^$/],
    ["no part of a block with a syntax error runs", "if false ) {\nlog(1)\n}\n2", "2: Int\n", /error\[syntax\]/],
    [":vars with nothing", ":vars", "Nothing is declared.\n", /^$/],
    [":reset forgets", "let a = 1\n:reset\na", "a: Int = 1\nNothing is declared.\n", /not-declared.*<repl>:1:1/s],
    [":reset takes no operand", "let a = 1\n:reset a\na", "a: Int = 1\n1: Int\n", /takes nothing/],
    [":compare sees declarations", "let n = 299\n:compare n + 1 Word8", expect.stringContaining("44: Word8"), /^$/],
    [":compare takes a type with spaces", ":compare [1] [UInt8; 1]", expect.stringContaining("as? [UInt8; 1]"), /^$/],
    [
      ":compare takes an authorized reference",
      ":compare &1 as &Int auth(Mutate) &Int",
      expect.stringContaining("as? auth(Mutate) &Int"),
      /^$/,
    ],
    [":explain --verbose needs a source", ":explain --verbose", "", /for example: `:explain /],
    [":compare needs a type", ":compare 300", "", /for example: `:compare /],
    [":quit ends it", "1\n:quit\n2", "1: Int\n", /^$/],
    [":help", ":help", expect.stringContaining(":type <expression>"), /^$/],
    ["`exit` is told the way out", "exit", "", /not-declared.*:quit/s],
    ["an unknown command", ":nope\n1", "1: Int\n", /unknown command `:nope`/],
  ])("%s", async (_, stdin, stdout, stderr) => {
    expect(await cadnum(["repl"], { stdin })).toEqual({ code: 0, stdout, stderr: expect.stringMatching(stderr) });
  });
});

test(":vars lists types, then variables with their present values", async () => {
  const stdin = "resource R {}\nvar a = 1\nfun f() {}\nlet r <- create R()\ndestroy r\na = 2\n:vars";
  const { stdout } = await cadnum(["repl"], { stdin });
  expect(stdout).toMatch(/\nresource R\nvar a: Int = 2\nfun f: fun\(\): Void\nlet r: @R, moved\n$/);
});

describe("in a project", () => {
  const FILES = {
    "flow.json": JSON.stringify({ contracts: { Rate: "lib/Rate.cdc" } }),
    "lib/Rate.cdc":
      "contract Rate { event Read(); var r: UFix64; fun get(): UFix64 { emit Read(); return self.r }; init() { self.r = 0.5 } }",
    "lib/Fee.cdc":
      'import Rate from "./Rate.cdc"\ncontract Fee {\n  fun of(_ a: UFix64): UFix64 { return Rate.r - a }\n}',
    "my sums.cdc": "let a = 5\n- 1",
    "script.cdc": "access(all) fun main(): Int { log(1); return two() }\naccess(all) fun two(): Int { return 2 }",
    "broken.cdc": "let a = 1\nlet b: Bool = a",
  };
  const repl = (stdin, ...flags) => within(folderOf(FILES)(), () => cadnum(["repl", ...flags], { stdin }));

  test.each([
    [
      "a contract needs no import, and its events show",
      "Rate.get()",
      /^0\.50000000: UFix64\nevent .*Rate\.Read\(\)\n$/,
      /^$/,
    ],
    [":load takes a file as one input", ":load 'my sums.cdc'\na", /^a: Int = 4\nLoaded my sums.cdc.\n4: Int\n$/, /^$/],
    [":load deploys a contract, with its imports", ":load lib/Fee.cdc\nFee.of(0.25)", /\n0\.25000000: UFix64\n$/, /^$/],
    [":load does not call main", ":load script.cdc\nmain()", /Loaded script.cdc.\n1\n2: Int\n$/, /^$/],
    [
      "an abort is shown in its file",
      ":load lib/Fee.cdc\nFee.of(1.0)",
      /Loaded/,
      /lib\/Fee.cdc:3:.*return Rate.r - a/s,
    ],
    ["a file that fails declares nothing", ":load broken.cdc\n:vars", /^Nothing is declared/, /broken.cdc:2:.*let b/s],
    ["a missing file is refused", ":load none.cdc\n1", /^1: Int\n$/, /cannot read none.cdc/],
  ])("%s", async (_, stdin, stdout, stderr) => {
    expect(await repl(stdin)).toEqual({
      code: 0,
      stdout: expect.stringMatching(stdout),
      stderr: expect.stringMatching(stderr),
    });
  });

  test("--set gives a field its value", async () => {
    expect((await repl("Rate.r", "--set", "Rate.r=0.1")).stdout).toBe("0.10000000: UFix64\n");
  });

  test(":load reads a file anew each time", async () => {
    const file = folderOf({ "C.cdc": "contract C { fun n(): Int { return 1 } }" })("C.cdc");
    const stdout = channel({
      flush: () => stdout.text.includes("Loaded") && writeFileSync(file, "contract C { fun n(): Int { return 2 } }"),
    });
    const stdin = `:load ${file}\nC.n()\n:load ${file}\nC.n()`;
    expect((await cadnum(["repl"], { stdin, stdout })).stdout).toMatch(/\n1: Int\n.*\n2: Int\n$/);
  });

  test("after a :load that fails, an abort is shown in the text that is still loaded", async () => {
    const file = folderOf({ "C.cdc": "contract C { fun n(_ a: UInt8): UInt8 { return a * 2 } }" })("C.cdc");
    const stdout = channel({ flush: () => stdout.text.includes("Loaded") && writeFileSync(file, "broken") });
    const { stderr } = await cadnum(["repl"], { stdin: `:load ${file}\n:load ${file}\nC.n(200)`, stdout });
    expect(stderr).toMatch(/\| broken\n.*error\[overflow\].*\| contract C/s);
  });

  test("after Ctrl-C, an earlier input imports the text that it did at first, and not one loaded since", async () => {
    const version = (n) => `access(all) contract C { access(all) fun n(): Int { return ${n} } }`;
    const at = folderOf({ "C.cdc": version(1) });
    const session = new RemoteSession({ startThread }, { path: at("input"), cwd: at() });
    await session.enter({ text: 'import "C"\nlet first = C.n()' });
    expect(await session.enter({ text: version(2), path: at("C.cdc") })).toMatchObject({ outcome: "ok" });
    session.interrupt();
    expect(await session.ask(VARIABLES, null)).toContainEqual(expect.objectContaining({ name: "first", text: "1" }));
  });
});

test("a program that waits for each answer gets it", async () => {
  const input = new PassThrough();
  const stdout = channel({ flush: () => (stdout.text === "" ? input.write("6 * 7\n") : input.end()) });
  const console = () => ({ input, output: new PassThrough(), isInteractive: false });
  expect((await cadnum(["repl"], { stdout, console })).stdout).toBe("42: Int\n");
});

describe("on a terminal", () => {
  const [UP, DOWN, RIGHT, LEFT] = ["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"];
  const WAY_OUT = "Type :help for help, and :quit or Ctrl-D to leave.";
  const paste = (text) => `\x1b[200~${text}\x1b[201~`;

  /** Types each burst of keys once the one before has had its effect, and hangs up. Gives what was printed. */
  async function type(bursts, historyFile) {
    const input = new PassThrough();
    const ended = cadnum([], {
      console: () => ({ input, output: new PassThrough().resume(), isInteractive: true, historyFile }),
    });
    for (const keys of bursts) {
      while (input.listenerCount("data") === 0) await new Promise(setImmediate);
      input.write(keys);
      for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
    }
    input.end();
    const { stdout, stderr } = await ended;
    return (stdout + stderr).split("\n").slice(1, -1);
  }

  test.each([
    ["a paste is one input", [paste("let r = 5.0\r * 2.0\r - 1.0"), "\r"], ["r: UFix64 = 9.00000000"]],
    ["a paste that ends in a line break runs", [paste("if true { log(1) }\r\nelse { log(2) }\r\n")], ["1"]],
    ["a paste may come in pieces", ["\x1b[200~3\r", "- 1\x1b[2", "01~\r"], ["2: Int"]],
    ["a paste that is not marked is one input too", ["3\r", "3\r- 1\r"], ["3: Int", "2: Int"]],
    [
      "a pasted tab completes nothing",
      [paste("let price = 1\rpri\tce"), "\x03", paste("1\t+ 1\r")],
      [WAY_OUT, "2: Int"],
    ],
    ["an unfinished paste goes on", [paste("(1 +\r"), "2)\r"], ["3: Int"]],
    ["a paste may hold directives", [paste("let a = 1\r:type a\ra + 1\r")], ["a: Int = 1", "Int", "2: Int"]],
    ["a colon in unfinished code is code", [paste("true ? 1\r:2\r")], ["1: Int"]],
    ["Alt-Enter starts a line", ["3", "\x1b\r", "- 1\r"], ["2: Int"]],
    ["Up recalls a whole input", ["(1 +\r", "2)\r", UP, "\r"], ["3: Int", "3: Int"]],
    ["Up goes past it", ["7\r", "(1 +\r", "2)\r", UP, UP, "\r"], ["7: Int", "3: Int", "7: Int"]],
    ["Up goes by lines in editing", ["(1 +\r", "2)\r", UP, LEFT, UP, "4\r"], ["3: Int", "43: Int"]],
    ["Down comes back to what was typed", ["7\r", "8", UP, DOWN, "\r"], ["7: Int", "8: Int"]],
    ["Backspace joins lines", ["(1\r", "\x7f", "2)\r"], ["12: Int"]],
    ["the cursor passes a whole character", ['"😀"', LEFT + LEFT + RIGHT, "\x7f", "\r"], ['"": String']],
    ["Ctrl-Y puts back what Ctrl-W cut", ["1 + 23", "\x17", "\x19\x19\r"], ["2324: Int"]],
    ["Ctrl-_ undoes", ["12", "\x15", "\x1f\r"], ["12: Int"]],
    ["Tab completes a name", ["let price = 1\r", "pric", "\t", "\r"], ["price: Int = 1", "1: Int"]],
    ["Tab completes a member", ["UInt8.ma", "\t", "\r"], ["255: UInt8"]],
    ["Tab completes a command", [":ty", "\t", "1\r"], ["Int"]],
    ["Up recalls a line", ["7\r", "\x1b[A", "\r"], ["7: Int", "7: Int"]],
    ["Ctrl-C drops an unfinished input", ["(1 +\r", "2", "\x03", "3\r"], [WAY_OUT, "3: Int"]],
  ])("%s", async (_, bursts, expected) => expect(await type(bursts)).toEqual(expected));

  test("the lines of a paste after :explain are its source", async () => {
    const printed = await type([paste(":explain let a = 1.0\ra / 3.0\r")]);
    expect(printed.join("\n")).toMatch(/0\.33333333.*dropped/s);
  });

  test("Tab completes a file to load", async () => {
    const at = folderOf({ "lib/sums.cdc": "1 + 1", "lib/sums.md": "" });
    expect(await type([`:load ${at("li")}`, "\t", "\t", "\r"])).toEqual(["2: Int", "Loaded lib/sums.cdc."]);
  });

  test("history lasts from one run to the next", async () => {
    const file = folderOf({})("history");
    await type(["6 * 7\r", "1 +\r", "2\r"], file);
    expect(readFileSync(file, "utf8")).toBe("6 * 7\n1 +\r2\n");
    expect(await type([UP, "\r", UP, UP, "\r"], file)).toEqual(["3: Int", "42: Int"]);
  });
});
