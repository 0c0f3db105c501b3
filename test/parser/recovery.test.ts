import fc from "fast-check";
import { MAX_SYNTAX_ERRORS } from "../../src/diagnostics/limits.ts";
import { parse } from "../../src/parser/parse.ts";

const unfold = (text) => text.replaceAll("⏎", "\n");
const lineOf = (source, { start }) => source.slice(0, start).split("\n").length;

function nodesOf(tree) {
  if (typeof tree !== "object" || tree === null) return [];
  return tree.kind === "unparsed" ? [tree] : [tree, ...Object.values(tree).flatMap(nodesOf)];
}

/** The lines with errors, and the names declared: `?a` is declared by a piece that was given up. */
function reading(text) {
  const source = unfold(text);
  const { problems, program } = parse(source);
  const names = nodesOf(program).flatMap((node) => {
    if (node.kind === "unparsed") return node.declares.map(({ text }) => `?${text}`);
    return ["variable", "function", "type", "field"].includes(node.kind) ? [node.name.text] : [];
  });
  return `${problems.map(({ span }) => lineOf(source, span)).join(" ")}: ${names.join(" ")}`;
}

const table = (rows) => test.each(rows)("%s", (_, text, expected) => expect(reading(text)).toBe(expected));

describe("each error is reported, and what lies between is kept", () => {
  table([
    ["statements", "let a = )⏎let b = 1⏎let c = ]⏎let d = 2", "1 3: ?a b ?c d"],
    ["on one line", "let a = ; let b = 1; let c = ;", "1 1: ?a b ?c"],
    ["in bodies", "fun f() {⏎  let a = ,⏎}⏎fun g() {⏎  let b = ,⏎  let c = 1⏎}", "2 5: f ?a g ?b c"],
    ["members", "contract C {⏎  let a: ,⏎  let b: Int⏎  fun f(,) {}⏎  fun g() {}⏎}", "2 4: C ?a b ?f g"],
    ["cases", "switch 1 {⏎case 1: let a = ,⏎case 2: let b = ,⏎default: let c = 1⏎}", "2 3: ?a ?b c"],
    ["removed modifiers, which cost nothing", "pub contract C {⏎  pub fun f() {}⏎  priv let a: Int⏎}", "1 2 3: C f a"],
  ]);
});

describe("one slip is one error", () => {
  table([
    ["an unfinished line", "let a = 1 +⏎let b = 2", "2: ?a b"],
    ["a word too many", "let a = 5 px⏎let b = 2", "1: ?a b"],
    ["a stray line", "let a = 1⏎⏎/ a comment⏎⏎let b = 2", "3: a b"],
    ["a long statement", "let a = f(⏎  1 2,⏎  3⏎)⏎  + 4⏎let b = 2", "2: ?a b"],
    ["a missing `)`", "fun f() {⏎  let a = (1⏎  let b = 2⏎}", "2: f ?a b"],
    ["a missing `}`", "contract C {⏎  fun f() {⏎    let a = 1⏎⏎  fun g() {}⏎}", "2: C ?f g"],
    ["a missing `{`", "contract C {⏎  fun f()⏎    log(1)⏎    log(2)⏎  }⏎  fun g() {}⏎}", "2: C ?f g"],
    ["a `}` too many", "fun f() {⏎  let a = 1⏎  }⏎  let b = 2⏎}⏎fun g() {}", "3: f a b g"],
    ["a faulty signature", "fun f(a Int) {⏎  let b = 1⏎}⏎fun g() {}", "1: ?f g"],
    ["an unclosed string", 'let a = "open⏎let b = 2', "1: ?a b"],
    ["an unclosed comment", "fun f() {⏎  if true {⏎    /* open⏎  }⏎}", "3: ?f"],
    ["another language's declaration", "const a = 1⏎let b = 2", "1: ?a b"],
    ["an import", "import A, B from⏎;let c = 1", "2: ?A ?B c"],
  ]);
});

test("reading stops after too many errors", () => {
  expect(parse("let a = ,\n".repeat(2 * MAX_SYNTAX_ERRORS)).problems).toHaveLength(MAX_SYNTAX_ERRORS + 1);
});

test("any damaged source gives a tree, and errors in order that lie within it", () => {
  const words = unfold(
    "contract C { ⏎ let a : Int ⏎ fun f ( x : Int ) : Int { ⏎ pre { x > 0 } ⏎ if x < 2 { ⏎ return [ x ] [ 0 ] ⏎ } ⏎ " +
      "switch x { ⏎ case 1 : log ( fun ( ) { } ) ⏎ } ⏎ return x ⏎ ⏎ + 1 ⏎ } ⏎ }",
  ).split(" ");
  const damage = fc.tuple(fc.nat(words.length), fc.nat(2), fc.constantFrom("", '"', "/*", "pub", ...words));
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (damages) => {
      const source = damages.reduce((all, [at, count, word]) => all.toSpliced(at, count, word), words).join(" ");
      const { ok, problems = [], program } = parse(source);
      const starts = problems.map(({ span }) => span.start);
      expect(program).toBeDefined();
      expect(starts.length === 0).toBe(ok);
      expect(starts).toEqual([...new Set(starts)].sort((a, b) => a - b));
      expect(problems.filter(({ code, span }) => code !== "syntax" || span.end > source.length)).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
