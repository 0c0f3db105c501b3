import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { evaluate } from "../../src/index.ts";
import { answer } from "../support/answers.ts";
import { contracts } from "../support/projects.ts";

const MEMBERS = `
  struct interface Knob { fun turn(_ k: Int) }
  struct Dial: Knob { fun turn(_ k: Int) { C.n = k } }
  struct Box {
    var v: Int
    fun put(_ k: Int) { self.v = k }
    view fun get(): Int { return self.v }
    init() { self.v = 1 }
  }
  struct Noisy { init(_ k: Int) { C.n = k } }
  struct Holder { let to: auth(Mutate) &[Int]; init(_ to: auth(Mutate) &[Int]) { self.to = to } }
  resource Admin { fun set(_ k: Int) { C.n = k } }
  resource Jar { var v: Int; fun fill(_ k: Int) { self.v = k }; init() { self.v = 1 } }
  var n: Int; var m: Int; var xs: [Int]; var box: Box; var table: {Int: [Int]}; var jar: @Jar; var any: AnyStruct
  let fixed: Int
  fun renew(_ k: Int) { let old <- self.jar <- create Jar(); destroy old }
  fun setN(_ k: Int) { self.n = k }
  fun relay(_ k: Int) { self.setN(k) }
  fun random(): Int { return Int(self.account.storage.used) }
  view fun open(): auth(Mutate) &[Int] { return &self.xs }
  fun grow(_ to: auth(Mutate) &[Int], _ k: Int) { to.append(k) }`;

const SET_ALL =
  "self.n = 1; self.m = 1; self.xs = [1]; self.box = Box(); self.table = {1: [1]}; self.jar <- create Jar(); self.any = 1; self.fixed = 1";

const READS = {
  n: "C.n",
  m: "C.m",
  xs: "C.xs.length",
  box: "C.box.v",
  table: "C.table[1]!.length",
  jar: "C.jar.v",
  fixed: "C.fixed",
};

/** `k` is an argument of `init`, and so unknown. */
const filesFor = (statements, head = "k: Int") => ({
  "C.cdc": `contract C {${MEMBERS}\ninit(${head}) {\n${SET_ALL}\n${statements}\n}}`,
});

function read(field, files) {
  const { outcome, result, diagnostics } = evaluate(`import "C"\n${READS[field]}`, { files });
  if (outcome !== "ok") expect(diagnostics[0].message).toBe(`the value of \`C.${field}\` is unknown`);
  return result?.text;
}

const unknownAfter = (statements) =>
  Object.keys(READS).filter((field) => read(field, filesFor(statements)) === undefined);

