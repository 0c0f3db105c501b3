import { readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const MANIFEST = JSON.stringify({ contracts: { Fees: "contracts/Fees.cdc", Pool: "contracts/Pool.cdc" } });
const FEES = `// Frais à payer
access(all) contract Fees {
    access(all) event Charged(fee: UFix64)
    access(all) let rate: UFix64
    access(all) fun charge(_ amount: UFix64): UFix64 {
        let fee = amount * self.rate
        emit Charged(fee: fee)
        return fee
    }
    init() { self.rate = 2.5 }
}`;
const POOL = `import "Fees"
access(all) contract Pool {
    access(all) let size: UFix64
    access(all) let cap: UFix64
    access(all) fun quote(_ amount: UFix64): UFix64 {
        return Fees.charge(amount)
    }
    init() {
        self.cap = 9.0
        self.size = UFix64(self.account.storage.used)
    }
}`;
const PROJECT = {
  "flow.json": MANIFEST,
  "contracts/Fees.cdc": FEES,
  "contracts/Pool.cdc": POOL,
  "scripts/fee.cdc": 'import "Fees"\naccess(all) fun main(a: UFix64): UFix64 { return Fees.charge(a) }',
};
const at = folderOf(PROJECT);
const inFolder = (folder, argv, options) => within(folder, () => cadnum(argv, options));
const inProject = (...argv) => inFolder(at(), argv);

describe("a project's contracts", () => {
  test.each([
    [["eval", "Fees.rate"], "2.50000000"],
    [["run", "scripts/fee.cdc", "2.0"], "5.00000000"],
    [["explain", "-e", "Fees.charge(0.00000001)"], "--> contracts/Fees.cdc:6"],
    [["explain", "scripts/fee.cdc", "0.00000001"], "let fee = amount * self.rate"],
    [["compare", "Fees.rate", "UInt8"], "Prefer `UInt8(Fees.rate)`, which gives 2."],
  ])("are found by %j", async (argv, text) => {
    expect(await inProject(...argv)).toEqual({ code: 0, stdout: expect.stringContaining(text), stderr: "" });
  });

  test.each([
    [["repl"], "Fees.rate"],
    [["run", "-"], 'import "Fees"\nFees.rate'],
  ])("are found by %j from a folder below flow.json", async (argv, stdin) => {
    expect((await inFolder(at("scripts"), argv, { stdin })).stdout).toContain("2.50000000");
  });

  test("are found from the file, wherever the command is run", async () => {
    expect((await cadnum(["run", "-q", at("scripts/fee.cdc"), "2.0"])).stdout).toBe("5.00000000\n");
  });

  test("need an import in a file", async () => {
    const folder = folderOf({ ...PROJECT, "a.cdc": "Fees.rate" });
    expect(await inFolder(folder(), ["run", "a.cdc"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("not-declared"),
    });
  });
});

test("to run a contract's file is answered with how to call it", async () => {
  const expected = { code: 0, stdout: "", stderr: expect.stringContaining("cadnum eval 'Fees.") };
  expect(await inProject("run", "contracts/Fees.cdc")).toEqual(expected);
});

test("outside a project, a contract's name is answered with that", async () => {
  const help = "no flow.json in this folder or above";
  expect((await inFolder(folderOf({})(), ["eval", "Ledger.rate"])).stderr).toContain(help);
  expect((await inProject("eval", "Ledger.rate")).stderr).not.toContain(help);
});

test("flow.json is not taken for a program", async () => {
  expect(await inProject("check", "flow.json")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cadnum check ."),
  });
});

test("to run a file of unit tests is answered with the command that runs them", async () => {
  const folder = folderOf({ "a_test.cdc": "access(all) fun testIt() { assert(false) }" });
  expect((await inFolder(folder(), ["run", "a_test.cdc"])).stderr).toContain("`cadnum test a_test.cdc`");
});

test("the REPL's :explain takes the --verbose that its page speaks of", async () => {
  const shown = async (stdin) => (await inFolder(at(), ["repl"], { stdin })).stdout;
  expect(await shown(":explain let a = 1")).toContain("--verbose adds 1 routine line");
  expect(await shown(":explain --verbose let a = 1")).toContain("Inferred from its value");
});

test("an abort shows the contract's line, the operands and the calls", async () => {
  const { code, stderr } = await inFolder(at("scripts"), ["eval", "Pool.quote(100000000000.0)"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /100000000000\.0 \* 2\.5.*--> \.\.\/contracts\/Fees\.cdc:6:19.*let fee = amount \* self\.rate/s,
  );
  expect(stderr).toMatch(/called from \.\.\/contracts\/Pool\.cdc:6:16\n.*called from <eval>:1:1/);
});

test("events come before a script's result, and --quiet leaves them out", async () => {
  const event = "A.0000000000000001.Fees.Charged(fee: 5.00000000)";
  expect((await inProject("run", "scripts/fee.cdc", "2.0")).stdout).toBe(`event ${event}\n5.00000000: UFix64\n`);
  expect((await inProject("run", "-q", "scripts/fee.cdc", "2.0")).stdout).toBe("5.00000000\n");
  expect(JSON.parse((await inProject("run", "--json", "scripts/fee.cdc", "2.0")).stdout).events).toEqual([event]);
});

test("an assumption is a note on standard error, and data in JSON", async () => {
  expect(await inProject("eval", "-q", "Pool.cap")).toEqual({
    code: 0,
    stdout: "9.00000000\n",
    stderr: expect.stringMatching(/^note: .*Pool/),
  });
  const { stdout, stderr } = await inProject("eval", "--json", "Pool.cap");
  expect([JSON.parse(stdout).assumptions, stderr]).toMatchObject([[{ kind: "partial-init" }], ""]);
});

describe("the chain's state", () => {
  test.each([
    [["--set", "Pool.size=4.0", "--set", "Fees.rate = 0.5"], "Fees.charge(Pool.size)", "2.00000000"],
    [["--block-time", "1700000000"], "getCurrentBlock().timestamp", "1700000000.00000000"],
    [["--block-height", "12"], "getCurrentBlock().height", "12"],
  ])("%j is given to every command that runs code", async (flags, code, value) => {
    for (const argv of [["eval", code], ["explain", "-e", code], ["repl"]]) {
      const { stdout } = await inFolder(at(), [...argv, ...flags], { stdin: code });
      expect(stdout).toContain(`${value}: `);
    }
    expect((await inProject("compare", code, "Number", ...flags)).stdout).toContain(`${value}: Number`);
  });

  test.each([
    [["eval", "Pool.size"], 3, "--set Pool.size="],
    [["eval", "getCurrentBlock().height"], 0, "--block-height"],
    [["eval", "--set", "size", "1"], 2, "such as Savings.apr=0.08"],
    [["eval", "--set", "Pool.size=true", "Pool.size"], 2, "UFix64"],
    [["eval", "--set", "Pool.sise=1.0", "Pool.size"], 2, "`size`"],
    [["eval", "--block-height", "-1", "1"], 2, "height"],
  ])("%j exits %i", async (argv, code, text) => {
    expect(await inProject(...argv)).toMatchObject({ code, stderr: expect.stringContaining(text) });
  });
});

describe("a project's files", () => {
  test.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ])("may be in %s", async (_, encode) => {
    const folder = folderOf({ "flow.json": encode(MANIFEST), "contracts/Fees.cdc": encode(FEES) });
    expect((await inFolder(folder(), ["eval", "-q", "Fees.rate"])).stdout).toBe("2.50000000\n");
  });

  test.each([[["eval", "Fees.rate"]], [["run", "contracts/Fees.cdc"]]])(
    "%j says so if a comment hides the lines that end in CR",
    async (argv) => {
      const folder = folderOf({ ...PROJECT, "contracts/Fees.cdc": FEES.replaceAll("\n", "\r") });
      expect((await inFolder(folder(), argv)).stderr).toMatch(/^note: lines of contracts.Fees\.cdc end in CR alone/);
    },
  );

  test("a malformed flow.json is shown with its position", async () => {
    const folder = folderOf({ "flow.json": '{\n  "contracts": {,}\n}' });
    const { code, stderr } = await inFolder(folder(), ["eval", 'import "Fees"\nFees.rate']);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/--> flow\.json:2:17.*"contracts": \{,\}/s)]);
  });

  test.each(["./notes.txt", "./link.cdc"])("%s is not read", async (path) => {
    const folder = folderOf({ "notes.txt": "private words" });
    symlinkSync(folder("notes.txt"), folder("link.cdc"));
    const { code, stdout, stderr } = await inFolder(folder(), ["eval", `import A from "${path}"\nA.x`]);
    expect(code).not.toBe(0);
    expect(stderr).toContain(".cdc");
    expect(stdout + stderr).not.toContain("private");
  });
});

