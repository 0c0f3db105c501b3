import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { evaluate, explain, explainIn, Project, Session } from "../../src/index.ts";
import { answer } from "../support/answers.ts";
import { contracts } from "../support/projects.ts";

const TALLY = "var n: Int; fun add(_ k: Int): Int { self.n = self.n * 10 + k; return self.n }; init() { self.n = 0 }";

describe("a run starts as if all its imports had been deployed in turn", () => {
  const files = contracts({
    Tally: TALLY,
    One: "let saw: Int; init() { self.saw = Tally.add(1) }",
    Two: "let saw: Int; init() { self.saw = Tally.add(2) }",
    Hub: "fun one(): Int { return One.saw }; fun two(): Int { return Two.saw }; fun add(): Int { return Tally.add(3) }",
  });

  test.each([
    ["Hub.add()", "123: Int"],
    ["Hub.two()", "12: Int"],
    ["[Hub.one(), Hub.add(), Hub.two()]", "[1, 123, 12]: [Int]"],
    ["[Hub.add(), Hub.two(), Hub.one()]", "[123, 12, 1]: [Int]"],
  ])("%s", (line, value) => expect(answer(`import "Hub"\n${line}`, { files })).toBe(value));

  test("in the order in which they are written", () => {
    expect(answer('import "Two"\nimport "One"\nimport "Tally"\nTally.n', { files })).toBe("21: Int");
  });

  test("though an `init` may reach a contract that it does not import", () => {
    const files = contracts({
      Bus: `struct interface Ear { fun hear() }
        var ears: [{Ear}]
        fun join(_ ear: {Ear}) { self.ears.append(ear) }
        fun ring() { for ear in self.ears { ear.hear() } }
        init() { self.ears = [] }`,
      Dog: "var heard: Int; struct E: Bus.Ear { fun hear() { Dog.heard = Dog.heard + 1 } }; init() { self.heard = 0; Bus.join(E()) }",
      Bell: "init() { Bus.ring() }",
      Home: "fun heard(): Int { return Dog.heard } // Bell",
    });
    expect(answer('import "Home"\nHome.heard()', { files })).toBe("1: Int");
  });

  test("whatever the graph, and whichever parts the run happens to need", () => {
    const indexes = fc.array(fc.nat(5), { maxLength: 3 });
    const graphs = fc.array(fc.record({ imports: indexes, touched: indexes, changes: fc.boolean() }), {
      minLength: 6,
      maxLength: 6,
    });
    fc.assert(
      fc.property(
        graphs,
        fc.array(fc.array(fc.nat(5), { maxLength: 4 }), { minLength: 1, maxLength: 3 }),
        (graph, runs) => {
          const earlier = (list, index) => [...new Set(list.filter((other) => other < index))];
          const importsOf = (index) => earlier([...graph[index].imports, ...graph[index].touched], index);
          const fileOf = ({ touched, changes }, index) => `${importsOf(index)
            .map((other) => `import "C${other}"\n`)
            .join("")}
          contract C${index} {
            ${changes ? "var" : "let"} n: Int
            fun touch(_ k: Int): Int { ${changes ? "self.n = self.n * 7 + k;" : ""} return self.n }
            init() { self.n = 1${earlier(touched, index)
              .map((other) => ` + C${other}.touch(${index})`)
              .join("")} }
          }`;
          const files = Object.fromEntries(graph.map((each, index) => [`C${index}.cdc`, fileOf(each, index)]));
          const hub = graph.map((_, index) => `fun f${index}(): Int { return C${index}.touch(9) }`).join("\n");
          files["Hub.cdc"] =
            `${[5, 3, 4, 2, 1, 0].map((index) => `import "C${index}"\n`).join("")}contract Hub { ${hub} }`;
          const project = new Project({ files });
          for (const calls of runs) {
            const state = [];
            const touch = (index, k) => {
              if (graph[index].changes) state[index] = state[index] * 7n + BigInt(k);
              return state[index];
            };
            const deploy = (index) => {
              if (state[index] !== undefined) return;
              importsOf(index).forEach(deploy);
              state[index] = earlier(graph[index].touched, index).reduce((sum, other) => sum + touch(other, index), 1n);
            };
            [5, 3, 4, 2, 1, 0].forEach(deploy);
            const { logs } = project.evaluate(
              `import "Hub"\n${calls.map((index) => `log(Hub.f${index}())`).join("\n")}`,
            );
            expect(logs).toEqual(calls.map((index) => String(touch(index, 9))));
          }
        },
      ),
      { seed: 11, numRuns: 60 },
    );
  });
});

