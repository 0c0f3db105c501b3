import { describe, expect, test } from "@jest/globals";
import { evaluate, probe } from "../../src/index.ts";
import { found, probeF } from "./support.ts";

/** The first finding, after a check that its Cadence aborts there, or gives what the finding says. */
function shown(source, options = {}) {
  const { findings, skipped } = probeF(source, options);
  expect(skipped).toBeUndefined();
  const [finding] = findings;
  const { outcome, result, diagnostics } = evaluate(`${source}\n${finding.call}`, options);
  if (finding.actual.startsWith("aborts"))
    expect([outcome, diagnostics[0].line, diagnostics[0].message]).toEqual([
      "runtime-error",
      finding.line,
      finding.detail,
    ]);
  else expect([diagnostics, result.text.replace(/(\.\d+?)0+$/, "$1")]).toEqual([[], finding.actual]);
  return finding;
}

const token = (rest) => `access(all) contract T {
  access(all) entitlement Owner
  access(all) resource interface Held { access(all) var balance: UInt8 }
  access(all) resource Vault: Held {
    access(all) var balance: UInt8
    init(balance: UInt8) { self.balance = balance }
    access(all) fun deposit(from: @Vault) { self.balance = self.balance + from.balance; destroy from }
  }
  access(all) fun empty(): @Vault { return <-create Vault(balance: 0) }
  ${rest}
}`;
const MINT =
  "access(all) fun mint(amount: UInt8): @Vault { pre { amount <= 20 }; return <-create Vault(balance: amount) }\n";
const HALF = (of) => `return ${of} * 5 / 10`;

