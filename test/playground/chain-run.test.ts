import { describe, expect, test } from "@jest/globals";
import { noticesOf } from "../../playground/src/analysis.ts";
import { remarksOf } from "../../playground/src/editor/line-remarks.ts";
import { handleComplete } from "../../playground/src/engine/completing.ts";
import { splitProgram } from "../../playground/src/engine/program-parts.ts";
import { applyEdits } from "../../src/diagnostics/problem.ts";
import { run } from "./run.ts";

const COUNTER = `access(all) contract Counter {
    access(all) event Added(by: UInt8)
    access(all) var count: UInt8
    access(all) fun add(_ by: UInt8) {
        self.count = self.count + by
        emit Added(by: by)
    }
    init() { self.count = 0; log("made") }
}
`;
const add = (by) => `transaction { execute { Counter.add(${by}) } }\n`;
const READ = "access(all) fun main(): UInt8 { return Counter.count }\n";

const statuses = (...args) => run(...args).ran.parts.map(({ status }) => status);
const squeezed = (lines) => lines.map((line) => line.replace(/\s+/g, " "));

describe("a program is split into parts", () => {
  const titles = (source) => splitProgram(source)?.map(({ title, statements }) => `${title} (${statements.length})`);

  test.each([
    ["not if it is a snippet", `${COUNTER}Counter.count`, undefined],
    ["nor if it is one script", COUNTER + READ, undefined],
    ["at a transaction", COUNTER + add(1) + READ, ["Contract `Counter` (1)", "Transaction (1)", "Script (1)"]],
    ["at a second script", "fun main() {}\nfun main() {}", ["Script 1 (1)", "Script 2 (1)"]],
    [
      "where it imports its own contract",
      `${COUNTER}import "Counter"\n${READ}`,
      ["Contract `Counter` (1)", "Script (2)"],
    ],
    [
      "with loose lines as snippets",
      `${add(1)}let n = 1\nn\n${READ}2`,
      ["Transaction (1)", "Snippet 1 (2)", "Script (1)", "Snippet 2 (1)"],
    ],
    [
      "with helpers on either side",
      `fun a() {}\n${READ}fun b() {}\nimport "X"\n${add(1)}fun c() {}`,
      ["Script (3)", "Transaction (3)"],
    ],
    ["while one is being typed", `${COUNTER}transaction { execute {`, ["Contract `Counter` (1)", "Transaction (1)"]],
    ["but not in a string or a comment", '// transaction {}\n"transaction {}"', undefined],
  ])("%s", (_, source, expected) => expect(titles(source)).toEqual(expected));
});

