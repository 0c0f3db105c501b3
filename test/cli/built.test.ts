// What only the real package can show: its bundles, its types, its thread and its pipes. It is built afresh here.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { WorkerThread } from "../../src/cli/shared/threads/worker-thread.ts";
import { evaluate } from "../../src/index.ts";
import { folderOf } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

const manifest = readFileSync("package.json", "utf8");
const at = folderOf({
  "node_modules/cadence-numerics/package.json": manifest,
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [], skipDefaultLibCheck: true },
  }),
  "use.mts": `import { evaluate, type Outcome } from "cadence-numerics";
    export const outcome: Outcome = evaluate("1").outcome;
    // @ts-expect-error: the source is a string
    export const wrong = () => evaluate(1);`,
});
const inPackage = (path) => at(`node_modules/cadence-numerics/${path}`);
const bin = inPackage(JSON.parse(manifest).bin.cadnum);
const { FORCE_COLOR, ...env } = process.env;

async function node(args, input = "") {
  const child = spawn(process.execPath, args, { cwd: at(), env });
  child.stdin.end(input || undefined);
  const [stdout, stderr, [status]] = await Promise.all([
    textOf(child.stdout),
    textOf(child.stderr),
    once(child, "close"),
  ]);
  return { status, stdout, stderr };
}

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/build.mjs", inPackage("")]);
});

test.concurrent("the command knows its version", async () => {
  expect((await node([bin, "--version"])).stdout).toBe(`${JSON.parse(manifest).version}\n`);
});

test.concurrent("a TypeScript project imports the library, with its types", async () => {
  const tsc = `${process.cwd()}/node_modules/typescript/bin/tsc`;
  expect(await node([tsc, "--noEmit"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("bundled packages have their licences", () => {
  const notices = readFileSync(inPackage("dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const name of ["chevrotain", "commander", "markdown-it", "@humanwhocodes/momoa", "@unicode/unicode-15.0.0"])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
});

test.concurrent("the built library answers as the source does", async () => {
  const groups = ["syntax", "scripts", "composites", "unsupported"];
  const cases = groups.flatMap((group) => readFileSync(`test/conformance/${group}.jsonl`, "utf8").trim().split("\n"));
  const sources = [...cases.map((line) => JSON.parse(line).source), "1 − 2", '"日本😀"', "ÿ", "Ā", "\uffff"];
  const script = `import { evaluate } from "cadence-numerics";
    const sources = JSON.parse(Buffer.concat(await process.stdin.toArray()));
    console.log(JSON.stringify(sources.map((source) => evaluate(source))));`;
  const built = node(["--input-type=module", "-e", script], JSON.stringify(sources));
  const expected = sources.map((source) => evaluate(source));
  expect(JSON.parse((await built).stdout)).toEqual(expected);
});

test.concurrent("calls nest to Cadence's limit through nested blocks, and no log is repeated or lost", async () => {
  const source = `fun down(_ n: Int): Int {
    log(n)
    ${"if n > 0 { while true { ".repeat(10)} return 1 + down(n - 1) ${"} } ".repeat(10)}
    return 0
  }
  down(1990)
  down(2010)`;
  const { status, stdout, stderr } = await node([bin, "run", "-"], source);
  const logs = Array.from({ length: 1991 }, (_, i) => `${1990 - i}\n`).join("");
  expect(stdout.slice(0, stdout.indexOf("2010"))).toBe(
    `1 | down: fun(_ n: Int): Int\n${logs}6 | down(1990) → 1990: Int\n`,
  );
  expect([status, stderr]).toEqual([3, expect.stringContaining("call-depth limit")]);
});

describe("a program that outgrows the main thread's stack runs again on a larger one", () => {
  const chain = (start) => start + ".saturatingAdd(0)".repeat(240);
  const program = `var a = UInt8(1)\na = ${chain("a")} + 1\na // is 3\n`;
  const file = (name) => folderOf({ [name]: program })(name);

  test.concurrent.each([
    ["run", () => [file("a.cdc")], 0, "2: UInt8"],
    ["eval", () => [program], 0, "2: UInt8"],
    ["explain", () => [file("a.cdc")], 0, "Result: 2: UInt8"],
    ["compare", () => [chain("UInt16(300)"), "Word8"], 0, "44: Word8"],
    ["check", () => [file("a.cdc")], 0, "1 warning"],
    ["check", () => ["--fix", file("a.cdc")], 0, "fixed 1 warning"],
    ["test", () => [file("a.cdc")], 1, "claimed 3, but the result is 2"],
    ["test", () => ["--update", file("a.cdc")], 0, "1 claim held"],
  ])("%s (%#)", async (command, args, status, text) => {
    const result = await node(["--stack-size=120", bin, command, ...args()]);
    expect(result).toMatchObject({ status, stdout: expect.stringContaining(text) });
  });
});

test.concurrent("it ends quietly when its reader goes", async () => {
  const child = spawn(process.execPath, [bin, "eval", "while true { log(1) }"], { env });
  child.stdout.once("data", () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, errors.join("")]).toEqual([0, ""]);
});

test.concurrent("in the REPL, Ctrl-C stops a loop and keeps the declarations", async () => {
  const input = new PassThrough();
  const stdout = channel({
    write(text) {
      this.text += text;
      if (text === '"looping"\n') input.write("\x03a\r\x04");
    },
  });
  input.write('\x1b[200~var a = 1\x1b[201~\rif true { a = 2; log("looping"); while true {} }\r');
  const result = await cadnum(["repl", "--max-steps", "9e15"], {
    stdout,
    console: () => ({ input, output: new PassThrough().resume(), isInteractive: true }),
    startThread: async () => new WorkerThread(inPackage("dist/command/worker.js")),
  });
  expect(result.stderr).toMatch(/^Stopped/);
  expect(result.stdout).toMatch(/\na: Int = 1\n"looping"\n1: Int\n$/);
});

test.concurrent("the bundled hashes and character widths work", async () => {
  const hash = "String.encodeHex(HashAlgorithm.KECCAK_256.hash([])).slice(from: 0, upTo: 8)";
  expect((await node([bin, "eval", hash])).stdout).toBe('"c5d24601": String\n');
  expect((await node([bin, "check", "-"], '"日本".x')).stderr).toContain("|        ^\n");
});

test("Ctrl-C in the midst of a write lets that end, leaves no draft, and stops the command", async () => {
  const folder = folderOf({
    "a.cdc": "UInt8(1)",
    "b.cdc": "UInt8(1)",
    "interrupt.cjs": 'require("node:fs").fsyncSync = () => process.kill(process.pid, "SIGINT");',
  });
  const child = spawn(process.execPath, ["-r", folder("interrupt.cjs"), bin, "check", "--fix", folder()], { env });
  const [, signal] = await once(child, "exit");
  const texts = ["a.cdc", "b.cdc"].map((name) => readFileSync(folder(name), "utf8"));
  expect([signal, texts, readdirSync(folder()).length]).toEqual(["SIGINT", ["1 as UInt8", "UInt8(1)"], 3]);
});

test("the package does without the solver until `prove` needs it", async () => {
  const command = await node([bin, "prove", "-"], "fun f() {}");
  expect(command).toMatchObject({ status: 2, stderr: expect.stringContaining("npm install --save-dev z3-solver") });
  const use = 'import { prove } from "cadence-numerics/prove"; prove("fun f() {}").catch((e) => console.log(e.name))';
  expect(await node(["--input-type=module", "--eval", use])).toMatchObject({ status: 0, stdout: "ProbeError\n" });
});