describe("check on a project", () => {
  test("sums up its functions in a line, and shows each unsupported part only if asked", async () => {
    const folder = folderOf({ ...PROJECT, "contracts/Fees.cdc": `import "Gone"\n${FEES.replace("2.5", "Gone.rate")}` });
    const check = (...flags) => inFolder(folder(), ["check", ".", ...flags]);
    const stdout = expect.stringMatching(
      /^Checked 3 files: no verdict on 1 file.\n4 functions checked in full, and 1 in part/,
    );
    expect(await check()).toEqual({ code: 3, stdout, stderr: "" });
    expect(await check("--allow-unsupported")).toEqual({ code: 0, stdout, stderr: "" });
    expect((await check("--verbose")).stderr).toContain("contracts/Fees.cdc:1:");
  });

  test("says how to bring the dependencies that are missing", async () => {
    const folder = folderOf({
      "flow.json": JSON.stringify({ dependencies: { Fees: "mainnet://0000000000000002.Fees" } }),
      "Pool.cdc": POOL,
    });
    expect((await inFolder(folder(), ["check", "."])).stdout).toMatch(
      /missing imports \(1\).*flow dependencies install/,
    );
  });

  test("--json lists each file's functions", async () => {
    expect(JSON.parse((await inProject("check", "--json", "contracts/Pool.cdc")).stdout).files[0].functions).toEqual([
      { name: "Pool.quote", line: 5, unsupported: [] },
      { name: "Pool.init", line: 8, unsupported: [] },
    ]);
  });

  test("reports a contract's fault once, however many files import it", async () => {
    const folder = folderOf({ ...PROJECT, "contracts/Fees.cdc": FEES.replace("rate: UFix64", "rate UFix64") });
    const { diagnostics } = JSON.parse((await inFolder(folder(), ["check", "--json", "."])).stdout);
    expect(diagnostics.filter(({ code }) => code === "syntax")).toMatchObject([
      { file: "contracts/Fees.cdc", line: 4 },
    ]);
  });

  test("--fix mends a contract that is checked only in part", async () => {
    const folder = folderOf({ ...PROJECT, "contracts/Pool.cdc": POOL.replace("9.0", "UFix64(9)") });
    await inFolder(folder(), ["check", "--fix", "."]);
    expect(readFileSync(folder("contracts/Pool.cdc"), "utf8")).toBe(POOL);
  });
});
