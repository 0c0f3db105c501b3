import { describe, expect, test } from "@jest/globals";
import { Project } from "../../src/index.ts";
import { contracts, watched } from "../support/projects.ts";

const files = contracts({
  Fees: "var taken: UFix64; fun charge(_ fee: UFix64) { self.taken = self.taken + fee }; init() { self.taken = 0.0 }",
  Pool: `let rate: UFix64
    event Paid(fee: UFix64)
    enum Side: UInt8 { case buy; case sell }
    fun pay(amount: UFix64): UFix64 { Fees.charge(amount * self.rate); emit Paid(fee: Fees.taken); return Fees.taken }
    fun raw(_ side: Side): UInt8 { return side.rawValue }
    fun at(): Address { return self.account.address }
    fun now(): UFix64 { return getCurrentBlock().timestamp }
    fun chatty(): UFix64 { Fees.charge(1.0); log(1); return Fees.taken }
    access(self) fun secret() {}
    init() { self.rate = 0.5 }`,
});

describe("call", () => {
  const project = new Project({ files });

  test("gives an evaluation", () => {
    expect(project.call("Pool.pay", ["3.0"])).toEqual({
      outcome: "ok",
      result: { type: "UFix64", text: "1.50000000", json: { type: "UFix64", value: "1.50000000" } },
      logs: [],
      events: ["A.0000000000000001.Pool.Paid(fee: 1.50000000)"],
      assumptions: [],
      diagnostics: [],
    });
  });

  test("starts from the deployed state each time, whatever came before", () => {
    const pay = (options) => project.call("Pool.pay", ["2.0"], options).result.text;
    const texts = [pay(), pay(), pay({ set: { "Pool.rate": "2.0", "Fees.taken": "1.0" } }), pay(), pay()];
    expect(texts.map(Number)).toEqual([1, 1, 5, 1, 1]);
    expect(project.evaluate('import "Fees"\nFees.charge(9.0)\n1 / 0').outcome).toBe("runtime-error");
    expect([pay(), project.evaluate('import "Fees"\nFees.taken').result.text].map(Number)).toEqual([1, 0]);
  });

  test("takes arguments as `main` does", () => {
    expect(project.call("Pool.raw", ["sell"]).result.text).toBe("1");
    expect(project.call("Pool.pay", [], { argsJson: '[{"type": "UFix64", "value": "4.0"}]' }).result.text).toBe(
      "2.00000000",
    );
  });

  test("shows an abort in the contract's file", () => {
    const [error] = project.call("Pool.pay", ["184467440737.0"], {
      set: { "Fees.taken": "184467440737.0" },
    }).diagnostics;
    expect(error).toMatchObject({ code: "overflow", file: "Fees.cdc", calls: [{ file: "Pool.cdc" }] });
  });

  test.each([
    ["Pool.pay", ["3"], "invalid-argument", "write `3.0`"],
    ["Pool.pay", [], "invalid-argument", "also give `amount: UFix64`"],
    ["Pool.pey", [], "unknown-member", "did you mean `pay`?"],
    ["Pool.rate", [], "invalid-operand", 'read it with `evaluate("Pool.rate")`'],
    ["Pool.secret", [], "access-denied", undefined],
    ["pay", [], "invalid-argument", undefined],
    ["Gone.f", [], "unsupported", expect.stringContaining("flow.json")],
  ])("refuses %s with %j", (name, args, code, help) => {
    expect(project.call(name, args).diagnostics.map((error) => [error.code, error.help])).toEqual([[code, help]]);
  });

  test("may be made by a listener of another", () => {
    const inner = [];
    const onOutput = () => inner.push(project.call("Pool.pay", ["8.0"]).result.text);
    expect([project.call("Pool.chatty", [], { onOutput }).result.text, inner]).toEqual(["1.00000000", ["4.00000000"]]);
  });
});

