import { describe, expect, test } from "@jest/globals";
import { Grammar } from "../../src/parser/grammar/grammar.ts";
import { tree } from "./print.ts";

const table = (name, rows) =>
  describe(name, () => test.each(rows)("%j is %s", (source, expected) => expect(tree(source)).toBe(expected)));

test("the grammar passes Chevrotain's validations", () => {
  // They alone need this, which Node 20 lacks.
  Object.groupBy ??= (items, keyOf) =>
    items.reduce(
      (groups, item) => Object.assign(groups, { [keyOf(item)]: [...(groups[keyOf(item)] ?? []), item] }),
      {},
    );
  expect(() => new Grammar({ validate: true })).not.toThrow();
});

table("literals", [
  ["0b1_0; 0o17; 0xfF; 007", "2; 15; 255; 7"],
  ["1_000.50", "100050e-2"],
  ["1._", "10e-1"],
  ["- (128)", "-128"],
  ["-0", "(- 0)"],
  ["-0.0", "-0e-1"],
  ["- -1", "(- -1)"],
  ["-1.5.a", "(- 15e-1.a)"],
  ['"\\0\\t\\\'\\u{e9}\\u{}"', '"\\u0000\\t\'é"'],
  ['"\\u{d800}\\u{110000}"', '"\ufffd\ufffd"'],
  ['"a\\(f(1))\\n\\("b")"', 'template(["a","\\n",""], f(1), "b")'],
  ['"\\("\\(a)")"', "syntax"],
  ["[true, nil, (), []]", "[true, nil, void, []]"],
]);

table("precedence", [
  [
    "a || b && c < d ?? e | f ^ g & h << i + j * k",
    "(a || (b && (c < (d ?? (e | (f ^ (g & (h << (i + (j * k))))))))))",
  ],
  ["a - b - c", "((a - b) - c)"],
  ["a == b < c != d", "(((a == b) < c) != d)"],
  ["a ?? b ?? c", "(a ?? (b ?? c))"],
  ["a ? b : c ? d : e", "(a ? b : (c ? d : e))"],
  ["a + b >> c > d", "(((a + b) >> c) > d)"],
  ["1 + 2 as UInt8", "(1 + (2 as UInt8))"],
  ["-a as? A as! B", "(((- a) as? A) as! B)"],
  ["<-a as @R", "(<- (a as @R))"],
  ["!a?.b![0](c)", "(! a?.b![0](c))"],
  ["destroy a ?? b", "(destroy (a ?? b))"],
]);

table("`<`", [
  ["f<A, [B; 2]>(c)", "f<A, [B; 2]>(c)"],
  ["f<fun(A): B?, @{C}>()", "f<(fun(A): (B)?), @{C}>()"],
  ["f<A<B>>()", "f<A<B>>()"],
  ["f<auth(E) &R>()", "f<auth(E) &R>()"],
  ["a < b > (c)", "a<b>(c)"],
  ["a < b > c", "((a < b) > c)"],
  ["f(a < b, c > d)", "f((a < b), (c > d))"],
  ["a < (b + c) > (d)", "((a < (b + c)) > d)"],
  ["if a < b{c}", "syntax"],
  ["x < (a > b ? a : b)", "(x < ((a > b) ? a : b))"],
  ["x < (a > (b + 1) ? a : b)", "syntax"],
  ["x < [a > (b)][0]", "syntax"],
  ["x < {[a, b]: c}", "(x < {[a, b]: c})"],
]);

table("calls and members", [
  ["f(a: 1, if: 2, 3,)", "f(a: 1, if: 2, 3)"],
  ["f(1: 2)", "syntax"],
  ["a .let", "a.let"],
  ["a. b", "syntax"],
  ["create A.B(c: 1)", "(create A.B(c: 1))"],
  ["1 + while", "(1 + while)"],
]);