describe("a skipped statement makes unknown just the fields that it could change", () => {
  test.each([
    ["directly", "self.n = k", "n"],
    ["by the contract's name", "C.n = k", "n"],
    ["on either branch", "if k > 0 { self.n = 2 } else { self.m = 2 }", "n m"],
    ["in a loop", "var i = 0; while i < k { self.xs.append(i); i = i + 1 }", "xs"],
    ["in a switch", "switch k { case 1: self.n = 2 }", "n"],
    ["by a swap", "var other = k; self.n <-> other", "n"],
    ["an element", "self.xs[0] = k", "xs"],
    ["deep inside", "self.table[1]!.append(k)", "table"],
    ["through a cast", "(self.box as Box).put(k)", "box"],
    ["through a conditional", "(k > 0 ? self.xs : [2]).append(1)", "xs"],
    ["by a method", "self.box.put(k)", "box"],
    ["a resource, by a method", "self.jar.fill(k)", "jar"],
    ["a resource, by replacing it", "self.renew(k)", "jar"],
    ["before it stops", "if true { self.n = 2; self.m = self.random() }", "n m"],
    ["through a function", "self.setN(k)", "n"],
    ["through two", "self.relay(self.random())", "n"],
    ["through a constructor", "Noisy(k)", "n"],
    ["through an interface", "let knob: {Knob} = Dial(); knob.turn(k)", "n"],
    ["through a function as a value", "let f = self.setN; f(k)", "n"],
    ["through a closure", "let f = fun (_ v: Int) { C.n = v }; f(k)", "n"],
    ["through a local function", "fun f(_ v: Int) { C.n = v }; f(k)", "n"],
    ["through a callback", "[k].map(fun (v: Int): Int { C.n = v; return v })", "n"],
    ["through a bound method", "let f = self.box.put; f(k)", "box"],
    ["through a reference", "let r = &self.xs as auth(Mutate) &[Int]; r.append(k)", "xs"],
    ["through a copy of one", "let r = &self.box as &Box; let s = r; s.put(k)", "box"],
    ["through one that a view returns", "self.open().append(k)", "xs"],
    ["through one that is passed", "self.grow(&self.xs as auth(Mutate) &[Int], k)", "xs"],
    ["through one in an array", "let rs: [&Box] = []; rs.append(&self.box as &Box); rs[0].put(k)", "box"],
    ["through one in a struct", "let h = Holder(self.open()); h.to.append(k)", "xs"],
    ["through one in an AnyStruct", "let a: AnyStruct = &self.box as &Box; (a as! &Box).put(k)", "box"],
    ["through one in a field", "self.any = &self.box as &Box; (self.any as! &Box).put(k); self.any = 0", "box"],
    [
      "through one that a closure sets",
      "var r: &Box? = nil; fun aim() { r = &C.box as &Box }; aim(); r!.put(k)",
      "box",
    ],
    [
      "through one that is unknown itself",
      "let r = k > 0 ? &self.box as &Box : nil; self.box = Box(); r?.put(2)",
      "box",
    ],
    ["through one to the contract", 'let c = &C.box as &Box; guard k > 0 else { c.put(2); panic("") }', "box"],
    [
      "through storage",
      "self.account.storage.save(<-create Admin(), to: /storage/a); self.account.storage.borrow<&Admin>(from: /storage/a)!.set(k)",
      "n",
    ],
    [
      "through what storage gave",
      "let a = self.account.storage.borrow<&Admin>(from: /storage/a); (a! /* ! */).set(2)",
      "n",
    ],
    [
      "through a callback of the chain",
      "self.account.storage.forEachStored(fun (p: StoragePath, t: Type): Bool { C.n = k; return true })",
      "n",
    ],
    ["by returning early", "if k > 0 { return }; self.m = 2", "m"],
  ])("%s", (_, statements, fields) => expect(unknownAfter(statements).join(" ")).toBe(fields));
});

describe("and those that depend on them", () => {
  test.each([
    ["a field", "self.n = k; self.m = self.n + 1", "n m"],
    ["a variable", "let v = k; self.m = v", "m"],
    ["a variable that was known", "var v = 2; v = k; self.m = v", "m"],
    ["a binding", 'guard let v = k as Int? else { panic("") }; self.m = v', "m"],
    ["a branch", "self.n = k; if self.n > 0 { self.m = 2 }", "n m"],
    ["a reference that was taken before", "let r = &self.xs as &[Int]; self.xs.append(k); self.m = r.length", "m xs"],
    ["a reference to a variable", "let ys = [1]; let r = &ys as &[Int]; ys.append(k); self.m = r.length", "m"],
    ["a variable, through a closure", "var v = 1; fun get(): Int { return v }; v = k; self.m = get()", "m"],
    ["a variable that a closure sets", "var v = 1; fun set(_ w: Int) { v = w }; set(k); self.m = v", "m"],
    ["a bound method", "let get = self.box.get; self.box.put(k); self.m = get()", "m box"],
    ["a shared buffer", "let a = StringBuilder(); let b = a; b.append(k.toString()); self.m = a.length", "m"],
  ])("%s", (_, statements, fields) => expect(unknownAfter(statements).join(" ")).toBe(fields));
});