describe("a deployment", () => {
  test("keeps its logs and events to itself", () => {
    const files = contracts({
      A: 'event E(n: Int); fun f() { emit E(n: 2); log("run") }; init() { emit E(n: 1); log("init") }',
    });
    expect(evaluate('import "A"\nA.f()', { files })).toMatchObject({
      logs: ['"run"'],
      events: ["A.0000000000000001.A.E(n: 2)"],
    });
  });

  test.each([
    ['init() { panic("no") }', "panic"],
    ["init() { pre { 1 > 2 } }", "condition-failed"],
    ["let n: Int; init() { post { self.n == 2 } self.n = 1 }", "condition-failed"],
    ["init(k: Int) { log(k); 1 / 0 }", "division-by-zero"],
    ["let n: Int; init() { self.n = 1.0 }", "type-mismatch"],
    ["init() { while true {} }", "limit"],
  ])("fails the run with `%s`", (members, code) => {
    const [error] = evaluate('import "A"\n1', { files: contracts({ A: members }), maxSteps: 10_000 }).diagnostics;
    expect(error).toMatchObject({ code, file: "A.cdc" });
    expect(error.notes).toContain("This came up while `A` was being deployed.");
  });

  test("meets the conditions that its interfaces put on `init`", () => {
    const files = {
      "I.cdc": "contract interface I { let n: Int; init() { post { self.n > 1 } } }",
      "A.cdc": 'import "I"\ncontract A: I { let n: Int; init() { self.n = 1 } }',
    };
    expect(answer('import "A"\nA.n', { files })).toBe("condition-failed");
  });

  test("has an allowance apart from the run's, which all deployments share", () => {
    const busy = "fun f() { var i = 0; while i < 10000 { i = i + 1 } }";
    const files = contracts({
      A: `${busy}; init() { self.f() }`,
      B: "fun f() {}; init() { A.f() }",
      Hub: "fun b() { B.f() }",
    });
    let maxSteps = 1_000;
    while (answer('import "A"\n1', { files, maxSteps }) !== "1: Int") maxSteps = Math.ceil(maxSteps * 1.2);
    expect(answer('import "A"\nA.f()', { files, maxSteps })).toBe("ok");
    expect(answer('import "A"\nimport "Hub"\nHub.b()', { files, maxSteps })).toBe("limit steps");
  });

  test("of an import is not explained, and that of the entry's own contract is", () => {
    const members = "let n: UFix64; init() { fun third(): UFix64 { return 1.0 / 3.0 }; self.n = third() }";
    const files = contracts({ A: members });
    const session = new Session({ files });
    const explanations = [
      explain('import "A"\nA.n', { files }),
      explainIn(session, 'import "A"\nA.n'),
      explain(`contract A { ${members} }\nA.n`),
    ];
    expect(explanations.map(({ steps }) => steps.length)).toEqual([0, 0, 1]);
  });

  test("that nothing needs is left undone", () => {
    const files = contracts({
      Bad: 'fun f() {}; init() { panic("no") }',
      A: "fun ok(): Int { return 1 }; fun bad() { Bad.f() }",
    });
    expect(answer('import "A"\nA.ok()', { files })).toBe("1: Int");
    expect(answer('import "A"\nlog(1)\nA.bad()', { files })).toBe("1 | panic");
  });

  test("of a snippet's own contract comes where that stands", () => {
    expect(answer("let start = 4\ncontract A { var n: Int; init() { self.n = start; log(0) } }\nA.n")).toBe("4: Int");
  });
});

