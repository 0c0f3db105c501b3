import { expect, test } from "@jest/globals";
import { compare, explain, explainCode } from "../../src/index.ts";
import { folderOf } from "./folders.ts";
import { cadnum } from "./harness.ts";

const SCRIPT = "access(all) fun main(a: Fix64): Fix64 { return a / 3.0 }";
const at = folderOf({ "third.cdc": SCRIPT });

test.each([
  [["explain", at("third.cdc"), "-1.0"], 0, /^What was lost.*-0\.33333333/s, /^$/],
  [["explain", "-e", SCRIPT, "1.0"], 0, /0\.33333333/, /^$/],
  [["explain", "-"], 0, /What the checker decided/, /^$/],
  [["explain", "-e", "-1 / 0"], 1, /-1 \/ 0 → aborts/, /division-by-zero/],
  [["explain", "-v", "-e", "let a = 1"], 0, /Inferred from its value/, /^$/],
  [["explain", "--code", "overflow"], 0, /^overflow: /, /^$/],
  [["explain", "--code"], 0, /Errors at run time\n {2}overflow +a .*Warnings\n {2}prefer-static-cast/s, /^$/],
  [["explain", "--code", "--json"], 0, /"code": "syntax",\s+"outcome": "syntax-error",\s+"title"/, /^$/],
  [["explain", "--code", "constructor"], 2, /^$/, /the codes are syntax, /],
  [["explain", "--code", "overflow", "a.cdc"], 2, /^$/, /not both/],
  [["explain"], 2, /^$/, /nothing to explain/],
  [["compare", "300", "Word8"], 0, /Word8\(300\)/, /^$/],
  [["compare", "-1.5", "Int"], 0, /Int\(-1\.5\)/, /^$/],
  [["compare", "1", "Uint8"], 1, /^$/, /UInt8/],
  [["compare", "1", "+", "2", "Int"], 2, /^$/, /single quotes/],
])("%j exits %i", async (argv, code, stdout, stderr) => {
  const expected = { code, stdout: expect.stringMatching(stdout), stderr: expect.stringMatching(stderr) };
  expect(await cadnum(argv, { stdin: "1 as UInt8" })).toEqual(expected);
});

test.each([
  [["explain", "-e", "1.0 / 3.0"], () => explain("1.0 / 3.0", { warnings: true })],
  [["explain", "--code", "overflow"], () => explainCode("overflow")],
  [["compare", "300", "Word8"], () => compare("300", "Word8")],
])("%j --json prints the library's data", async (argv, data) => {
  expect(JSON.parse((await cadnum([...argv, "--json"])).stdout)).toEqual(data());
});

test("--name runs a test at the block time that `test` gives it", async () => {
  const check = `Test.assert(getCurrentBlock().timestamp >= ${Math.floor(Date.now() / 1000)}.0)`;
  const path = folderOf({ "a_test.cdc": `import Test\naccess(all) fun testNow() { ${check} }` })("a_test.cdc");
  expect((await cadnum(["test", path])).code).toBe(0);
  expect((await cadnum(["explain", path, "--name", "testNow"])).code).toBe(0);
  expect((await cadnum(["explain", path, "--name", "testNow", "--block-time", "5"])).code).toBe(1);
});

test("--json has the usual fields for a file that is too large", async () => {
  const at = folderOf({ "large.cdc": " ".repeat(2 ** 22 + 1), "wrong.cdc": "1 +" });
  const fields = async (file) => Object.keys(JSON.parse((await cadnum(["explain", at(file), "--json"])).stdout)).sort();
  expect(await fields("large.cdc")).toEqual(await fields("wrong.cdc"));
});