describe("the rest stays known", () => {
  test.each([
    ["what is only read", "log(self.n + self.xs.length + self.xs[0] + self.box.get() + self.jar.v + k)"],
    ["what is copied", "let copy = k > 0 ? self.xs : [2]; copy.append(1)"],
    ["what is stored", "self.account.storage.save(self.xs, to: /storage/xs)"],
    [
      "what a stored resource could change later",
      "let a <- create Admin(); self.account.storage.save(<-a, to: /storage/a)",
    ],
    ["what has nothing to do with a `uuid`", "let a <- create Admin(); log(a.uuid); destroy a"],
    ["what is set again", "self.n = k; self.n = 1"],
    ["what follows a closure's `return`", "let f = fun (): Int { return k }; self.m = 1"],
  ])("%s", (_, statements) => expect(unknownAfter(statements)).toEqual([]));
});

test("whatever is given is what every value of the argument would give", () => {
  const value = fc.constantFrom(
    "k",
    "5",
    "v",
    "self.n",
    "self.xs.length",
    "self.box.v",
    "r.length",
    "b.v",
    "get()",
    "ys.length",
  );
  const effect = fc.constantFrom(
    ...[
      "self.n = #",
      "self.m = #",
      "v = #",
      "self.relay(#)",
      "self.xs.append(#)",
      "self.xs = [#, 1]",
      "r.append(#)",
      "ys.append(#)",
    ],
    ...[
      "self.box.put(#)",
      "b.put(#)",
      "put(#)",
      "knob.turn(#)",
      "self.grow(r, #)",
      "self.jar.fill(#)",
      "self.table[1]!.append(#)",
    ],
    ...[
      "r = self.open()",
      "r = &ys as auth(Mutate) &[Int]",
      "b = &self.box as &Box",
      "put = self.box.put",
      "put = self.setN",
      "self.xs = ys",
    ],
  );
  const simple = fc.tuple(effect, value).map(([text, filler]) => text.replace("#", filler));
  const guarded = fc
    .tuple(value, fc.oneof(simple, fc.constant("return")))
    .map(([test, body]) => `if ${test} > 2 { ${body} }`);
  const locals = `var v = 1; let ys = [1]; let spare = Box(); var r = &[1] as auth(Mutate) &[Int]; var b = &spare as &Box
    var put = fun (_ w: Int) { v = w }; fun get(): Int { return v }; let knob: {Knob} = Dial()`;
  const all = `import "C"\n${Object.values(READS)
    .map((each) => `log(${each})`)
    .join("\n")}`;
  let given = 0;
  fc.assert(
    fc.property(fc.array(fc.oneof(simple, simple, guarded), { minLength: 2, maxLength: 7 }), (list) => {
      const statements = [locals, ...list].join(";\n");
      const truths = [0, 7].map((k) => evaluate(all, { files: filesFor(`let k = ${k}\n${statements}`, "") }));
      const files = filesFor(statements);
      Object.keys(READS).forEach((field, index) => {
        const text = read(field, files);
        if (text === undefined) return;
        given++;
        for (const { outcome, logs } of truths)
          if (outcome === "ok") expect([field, text]).toEqual([field, logs[index]]);
      });
    }),
    { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 40) },
  );
  expect(given).toBeGreaterThan(100);
});

