// Faults that take several calls, in the form of sequences.jsonl. In a contract, `«a|b»` is a when faulty and b when sound.

function subject(name, { state, functions, ghost = "", actions, invariant, witness }) {
  const fields = Object.entries(state).map(([field, declared]) => [field, ...declared.split(" = ")]);
  const contract = `access(all) contract Subject {
${fields.map(([field, type]) => `access(all) var ${field}: ${type}`).join("\n")}
access(all) view fun now(): UFix64 { return getCurrentBlock().timestamp }
${functions.replaceAll(/^ *(?=(view )?fun )/gm, "access(all) ")}
init() {\n${fields.map(([field, , value]) => `self.${field} = ${value}`).join("\n")}\n}\n}`;
  const harness = `import Test
access(all) fun setup() {
  Test.expect(Test.deployContract(name: "Subject", path: "Subject.cdc", arguments: []), Test.beNil())
}
access(all) fun send(_ call: String): Bool {
  let code = "import \\"Subject\\"\\ntransaction { execute { Subject.".concat(call).concat(" } }")
  return Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: [])).error == nil
}
access(all) fun move(_ function: String, _ who: Int, _ amount: UFix64): Bool {
  let code = "import \\"Subject\\"\\ntransaction(w: Int, a: UFix64) { execute { Subject.".concat(function).concat("(w, a) } }")
  return Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: [who, amount])).error == nil
}
access(all) fun read(_ expression: String): AnyStruct {
  let result = Test.executeScript("import \\"Subject\\"\\naccess(all) fun main(): AnyStruct { return ".concat(expression).concat(" }"), [])
  Test.expect(result, Test.beSucceeded())
  return result.returnValue!
}
${ghost}
${actions.replaceAll(/^ *(?=fun )/gm, "access(all) ")}
access(all) fun invariantHolds${invariant}`;
  const version = (side) => contract.replaceAll(/«(.*?)\|(.*?)»/gs, side);
  return {
    name,
    faulty: version("$1"),
    sound: version("$2"),
    harness,
    witness: { length: witness },
    breaks: "invariantHolds",
  };
}

const moving = (name, range = "0.00000001..1000000.0", after = "") => `
// cadnum-range amount=${range} who=0..2
fun action${name}(who: Int, amount: UFix64) { if move("${name.toLowerCase()}", who, amount) { ${after} } }`;
const plain = (name, after = "") => `
// cadnum-range who=0..2
fun action${name}(who: Int) { if send("${name.toLowerCase()}(\\(who))") { ${after} } }`;
const WAIT = `
// cadnum-range hours=1..400
fun actionWait(hours: Int) { Test.moveTime(by: Fix64(hours) * 3600.0) }`;
const THREE = "[UFix64] = [0.0, 0.0, 0.0]";
const ZERO = "UFix64 = 0.0";
const sum = (field) => [0, 1, 2].map((who) => `Subject.${field}[${who}]`).join(" + ");
const holds = (expression) => `(): Bool { return read("${expression}") as! Bool }`;

