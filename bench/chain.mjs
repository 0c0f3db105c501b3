// The figures of `Chain`, which are timed inside one process.
import { readFileSync } from "node:fs";

const read = (path) => readFileSync(new URL(`../examples/savings/${path}`, import.meta.url), "utf8");
const TRANSFER = read("transactions/transfer.cdc");
const ENTRIES_AT_ONCE = 10_000;

const LEDGER = `access(all) contract Ledger {
    access(all) let entries: {Int: UFix64}
    access(all) fun put(_ key: Int) { self.entries[key] = (self.entries[key] ?? 0.0) + 1.0 }
    init() { self.entries = {} }
}`;

const FILL = `import "Ledger"
transaction(first: Int, last: Int) {
    prepare(me: auth(Storage) &Account) {
        for n in InclusiveRange(first, last) {
            Ledger.put(n)
            me.storage.save(n, to: StoragePath(identifier: "entry\\(n)")!)
        }
    }
}`;

const WRITE = `import "Ledger"
transaction {
    prepare(me: auth(Storage) &Account) {
        Ledger.put(1)
        me.storage.save(me.storage.load<Int>(from: /storage/entry1)! + 1, to: /storage/entry1)
    }
}`;

function sure(evaluation) {
  if (evaluation.outcome !== "ok") throw new Error(evaluation.diagnostics[0].message);
}

/** The least microseconds that each step takes, of rounds in which they take turns. */
function timeInTurn(steps, rounds, count = 5_000) {
  const least = steps.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < 2 * rounds; round++) {
    steps.forEach((step, index) => {
      const start = performance.now();
      for (let turn = 0; turn < count; turn++) step(turn);
      least[index] = Math.min(least[index], ((performance.now() - start) * 1000) / count);
    });
  }
  return least;
}

export async function chain({ rounds, heading, row }) {
  const { Chain } = await import("../dist/index.js");
  const files = { "Coin.cdc": read("contracts/Coin.cdc"), "Ledger.cdc": LEDGER };
  const holding = (entries) => {
    const chain = new Chain({ files });
    const accounts = [chain.createAccount(), chain.createAccount()];
    sure(chain.transact(read("transactions/fund.cdc"), { signers: accounts }));
    for (let first = 1; first <= entries; first += ENTRIES_AT_ONCE)
      sure(chain.transact(FILL, { args: [first, Math.min(entries, first + ENTRIES_AT_ONCE - 1)].map(String) }));
    const transfer = (turn) =>
      sure(chain.transact(TRANSFER, { args: ["1.5", accounts[1 - (turn % 2)]], signers: [accounts[turn % 2]] }));
    const write = () => sure(chain.transact(WRITE));
    const undo = () => {
      const before = chain.snapshot();
      write();
      chain.restore(before);
    };
    return { transfer, write, undo };
  };
  const [few, many] = [holding(10), holding(100_000)];
  const micro = (time) => `${time.toFixed(1)} µs`;
  heading("Through `Chain`", "10 entries stored", "100,000", "Ratio");
  for (const [name, what] of Object.entries({
    transfer: "A transfer between two vaults",
    write: "A write to a stored value and to a dictionary",
    undo: "The same, between a snapshot and its restore",
  })) {
    const [small, large] = timeInTurn([few[name], many[name]], rounds);
    row(what, micro(small), micro(large), large / small);
    if (name === "transfer")
      row("Transfers a second", ...[small, large].map((time) => Math.round(1e6 / time).toLocaleString("en")));
  }
}
