// What the fuzzer does not write. Each formula must end as an ordinary run does, with the same result, on every sample.
import { expect, test } from "@jest/globals";
import { Agreement, claimOf } from "../../fuzz/prove/agreement.ts";
import { Random } from "../../src/probe/inputs/random.ts";

const SAMPLES = 60;

const TYPES = `
import Comparison
enum Size: Int8 { case small; case large }
struct interface Counting {
  var n: Int8
  fun add(_ k: Int8) { pre { k != 3 } post { self.n == before(self.n) + k } }
  fun twice(_ k: Int8) { self.add(k); self.add(k) }
}
struct Counter: Counting {
  var n: Int8
  init(_ n: Int8) { self.n = n }
  fun add(_ k: Int8) { self.n = self.n + k }
  fun next(): Int8 { self.add(1); return self.n }
}
struct Box {
  var one: Counter
  var maybe: Counter?
  let many: [Counter]
  init(_ n: Int8) { self.one = Counter(n); self.maybe = n > 0 ? Counter(n) : nil; self.many = [Counter(n), Counter(1)] }
}
view fun stop(): String { panic("no") }
fun changed(_ counter: Counter): Int8 { counter.add(1); return counter.n }
fun counting(_ start: Int8): fun(): Int8 { var n = start; return fun (): Int8 { n = n + 1; return n } }`;

test.each([
  [
    "guard",
    "guard a > 0 else { return 1 }; guard let size = Size(rawValue: b) else { return 2 }; return size.rawValue",
  ],
  ["a copy on declaration", "let x = Counter(a); let y = x; y.add(b); return x.n - y.n"],
  ["a copy on a call", "let x = Counter(a); return changed(x) - x.n"],
  ["an argument that changes its receiver", "let x = Counter(a); x.add(x.next()); return x.n"],
  ["a default function, and an interface's conditions", "let x: {Counting} = Counter(a); x.twice(b); return x.n"],
  ["a struct in a struct", "let box = Box(a); box.one.add(b); let copy = box; copy.one.add(1); return box.one.n"],
  ["a change through `?.`", "let box = Box(a); box.maybe?.add(b); return box.maybe?.n ?? 9"],
  ["a change through `!`", "let box = Box(a); box.maybe!.add(b); return box.maybe!.n"],
  ["a copy by `if let`", "let box = Box(a); if let x = box.maybe { x.add(b) }; return box.maybe?.n ?? 9"],
  ["a change to an element", "let box = Box(a); box.many[b].add(2); return box.many[0].n * 10 + box.many[1].n"],
  ["a copy by `for`", "let box = Box(a); for i, x in box.many { x.add(Int8(i) + b) }; return box.many[1].n"],
  [
    "an index that is checked after its value",
    'let items = [a]; items[b] = a > 0 ? a : Int8(panic("no") as Int8); return items[0]',
  ],
  [
    "closures that outlive their call",
    "let x = counting(a); let y = counting(b); x(); if a > b { x() }; return x() * 10 + y()",
  ],
  [
    "an inner function that calls itself",
    "fun sum(_ n: Int8): Int8 { return n <= 0 ? b : n + sum(n - 1) }; return sum(a)",
  ],
  [
    "an operand that is read before a call changes it",
    "var x = a; fun set(): Int8 { x = b; return 1 }; return x + set() + x.saturatingAdd(set())",
  ],
  [
    "an operand that does not run",
    "var x: Int8 = 0; fun hit(): Bool { x = x + 1; return b > 0 }; if (a > 0 && hit()) || hit() { x = x + 10 }; return x",
  ],
  [
    "`continue` and `break` in a `switch`",
    "var x: Int8 = 0; for i in InclusiveRange(a, b) { switch i { case 1: continue; case 2: if a < 0 { break }; x = x + 5; default: x = x + 1 }; x = x + 1 }; return x",
  ],
  [
    "a range with a step",
    "var x: Int8 = 0; for i in InclusiveRange<Int8>(120, 124 + a / 2, step: b) { x = i }; return x",
  ],
  [
    "supertypes and casts",
    "let n: Integer = a; return (n as? Int8) ?? 1 + ((n as? Int16) == nil && n != (Int16(a) as Integer) ? b : 0)",
  ],
  ["`min`, `max` and `clamp`", "return min(a, b) * 10 + max(a, 1) + clamp(a, min: b, max: 2)"],
  [
    "ordered Bools, and addresses",
    "let who: Address = a > 0 ? 0x1 as Address : 0x2 as Address; return (a > 1) < (b > 1) || who == 0x2 ? Int8.max : Int8.min",
  ],
  [
    "rounding rules, which equal nothing",
    "let rule = RoundingRule(rawValue: UInt8(a)) ?? RoundingRule.towardZero; return Int8(Fix64(b).multiplyDivide(0.00000001, 2.0, rounding: rule) * 100000000.0) + Int8(rule.rawValue)",
  ],
  ["a panic in the message of its own pre-condition", "pre { a > 0: stop() }\nreturn a"],
  ["a panic in the message of a post-condition", 'post { a > 0: stop(); b > 0: panic("no") }\nreturn a'],
  ["a panic in the message of another function's pre-condition", "fun g() { pre { a > 0: stop() } }; g(); return a"],
  ["a power of constants", "return a + Int8(UFix64(2.0).pow(3.0))"],
  [
    "an assertion's message, which always runs",
    'assert(a > 0, message: "at ".concat((a / b).toString())); log(a); return a',
  ],
])("%s", (_, body) => {
  const source = `${TYPES}\nfun f(a: Int8, b: Int8): Int8 { ${body} }`;
  const opened = claimOf(source, { function: "f", ranges: { a: "-3..5", b: "-2..4" } });
  expect(new Agreement(opened, new Random(body)).compareRuns(SAMPLES).compared).toBe(SAMPLES);
});
