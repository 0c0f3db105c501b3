import { describe, expect, test } from "@jest/globals";
import { evaluate, Project } from "../../src/index.ts";
import { answer } from "../support/answers.ts";
import { contracts, watched } from "../support/projects.ts";

const giving = (number, name = "M") => `contract ${name} { fun f(): Int { return ${number} } }`;
const manifest = (content) => JSON.stringify(content, undefined, 2);
const errorOf = (source, options) => evaluate(source, options).diagnostics[0];
const DEPENDENCY = { source: "mainnet://0a0b.M" };

describe("where an import is found", () => {
  const everywhere = {
    "flow.json": manifest({ contracts: { M: "./src/M.cdc" }, dependencies: { M: DEPENDENCY } }),
    "src/M.cdc": giving(1),
    "imports/0a0b/M.cdc": giving(2),
    "scripts/M.cdc": giving(3),
  };
  const without = (...paths) =>
    Object.fromEntries(Object.entries(everywhere).filter(([path]) => !paths.includes(path)));
  const path = "scripts/main.cdc";

  test.each(['import "M"', "import M", "import M from 0x7", 'import M from "M"'])("%s goes by the name", (line) => {
    expect(answer(`${line}\nM.f()`, { files: everywhere, path })).toBe("1: Int");
  });

  test("in `contracts`, then `dependencies`, then beside the importing file", () => {
    const source = 'import "M"\nM.f()';
    expect(answer(source, { files: without("src/M.cdc"), path })).toBe("2: Int");
    expect(answer(source, { files: without("src/M.cdc", "imports/0a0b/M.cdc"), path })).toBe("3: Int");
    expect(answer(source, { files: without("flow.json"), path })).toBe("3: Int");
  });

  test.each([
    ['import M from "./M.cdc"', "3: Int"],
    ['import M from "../imports/0a0b/M.cdc"', "2: Int"],
    ['import "../src/./M.cdc"', "1: Int"],
  ])("%s goes by the path", (line, value) => expect(answer(`${line}\nM.f()`, { files: everywhere, path })).toBe(value));

  test.each([
    [{ contracts: { M: { source: "lib\\M.cdc" } } }, "lib/M.cdc"],
    [{ dependencies: { M: "testnet://0x0a0b.M" } }, "imports/0a0b/M.cdc"],
    [{ contracts: { M: { aliases: { mainnet: "01" } } } }, "M.cdc"],
  ])("%j leads to %s", (content, file) => {
    expect(answer('import "M"\nM.f()', { files: { "flow.json": manifest(content), [file]: giving(4) } })).toBe(
      "4: Int",
    );
  });

  test("each file goes by the `flow.json` nearest above it, and then by those further up", () => {
    const files = {
      "/p/flow.json": manifest({ contracts: { A: "lib/A.cdc", M: "M.cdc", N: "N.cdc" } }),
      "/p/M.cdc": giving(1),
      "/p/N.cdc": giving(30, "N"),
      "/p/lib/flow.json": manifest({ contracts: { M: "own/M.cdc" }, dependencies: { N: "mainnet://01.N" } }),
      "/p/lib/own/M.cdc": giving(2),
      "/p/lib/A.cdc": `import "M"\nimport "N"\n${giving("M.f() + N.f()", "A")}`,
    };
    expect(answer('import "A"\nA.f()', { files, path: "/p/a/b/main.cdc" })).toBe("32: Int");
  });

  test("an inner project's dependency is the entry's copy, so that their types agree", () => {
    const listed = { dependencies: { M: DEPENDENCY } };
    const files = {
      "flow.json": manifest({ ...listed, contracts: { A: "lib/A.cdc" } }),
      "imports/0a0b/M.cdc": "contract M { struct S {}; fun f(): Int { return 1 } }",
      "lib/flow.json": manifest(listed),
      "lib/imports/0a0b/M.cdc": "contract M { struct S {}; fun f(): Int { return 2 } }",
      "lib/A.cdc": 'import "M"\ncontract A { fun f(_ s: M.S): Int { return M.f() } }',
    };
    const project = new Project({ files });
    const from = (path, line) => project.evaluate(`${line}\nimport "M"\nA.f(M.S())`, { path }).result?.text;
    const [outer, inner] = [() => from("main.cdc", 'import "A"'), () => from("lib/main.cdc", 'import "A"')];
    expect([outer(), inner(), outer()]).toEqual(["1", "2", "1"]);
  });

  test("a whole chain of files that are imported by path has a verdict", () => {
    const files = (path) =>
      path === "5000.cdc" ? "" : path.endsWith(".cdc") ? `import "${Number.parseInt(path, 10) + 1}.cdc"` : undefined;
    expect(answer('import "0.cdc"\n1', { files })).toMatch(/^(1: Int|limit host-stack)$/);
  });

  test("a file that is reached by two spellings is one contract", () => {
    const files = contracts({ M: "var n: Int; fun bump() { self.n = self.n + 1 }; init() { self.n = 0 }" });
    expect(answer('import "M"\nimport M as Same from "./x/../M.cdc"\nM.bump()\nSame.n', { files })).toBe("1: Int");
  });

  describe("a file with a second path, as a symbolic link gives it", () => {
    const counter =
      'import "Step"\ncontract M { var n: Int; fun bump() { self.n = self.n + Step.f() }; init() { self.n = 0 } }';
    const source = 'import M from "./a/M.cdc"\nimport M as Other from "./b/M.cdc"\nM.bump()\nOther.bump()\nM.n';
    const files = { "a/M.cdc": counter, "b/M.cdc": counter, "a/Step.cdc": giving(1, "Step") };

    test("is one contract", () =>
      expect(answer(source, { files: { ...files, "b/Step.cdc": giving(1, "Step") } })).toBe("2: Int"));
    test("is two if its imports lead elsewhere", () =>
      expect(answer(source, { files: { ...files, "b/Step.cdc": giving(5, "Step") } })).toBe("1: Int"));
    test("is two in two projects", () => {
      const apart = { ...files, "b/Step.cdc": giving(1, "Step"), "b/flow.json": "{}" };
      expect(answer(source, { files: apart })).toBe("1: Int");
    });
    test("may be part of a cycle", () => {
      const cyclic = Object.fromEntries(
        ["a", "b"].flatMap((folder) => [
          [`${folder}/M.cdc`, counter],
          [`${folder}/Step.cdc`, `import "M"\n${giving(1, "Step")}`],
        ]),
      );
      expect(errorOf(source, { files: cyclic }).message).toContain("cycle");
    });
  });

  test("an import is seen even where the part of its file up to it does not parse alone", () => {
    const padding = " ".repeat(5_000);
    const files = {
      // The only line that starts with a keyword is inside the contract.
      "A.cdc": `import "M"\n contract A {\naccess(all) fun f(): Int { return 1 }\ninit() { M.bump() } }${padding}`,
      "M.cdc": "contract M { var n: Int; fun bump() { self.n = self.n + 1 }; init() { self.n = 0 } }",
      "B.cdc": `import "A"\ncontract B {}`,
    };
    expect(answer('import "B"\nimport "M"\nM.n', { files })).toBe("1: Int");
  });

  test("an import may stand anywhere in a file", () => {
    const files = {
      "A.cdc": `${giving("M.f()", "A")}${" ".repeat(5_000)}\nimport /*\ncontract */ "M"`,
      "M.cdc": giving(5),
    };
    expect(answer('import "A"\nA.f()', { files })).toBe("5: Int");
  });

  test("names such as `constructor` are no entries of `flow.json`", () => {
    const files = { "flow.json": manifest({ contracts: {} }), "constructor.cdc": giving(6, "constructor") };
    expect(answer('import "constructor"\nconstructor.f()', { files })).toBe("6: Int");
  });
});

