import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

const COUNTER = `
struct Counter {
  var n: Int
  init(_ n: Int) { self.n = n }
  fun add(): Int { self.n = self.n + 1; return self.n }
  fun copy(): Counter { return self }
  fun adder(): fun(): Int { return fun (): Int { return self.add() } }
  fun swapWithItself() { self.n <-> self.n }
}
struct Box {
  var counter: Counter
  let items: [Int]
  init(_ counter: Counter) { self.counter = counter; self.items = [] }
  fun reset() { self.counter = Counter(0) }
}
let a = Counter(1)`;

describe("a struct is copied wherever it is kept", () => {
  answers(
    [
      ["let b = a; b.add(); [a.n, b.n]", "[1, 2]: [Int]"],
      ["fun f(_ c: Counter) { c.add() }; f(a); a.n", "1: Int"],
      ["a.copy().add(); a.n", "1: Int"],
      [
        "let box = Box(a); let other = box; other.counter.add(); other.items.append(1); box",
        "Box(counter: Counter(n: 1), items: []): Box",
      ],
      ["let all = [a]; all[0].add(); [a.n, all[0].n]", "[1, 2]: [Int]"],
      ["let all = {1: a}; let more = all; more[1]!.add(); all.values[0].add(); all[1]?.n", "1: Int?"],
      [
        "let all = [a]; for c in all { c.add() }; all.map(fun (c: Counter): Int { return c.add() }); all[0].n",
        "1: Int",
      ],
      ["let maybe: Counter? = a; if let c = maybe { c.add() }; maybe?.n", "1: Int?"],
      ["var b = a; var c = Counter(5); b <-> c; c.add(); [a.n, b.n, c.n]", "[1, 5, 2]: [Int]"],
    ],
    COUNTER,
  );
});

describe("and nowhere else", () => {
  answers(
    [
      ["(a as Counter).add(); (true ? a : a).add(); a.n", "3: Int"],
      ["let any: AnyStruct = a; (any as! Counter).add(); any", "Counter(n: 2): AnyStruct"],
      ["let maybe: Counter? = a; maybe?.add(); maybe!.add(); (maybe ?? a).add()", "4: Int"],
      ["let add = a.add; add(); a.n", "2: Int"],
      ["var b = a; let add = b.add; b = Counter(7); [add(), b.n]", "[2, 7]: [Int]"],
      ["a.adder()(); a.n", "2: Int"],
    ],
    COUNTER,
  );
});

describe("a field that has no value aborts whoever reads it", () => {
  answers(
    [
      ["struct S { let n: Int; init() { self.n = self.f() }; fun f(): Int { return self.n } }; S()", "unset-field"],
      ["a.swapWithItself()", "unset-field"],
      ["let box = Box(a); let old = &box.counter as &Counter; box.reset(); old.n", "unset-field"],
      ["let all = [Box(a)]; let old = &all[0].counter as &Counter; all.removeLast(); old.n", "unset-field"],
      ["let all = {1: a}; let old = &all[1] as &Counter?; all[1] = nil; old?.n", "unset-field"],
    ],
    COUNTER,
  );
});

describe("constructors", () => {
  answers(
    [
      ["let make = Counter; make(3).n", "3: Int"],
      [
        "struct Wide { let a: Int; let b: Int?; let c: Number; init(_ a: Int, _ b: Int?, _ c: Number) { self.a = a; self.b = b; self.c = c } }; Wide(1, 2, 3.0)",
        "Wide(a: 1, b: 2, c: 3.00000000): Wide",
      ],
    ],
    COUNTER,
  );
});

describe("enums", () => {
  answers(
    [
      ["Mode.down", "Mode(rawValue: 1): Mode"],
      ["Mode.down.rawValue", "1: Int8"],
      ["[Mode(rawValue: -1), Mode(rawValue: 1), Mode(rawValue: 2)]", "[nil, Mode(rawValue: 1), nil]: [Mode?]"],
      ["let find = Mode; find(rawValue: 0) == Mode.up", "true: Bool"],
      ["switch Mode.down { case Mode.up: log(0) case Mode.down: log(1) }", "1 | ok"],
      ["enum Other: Int8 { case up }; let d: {HashableStruct: Int} = {Mode.up: 1, Other.up: 2}; d.length", "2: Int"],
      ["HashAlgorithm.SHA2_256 == HashAlgorithm.SHA2_256", "false: Bool"],
    ],
    "enum Mode: Int8 { case up; case down }",
  );
});

describe("a contract", () => {
  answers([
    ["contract C { var n: Int; fun add() { self.n = C.n + 1 }; init() { self.n = 1 } }; C.add(); C.n", "2: Int"],
    ['contract C { init() { panic("no") } }; 1', "panic"],
    ["contract C { struct S {} }; C.S()", "A.0000000000000001.C.S(): C.S"],
    [
      "contract interface I { let n: Int; fun twice(): Int { return 2 * self.n } }; contract C: I { let m: Int; let n: Int; init() { self.m = 1; self.n = 4 } }; C.twice()",
      "8: Int",
    ],
  ]);
});

describe("each argument is wrapped for an optional parameter, whatever the other parameters are", () => {
  answers([["let f = fun (_ a: Bool?, _ b: Int): Type { return a.getType() }; f(true, 2)", "Type<Bool?>(): Type"]]);
});