describe("an argument", () => {
  test.each([
    ["a resource", `vault: @Vault): UInt8 { let b = vault.balance; destroy vault; ${HALF("b")}`],
    ["a reference", `vault: auth(Owner) &Vault): UInt8 { ${HALF("vault.balance")}`],
    ["an interface", `vault: &{Held}): UInt8 { ${HALF("vault.balance")}`],
    ["a capability", `vault: Capability<&Vault>): UInt8 { ${HALF("vault.borrow()!.balance")}`],
    ["an optional resource", `vault: @Vault?): UInt8 { let b = vault?.balance ?? 0; destroy vault; ${HALF("b")}`],
    ["an array of resources", `all: @[Vault]): UInt8 { let b = all[1].balance; destroy all; ${HALF("b")}`],
    [
      "a dictionary of resources",
      `all: @{Int: Vault}): UInt8 { let b = all[1]?.balance ?? 0; destroy all; ${HALF("b")}`,
    ],
  ])("is built if it is %s, by several calls if it must be", (_, rest) => {
    const finding = shown(token(`${MINT}access(all) fun f(${rest} }`), { calls: 4000 });
    expect([finding.kind, finding.built]).toEqual(["avoidable-abort", true]);
    expect(finding.call).toContain(".deposit(from: <-");
  });

  test.each([
    ["String", 'key == "gold"'],
    ["Address", "key == 0x1234"],
    ["Type", "key == Type<@T.Vault>()"],
    ["StoragePath", "key == /storage/chest"],
    ["{String: UInt8}", 'key["gold"] != nil'],
    ["AnyStruct", "key as? Bool == true"],
    ["fun(Int): Bool", "key(1)"],
    ["&Account", "key.address == 0x1234"],
  ])("of the type %s is drawn from what the source holds", (type, test) => {
    const source = token(`access(all) fun f(key: ${type}, a: UInt8): UInt8 { if ${test} { ${HALF("a")} }; return 0 }`);
    expect(shown(source).kind).toBe("avoidable-abort");
  });

  test("is a struct that its picky `init` lets through", () => {
    const source = `struct Fee { let rate: UFix64\ninit(rate: UFix64) { pre { rate > 0.01 && rate < 0.1 }; self.rate = rate } }
      fun f(a: Fee, b: Fee, c: Fee, amount: UFix64): UFix64 { return a.rate * b.rate * c.rate * amount }`;
    expect(shown(source).call).toMatch(/^f\(a: Fee\(rate: 0\.0\d+\), b: Fee/);
  });

  test("takes a range by the name of a parameter that builds it", () => {
    const source = token(
      `access(all) fun f(vault: &Vault): UInt8 { ${HALF("vault.balance")} }\naccess(all) fun mint(amount: UInt8): @Vault { return <-create Vault(balance: amount) }`,
    );
    expect(probeF(source, { ranges: { amount: "77..77" } }).findings[0].call).toContain("mint(amount: 77)");
  });
});

describe("a state that no calls can reach is no finding:", () => {
  test("a resource that its contract hands out only empty", () => {
    expect(found(token(`access(all) fun f(vault: &Vault): UInt8 { ${HALF("vault.balance")} }`))).toEqual([]);
  });

  test("one that it keeps, and always creates with a constant", () => {
    const source = `contract C { let all: @[R]\nresource R { let n: UInt8\ninit(n: UInt8) { self.n = n }\nfun f(): UInt8 { ${HALF("self.n")} } }
      fun add() { self.all.append(<-create R(n: 9)) }\ninit() { self.all <- [] } }`;
    expect(probeF(source)).toMatchObject({ findings: [], arithmetic: "reached" });
    expect(found(source.replace("add()", "add(n: UInt8)").replace("n: 9", "n: n"))).toHaveLength(1);
  });

  test("a struct that only a private method could put out of order", () => {
    const source = (access) => `access(all) struct S { access(all) var n: UInt8\ninit() { self.n = 1 }
      ${access} fun set(n: UInt8) { self.n = n }\naccess(all) fun f(): UInt8 { ${HALF("self.n")} } }`;
    expect(found(source("access(self)"))).toEqual([]);
    expect(shown(source("access(all)")).call).toBe("let s = S()\ns.set(n: 100)\ns.f()");
  });
});

test("a resource's method is called, and a property sees it before and after", () => {
  const source = token(MINT).replace("fun deposit", "fun f").replace("+ from.balance", "+ from.balance / 2 * 2");
  const [finding] = probeF(source, {
    property: "self.balance == before(self.balance) + before(from.balance)",
  }).findings;
  expect(finding.call).toMatch(/mint\(amount: 1\)\n(.*\n)?vault.f\(from: <-vault2\)\ndestroy vault$/);
});

test("a post-condition on a run-time type refuses another token, and is no finding", () => {
  const source = token(
    "access(all) fun f(type: Type): @Vault { post { result.getType() == type }; return <-self.empty() }",
  );
  expect(probeF(source)).toMatchObject({ findings: [], aborts: [{ reason: "refusal" }] });
});

test("an interface's default is called through a type that has it", () => {
  const source = `struct interface I { let n: UInt8\nfun f(): UInt8 { ${HALF("self.n")} } }\nstruct S: I { let n: UInt8\ninit(n: UInt8) { self.n = n } }`;
  expect(shown(source).call).toBe("S(n: 100).f()");
});

test("an interface is met by a contract of the project that the file does not import", () => {
  const source = `access(all) contract Lend { access(all) struct interface Oracle { access(all) fun price(): UInt8 }
    access(all) fun f(oracle: {Oracle}): UInt8 { ${HALF("oracle.price()")} } }`;
  const files = {
    "flow.json": JSON.stringify({ contracts: { Lend: "Lend.cdc", Mock: "Mock.cdc" } }),
    "Lend.cdc": source,
    "Mock.cdc": `import "Lend"\naccess(all) contract Mock { access(all) struct Fixed: Lend.Oracle { access(all) let n: UInt8
      init(n: UInt8) { self.n = n }\naccess(all) fun price(): UInt8 { return self.n } } }`,
  };
  expect(probeF(source, { path: "Lend.cdc", files }).findings[0].call).toBe(
    'import "Mock"\nLend.f(oracle: Mock.Fixed(n: 100))',
  );
});

test("what a set-up has stored is a receiver", () => {
  const source = `access(all) contract C { access(all) var deposits: UInt8
    access(all) resource R { access(all) var n: UInt8\ninit() { self.n = 0 }\naccess(contract) fun grow() { self.n = self.n + 60 }
      access(all) fun f(): UInt8 { ${HALF("self.n")} } }
    access(all) fun open(): @R { return <-create R() }\naccess(all) fun grow(_ r: &R) { r.grow() }\ninit() { self.deposits = 0 } }`;
  const files = {
    "C.cdc": source,
    "open.cdc":
      'import "C"\ntransaction { prepare(a: auth(Storage) &Account) { let r <- C.open(); C.grow(&r as &C.R); a.storage.save(<-r, to: /storage/r) } }',
  };
  expect(found(source, { path: "C.cdc", files })).toEqual([]);
  expect(probeF(source, { path: "C.cdc", files, setup: [{ path: "open.cdc" }] }).findings[0].call).toContain(
    "borrow<&C.R>(from: /storage/r)!\nr.f()",
  );
});

test("the time since deployment is an input, which a range can bound", () => {
  const source = `contract C { let start: UFix64\ninit() { self.start = getCurrentBlock().timestamp }
    fun f(): UFix64 { return 20000000.0 * (getCurrentBlock().timestamp - self.start) / 31536000.0 } }`;
  expect(probeF(source).findings).toMatchObject([{ kind: "avoidable-abort", secondsPassed: 10000 }]);
  expect(found(source, { ranges: { secondsPassed: "0..9000" } })).toEqual([]);
});

test("an overflow is found though the call then needs what the chain lacks", () => {
  const rest = (line) =>
    `contract C { fun f(amount: UInt8, part: UInt8, whole: UInt8) { let share = amount * part / whole\n${line} } }`;
  for (const line of [
    "self.account.storage.used",
    "self.account.storage.borrow<&Int>(from: /storage/n)!",
    "self.account.storage.save(share, to: /storage/n)",
  ])
    expect(found(rest(line))).toEqual(["avoidable-abort at amount * part"]);
  expect(probeF(rest("self.account.storage.used").replace(" / whole", "")).findings).toEqual([]);
});

describe("against another version", () => {
  const fee = (body) =>
    `contract C { enum Side: UInt8 { case buy; case sell }\nfun f(a: UInt64, side: Side): UInt64 { ${body} } }`;
  const changes = (now, before) => probeF(fee(now), { against: { source: fee(before) } });

  test("a branch that only that one has is found", () => {
    const { findings } = changes("return a / 2", "if a == 77123 && side == Side.sell { return 0 }; return a / 2");
    expect(findings).toMatchObject([
      { kind: "changed", args: ["77123", "C.Side.sell"], actual: "38561", detail: "there: 0" },
    ]);
  });

  test("other code with the same results is no change", () => {
    expect(changes("return a / 2", "return a >> 1")).toMatchObject({ findings: [], compared: 2000 });
  });

  test("a change in what a method stores is found", () => {
    const source = token(MINT).replace("fun deposit", "fun f");
    const { findings } = probeF(source, {
      against: { source: source.replace("+ from.balance", "+ from.balance / 2 * 2") },
    });
    expect(findings.map(({ kind, actual }) => [kind, actual])).toEqual([
      ["changed", expect.stringMatching(/^self.balance is/)],
    ]);
  });

  const versions = (source, options) => {
    const [now, before] = ["$1", "$2"].map((side) => source.replaceAll(/«(.*?)\|(.*?)»/g, side));
    return probeF(now, { against: { source: before }, calls: 100, ...options });
  };

  test.each([
    ["a result", 'fun f(a: UInt8): {String: UInt8} { return {«"x": a, "y": 1|"y": 1, "x": a»} }'],
    [
      "the state",
      "contract C { let d: {Int: Int}\ninit() { self.d = {«1: 5, 2: 6|2: 6, 1: 5»} }\nfun f(a: UInt8) {} }",
    ],
  ])("the order of a dictionary in %s is no change", (_, source) => {
    expect(versions(source)).toMatchObject({ findings: [], compared: 100 });
  });

  test("a number in a dictionary is named by its key", () => {
    const source = 'contract C { let d: {String: Int}\ninit() { self.d = {} }\nfun f() { self.d["k"] = «1|2» } }';
    expect(versions(source).findings).toMatchObject([{ actual: 'self.d["k"] is 1' }]);
  });

  test("a struct's own `uuid` counts, and a resource's does not", () => {
    const struct = "struct S { let uuid: Int\ninit(_ n: Int) { self.uuid = n } }\nfun f(): S { return S(«1|2») }";
    const resource = "resource R {}\nfun f(): @R { «destroy create R();|» return <-create R() }";
    expect([struct, resource].map((source) => versions(source).findings.length)).toEqual([1, 0]);
  });

  test("both versions wait for as long as a range says", () => {
    const source = "fun f(): UFix64 { return getCurrentBlock().timestamp / «2.0|4.0» }";
    const { findings } = versions(source, { ranges: { secondsPassed: "10..20" } });
    expect(findings).toMatchObject([{ kind: "changed", secondsPassed: 10 }]);
  });

  test("a struct's method is not compared with a resource's", () => {
    const { notCompared } = versions("contract C { «struct|resource» R { fun f(a: UInt8) {} } }");
    expect(notCompared).toMatch(/another kind of type/);
  });

  test("a function that is not there is said not to be compared", () => {
    expect(probe("fun f(a: Bool) {}", { against: { source: "" } }).functions[0].notCompared).toMatch(
      /no such function/,
    );
  });
});
