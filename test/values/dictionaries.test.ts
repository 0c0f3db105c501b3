import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answers } from "../support/answers.ts";

describe("entries", () => {
  answers([
    ['let d = {"b": 1, "a": 2, "b": 3}; d["c"] = 4; d["a"] = nil; d', '{"b": 3, "c": 4}: {String: Int}'],
    [
      "let d = {1: 1}; [d.insert(key: 1, 2), d.insert(key: 2, 3), d.remove(key: 1), d.remove(key: 1)]",
      "[1, nil, 2, nil]: [Int?]",
    ],
    ["let d = {1: [1]}; let e = d; e[1]!.append(2); e[2] = []; d", "{1: [1]}: {Int: [Int]}"],
    ["{1: 2, 3: 4} == {3: 4, 1: 2} && {1: 2} != {1: 3} && {1: 2} != {2: 2}", "true: Bool"],
    ["let d = {1: 1, 2: 2}; d.forEachKey(fun (k: Int): Bool { log(k); return false })", "1 | ok"],
  ]);
});

describe("keys are told apart exactly", () => {
  answers([
    ['let d = {"__proto__": 1, "constructor": 2}; [d["__proto__"], d["toString"], d.length]', "[1, nil, 2]: [Int?]"],
    [
      'let d: {HashableStruct: Int} = {1: 0, 1 as UInt8: 0, 1.0: 0, "1": 0, "1" as Character: 0, 0x1 as Address: 0, true: 0, "\\0true": 0}; d.length',
      "8: Int",
    ],
    ["let d = {1 << 53: 1, (1 << 53) + 1: 2, -(1 << 53): 3}; [d.length, d[(1 << 53) + 1]!]", "[3, 2]: [Int]"],
    ['{"e\\u{301}": 1}["\\u{e9}"]', "1: Int?"],
    ["{Type<[Int]>(): 1}[VariableSizedArrayType(Type<Int>())]", "1: Int?"],
    ["{/public/a: 1, /storage/a: 2}[/storage/a]", "2: Int?"],
    ["{HashAlgorithm.SHA2_256: 1}", "unsupported"],
  ]);
});

describe("nil as a value", () => {
  answers(
    [
      ["log(d.containsKey(1)); d[1] == nil", "true | true: Bool"],
      ["let none: Int? = nil; d[1] = none; d.length", "0: Int"],
      ["d.insert(key: 2, nil); d", "{1: nil, 2: nil}: {Int: Int?}"],
      ["d[1] ?? 5", "5: Int?"],
    ],
    "let d: {Int: Int?} = {1: nil}",
  );
});

describe("a widened dictionary keeps its own type", () => {
  answers(
    [
      ["[wide[1], wide[1 as UInt8]]", "[2, nil]: [Number?]"],
      ["wide[3] = 4; wide.values.getType()", "Type<[Int]>(): Type"],
      ["let same: {Number: Number} = {1: 2}; wide == same", "false: Bool"],
      ["wide[3] = 0.5", "wrong-element"],
      ["wide[0.5] = nil", "wrong-element"],
      ["wide.insert(key: 3, 0.5)", "unsupported"],
    ],
    "let own = {1: 2}; let wide: {Number: Number} = own",
  );
});

describe("a dictionary may not change while it is walked", () => {
  answers(
    [
      ["for k in d { d[k] = 0 }", "mutated-during-iteration"],
      ["d.forEachKey(fun (k: Int): Bool { d.remove(key: 9); return true })", "mutated-during-iteration"],
      ["for k in d.keys { d.remove(key: k) }; d.length", "0: Int"],
      ["for k in d { break }; d[2] = 2; d.length", "2: Int"],
    ],
    "let d = {1: 1}",
  );
});

test.each([
  ["d.keys", ["dictionary-order"]],
  ["d.values", ["dictionary-order"]],
  ["for k in d {}", ["dictionary-order"]],
  ["d.forEachKey(fun (k: Int): Bool { return false })", ["dictionary-order"]],
  ["log(d); d == d", []],
  ["d.remove(key: 1); d.keys", []],
])("%s assumes %j", (source, kinds) => {
  expect(evaluate(`let d = {1: 1, 2: 2}; ${source}`).assumptions.map(({ kind }) => kind)).toEqual(kinds);
});
