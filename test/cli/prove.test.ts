import { expect, test } from "@jest/globals";
import { buildWorker, solverFile } from "../prove/support.ts";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const host = { solverFile: solverFile() };

const at = folderOf({
  "contracts/Fees.cdc": `access(all) contract Fees {
    access(all) let rate: UFix64
    access(all) var total: UInt8
    access(all) view fun fee(amount: UFix64): UFix64 { return amount * self.rate }
    access(all) fun count() { self.total = self.total + 1 }
    access(all) fun root(x: UFix64): UFix64 { return x.pow(0.5) }
    init() { self.rate = 0.003; self.total = 0 }
}`,
  "contracts/Fees_test.cdc": "access(all) fun actionA() {}\naccess(all) fun invariantA(): Bool { return true }",
  "contracts/Twice.cdc": "access(all) fun twice(n: UInt8): UInt8 { pre { n < 128 }\n return n * 2 }",
  "Stub.cdc": 'access(all) fun stub() { panic("to do") }',
});

const prove = (words, overrides = host) => within(at(), () => cadnum(["prove", ...words], overrides));

test("a proof is its claim, and exits with 0", async () => {
  const flags = ["--function", "fee", "--range", "amount=0..1e9", "--property", "result <= amount"];
  expect(await prove(["contracts/Fees.cdc", ...flags])).toEqual({
    code: 0,
    stdout:
      "proved: for every amount from 0.0 to 1000000000.0, `Fees.fee` returns, and result <= amount\n  given Fees.rate = 0.003\n",
    stderr: "",
  });
});

test("a folder gives each verdict, and a refutation outranks an unknown", async () => {
  const { code, stdout } = await prove(["contracts"]);
  expect(code).toBe(1);
  expect(stdout).toContain("refuted: `Fees.count`, where Fees.total = 255\nerror[out-of-range]");
  expect(stdout).toContain("cadnum explain contracts/Fees.cdc --call 'Fees.count()' --set Fees.total=255\n");
  expect(stdout).toContain("pre { self.total <= 200 }");
  expect(stdout).toContain("unknown: `Fees.root`: there is no encoding for `pow` of a number that varies (line 6)\n");
  expect(stdout).toMatch(/some of these inputs are refused\n2 proved, 1 refuted, 1 unknown\n$/);
});

test("SARIF has a refutation as an error, and an unknown as a notification", async () => {
  const [run] = JSON.parse((await prove(["contracts/Fees.cdc", "--reporter", "sarif"])).stdout).runs;
  expect(run.results).toMatchObject([{ ruleId: "out-of-range", level: "error" }]);
  expect(run.results[0].message.text).toContain("Fees.count(), where Fees.total = 255");
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("`Fees.root` is not proved");
});

test("a function that never returns is an error", async () => {
  const { code, stdout } = await prove(["Stub.cdc", "--json"]);
  expect(code).toBe(2);
  expect(JSON.parse(stdout).functions).toMatchObject([
    { name: "stub", verdict: "unknown", cause: "vacuous", file: "Stub.cdc" },
  ]);
});

test("without the solver, it says how to install it", async () => {
  const { code, stderr } = await prove(["Stub.cdc"], { solverFile: buildWorker(at("alone/solver.cjs")) });
  expect(code).toBe(2);
  expect(stderr).toContain("npm install --save-dev z3-solver");
});

test.each([
  [["--timeout", "0"], "a number of seconds above 0"],
  [["--unroll", "many"], "a whole number"],
  [["--range", "amont=0..1"], "did you mean `amount`"],
  [["--range", "Fees.rate=0..1"], "it cannot change"],
  [["--range", "Fees.total=0..1", "--set", "Fees.total=1"], "fixes it already"],
  [["--function", "fee", "--property", "result"], "must be a Bool"],
])("%j is refused before the solver starts", async (flags, message) => {
  const { code, stderr } = await prove(["contracts/Fees.cdc", ...flags], {});
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});

test("a function's name in place of a path is answered with a command line of prove", async () => {
  expect((await prove(["Fees.fee"])).stderr).toContain("`cadnum prove . --function Fees.fee`");
});

test("a folder that has only test files says why none was taken", async () => {
  const harness = "import Test\naccess(all) fun actionA() {}\naccess(all) fun invariantA(): Bool { return true }";
  const folder = folderOf({ "A_test.cdc": harness, "B_Test.CDC": "access(all) fun testB() {}" })();
  expect(await prove([folder])).toMatchObject({ code: 2, stderr: expect.stringContaining("only if you name them") });
});