describe("a name that `flow.json` lists", () => {
  const files = { "flow.json": manifest({ contracts: { Math: "Math.cdc" } }), "Math.cdc": giving(1, "Math") };

  test("is imported by itself in a snippet", () => expect(answer("Math.f()", { files })).toBe("1: Int"));
  test("gives way to a declaration", () => expect(answer("let Math = 2\nMath", { files })).toBe("2: Int"));
  test("is not in a script, or if the option says so", () => {
    expect(answer("access(all) fun main(): Int { return Math.f() }", { files })).toBe("not-declared");
    expect(answer("Math.f()", { files, autoImport: false })).toBe("not-declared");
  });
  test.each(["fun main(): Int { return Math.f() }", "fun main(): &Math? { return nil }"])(
    "is offered to `%s`",
    (source) => {
      expect(errorOf(source, { files })).toMatchObject({
        help: 'add `import "Math"` at the top',
        fix: { edits: [{ start: 0, end: 0, text: 'import "Math"\n' }] },
      });
    },
  );
  test("is not offered where it has been imported, and its file lacks it", () => {
    const error = errorOf("Math.f()", { files: { ...files, "Math.cdc": "" } });
    expect([error.message, error.help]).toEqual(["`Math.cdc` does not declare `Math`", undefined]);
  });
  test("is suggested for a near one", () => {
    expect(errorOf("Maths.f()", { files }).help).toBe("did you mean `Math`?");
    expect(errorOf('import "Maths"\nMaths.f()', { files }).help).toBe("did you mean `Math`?");
  });
  test("is suggested for one with two letters swapped", () =>
    expect(errorOf("Mtah.f()", { files }).help).toBe("did you mean `Math`?"));
  test("costs a program that has no use for it no reading", () => {
    const { read, found } = watched(files);
    expect([answer("1 + 1", { files: read }), found]).toEqual(["2: Int", []]);
  });
});

