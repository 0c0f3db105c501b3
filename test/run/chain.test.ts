import { describe, expect, test } from "@jest/globals";
import { Chain } from "../../src/index.ts";

const files = {
  "Pool.cdc": `access(all) contract Pool {
    access(all) event Paid(fee: UFix64)
    access(all) let rate: UFix64
    access(all) var reserve: UFix64
    access(all) let paid: {Address: UFix64}
    access(all) resource Ticket { access(all) let at: UFix64; init() { self.at = getCurrentBlock().timestamp } }
    access(all) fun pay(_ amount: UFix64, by: Address): @Ticket {
      self.reserve = self.reserve + amount
      self.paid[by] = amount * self.rate
      emit Paid(fee: amount * self.rate)
      return <-create Ticket()
    }
    init(rate: UFix64) { self.rate = rate; self.reserve = 900.0; self.paid = {} }
  }`,
};
const PAY = `import "Pool"
transaction(amount: UFix64) {
  prepare(me: auth(Storage) &Account) { me.storage.save(<-Pool.pay(amount, by: me.address), to: /storage/ticket) }
}`;

function withPool(options = {}) {
  const chain = new Chain({ files, blockTime: 1000, ...options });
  expect(chain.deploy("Pool", ["0.003"]).changes).toMatchObject([{ kind: "contract", name: "Pool" }]);
  const alice = chain.createAccount();
  const pay = (amount, signer = alice) => chain.transact(PAY, { args: [amount], signers: [signer] });
  return { chain, alice, pay, ask: (code) => chain.evaluate(`import "Pool"\n${code}`).result?.text };
}

test("a transaction is kept, and tells its events and what it changed", () => {
  const { alice, pay, ask } = withPool();
  const { events, changes } = pay("25.0");
  expect(events).toEqual(["A.0000000000000001.Pool.Paid(fee: 0.07500000)"]);
  expect(changes.map(({ place, before, after }) => [place, before, after])).toEqual([
    ["Pool.reserve", "900.00000000", "925.00000000"],
    [`Pool.paid[${alice}]`, undefined, "0.07500000"],
    ["/storage/ticket.at", undefined, "1000.00000000"],
  ]);
  expect(ask("Pool.reserve")).toBe("925.00000000");
});

test("one that fails changes nothing, and nor does a script", () => {
  const { pay, ask } = withPool();
  pay("25.0");
  expect(pay("5.0")).toMatchObject({ outcome: "runtime-error", diagnostics: [{ code: "path-occupied" }] });
  expect(ask("destroy Pool.pay(1.0, by: 0x1); Pool.reserve")).toBe("926.00000000");
  expect(ask("Pool.reserve")).toBe("925.00000000");
});

test("the clock moves only when it is told to", () => {
  const { chain, pay, ask } = withPool();
  pay("1.0");
  chain.moveTime(3600);
  expect(ask("getCurrentBlock().timestamp")).toBe("4600.00000000");
  expect(() => chain.moveTime(-5000)).toThrow(RangeError);
});

test("snapshots restore again and again, in any order, with the accounts", () => {
  const { chain, pay, ask } = withPool();
  const empty = chain.snapshot();
  const bob = chain.createAccount();
  pay("25.0", bob);
  const paid = chain.snapshot();
  const reserveAt = (snapshot) => {
    chain.restore(snapshot);
    return ask("Pool.reserve");
  };
  expect([empty, paid, paid, empty].map(reserveAt).map(Number)).toEqual([900, 925, 925, 900]);
  expect(chain.createAccount()).toBe(bob);
  expect(() => new Chain().restore(empty)).toThrow("another chain");
});

test("a seed decides what is random", () => {
  const draw = (seed) => new Chain({ seed }).evaluate("revertibleRandom<UInt64>()");
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1).result).not.toEqual(draw(2).result);
  expect(draw(1).assumptions).toMatchObject([{ kind: "random", given: true }]);
});

describe("the fate of a capability", () => {
  const ISSUE = "let c = me.capabilities.storage.issue<&Int>(/storage/n)";
  const send = (chain, body) =>
    chain.transact(`transaction { prepare(me: auth(Storage, Capabilities, Inbox) &Account) { ${body} } }`).changes;
  const fatesIn = (changes) => changes.flatMap(({ fate, id }) => (fate ? `${id} ${fate}` : []));

  test.each([
    ["me.capabilities.publish(c, at: /public/n)", "published"],
    ['me.inbox.publish(c, name: "n", recipient: 0x2)', "published"],
    ["me.storage.save({1: [c]}, to: /storage/c)", "stored"],
    ["me.capabilities.storage.getController(byCapabilityID: c.id)!.delete()", "temporary"],
    ["c.borrow()", "leaked"],
    ["me.storage.save(c, to: /storage/c); me.storage.load<Capability>(from: /storage/c)", "leaked"],
  ])("after %s is %s", (body, fate) => expect(fatesIn(send(new Chain(), `${ISSUE}; ${body}`))).toEqual([`3 ${fate}`]));

  test("that an earlier transaction issued is `deleted`", () => {
    const chain = new Chain();
    send(chain, ISSUE);
    expect(fatesIn(send(chain, "me.capabilities.storage.getController(byCapabilityID: 3)!.delete()"))).toEqual([
      "3 deleted",
    ]);
  });
});

