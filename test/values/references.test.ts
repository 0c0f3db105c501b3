import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

describe("a reference is live", () => {
  answers([
    ["let xs = [1]; let r = &xs as auth(Mutate) &[Int]; r.append(2); r[0] = 5; xs", "[5, 2]: [Int]"],
    ["let xs = [1]; let r = &xs as &[Int]; let copy = *r; xs.append(2); [r.length, copy.length]", "[2, 1]: [Int]"],
    ["var n = 1; let r = &n as &Int; n = 2; *r + 1", "2: Int"],
    ["let d = {1: [1]}; let r = &d as &{Int: [Int]}; let row = r[1]!; d[1]!.append(2); row.length", "2: Int"],
    ["enum E: UInt8 { case a }; let e = E.a; (&e as &E).rawValue", "0: UInt8"],
    ["enum E: UInt8 { case a }; let xs = [E.a]; let r = &xs[0] as &E; xs.removeFirst(); log(r)", "unsupported"],
    ["let n: Int? = nil; *(&n as &Int?)", "nil: Int?"],
    ['let r = &"héllo" as &String; [r[1].toString(), r.length.toString()]', '["\\u{e9}", "5"]: [String]'],
  ]);
});

describe("containers come out of a reference as references", () => {
  answers(
    [
      ["[r[0]].getType()", "Type<[&[Int]]>(): Type"],
      ["r.reverse().getType()", "Type<[&[Int]]>(): Type"],
      ["let tail = r.slice(from: 1, upTo: 2); rows[1].append(3); tail[0].length", "2: Int"],
      ["r.map(fun (row: &[Int]): Int { return row[0] })", "[1, 2]: [Int]"],
      ["for row in r { log([row].getType()); break }", "Type<[&[Int]]>() | ok"],
      ["let any: [AnyStruct] = [nil]; (&any as &[AnyStruct])[0]", "invalid-borrow"],
      ["let d: {Int: [Int]?} = {1: nil}; log((&d as &{Int: [Int]?})[1]!); d[1]!", "nil | force-nil"],
      ["let any: AnyStruct = r; &any as &AnyStruct", "invalid-borrow"],
    ],
    "let rows = [[1], [2]]; let r = &rows as &[[Int]]",
  );
});

describe("a transfer drops entitlements for good", () => {
  answers(
    [
      ["let weak: &S = strong; weak as? auth(E) &S", "nil: (auth(E) &S)?"],
      ["let any: AnyStruct = strong; any as? auth(E) &S == nil && any as? &S != nil", "true: Bool"],
      ["(strong as auth(E) &AnyStruct) as? auth(E) &S != nil", "true: Bool"],
      ["let all = [strong]; let weak: [&S] = all; weak.getType()", "Type<[&S]>(): Type"],
      ["let all = {1: [strong]}; let any: AnyStruct = all; any.getType()", "Type<{Int: [&S]}>(): Type"],
      ["let maybe: auth(E) &S? = strong; (maybe ?? &s as &S) as? auth(E) &S == nil", "true: Bool"],
      ["fun f(_ r: &S): Bool { return r as? auth(E) &S == nil }; f(strong)", "true: Bool"],
      ["let get: fun(): &S = fun (): auth(E) &S { return strong }; get() as? auth(E) &S == nil", "true: Bool"],
      ["let all = [strong]; (&all as &[auth(E) &S])[0] as? auth(E) &S == nil", "true: Bool"],
      ["(true ? strong : 1) as? auth(E) &S != nil", "true: Bool"],
      ["let any = true ? strong : 1; any as? auth(E) &S == nil", "true: Bool"],
    ],
    "entitlement E; struct S {}; let s = S(); let strong = &s as auth(E) &S",
  );
});

describe("a reference prints and answers as its target, but is not one", () => {
  answers([
    [
      "let r = &[1] as &[Int]; log(r); log(r.getType()); log(r.isInstance(Type<[Int]>())); r as? [Int]",
      "[1] | Type<[Int]>() | true | nil: [Int]?",
    ],
    ["let xs: [AnyStruct] = []; xs.append(&xs as &AnyStruct); log(xs)", "unsupported"],
    ["let xs: [AnyStruct] = []; xs.append(&xs as &[AnyStruct]); xs", "[[...]]: [AnyStruct]"],
    ["fun main(): AnyStruct { let xs: [AnyStruct] = []; xs.append(&xs as &[AnyStruct]); return xs }", "unsupported"],
  ]);
});

describe("references are equal if they have one target and one type", () => {
  answers([
    ["let a = [1]; let b = [1]; [&a as &[Int] == &a as &[Int], &a as &[Int] == &b as &[Int]]", "[true, false]: [Bool]"],
    ["let a = [1]; &a as &[Int] == &a as auth(Mutate) &[Int] as &[Int]", "true: Bool"],
    ["let a: [AnyStruct] = []; let r = &a as &[AnyStruct]; a.append(r); r == r", "true: Bool"],
    ["&(1 as UInt8) as &UInt8 == &(1 as UInt8) as &UInt8", "true: Bool"],
    ["&1 as &Int == &2 as &Int", "false: Bool"],
    ["&1 as &Int == &1 as &Int", "unsupported"],
  ]);
});

describe("a type that names interfaces costs in proportion to their number", () => {
  answers([
    [
      `struct interface I {}\nstruct S: I {}\nlet s = S(); var count = 0
      while count < 1000 { let r: auth(Mutate) &{I} = &s; let all: [&{I}] = [r]; if (all as? [&{I}]) != nil { count = count + 1 } }
      count`,
      "1000: Int",
    ],
  ]);
});