describe("a contract's address", () => {
  const source = "contract M { fun f(): Address { return self.account.address } }";
  const addressWith = (aliases, line) => {
    const files = { "flow.json": manifest({ contracts: { M: { source: "M.cdc", aliases } } }), "M.cdc": source };
    return BigInt(evaluate(`${line}\nM.f()`, { files }).result.text);
  };

  test.each([
    [{ emulator: "0000000000000005", testing: "0000000000000007" }, "import M from 0x5", 7n],
    [{ emulator: "0x05", mainnet: "06" }, "import M from 0x6", 5n],
    [{ mainnet: "06" }, "import M from 0x6", 6n],
    [{ testing: "07" }, "import M from 0x9", 9n],
    [{}, 'import "M"', 1n],
  ])("with the aliases %j and `%s`", (aliases, line, address) => expect(addressWith(aliases, line)).toBe(address));
});

describe("only what a run needs", () => {
  const files = {
    "A.cdc": `import "Gone"\nimport "Broken"\ncontract A {
      fun fine(): Int { return 1 }
      fun wrong(): Int { return 1.0 }
      fun gone(): Int { return Gone.f() }
      fun broken(): Int { return Broken.f() }
      fun chain(): UInt64 { log("before"); return self.account.storage.used }
    }`,
    "Broken.cdc": "contract Broken {\n fun f(): Int { return 1 }\n fun g( }",
  };

  test.each([
    ["fine", "1: Int", undefined],
    ["wrong", "type-mismatch", "A.cdc"],
    ["gone", "unsupported", "A.cdc"],
    ["broken", "syntax", "Broken.cdc"],
    ["chain", '"before" | unsupported', "A.cdc"],
  ])("A.%s() gives %s", (name, given, file) => {
    const source = `import "A"\nA.${name}()`;
    expect([answer(source, { files }), errorOf(source, { files })?.file]).toEqual([given, file]);
  });
});