describe("on the chain", () => {
  test.each([
    "",
    'import "Counter"\n',
    "import Counter from 0x05\n",
    'import Counter from "../contracts/Counter.cdc"\n',
  ])("each transaction shows what it changed, and a script sees it, after %j", (line) => {
    const { ran, checked } = run(COUNTER + [add(2), add(3), READ].map((part) => line + part).join(""));
    const [contract, first, second, script] = ran.parts;
    expect([contract.logs.lines, contract.events.lines]).toEqual([['"made"'], []]);
    expect(squeezed([...first.changes.lines, ...second.changes.lines])).toEqual([
      "Counter count 0 → 2 (+2)",
      "Counter count 2 → 5 (+3)",
    ]);
    expect([second.events.lines[0], script.result.text, checked.diagnostics]).toEqual([
      expect.stringContaining("Added(by: 3)"),
      "5",
      [],
    ]);
  });

  test("a contract is one and the same by any path", () => {
    const source = `${COUNTER}import "../contracts/Counter.cdc"\n${add(2)}import "Counter"\n${READ}`;
    expect(run(source).ran.parts.at(-1).result.text).toBe("2");
  });

  test("a transaction that aborts changes nothing, at the contract's line, and the next one runs", () => {
    const analysis = run(COUNTER + add(200) + add(100) + READ);
    expect(analysis.ran.parts.map(({ status, result }) => result?.text ?? status)).toEqual([
      "ok",
      "ok",
      "runtime-error",
      "200",
    ]);
    expect(noticesOf(analysis)).toMatchObject([{ code: "overflow", line: 5, calls: [{ line: 11 }] }]);
  });

  test("transactions that abort at one place each have their reason, and the line has one remark", () => {
    const analysis = run(COUNTER + add(200) + add(100) + add(150));
    expect(noticesOf(analysis).map(({ message }) => message.split(" is ")[0])).toEqual(["200 + 100", "200 + 150"]);
    expect(remarksOf(analysis).map(({ text }) => text)).toEqual(["overflow"]);
  });

  test("nothing runs after a part that is rejected, or waits, and each error is reported once", () => {
    expect(statuses(COUNTER + add("true") + READ)).toEqual(["ok", "type-error", "not-run"]);
    expect(statuses(`${COUNTER}transaction(n: Int) {}\n${READ}`)).toEqual(["ok", "waiting", "not-run"]);
    expect(noticesOf(run(COUNTER.replace("= 0", "= true") + add(1) + READ))).toMatchObject([{ line: 8 }]);
  });

  test("signers are named accounts, whose storage lasts", () => {
    const save =
      "transaction(to: Address) { prepare(a: auth(Storage) &Account, bob: &Account) { a.storage.save(to == bob.address, to: /storage/x) } }\n";
    const load =
      "transaction { prepare(who: auth(Storage) &Account) { log(who.storage.copy<Bool>(from: /storage/x)) } }\n";
    const { parts } = run(save + load + load, ["@bob", "", "carol"], ["to", "signer who", "signer who"]).ran;
    expect(parts.map(({ signers }) => signers)).toEqual([["alice", "bob"], ["alice"], ["carol"]]);
    expect(squeezed(parts[0].changes.lines)).toEqual(["alice /storage/x (nothing) → true"]);
    expect(parts.flatMap(({ logs }) => logs.lines)).toEqual(["true", "nil"]);
  });

  test("a contract's `init` takes arguments, and a wrong one is shown in the text", () => {
    const source = `// A counter.\n${COUNTER.replace("init() { self.count = 0", "init(from: UInt8) { self.count = from")}${add(1)}${READ}`;
    expect(run(source, ["7"]).ran.parts.at(-1).result.text).toBe("8");
    const [notice] = noticesOf(run(source, ["300"]));
    expect([notice.code, notice.line > 1]).toEqual(["invalid-argument", true]);
  });

  test("contracts are deployed first, each after those that it imports", () => {
    const source = `${add(1)}import "Named"\n${COUNTER.replace("Counter {", "Counter: Named {")}access(all) contract interface Named {}`;
    expect(run(source).ran.parts.map(({ title, status }) => `${title} ${status}`)).toEqual([
      "Contract `Named` ok",
      "Contract `Counter` ok",
      "Transaction ok",
    ]);
  });

  test("a fix that adds an import puts it in the part that lacks it", () => {
    const source = `${COUNTER}access(all) contract Twice { access(all) fun go() { Counter.add(2) } }\n${READ}${add(1)}`;
    const [{ fix }] = noticesOf(run(source));
    expect(statuses(applyEdits(source, fix.edits))).toEqual(["ok", "ok", "ok", "ok"]);
  });

  test.each([
    ['import "Counter"\ntransaction { execute { Counter.ad‸', "add"],
    ["transaction { execute { Counter.ad‸ } }\nfun main() {}", "add"],
    ["transaction { execute { Coun‸ } }", "Counter"],
    ["transaction(amount: Int) {\n execute {\n am‸\n }\n}", "amount"],
  ])("%j is completed", (marked, name) => {
    const [before, after] = (COUNTER + add(1) + marked).split("‸");
    expect(handleComplete({ before, after }).suggestions.map((each) => each.name)).toContain(name);
  });

  test("a snippet has its values beside its lines", () => {
    expect(run(`${COUNTER}${add(4)}Counter.count * 2`).outputs).toMatchObject([{ text: "8", line: 11 }]);
  });

  test("a contract's line is explained for each part that ran it", () => {
    const steps = run(COUNTER + add(2) + add(3)).explained.steps.filter(({ line }) => line === 5);
    expect(steps.map(({ part, first }) => `${part}: ${first.operation}`)).toEqual([
      "Transaction 1: 0 + 2",
      "Transaction 2: 2 + 3",
    ]);
  });
});