export const FRESH_SEQUENCES = [
  subject("full-repayment-keeps-borrower-count", {
    state: { debt: THREE, borrowers: "Int = 0" },
    functions: `fun borrow(_ w: Int, _ a: UFix64) { if self.debt[w] == 0.0 { self.borrowers = self.borrowers + 1 }; self.debt[w] = self.debt[w] + a * 1.003 + 0.01 }
      fun repay(_ w: Int, _ a: UFix64) { if self.debt[w] == 0.0 { return }
        if a «>|>=» self.debt[w] { self.borrowers = self.borrowers - 1 }
        self.debt[w] = self.debt[w].saturatingSubtract(a) }
      view fun owing(): Int { var n = 0; for d in self.debt { if d > 0.0 { n = n + 1 } }; return n }`,
    actions: moving("Borrow") + moving("Repay"),
    invariant: holds("Subject.borrowers == Subject.owing()"),
    witness: 2,
  }),
  subject("withdrawal-burns-shares-rounded-down", {
    state: { shares: THREE, total: "UFix64 = 100.0", assets: "UFix64 = 100.0" },
    functions: `fun deposit(_ w: Int, _ a: UFix64) { let s = UFix64(UFix128(a) * UFix128(self.total) / UFix128(self.assets))
        self.shares[w] = self.shares[w] + s; self.total = self.total + s; self.assets = self.assets + a }
      fun earn(_ w: Int, _ a: UFix64) { self.assets = self.assets + a }
      fun withdraw(_ w: Int, _ a: UFix64) { let s = UFix64(UFix128(a) * UFix128(self.total) / UFix128(self.assets))«| + 0.00000001»
        self.shares[w] = self.shares[w] - s; self.total = self.total - s; self.assets = self.assets - a }`,
    ghost: "access(all) let hasPaid = [false, false, false]\naccess(all) var isFree = false",
    actions:
      moving("Deposit", undefined, "hasPaid[who] = true") +
      moving("Earn") +
      moving("Withdraw", "0.0001..1000000.0", "isFree = isFree || !hasPaid[who]"),
    invariant: '() { Test.assert(!isFree, message: "someone withdrew who never paid in") }',
    witness: 2,
  }),
  subject("cancelled-request-is-still-paid", {
    state: { staked: THREE, asked: THREE, due: THREE, held: ZERO },
    functions: `fun stake(_ w: Int, _ a: UFix64) { self.staked[w] = self.staked[w] + a; self.held = self.held + a }
      fun request(_ w: Int, _ a: UFix64) { pre { self.asked[w] == 0.0 }; self.staked[w] = self.staked[w] - a; self.asked[w] = a; self.due[w] = self.now() + 604800.0 }
      fun cancel(_ w: Int) { self.staked[w] = self.staked[w] + self.asked[w]; if «self.now() < self.due[w]|true» { self.asked[w] = 0.0 } }
      fun claim(_ w: Int) { pre { self.now() >= self.due[w] }; self.held = self.held - self.asked[w]; self.asked[w] = 0.0 }`,
    actions: moving("Stake") + moving("Request") + plain("Cancel") + plain("Claim") + WAIT,
    invariant: holds(`${sum("staked")} <= Subject.held`),
    witness: 5,
  }),
  subject("emptied-pool-keeps-its-index", {
    state: { staked: THREE, seen: THREE, total: ZERO, index: ZERO, pot: ZERO, wasEmpty: "Bool = false" },
    functions: `fun stake(_ w: Int, _ a: UFix64) { pre { self.staked[w] == 0.0 }; self.staked[w] = a; self.total = self.total + a; self.seen[w] = self.index }
      fun fund(_ w: Int, _ a: UFix64) { self.index = self.index + a / self.total; self.pot = self.pot + a }
      view fun owed(_ w: Int): UFix64 { return self.staked[w] * (self.index - self.seen[w]) }
      fun unstake(_ w: Int, _ a: UFix64) { self.pot = self.pot - self.owed(w); self.seen[w] = self.index
        self.staked[w] = self.staked[w] - a; self.total = self.total - a
        «if self.total == 0.0 { self.wasEmpty = true }|»
        if self.wasEmpty && self.total > 0.0 { self.seen[w] = 0.0 } }`,
    actions: moving("Stake", "1.0..10000.0") + moving("Fund", "1.0..10000.0") + moving("Unstake", "1.0..10000.0"),
    invariant: holds("Subject.owed(0) + Subject.owed(1) + Subject.owed(2) <= Subject.pot"),
    witness: 5,
  }),
  subject("cap-reached-exactly-stays-open", {
    state: { bought: THREE, raised: ZERO, isOpen: "Bool = true" },
    functions: `fun buy(_ w: Int, _ a: UFix64) { pre { self.isOpen; self.bought[w] + a <= 4000.0 }
        let taken = self.raised + a > 7777.0 ? 7777.0 - self.raised : a
        if self.raised + a «>|>=» 7777.0 { self.isOpen = false }
        self.bought[w] = self.bought[w] + taken; self.raised = self.raised + taken }
      fun refund(_ w: Int) { pre { self.isOpen }; self.raised = self.raised - self.bought[w]; self.bought[w] = 0.0 }`,
    actions: moving("Buy") + plain("Refund"),
    invariant: holds("Subject.isOpen == (Subject.raised < 7777.0)"),
    witness: 2,
  }),
  subject("ring-buffer-forgets-to-subtract", {
    state: { prices: "[UFix64] = []", total: ZERO, next: "Int = 0" },
    functions: `fun report(_ w: Int, _ a: UFix64) {
        if self.prices.length < 6 { self.prices.append(a) } else { self.total = self.total - self.prices[«self.next % 5|self.next»]; self.prices[self.next] = a }
        self.next = (self.next + 1) % 6; self.total = self.total + a }
      fun clear(_ w: Int) { self.prices = []; self.total = 0.0; self.next = 0 }
      view fun sum(): UFix64 { var s = 0.0; for p in self.prices { s = s + p }; return s }`,
    actions: moving("Report", "0.5..2.0") + plain("Clear"),
    invariant: holds("Subject.sum() == Subject.total"),
    witness: 12,
  }),
  subject("liquidation-takes-a-healthy-loan-at-the-edge", {
    state: { collateral: THREE, debt: THREE, price: "UFix64 = 2.0", wronged: "Bool = false" },
    functions: `fun supply(_ w: Int, _ a: UFix64) { self.collateral[w] = self.collateral[w] + a }
      view fun limit(_ w: Int): UFix64 { return self.collateral[w] * self.price * 0.75 }
      fun borrow(_ w: Int, _ a: UFix64) { self.debt[w] = self.debt[w] + a; assert(self.debt[w] <= self.limit(w)) }
      fun reprice(_ w: Int, _ a: UFix64) { self.price = a }
      fun liquidate(_ w: Int) { pre { self.debt[w] > 0.0; self.debt[w] «>=|>» self.limit(w) }
        self.wronged = self.wronged || self.debt[w] <= self.limit(w); self.debt[w] = 0.0; self.collateral[w] = 0.0 }`,
    actions: moving("Supply") + moving("Borrow") + moving("Reprice", "0.5..5.0") + plain("Liquidate"),
    invariant: holds("!Subject.wronged"),
    witness: 3,
  }),
  subject("second-lock-after-expiry-doubles-votes", {
    state: { locked: THREE, until: THREE, votes: THREE, delegate: "[Int] = [0, 1, 2]" },
    functions: `fun lock(_ w: Int, _ a: UFix64) { self.locked[w] = self.locked[w] + a; self.until[w] = self.now() + 864000.0; self.votes[self.delegate[w]] = self.votes[self.delegate[w]] + a }
      fun pass(_ w: Int) { let to = (self.delegate[w] + 1) % 3
        if «self.now() < self.until[w]|true» { self.votes[self.delegate[w]] = self.votes[self.delegate[w]] - self.locked[w]; self.votes[to] = self.votes[to] + self.locked[w] }
        self.delegate[w] = to }
      fun unlock(_ w: Int) { pre { self.now() >= self.until[w] }
        self.votes[self.delegate[w]] = self.votes[self.delegate[w]].saturatingSubtract(self.locked[w]); self.locked[w] = 0.0 }`,
    actions: moving("Lock") + plain("Pass") + plain("Unlock") + WAIT,
    invariant: holds(`${sum("votes")} == ${sum("locked")}`),
    witness: 4,
  }),
];