describe("other contracts", () => {
  const FEES =
    "var taken: Int; let rate: Int; fun charge(_ k: Int) { self.taken = self.taken + k }; init() { self.taken = 0; self.rate = 3 }";

  test("lose what a skipped statement could change in them, even if the run never names its contract", () => {
    const files = contracts({
      Fees: FEES,
      Seed: "init(k: Int) { Fees.charge(k) }",
      Hub: "fun taken(): Int { return Fees.taken } // Seed",
    });
    expect(evaluate('import "Hub"\nHub.taken()', { files }).diagnostics[0]).toMatchObject({
      message: "the value of `Fees.taken` is unknown",
      related: [{ file: "Seed.cdc" }],
    });
    expect(answer('import "Seed"\nimport "Fees"\nFees.rate', { files })).toBe("3: Int");
  });

  test("pass on what is unknown", () => {
    const files = contracts({
      A: "let n: Int; init(n: Int) { self.n = n }",
      B: "let n: Int; let m: Int; init() { self.n = A.n; self.m = 2 }",
    });
    expect([answer('import "B"\nB.n', { files }), answer('import "B"\nB.m', { files })]).toEqual([
      "unsupported",
      "2: Int",
    ]);
  });

  test("may be reached through storage by one that does not import them", () => {
    const files = contracts({
      Std: "resource interface Sink { fun pour() }",
      Pot: `var n: Int; resource R: Std.Sink { fun pour() { Pot.n = 2 } }
        init() { self.n = 1; self.account.storage.save(<-create R(), to: /storage/r) }`,
      Jug: "init(k: Int) { if k > 0 { self.account.storage.borrow<&{Std.Sink}>(from: /storage/r)!.pour() } }",
      Hub: "fun n(): Int { return Pot.n } // Jug",
    });
    expect(answer('import "Hub"\nHub.n()', { files })).toBe("unsupported");
    expect(answer('import "Hub"\nHub.n()', { files, set: { "Pot.n": "5" } })).toBe("5: Int");
  });

  test.each([
    ["what another has stored of theirs", "self.account.storage.borrow<&{Std.Sink}>(from: /storage/r)!.pour()"],
    ["their interface", 'self.account.contracts.borrow<&{Face}>(name: "Pan")!.pour()'],
  ])("may be reached through %s", (_, statement) => {
    const state = "var n: Int; init() { self.n = 1 }";
    const files = {
      ...contracts({
        Std: "resource interface Sink { fun pour() }",
        Pot: `${state}; resource R: Std.Sink { fun pour() { Pot.n = 2 } }; fun make(): @R { return <-create R() }`,
        Shop: "init() { self.account.storage.save(<-Pot.make(), to: /storage/r) }",
      }),
      "Face.cdc": "contract interface Face { fun pour() }",
      "Pan.cdc": `import "Face"\ncontract Pan: Face { ${state}; fun pour() { self.n = 2 } }`,
      "Jug.cdc": `import "Std"\nimport "Face"\ncontract Jug { init(k: Int) { if k > 0 { ${statement} } } }`,
      "Hub.cdc": `import "Pot"\nimport "Shop"\nimport "Pan"\nimport "Jug"
        contract Hub { fun pot(): Int { return Pot.n }; fun pan(): Int { return Pan.n } }`,
    };
    expect(answer(`import "Hub"\nHub.${statement.includes("Pan") ? "pan" : "pot"}()`, { files })).toBe("unsupported");
  });

  test("that are missing may call back whatever they are handed", () => {
    const files = {
      "A.cdc": `import "Gone"\ncontract A { var n: Int; var m: Int
        struct S: Gone.Ear { fun hear() { A.n = 2 } }
        fun setM() { self.m = 2 }
        init() { self.n = 1; self.m = 1; Gone.tell(S()) } }`,
    };
    expect([answer('import "A"\nA.n', { files }), answer('import "A"\nA.m', { files })]).toEqual([
      "unsupported",
      "1: Int",
    ]);
  });

  test.each([
    ["an imported function", "bump(k)"],
    ["a default function", "self.reset(k)"],
    ["what storage gave", 'let own = self.account.contracts.borrow<&A>(name: "A")!; own.n = k'],
    ["missing code in storage", "self.account.storage.borrow<&{Bell}>(from: /storage/b)!.ring(S())"],
  ])("and this one are followed through %s", (_, statement) => {
    const files = {
      ...contracts({ Fees: FEES }),
      "bump.cdc": 'import "Fees"\nfun bump(_ k: Int) { Fees.charge(k) }',
      "Base.cdc": `contract interface Base {
        var n: Int; fun reset(_ k: Int) { self.n = k }
        struct interface Ear { fun hear() }; struct interface Bell { fun ring(_ ear: {Ear}) } }`,
      "A.cdc": `import "bump.cdc"\nimport "Base"\nimport "Fees"\nimport "Gone"\ncontract A: Base {
        struct S: Base.Ear { fun hear() { A.n = 2 } }
        var n: Int; fun sum(): Int { return self.n + Fees.taken }
        init(k: Int) { self.n = 1; ${statement.replace("Bell", "Base.Bell")} } }`,
    };
    if (!statement.includes("Bell")) files["A.cdc"] = files["A.cdc"].replace('import "Gone"', "");
    expect(evaluate('import "A"\nA.sum()', { files }).diagnostics[0]?.message).toMatch(/^the value of .* is unknown$/);
  });

  test("whose deployment aborts are not skipped over", () => {
    const files = contracts({ Bad: 'fun f() {}; init() { panic("no") }', A: "init() { Bad.f() }" });
    expect(answer('import "A"\n1', { files })).toBe("panic");
  });
});