table("lines", [
  ["a\n-1", "(a - 1)"],
  ["a\n.b\nas C", "(a.b as C)"],
  ["a\n(b)\n[c]\n!d", "a; b; [c]; (! d)"],
  ["a /*\n*/ b", "a; b"],
  ["a b", "syntax"],
  ["(a\n) b", "a; b"],
  ["return\n1", "return; 1"],
  ["return /*\n*/ 1", "return 1"],
  ["()\na", "void; a"],
  ["()\n  a", "syntax"],
]);

table("a comment line ends one level of an expression", [
  ["1 + a // c\n* 10", "(1 + (a * 10))"],
  ["1 + a\n// c\n* 10", "((1 + a) * 10)"],
  ["1 + a\n// c\n// d\n- 10", "(1 + a); -10"],
  ["1\n// c\n-1", "1; -1"],
  ["1 +\n// c\n2", "(1 + 2)"],
  ["(1\n// c\n)", "syntax"],
  ["(1 + 2\n// c\n)", "(1 + 2)"],
  ["f([1\n// c\n]\n// d\n)", "f([1])"],
  ["if a\n// c\n{}", "syntax"],
]);

table("types", [
  ["a as A.B??", "(a as ((A.B)?)?)"],
  ["a as A ?? b", "((a as A) ?? b)"],
  ["a as A < b", "((a as A) < b)"],
  ["a as @[{I, J}; 0x2]", "(a as @[{I, J}; 2])"],
  ["a as view fun(A): B?", "(a as (view fun(A): (B)?))"],
  ["a as (fun(): B)?", "(a as ((fun(): B))?)"],
  ["a as &A?", "(a as (&A)?)"],
  ["a as [A; -1]", "syntax"],
  ["a as [A; n]", "syntax"],
  ["a as {[A]}", "syntax"],
  ["fun f(): A{ }", "fun f(): A {}"],
  ["fun f(): A{}", "syntax"],
  ["let a: A\nfun f() {}", "syntax"],
  ["a as A\nfun f() {}", "(a as A); fun f() {}"],
]);

table("statements", [
  [";a = b;; c <-! d; e <-> f", "a = b; c <-! d; e <-> f"],
  ["var a: @R <- b <- c", "var a: @R <- b <- c"],
  ["if a {} else if let b = c { d } else { e }", "if a {} | let b = c {d} else {e}"],
  ["guard var a = b else { return }", "guard var a = b else {return}"],
  ["while a { break; continue }", "while a {break; continue}"],
  ["for i, self in a {}", "for i, self in a {}"],
  ["for in in a {}", "syntax"],
  ["switch a { case 1: b; c case 2: default: d }", "switch a 1 {b; c} | 2 {} | default {d}"],
  ["fun () {}\n(a)", "fun () {}; a"],
  ["fun () {}()", "syntax"],
  ["let view = 1; view", "let view = 1; view"],
]);

table("declarations", [
  ["access(all) view fun f(_ a: A, b: B,): C {}", "all:view fun f(_ a: A, b: B): C {}"],
  ['fun f() { pre { a: "m" b } post {} c }', 'fun f() pre {a: "m"; b} post {} {c}'],
  ["access(self) resource interface R: A, B {;}", "self:resource interface R(A, B)"],
  ["access(all) access(all) let a = 1", "syntax"],
  ["import Comparison\n[a]", "import() identifier Comparison; [a]"],
  ["import Comparison; a", "syntax"],
  ["let from = 1", "let from = 1"],
  ["let self = 1", "syntax"],
]);

table("scripts", [
  ["let a = 1 fun main() {} struct S {}", "let a = 1; fun main() {}; struct S()"],
  ["import Comparison fun main() {}", "import() identifier Comparison; fun main() {}"],
  ["import Comparison; fun main() {}", "syntax"],
  ["fun main() {}\nlog(1)", "syntax"],
  ["fun f() { fun main() {} }\nlog(1)", "fun f() {fun main() {}}; log(1)"],
]);

