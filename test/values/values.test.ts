import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

describe("optionals", () => {
  answers([
    ["let x = true ? 1 : nil; x.getType()", "Type<Int?>(): Type"],
    ["(true ? 1 : nil) ?? 5", "5: Int"],
    ["if let x = true ? 1 : nil { log(x) }", "1 | ok"],
    ["(true ? 1 : nil)?.toString()", "unsupported"],
    ["let x: [Int]? = [1]; x?.firstIndex(of: 2).getType()", "Type<Never??>(): Type"],
    ['let x: String? = "a"; x?.length', "1: Int?"],
    ["let x: AnyStruct = nil; if let y = x as? Int? { log(y) } else { log(0) }", "0 | ok"],
    ["let x: AnyStruct = nil; x!", "force-nil"],
    ["(1 as Int?).map(fun (x: Int): Int? { return nil }).getType()", "Type<Never?>(): Type"],
  ]);
});

describe("arrays are copied where they are kept, and nowhere else", () => {
  answers([
    ["let x = [1]; (x as [Int]).append(2); (true ? x : x).append(3); x", "[1, 2, 3]: [Int]"],
    ["let x: [Int]? = [1]; x?.append(2); x!.append(3); x", "[1, 2, 3]: [Int]?"],
    ["let x = [1]; let any: AnyStruct = x; x.append(2); any", "[1]: AnyStruct"],
    ["let x = [[1]]; for row in x { row.append(9) }; x.reverse()[0].append(8); x", "[[1]]: [[Int]]"],
    ["let x = [1, 2]; x.appendAll(x); x", "[1, 2, 1, 2]: [Int]"],
    ["let x = [1]; let add = x.append; add(2); x", "[1, 2]: [Int]"],
    ["var x = [1, 2]; for a in x { x = [7]; log(a) }", "1 | 2 | ok"],
    ["let x = [1, 2]; for a in x { for b in x {}; x[0] = 5 }", "mutated-during-iteration"],
    ["let x = [1]; x.map(fun (a: Int): Int { x.append(1); return a })", "mutated-during-iteration"],
    ["[1][18446744073709551616]", "overflow"],
  ]);
});

describe("an array that has left another, which Cadence empties", () => {
  answers([
    [
      "var a = [[1], [2]]; a[0] = a[1]; a[0] <-> a[1]; let b = a.removeLast(); b.append(3); [a[0], b]",
      "[[2], [2, 3]]: [[Int]]",
    ],
    ["var a = [[1]]; a[0].appendAll(a.removeLast())", "unsupported"],
    ["var a = [[1], [2]]; a[0] == a.removeFirst()", "unsupported"],
    ["var a = [[1, 2]]; for x in a[0] { a[0] = [5, 6] }", "unsupported"],
    ["var a = [[1]]; let add = a[0].append; a[0] = []; add(2)", "unsupported"],
  ]);
});

describe("a rounding rule equals nothing", () => {
  answers([
    ["let r = RoundingRule.towardZero; [r == r, [r] == [r], r.rawValue == r.rawValue]", "[false, false, true]: [Bool]"],
    ["[RoundingRule.towardZero].contains(RoundingRule.towardZero)", "unsupported"],
    ["switch RoundingRule.towardZero { default: log(1) }", "unsupported"],
  ]);
});

describe("a widened array keeps its own type", () => {
  const widened = "let own: [Int8] = [1]; let xs: [Integer] = own; ";
  answers([
    [`${widened}xs.slice(from: 0, upTo: 1).getType()`, "Type<[Int8]>(): Type"],
    [`${widened}xs.concat(own)`, "[1, 1]: [Integer]"],
    [`${widened}xs == [1 as Int8]`, "false: Bool"],
    [`${widened}xs.contains(1)`, "unsupported"],
    [`${widened}xs[0] = 1`, "wrong-element"],
    [`${widened}xs[5] = 1`, "wrong-element"],
    ['let own = ["a"]; let xs: [AnyStruct] = own; xs.append(1)', "wrong-element"],
    ["let own: [Int?] = []; let xs: [AnyStruct] = own; xs.append(1); xs[0].getType()", "Type<Int?>(): Type"],
    ["let own: [Int?] = [1]; let xs: [AnyStruct] = own; xs[0] = 2", "unsupported"],
    ["let a = [3]; for i, x in a { a[i] <-> a[i + 1] }", "mutated-during-iteration"],
    ["let own = [1]; let xs: [Int?] = own; xs[0] ?? 7", "1: Int"],
  ]);
});

describe("run-time types", () => {
  answers([
    ["Type<[Type?]>()", "Type<[MetaType?]>(): Type"],
    ["Type<fun(Type): Int>()", "Type<fun(Type): Int>(): Type"],
    ["Type<view fun(Int?): [Int; 2]>().identifier", '"view fun((Int)?):[Int;2]": String'],
    ["struct interface I {}; struct interface J: I {}; Type<{I, J}>() == Type<{J}>()", "false: Bool"],
    ["[Type<fun(): Int>()]", "unsupported"],
  ]);
});

describe("functions", () => {
  answers([
    ["let f: fun(Int): Int? = fun (x: Int): Int { return 1 }; f(1) ?? 3", "1: Int"],
    ["let f: fun(Int): Type = fun (x: Int?): Type { return x.getType() }; f(1)", "Type<Int?>(): Type"],
    ["let f: fun(Int): Integer = fun (x: Int): Int8 { return 1 }; [1].map(f).getType()", "Type<[Int8]>(): Type"],
    ["let f = UInt8\nf(255 + 1)", "overflow"],
    ["let f: fun(Int?): Type = fun (x: AnyStruct): Type { return x.getType() }; f(1)", "Type<Int>(): Type"],
    ["fun f(_ x: Int?): Type { return x.getType() }; f(1)", "Type<Int?>(): Type"],
    ["[1, 2].map(UInt8)", "[1, 2]: [UInt8]"],
    ["let f = Fix64; f(1)", "1.00000000: Fix64"],
    ["UInt8.fromString", "view fun(_ input: String): UInt8?: view fun(_ input: String): UInt8?"],
    [
      "fun a(_ n: Int): fun(): Int { fun b(): fun(): Int { return fun (): Int { return n } }; return b() }; a(4)()",
      "4: Int",
    ],
    ["if true { fun down(_ n: Int): Int { return n == 0 ? 0 : down(n - 1) }; log(down(3)) }", "0 | ok"],
    [
      "let a = f()\nvar b = g()\nfun g(): Int { log(0); return 1 }\nfun f(): Int { b = 5; return b }\nfun main(): Int { return b }",
      "5: Int",
    ],
    ["log(1); if true { return }; log(2); 3", "1 | ok"],
  ]);
});