test("the constructor's options are defaults", () => {
  const project = new Project({ files, blockTime: 5, set: { "Pool.rate": "1.0" } });
  expect(
    [project.call("Pool.now"), project.call("Pool.now", [], { blockTime: 6 })].map(({ result }) => Number(result.text)),
  ).toEqual([5, 6]);
  expect(project.call("Pool.pay", ["2.0"], { set: { "Fees.taken": "1.0" } }).result.text).toBe("3.00000000");
});

test("a run's state follows its block, and outlasts no failed deployment", () => {
  const project = new Project({
    files: contracts({
      Dated: "let at: UInt64; fun height(): UInt64 { return self.at }; init() { self.at = getCurrentBlock().height }",
      Tally: "var n: Int; init() { self.n = 1 }",
      Bad: "init() { Tally.n / 0 }",
      Hub: "fun n(_ reads: Bool): Int { return reads ? Tally.n : 0 } // Bad",
    }),
  });
  expect([1, 2].map((blockHeight) => project.call("Dated.height", [], { blockHeight }).result.text)).toEqual([
    "1",
    "2",
  ]);
  const outcomes = ["true", "false", "true"].map((reads) => project.call("Hub.n", [reads]).outcome);
  expect(outcomes).toEqual(["runtime-error", "ok", "runtime-error"]);
});

test("each file is read once", () => {
  const { read, found } = watched(files);
  const project = new Project({ files: read });
  project.call("Pool.pay", ["1.0"]);
  project.evaluate('import "Fees"\nimport "Pool"\nPool.pay(amount: 1.0)');
  expect(found.toSorted()).toEqual(["Fees.cdc", "Pool.cdc"]);
});

test("an address that one source gives a contract is not kept for the next", () => {
  const project = new Project({ files });
  const at = (line) => BigInt(project.evaluate(`${line}\nPool.at()`).result.text);
  expect([at("import Pool from 0x2"), at('import "Pool"'), at("import Pool from 0x3")]).toEqual([2n, 1n, 3n]);
});

test("a deployment that one run could afford is not free for the next", () => {
  const project = new Project({ files: contracts({ Slow: "init() { var i = 0; while i < 5_000 { i = i + 1 } }" }) });
  const outcome = (maxSteps) => project.evaluate('import "Slow"\n1', { maxSteps }).outcome;
  expect([outcome(1_000), outcome(undefined), outcome(1_000)]).toEqual(["limit", "ok", "limit"]);
});

test("`evaluate` takes `onVariable` and `includeInit`, as the function does", () => {
  const names = [];
  const source =
    "access(all) contract C { init() { log(1) } }\naccess(all) fun main(): Type { let x = 2; return C.getType() }";
  const { logs } = new Project().evaluate(source, { includeInit: true, onVariable: ({ name }) => names.push(name) });
  expect([logs, names]).toEqual([["1"], ["x"]]);
});

test("an account that `set` names is another than the signer, in every run", () => {
  const owned = contracts({ Owned: "var owner: Address; init() { self.owner = 0x1 }" });
  const project = new Project({ files: owned, set: { "Owned.owner": "@bob" } });
  const source = 'import "Owned"\ntransaction { prepare(me: &Account) { log(me.address == Owned.owner) } }';
  const isOwner = (signer) => project.evaluate(source, { signers: [signer] }).logs[0];
  expect(["alice", "alice", "bob"].map(isOwner)).toEqual(["false", "false", "true"]);
});

test("a project's default signers are for its transactions, and do not stop a script", () => {
  const project = new Project({ signers: ["0x1"] });
  expect(project.evaluate("transaction { prepare(me: &Account) { log(me.address) } }").logs).toEqual([
    "0x0000000000000001",
  ]);
  expect(project.evaluate("1 + 1").result.text).toBe("2");
  expect(project.evaluate("1 + 1", { signers: ["0x1"] }).diagnostics).toMatchObject([{ code: "invalid-argument" }]);
});