describe("bad input is a result that names the cause", () => {
  test.each([
    [({ chain }) => chain.transact(PAY, { args: ["1.0"], signers: ["a", "b"] }), "takes 1 signer, but is given 2"],
    [({ chain }) => chain.transact(PAY), "takes 1 argument, but is given 0"],
    [({ chain }) => chain.transact("1 + 1"), "no transaction"],
    [({ chain }) => chain.deploy("Pool", ["0.1"]), "deployed already"],
    [({ chain }) => chain.deploy("Nowhere"), "Nowhere"],
  ])("%#", (act, message) => expect(act(withPool()).diagnostics[0].message).toContain(message));

  test.each([
    'me.storage.save(n, to: StoragePath(identifier: "p".concat(n.toString()))!)',
    "Account(payer: me)",
    "me.capabilities.storage.issue<&Int>(/storage/n)",
  ])("a runaway %s ends in `limit`", (step) => {
    const source = `transaction { prepare(me: auth(Storage, Capabilities) &Account) { var n = 0; while true { ${step}; n = n + 1 } } }`;
    expect(new Chain({ maxSteps: 1e6 }).transact(source).outcome).toBe("limit");
  });
});

test("a large dictionary keeps its order and size through removals and restores", () => {
  const chain = new Chain({
    files: {
      "Big.cdc":
        "contract Big { let d: {Int: Int}; fun put(_ k: Int, _ v: Int?) { self.d[k] = v }; init() { self.d = {} } }",
    },
  });
  const put = (keys, value) =>
    chain.transact(`import "Big"\ntransaction { execute { for k in ${keys} { Big.put(k, ${value}) } } }`);
  const look = () =>
    chain.evaluate('import "Big"\n[Big.d.length, Big.d.keys[0], Big.d.keys[Big.d.length - 1]]').result.text;
  put("InclusiveRange(1, 1000)", "0");
  const full = chain.snapshot();
  put("[1, 2]", "nil");
  put("[1]", "0");
  expect(look()).toBe("[999, 3, 1]");
  put("InclusiveRange(1, 900)", "nil");
  expect(look()).toBe("[100, 901, 1000]");
  chain.restore(full);
  expect(look()).toBe("[1000, 1, 1000]");
});

describe("an array's changes give old elements their old indexes, and new ones their new", () => {
  const SAVE = "transaction { prepare(me: auth(Storage) &Account) { me.storage.save([10, 20, 30], to: /storage/a) } }";
  const change = (code) => `transaction { prepare(me: auth(Storage) &Account) {
    let a = me.storage.borrow<auth(Mutate) &[Int]>(from: /storage/a)!
    ${code}
  } }`;

  test.each([
    ["a.removeFirst(); a.removeFirst()", ["[0] 10 → -", "[1] 20 → -"]],
    ["a.insert(at: 0, 1); a.insert(at: 0, 2)", ["[0] - → 2", "[1] - → 1"]],
    ["a.removeFirst(); a[0] = 5", ["[0] 10 → 5", "[1] 20 → -"]],
    ["a.append(1); a.append(2); a.remove(at: 3)", ["[3] - → 2"]],
    ["a.insert(at: 1, 7); a.removeLast()", ["[1] - → 7", "[2] 30 → -"]],
    ["a[1] = 5; a[1] = 20", []],
  ])("%s", (code, expected) => {
    const chain = new Chain();
    chain.transact(SAVE);
    const { changes } = chain.transact(change(code));
    const rows = changes.map(({ place, before = "-", after = "-" }) => `${place} ${before} → ${after}`);
    expect(rows.sort()).toEqual(expected.map((row) => `/storage/a${row}`));
  });
});

test("a new name never stands for an account that a transaction has made", () => {
  const chain = new Chain();
  const made = chain.transact(
    "transaction { prepare(me: auth(BorrowValue) &Account) { log(Account(payer: me).address) } }",
  );
  const named = chain.transact("transaction { prepare(me: &Account) { log(me.address) } }", { signers: ["bob"] });
  expect([...made.logs, ...named.logs].map(BigInt)).toEqual([0x1bn, 0x1cn]);
});

test("a capability is reported with the target that it has in the end", () => {
  const { changes } = new Chain().transact(`transaction { prepare(me: auth(Capabilities) &Account) {
    let issued = me.capabilities.storage.issue<&Int>(/storage/first)
    me.capabilities.storage.getController(byCapabilityID: issued.id)!.retarget(/storage/second)
  } }`);
  expect(changes).toMatchObject([{ kind: "capability", fate: "leaked", target: "/storage/second" }]);
});

test("after an update, an importer still tells apart two contracts of one name", () => {
  const chain = new Chain();
  const [first, second, user] = [chain.createAccount(), chain.createAccount(), chain.createAccount()];
  const put = (verb, signer, name, code) =>
    chain.transact(
      `transaction(code: String) { prepare(me: auth(Contracts) &Account) { me.contracts.${verb}(name: "${name}", code: code.utf8) } }`,
      { signers: [signer], args: [code] },
    );
  const rate = (value) => `access(all) contract Rate { access(all) fun get(): Int { return ${value} } }`;
  put("add", first, "Rate", rate(1));
  put("add", second, "Rate", rate(2));
  const both = `import Rate as A from ${first}
    import Rate as B from ${second}
    access(all) contract Both { access(all) fun get(): [Int] { return [A.get(), B.get()] } }`;
  put("add", user, "Both", both);
  put("update", first, "Rate", rate(3));
  expect(chain.evaluate(`import Both from ${user}\nBoth.get()`).result.text).toBe("[3, 2]");
});

test("a number that is replaced by its like in another type is a change", () => {
  const chain = new Chain();
  const signers = [chain.createAccount()];
  const store = (value) =>
    chain.transact(
      `transaction { prepare(me: auth(Storage) &Account) {
        me.storage.load<AnyStruct>(from: /storage/n)
        me.storage.save(${value}, to: /storage/n)
      } }`,
      { signers },
    ).changes;
  store("1 as UInt8");
  expect(store("1 as UInt8")).toEqual([]);
  expect(store("1 as Int")).toMatchObject([{ place: "/storage/n", before: "1", after: "1" }]);
});
