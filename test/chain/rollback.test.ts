import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Chain } from "../../src/index.ts";

const files = {
  "Bank.cdc": `access(all) contract Bank {
    access(all) resource Box {
      access(all) let items: [Int]
      access(all) var inner: @[Box]
      access(all) fun add(_ n: Int) { self.items.append(n); self.inner.append(<-create Box()) }
      access(all) fun drop() { if self.items.length > 0 { self.items.removeFirst(); destroy self.inner.removeLast() } }
      init() { self.items = []; self.inner <- [] }
    }
    access(all) let book: {Int: [Int]}
    access(all) var count: Int
    access(all) fun box(): @Box { self.count = self.count + 1; return <-create Box() }
    access(all) fun note(_ n: Int) { self.book[n] = (self.book[n] ?? []).concat([self.count]) }
    access(all) fun strike(_ n: Int) { self.book.remove(key: n) }
    init() { self.book = {}; self.count = 0 }
  }`,
};

const guest = (n, body) =>
  `"access(all) contract Guest${n} { access(all) var n: Int; ${body} init() { self.n = ${n} } }".utf8`;

/** `me` and `you` are accounts, and `n` is 0, 1 or 2. */
const OPERATIONS = [
  (n) => `if me.storage.type(at: /storage/p${n}) == nil { me.storage.save(<-Bank.box(), to: /storage/p${n}) }`,
  (n) => `destroy me.storage.load<@Bank.Box>(from: /storage/p${n})`,
  (n) => `me.storage.borrow<&Bank.Box>(from: /storage/p${n})?.add(${n})`,
  (n) => `me.storage.borrow<&Bank.Box>(from: /storage/p${n})?.drop()`,
  (n) => `if let box <- me.storage.load<@Bank.Box>(from: /storage/p${n}) {
    destroy you.storage.load<@Bank.Box>(from: /storage/p0); you.storage.save(<-box, to: /storage/p0) }`,
  (n) => `me.capabilities.unpublish(/public/p${n})
    me.capabilities.publish(me.capabilities.storage.issue<&Bank.Box>(/storage/p${n}), at: /public/p${n})`,
  (n) => `me.capabilities.storage.getController(byCapabilityID: ${n + 3})?.delete()`,
  (n) => `me.capabilities.storage.getController(byCapabilityID: ${n + 3})?.retarget(/storage/p1)`,
  (n) => `me.capabilities.storage.getController(byCapabilityID: ${n + 3})?.setTag("t${n}")`,
  (n) =>
    `me.inbox.publish(me.capabilities.storage.issue<&Bank.Box>(/storage/p${n}), name: "gift", recipient: you.address)`,
  () => 'you.inbox.claim<&Bank.Box>("gift", provider: me.address)',
  (n) => `if me.contracts.get(name: "Guest${n}") == nil { me.contracts.add(name: "Guest${n}", code: ${guest(n, "")}) }`,
  (n) => `me.contracts.tryUpdate(name: "Guest${n}", code: ${guest(n, "access(all) fun f() {};")})`,
  (n) => `Bank.note(${n})`,
  (n) => `Bank.strike(${n})`,
  () => "me.keys.revoke(keyIndex: 0); Account(payer: me); revertibleRandom<UInt64>()",
];

const ACCOUNT = "auth(Storage, Capabilities, Contracts, Inbox, Keys) &Account";
const transaction = (body) => `import "Bank"\ntransaction { prepare(me: ${ACCOUNT}, you: ${ACCOUNT}) {\n${body}\n} }`;
const script = (body) => `import "Bank"\naccess(all) fun main() {
  let me = getAuthAccount<${ACCOUNT}>(0x1a); let you = getAuthAccount<${ACCOUNT}>(0x1b)\n${body}\n}`;

/** All that a program can see, with every order, and the next uuid, capability id, address and random number. */
const LOOK = script(`log(Bank.book); log(Bank.count); log(getCurrentBlock().height)
  for each in [me, you] {
    log(each.storage.storagePaths); log(each.storage.publicPaths); log(each.keys.get(keyIndex: 0)!.isRevoked)
    for name in each.contracts.names { log(String.fromUTF8(each.contracts.get(name: name)!.code)) }
    for path in [/storage/p0, /storage/p1, /storage/p2] {
      log(each.storage.borrow<&Bank.Box>(from: path)?.items); log(each.storage.borrow<&Bank.Box>(from: path)?.owner?.address)
      if let box <- each.storage.load<@Bank.Box>(from: path) { log(&box as &Bank.Box); destroy box }
      for c in each.capabilities.storage.getControllers(forPath: path) { log([c.capabilityID.toString(), c.tag]) }
    }
    for path in [/public/p0, /public/p1, /public/p2] { log(each.capabilities.get<&Bank.Box>(path).id) }
    log(each.inbox.unpublish<&Bank.Box>("gift")); log(each.capabilities.account.issue<&Account>().id)
  }
  let box <- Bank.box(); log(box.uuid); destroy box; log(Account(payer: me).address); log(revertibleRandom<UInt64>())`);

function look(chain) {
  const { diagnostics, logs } = chain.evaluate(LOOK);
  expect(diagnostics).toEqual([]);
  return logs;
}

const operation = fc.tuple(fc.constantFrom(...OPERATIONS), fc.nat(2)).map(([write, n]) => write(n));
const body = fc.uniqueArray(operation, { minLength: 1, maxLength: 5 }).map((list) => list.join(";\n"));
const history = fc.array(body, { minLength: 2, maxLength: 5 });
const SETTINGS = { seed: Number(process.env.SEED ?? 19), numRuns: Number(process.env.RUNS ?? 25) };

function commit(chain, code) {
  const evaluation = chain.transact(transaction(code));
  expect(evaluation.diagnostics).toEqual([]);
  return evaluation;
}

function chainAfter(bodies) {
  const chain = new Chain({ files });
  for (const code of ["", ...bodies]) commit(chain, code);
  return chain;
}

test("a failed transaction and a script leave the state exactly as it was", () => {
  let changed = 0;
  fc.assert(
    fc.property(history, body, (bodies, code) => {
      const [chain, untouched] = [chainAfter(bodies), chainAfter(bodies)];
      expect(chain.transact(transaction(`${code}\npanic("no")`)).diagnostics).toMatchObject([{ code: "panic" }]);
      expect(chain.evaluate(script(code)).diagnostics).toEqual([]);
      // The same change then comes out alike on both.
      const done = commit(chain, code);
      expect([done, look(chain)]).toEqual([commit(untouched, code), look(untouched)]);
      if (done.changes.length > 0) changed++;
    }),
    SETTINGS,
  );
  expect(changed).toBeGreaterThan(SETTINGS.numRuns / 2);
});

test("any snapshot restores its state, in any order, whatever has happened since", () => {
  fc.assert(
    fc.property(history, fc.array(fc.tuple(fc.nat(), body), { minLength: 3, maxLength: 6 }), (bodies, jumps) => {
      const chain = chainAfter([]);
      const taken = [];
      const step = (code) => {
        commit(chain, code);
        taken.push({ snapshot: chain.snapshot(), seen: look(chain) });
      };
      bodies.forEach(step);
      for (const [index, code] of jumps) {
        const { snapshot, seen } = taken[index % taken.length];
        chain.restore(snapshot);
        expect(look(chain)).toEqual(seen);
        step(code);
      }
    }),
    SETTINGS,
  );
});