test("a skipped `attach` could change what the attachment's `init` does", () => {
  const files = contracts({
    A: `var n: Int; var m: Int; struct S {}; attachment Tag for S { init(_ k: Int) { A.n = k } }
        init(k: Int) { self.n = 1; self.m = 1; attach Tag(k) to S() }`,
  });
  expect([answer('import "A"\nA.n', { files }), answer('import "A"\nA.m', { files })]).toEqual([
    "unsupported",
    "1: Int",
  ]);
});

test("an account that a skipped statement could have changed is unknown, and others are not", () => {
  const files = contracts({ A: "init(k: Int) { self.account.storage.save(k, to: /storage/k) }" });
  const look = (at) => answer(`import "A"\ngetAccount(${at}).storage.type(at: /storage/k)`, { files });
  expect([look("0x1"), look("0x30")]).toEqual(["unsupported", "nil: Type?"]);
});

describe("in the run, an unknown field", () => {
  const files = filesFor("self.xs.append(k)\nself.n = k\nself.jar.fill(k)");

  test.each(["C.open().length", "C.grow(C.open(), 1)", "log(C)", "let c = C\nc.n", "C.jar.fill(1)"])(
    "stops %s",
    (line) => {
      expect(answer(`import "C"\n${line}`, { files })).toBe("unsupported");
    },
  );

  test("names the statement, the cause and the remedy", () => {
    const [{ related, notes, help }] = evaluate('import "C"\nC.n', { files }).diagnostics;
    expect(files[related[0].file].slice(related[0].span.start, related[0].span.end)).toBe("self.n = k");
    expect([notes, help]).toEqual([
      ["That statement needs the argument `k`."],
      "give it one with `--set C.n=<literal>`, such as `1`",
    ]);
  });

  test("is known once it is set or assigned", () => {
    expect(answer('import "C"\nC.open().length', { files, set: { "C.xs": "[1, 2, 3]" } })).toBe("3: Int");
    expect(answer('import "C"\nC.setN(4)\nC.n', { files })).toBe("4: Int");
  });
});

test("a snippet's variable is never left stale by its contract", () => {
  expect(answer("var v = 1\ncontract A { init(k: Int) { v = k } }\nv")).toBe("unsupported");
  expect(answer("var v = 1\nfun set(_ k: Int) { v = k }\ncontract A { init(k: Int) { set(k) } }\nv")).toBe(
    "unsupported",
  );
});

describe("where an import is missing", () => {
  const fieldAfter = (statement) => {
    const files = {
      "A.cdc": `import "Gone"\ncontract A {
        var n: Int
        resource R: Gone.Sink { fun pour() { A.n = 2 } }
        struct Holder { let account: &{Gone.Sink}; fun use() { self.account.pour() }; init(_ a: &{Gone.Sink}) { self.account = a } }
        init(holder: Holder) { self.n = 1; ${statement} } }`,
    };
    return answer('import "A"\nA.n', { files });
  };

  test.each(["self", "A"])("storing through %s.account changes no field", (contract) =>
    expect(fieldAfter(`${contract}.account.storage.save(1, to: /storage/one)`)).toBe("1: Int"),
  );
  test("a struct's field named `account` is not the chain's", () =>
    expect(fieldAfter("holder.use()")).toBe("unsupported"));
});
