import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import {
  MAX_BLOCK_DEPTH,
  MAX_INTEGER_BITS,
  MAX_POSTFIX_CHAIN,
  MAX_SOURCE_BYTES,
} from "../../src/diagnostics/limits.ts";
import { parse, parseExpression, parseType } from "../../src/parser/parse.ts";

const textOf = (source, { start, end }) => source.slice(start, end);
const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const verdict = (source) => {
  const { ok, problem } = parse(source);
  return ok ? "ok" : (problem.limit ?? problem.code);
};

describe("spans", () => {
  test.each([
    ["((a) + (b))", "(a) + (b)"],
    ["(-(1))", "-(1)"],
    ["(a).b(c)", "(a).b(c)"],
    [" a as (A)? ", "a as (A)?"],
    ['"a\\(b)c" // d', '"a\\(b)c"'],
  ])("the expression in %j is %j", (source, text) => {
    expect(textOf(source, parseExpression(source).expression)).toBe(text);
  });

  test.each([
    ["access(all) let a = (1) ", "access(all) let a = (1)"],
    ["access(all) contract C {} ", "access(all) contract C {}"],
    ["view access(E) fun f() {};", "view access(E) fun f() {}"],
  ])("the statement in %j is %j", (source, text) => {
    expect(textOf(source, parse(source).program.statements[0])).toBe(text);
  });

  test("an offset moves nodes, problems and fixes", () => {
    expect(parseType("@R", { offset: 5 }).annotation).toMatchObject({ start: 5, end: 7, type: { start: 6 } });
    expect(parseExpression("a", { offset: 5 }).expression).toMatchObject({ start: 5, end: 6 });
    expect(parse("x += 1", { offset: 5 }).problem).toMatchObject({
      span: { start: 7, end: 9 },
      fix: { edits: [{ start: 5, end: 11, text: "x = x + 1" }] },
    });
  });
});

test("a lone expression or type is all of its source", () => {
  expect(parseExpression("1; 2").problem.message).toBe("expected the end of the expression, found `;`");
  expect(parseType("Int Int").problem.message).toBe("expected the end of the type, found `Int`");
});

test("a source is a script if it declares `main`", () => {
  expect(["fun main() {}", "fun other() {}", ""].map((source) => parse(source).program.kind)).toEqual([
    "script",
    "snippet",
    "snippet",
  ]);
});

describe("more lines", () => {
  test.each(["1 +", "f(1,", "fun f() {", "let a", "if a {} else", "/* a", "contract C {"])(
    "could mend %j",
    (source) => {
      expect(parse(source).incomplete).toBe(true);
    },
  );
  test.each(["1)", '"a', "a.", "x--", "1.", "(1 2"])("could not mend %j", (source) => {
    expect(parse(source).incomplete).toBe(false);
  });
});

describe("limits", () => {
  const hexDigits = MAX_INTEGER_BITS / 4;
  test.each([
    ["parentheses", 15, "syntax", (n) => nest("(", "1", ")", n)],
    ["`??`", 15, "syntax", (n) => `${"a ?? ".repeat(n)}a`],
    ["array types", 15, "syntax", (n) => `a as ${nest("[", "A", "]", n)}`],
    ["`<` comparisons", 256, "syntax", (n) => "a < 10\n".repeat(n)],
    ["`<` after a sum", 102, "syntax", (n) => "a + 1 < b * 2\n".repeat(n)],
    ["blocks", MAX_BLOCK_DEPTH, "block-depth", (n) => nest("if a {", "", "}", n)],
    ["functions", MAX_BLOCK_DEPTH, "block-depth", (n) => nest("fun f() {", "", "}", n)],
    ["switches", MAX_BLOCK_DEPTH, "block-depth", (n) => nest("switch a { default: ", "", "}", n)],
    ["members", MAX_POSTFIX_CHAIN, "postfix-chain", (n) => `a${".b".repeat(n)}`],
    ["casts", MAX_POSTFIX_CHAIN, "postfix-chain", (n) => `a${" as A".repeat(n)}`],
    ["optionals", MAX_POSTFIX_CHAIN, "postfix-chain", (n) => `a as A${"?".repeat(n)}`],
    ["hexadecimal digits", hexDigits, "integer-size", (n) => `0x${"f".repeat(n)}`],
    ["tokens, with white space", 2 ** 18, "tokens", (n) => "; ".repeat(n)],
    ["bytes", MAX_SOURCE_BYTES, "source-size", (n) => `//é${" ".repeat(n - 4)}`],
  ])("%s: %d pass, and one more gives %s", (_, most, beyond, build) => {
    expect([verdict(build(most)), verdict(build(most + 1))]).toEqual(["ok", beyond]);
  });

  test.each([
    ["digits", "integer-size", () => "9".repeat(1_000_000)],
    ["decimals", "integer-size", () => `0.${"0".repeat(1_000_000)}`],
    ["leading zeros", "ok", () => "0".repeat(1_000_000)],
    ["terms", "ok", () => `1${" + 1".repeat(20_000)}`],
    ["`else if`s", "ok", () => `if a {}${" else if a {}".repeat(10_000)}`],
    ["nested types", "block-depth", () => nest("struct S {", "", "}", 20_000)],
  ])("very many %s give %s", (_, expected, build) => expect(verdict(build())).toBe(expected));
});

test("a conformance case is a syntax error exactly where Cadence says so", () => {
  const folder = new URL("../conformance/", import.meta.url);
  const cases = readdirSync(folder)
    .filter((file) => file.endsWith(".jsonl"))
    .flatMap((file) => readFileSync(new URL(file, folder), "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line));
  expect(cases.length).toBeGreaterThan(0);
  expect(cases.filter(({ source, outcome }) => parse(source).ok === (outcome === "syntax-error"))).toEqual([]);
});

test("any run of tokens gets a verdict whose spans lie in the source", () => {
  const words = `( ) [ ] { } < > , ; : . ? ! - + = * / & @ # " \\( ' € 1 1. 0x e5 a as let fun if else pub access import /* */ //`;
  const unit = fc.constantFrom(...words.split(" "), " ", " ", "\n", "\n// c\n", "fun main() ", "struct S ");
  const property = fc.property(fc.string({ unit, maxLength: 8 }), (source) => {
    const { problem } = parse(source, { offset: 10 });
    const spans = problem
      ? [problem.span, ...(problem.related ?? []).map(({ span }) => span), ...(problem.fix?.edits ?? [])]
      : [];
    return spans.every(({ start, end }) => start >= 10 && start <= end && end <= 10 + source.length);
  });
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});
