// How a whole process grows with what its chain holds, and with what is sent to it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure } from "./measure.mjs";

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

const STORE = `transaction(first: Int, count: Int) {
    prepare(me: auth(Storage) &Account) {
        for n in InclusiveRange(first, first + count - 1) {
            me.storage.save(n, to: StoragePath(identifier: "entry".concat(n.toString()))!)
        }
    }
}`;

const COUNT = `transaction {
    prepare(me: auth(Storage) &Account) {
        me.storage.save((me.storage.load<Int>(from: /storage/count) ?? 0) + 1, to: /storage/count)
    }
}`;

const send = (code, ...args) => `Test.expect(Test.executeTransaction(Test.Transaction(
    code: ${JSON.stringify(code)}, authorizers: [me.address], signers: [me], arguments: [${args}])), Test.beSucceeded())`;

/** Each does a thousand of its kind in the body of a loop over `turn`. */
const LOADS = [
  ["accounts", 5, "for _ in InclusiveRange(1, 1000) { Test.createAccount() }"],
  ["stored values", 20, send(STORE, "1000 * turn", "1000")],
  ["transactions", 5, `for _ in InclusiveRange(1, 1000) { ${send(COUNT)} }`],
];

const testFile = (body, turns) => `import Test
access(all) fun testLoad() {
    let me = Test.createAccount()
    var turn = 0
    while turn < ${turns} {
        ${body}
        turn = turn + 1
    }
}`;

export function growingChain({ cadnum, scratch, rounds, heading, growth }) {
  heading("Ten times the chain, without start-up", "Once", "Ten times", "Ratio");
  for (const [what, thousands, body] of LOADS) {
    const sized = (turns) => {
      const file = join(scratch, `${turns}_test.cdc`);
      writeFileSync(file, testFile(body, turns));
      return { argv: [process.execPath, "-r", PEAK_MEMORY, cadnum, "test", "--jobs", "1", file] };
    };
    const commands = { idle: sized(0), once: sized(thousands), tenfold: sized(10 * thousands) };
    growth(`${thousands},000 ${what}`, measure(commands, rounds));
  }
}