table("dictionaries, references, paths and attachments", [
  ['let a: {A: [B]} = {"a": 1, b: {}}', 'let a: {A: [B]} = {"a": 1, b: {}}'],
  ["let a = {1: 2,}", "syntax"],
  ["f(&a as &A, *b, /storage/c)", "f(((& a) as &A), (* b), /storage/c)"],
  ["a as auth(mapping M) &A", "(a as auth(mapping M) &A)"],
  ["a as auth(E | C.F) &{I}", "(a as auth(E | C.F) &{I})"],
  ["a as auth(E,) &A", "(a as auth(E) &A)"],
  ["a as auth(E, F,) &A", "syntax"],
  ["a as auth(E, F | G) &A", "syntax"],
  ["a as auth(all) &A", "syntax"],
  ["a as auth &A", "syntax"],
  ["let a <- attach A() to <-b; remove A from a", "let a <- (attach A() to (<- b)); remove A from a"],
]);

table("imports", [
  ["import a, b as c from 0x1_0", "import(a, b as c) address 16"],
  ['import "A" import min from Comparison', "import() string A; import(min) identifier Comparison"],
  ["import 0x", "import() address 0"],
  ["import A as B", "import() identifier A"],
  ["import from, from, a b from from", "import(from, from, a, b) identifier from"],
  ["import a, from 0x1", "syntax"],
  ["import a, b", "syntax"],
  ["import a from 1", "syntax"],
  ["import a from 0x00000000000000001", "syntax"],
  ["import A\n#a", "syntax"],
]);

table("types and their members", [
  ['contract interface C: I { fun f() { "}" } }', 'contract interface C(I) {fun f() {"}"}}'],
  ["struct S { access(E | F) let a: A var if: B c: C }", "struct S() {E | F:let a: A; var if: B; field c: C}"],
  ["struct S { view init(a: A) {} other() fun f(): A }", "struct S() {view init(a: A) {}; other(); fun f(): A}"],
  ["contract C { resource R { #a } event E() }", "contract C() {resource R() {#a}; event E()}"],
  ["event E(a: A) enum F: UInt8 { case a; case b }", "event E(a: A); enum F(UInt8) {case a; case b}"],
  ["event ResourceDestroyed(a: A = self.a)", "event ResourceDestroyed(a: A = self.a)"],
  ["event ResourceDestroyed(a: A)", "syntax"],
  ["event E(a: A = 1)", "syntax"],
  ["entitlement E entitlement mapping M { E -> F include N }", "entitlement E; mapping M {E -> F; include N}"],
  ["entitlement mapping M { E -> F; }", "syntax"],
  ["access(mapping M) attachment A for S: I {}", "mapping M:attachment A for S(I)"],
  ["fun f() { pre { emit E() } emit C.E(a: 1) }", "fun f() pre {emit E()} {emit C.E(a: 1)}"],
  ["fun f()", "syntax"],
  ["struct S { let a: A = 1 }", "syntax"],
  ["struct S { init(): A {} }", "syntax"],
  ["struct S { view let a: A }", "syntax"],
  ["struct S { static fun f() {} }", "syntax"],
  ["resource R { destroy() {} }", "syntax"],
  ["contract C { ( }", "syntax"],
]);

table("what Cadence reads and ignores", [
  ["struct S { access(all) } access(all)", "struct S()"],
  ["struct S { word }", "struct S()"],
  ["struct S { word; }", "syntax"],
  ["struct S { let a: A = ; }", "struct S() {let a: A}"],
]);

table("transactions", [
  ["transaction {}", "transaction() {}"],
  [
    "transaction(a: A) { let b: B; prepare(c: C) {} pre { d } post { e } execute { f } }",
    "transaction(a: A) {let b: B; prepare(c: C) {}; execute() {f}} pre {d} post {e}",
  ],
  ["transaction { execute {} post {} }", "transaction() {execute() {}} post {}"],
  ["transaction { pre {} }", "syntax"],
  ["transaction { post {} }", "syntax"],
  ["transaction { execute {} pre {} }", "syntax"],
  ["transaction { execute {} execute {} }", "syntax"],
  ["transaction { prepare() }", "syntax"],
  ["access(all) transaction {}", "syntax"],
]);