describe("`set`", () => {
  const files = contracts({
    Pool: `let rate: UFix64; access(self) var caps: {String: UInt8}; let twice: UFix64
      fun cap(): UInt8? { return self.caps["usd"] }
      init() { self.rate = 0.1; self.caps = {}; self.twice = self.rate * 2.0 }`,
    Copy: "let rate: UFix64; init() { self.rate = Pool.rate }",
    Hub: "fun rates(): [UFix64] { return [Pool.rate, Copy.rate] }",
  });
  const complaint = (set) => {
    const [{ code, message, help }] = evaluate('import "Pool"\n1', { files, set }).diagnostics;
    return `${code}: ${message}; ${help}`;
  };

  test("gives any field a value, once all are deployed", () => {
    const set = { "Pool.rate": "0.5", "Pool.caps": '{"usd": 3}' };
    expect(answer('import "Pool"\nlog(Pool.cap())\n[Pool.rate, Pool.twice]', { files, set })).toBe(
      "3 | [0.50000000, 0.20000000]: [UFix64]",
    );
    expect(answer('import "Hub"\nHub.rates()', { files, set })).toBe("[0.50000000, 0.10000000]: [UFix64]");
  });

  test("is seen by no `init`, even where the contract has only constants", () => {
    const files = contracts({
      Base: "let n: Int; init() { self.n = 1 }",
      Copy: "let n: Int; init() { self.n = Base.n }",
      Hub: "fun both(): [Int] { return [Base.n, Copy.n] }",
    });
    expect(answer('import "Hub"\nHub.both()', { files, set: { "Base.n": "2" } })).toBe("[2, 1]: [Int]");
  });

  test("reaches a snippet's own contract", () => {
    expect(answer("contract A { let n: Int; init(n: Int) { self.n = n } }\nA.n", { set: { "A.n": "3" } })).toBe(
      "3: Int",
    );
  });

  test.each([
    [{ "Pool.rate": "1" }, "the field `Pool.rate` takes a UFix64, but `1` is an Int; write `1.0`"],
    [{ "Pool.rat": "1.0" }, "`Pool` has no field `rat`; did you mean `rate`?"],
    [{ "Pol.rate": "1.0" }, "the program has no contract `Pol`; did you mean `Pool`?"],
    [{ rate: "1.0" }, "it does not have the form `Contract.field`"],
  ])("refuses %j", (set, message) => expect(complaint(set)).toContain(message));
});

describe("the current block", () => {
  const files = contracts({ A: "let start: UFix64; init() { self.start = getCurrentBlock().timestamp }" });

  test.each([
    [{ blockTime: "1700000000.5" }, "1700000000.50000000: UFix64"],
    [{ blockTime: 12 }, "12.00000000: UFix64"],
    [{}, "1735689600.00000000: UFix64"],
    [{ blockTime: "noon" }, "invalid-argument"],
    [{ blockTime: 1, blockHeight: -1 }, "invalid-argument"],
  ])("with %j", (options, value) => expect(answer('import "A"\nA.start', { files, ...options })).toBe(value));

  test("is not timed in milliseconds", () => {
    expect(evaluate("1", { blockTime: 1_700_000_000_123 }).diagnostics[0].help).toBe(
      "if that is in milliseconds, give 1700000000",
    );
  });

  test("has the height given", () => expect(answer("getCurrentBlock().height", { blockHeight: 9n })).toBe("9: UInt64"));
});

describe("assumptions", () => {
  const files = contracts({
    Part: "let n: Int; fun pure(): Int { return 1 }; init() { self.n = 1; self.account.storage.used }",
    Copy: "let n: Int; init() { self.n = Part.n }",
    First: "let key: Int; fun pure(): Int { return 1 }; init() { self.key = {1: 1, 2: 2}.keys[0] }",
    Last: "var key: Int; fun put(_ key: Int) { self.key = key }; init() { self.key = 0 }",
    Feed: "fun last(): Int { return Last.key }; init() { Last.put({1: 1, 2: 2}.keys[1]) }",
    Own: "fun at(): Address { return self.account.address }",
  });

  test.each([
    ["{1: 1, 2: 2}.keys.concat({3: 3, 4: 4}.keys)", ["dictionary-order"]],
    ["{1: 1}.keys", []],
    ["Own.at()", ["location"]],
    ["Part.pure()", []],
    ["Part.n + Part.n", ["partial-init"]],
    ["Copy.n", ["partial-init"]],
    ["Feed.last()", ["dictionary-order"]],
    ["First.pure()", []],
    ["First.key", ["dictionary-order"]],
  ])("of %s are %j", (line, kinds) => {
    const source = `${/^\w+/.test(line) ? `import "${/^\w+/.exec(line)}"` : ""}\n${line}`;
    const { outcome, assumptions } = evaluate(source, { files });
    expect([outcome, assumptions.map(({ kind }) => kind)]).toEqual(["ok", kinds]);
  });
});
