import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { folderOf, within } from "../cli/folders.ts";
import { cadnum } from "../cli/harness.ts";

/** Saves the tests for `Subject.f`, and gives their text. The command keeps only those that fail as they should. */
async function saved(members, { args, files, flags = [] } = {}) {
  const flow = {
    contracts: { Subject: { source: "Subject.cdc", aliases: { testing: "0000000000000007" } } },
    ...(args && { deployments: { emulator: { "emulator-account": [{ name: "Subject", args }] } } }),
  };
  const contract = `access(all) contract Subject {\n${members.replaceAll(/\b(?=(fun|struct|var) )/g, "access(all) ")}\n}`;
  const at = folderOf({ "flow.json": JSON.stringify(flow), "Subject.cdc": contract, ...files });
  const words = "probe Subject.cdc --function f --calls 300 --save-tests found_test.cdc".split(" ");
  const { stderr } = await within(at(), () => cadnum([...words, ...flags]));
  expect(stderr).toBe("Wrote 1 test to found_test.cdc\n");
  return readFileSync(at("found_test.cdc"), "utf8");
}

const OVERFLOWS = "fun f(a: UInt8): UInt8 { return a * 5 / 10 }";
const LOSSY = "a / 1000000.0 * 1000000.0";
const QUOTE = "struct Quote { var fee: UFix64; init(_ fee: UFix64) { self.fee = fee } }";

test("a deployment gets the containers and paths that `flow.json` lists", async () => {
  const byte = { type: "UInt8", value: "5" };
  const args = [
    { type: "Array", value: [byte] },
    { type: "Dictionary", value: [{ key: { type: "String", value: "k" }, value: byte }] },
    { type: "Path", value: { domain: "storage", identifier: "x" } },
    { type: "Optional", value: null },
  ];
  const init = "init(a: [UInt8], d: {String: UInt8}, p: StoragePath, o: String?) {}";
  expect(await saved(`${init}\n${OVERFLOWS}`, { args })).toContain(
    '[[5 as UInt8] as [UInt8], {"k": 5 as UInt8} as {String: UInt8}, /storage/x, nil as String?]',
  );
});

test("a set-up gets its arguments in each spelling that the command takes", async () => {
  const files = { "t.cdc": "transaction(a: String?, b: String, c: Character, d: Address, e: [Address]) {}" };
  const text = await saved(OVERFLOWS, { files, flags: ["--setup", `t.cdc abc '"hi"' c 0a [@bob]`] });
  expect(text).toMatch(/\["abc" as String\?, "hi", "c" as Character, 0x0a as Address, \[0x\w+\] as \[Address\]\]/);
});

test.each([
  ["an optional", `Quote? { return Quote(${LOSSY}) }`, "result!.fee"],
  ["a dictionary", `{Int: Quote} { return {7: Quote(1.0), 3: Quote(${LOSSY})} }`, "result[3]!.fee"],
])("a loss inside %s is reached as a program would reach it", async (_, rest, path) => {
  expect(await saved(`${QUOTE}\nfun f(a: UFix64): ${rest}`)).toContain(`(${path} as`);
});

test("a property may end in a comment", async () => {
  const text = await saved("// cadnum-property result > a // it grows\nfun f(a: UInt8): UInt8 { return a }");
  expect(text).toContain("assert(result > a, message:");
});

test("an abort that the user fails on is looked for by its name", async () => {
  const text = await saved("fun f(a: UInt8): UInt8 { return 1 / a }", { flags: ["--fail-on", "division-by-zero"] });
  expect(text).toContain('contains("error: division by zero")');
});