describe("positions", () => {
  const files = { "/p/lib/M.cdc": "contract M {\n  fun f(_ x: UInt8): UInt8 {\n    return x + 255\n  }\n}" };
  const source = 'import M from "../lib/M.cdc"\nM.f(1)';

  test("lie in the file that they name", () => {
    const error = errorOf(source, { files, path: "/p/app/main.cdc" });
    expect(error).toMatchObject({ code: "overflow", file: "/p/lib/M.cdc", line: 3, column: 12 });
    expect(files[error.file].slice(error.span.start, error.span.end)).toBe("x + 255");
    expect(error.calls).toEqual([{ line: 2, column: 1, endLine: 2, endColumn: 7 }]);
  });

  test("name it from `cwd`", () => {
    expect(errorOf(source, { files, path: "/p/app/main.cdc", cwd: "/p/app" }).file).toBe("../lib/M.cdc");
  });
});

describe("bad input", () => {
  const source = 'import "M"\nM.f()';

  test.each([
    ['{\n  "contracts": {\n    "M": "M.cdc",\n  }\n}', 4, 3, "`}` cannot stand here"],
    ['{\n  // ours\n  "contracts": {}\n}', 2, 3, "`/` cannot stand here"],
    ['{ "contracts": {\n', 1, 17, "it ends too soon"],
    ["", 1, 1, "it ends too soon"],
    ['{\n "a": "x\ty" }', 2, 9, "cannot stand here"],
    ["[]", 1, 1, "must hold an object"],
    ['{\n  "contracts": ["M"]\n}', 2, 16, "`contracts` in `flow.json` must be an object"],
    ['{"contracts": {\n"M": 7}}', 2, 6, "`contracts.M` in `flow.json` must be a string, or an object"],
    ['{"dependencies": {\n"M": "mainnet://../../x.M"}}', 2, 6, "must have the form `mainnet://<address>.M`"],
    ['{"contracts": {"M": {"source": "M.cdc", "aliases": {\n"testing": "seven"}}}}', 2, 12, "must be an address"],
  ])("the flow.json %j", (text, line, column, message) => {
    const error = errorOf(source, { files: { "flow.json": text, "M.cdc": giving(1) } });
    expect(error).toMatchObject({ code: "invalid-import", file: "flow.json", line, column });
    expect(error.message).toContain(message);
  });

  test("a source that is no .cdc file is never read", () => {
    const { read, found } = watched({ "flow.json": manifest({ contracts: { M: "M.txt" } }), "M.txt": giving(1) });
    expect(errorOf(source, { files: read })).toMatchObject({
      code: "unsupported",
      message: expect.stringContaining(".cdc"),
    });
    expect(found).toEqual(["flow.json"]);
  });

  test("a name in flow.json need not be the contract's", () => {
    const files = { "flow.json": manifest({ contracts: { "My-Lib": "lib/Q.cdc" } }), "lib/Q.cdc": giving(4, "Q") };
    expect(answer('import Q from "My-Lib"\nQ.f()', { files })).toBe("4: Int");
  });

  test("one name at two addresses is two contracts", () => {
    const user = (name, at) => `import A from ${at}\ncontract ${name} { fun bump(): Int { return A.bump() } }`;
    const files = {
      "A.cdc":
        "contract A { var n: Int; fun bump(): Int { self.n = self.n + 1; return self.n }; init() { self.n = 0 } }",
      "B.cdc": user("B", "0x1"),
      "C.cdc": user("C", "0x2"),
    };
    expect(answer('import "B"\nimport "C"\n[B.bump(), B.bump(), C.bump()]', { files })).toBe("[1, 2, 1]: [Int]");
  });

  test("a faulty flow.json is blamed for a name that it could not offer", () => {
    expect(errorOf("M.f()", { files: { "flow.json": "{" } })).toMatchObject({
      code: "invalid-import",
      file: "flow.json",
    });
  });

  test("a flow.json that is huge, or nested without end, has a verdict", () => {
    expect(answer(source, { files: { "flow.json": " ".repeat(100e6) } })).toBe("limit source-size");
    expect(answer(source, { files: { "flow.json": "[".repeat(1e5) } })).toBe("invalid-import");
  });

  test("a cycle is an error even if nothing in it is used", () => {
    const files = { "A.cdc": 'import "B"\ncontract A {}', "B.cdc": '\nimport "A"\ncontract B {}' };
    expect(errorOf('import "A"\n1', { files })).toMatchObject({
      code: "invalid-import",
      message: "the imports form a cycle: A.cdc → B.cdc → A.cdc",
      file: "B.cdc",
      line: 2,
    });
    expect(answer('import "A.cdc"\n1', { files: { "A.cdc": 'import "./A.cdc"' } })).toBe("invalid-import");
  });

  test("a file that declares another contract", () => {
    expect(errorOf(source, { files: { "M.cdc": `\n${giving(1, "Other")}` } })).toMatchObject({
      message: "`M.cdc` declares `Other`, and not `M`",
      line: 1,
      related: [{ file: "M.cdc", line: 2 }],
    });
  });

  test("a missing dependency says where it was looked for, and how to get it", () => {
    expect(errorOf(source, { files: { "flow.json": manifest({ dependencies: { M: DEPENDENCY } }) } })).toMatchObject({
      code: "unsupported",
      notes: ["It was looked for at `imports/0000000000000a0b/M.cdc` and `imports/0a0b/M.cdc` and `M.cdc`."],
      help: "run `flow dependencies install` to bring it",
    });
  });

  test.each(['import M from "./secret.txt"', 'import "../flow.json"', 'import "M.cdc/"'])(
    "%s reads nothing but flow.json",
    (line) => {
      const asked = [];
      expect([answer(`${line}\n1`, { files: (path) => void asked.push(path) }), asked]).toEqual([
        "invalid-import",
        ["flow.json"],
      ]);
    },
  );

  test("a reader may say with ENOENT that a file is missing", () => {
    const files = (path) => {
      if (path === "M.cdc") return giving(1);
      throw Object.assign(new Error("no such file"), { code: "ENOENT" });
    };
    expect(answer(source, { files })).toBe("1: Int");
  });

  test("a second name for a contract is not taken for the first", () => {
    const files = {
      "flow.json": manifest({ contracts: { M: { source: "N.cdc", canonical: "N" } } }),
      "N.cdc": giving(1, "N"),
    };
    expect(errorOf(source, { files }).message).toContain("deploys under a second name");
  });

  test("a reader's exception is the reason given", () => {
    const files = (path) => {
      if (path === "M.cdc") throw new Error("it is a folder");
    };
    expect(errorOf(source, { files }).message).toBe("`M.cdc` cannot be read: it is a folder");
  });

  test("20,000 files are read, and no more", () => {
    let count = 0;
    const endless = (path) => {
      if (!path.endsWith(".cdc")) return undefined;
      return `import "C${++count}"`;
    };
    expect(answer('import "C0"\nC0.f()', { files: endless })).toBe("limit imports");
    expect(count).toBe(20_001);
  });

  describe("a chain of 5,000 imports", () => {
    const chain = (link, last) => (path) => {
      const index = Number(/^C(\d+)\.cdc$/.exec(path)?.[1]);
      if (Number.isNaN(index)) return undefined;
      return index === last ? giving(7, `C${index}`) : link(`C${index}`, `C${index + 1}`);
    };
    const named = (name, next) => `import "${next}"\n${giving(1, name)}`;
    const run = (files) => answer('import "C0"\nC0.f()', { files });

    test("ends in a limit if it has no end", () => expect(run(chain(named, -1))).toBe("limit imports"));
    test("runs", () => expect(run(chain(named, 5_000))).toBe("1: Int"));
    test("runs even if each `init` needs the next", () => {
      const needy = (name, next) =>
        `import "${next}"\ncontract ${name} { let n: Int; fun f(): Int { return self.n }; init() { self.n = ${next}.f() } }`;
      expect(run(chain(needy, 5_000))).toBe("7: Int");
    });
  });
});
