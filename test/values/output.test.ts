import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answers } from "../support/answers.ts";

const returning = (value) => `fun main(): AnyStruct { return ${value} }`;

describe("Cadence prints a script's result otherwise than a log", () => {
  test.each([
    ["Type<{Int: UFix64?}>()", "Type<{Int: UFix64?}>()", "Type<{Int:(UFix64)?}>()"],
    ["Type<auth(Mutate) &[Int; 2]?>()", "Type<(auth(Mutate) &[Int; 2])?>()", "Type<(auth(Mutate)&[Int;2])?>()"],
    ["fun (_ r: auth(Mutate) &[Int]?) {}", "fun(_ r: (auth(Mutate) &[Int])?): Void", "fun ..."],
    ["fun (_ n: Int) {}", "fun(_ n: Int): Void", "fun ..."],
  ])("%s", (value, logged, exported) => {
    expect(evaluate(`log(${value})`).logs).toEqual([logged]);
    expect(evaluate(returning(value)).result.text).toBe(exported);
  });

  answers([
    [returning("[StringBuilder()]"), "not-exportable"],
    ["contract C { struct S {} }; log(fun (s: C.S) {})", "fun(s: S): Void | ok"],
    ["log(getCurrentBlock())", "unsupported"],
    ["event E(a: [Int], b: Int); let xs = [1]; emit E(a: xs, b: xs.removeFirst())", "E(a: [], b: 1) | ok"],
  ]);
});

test("a logged function names declared types without their contract", () => {
  const { logs } = evaluate(`contract C { struct S {}\nentitlement E }
    log(fun (a: [C.S], b: auth(C.E) &C.S?) {})
    log(Type<[fun(C.S): Int]>())`);
  expect(logs).toEqual(["fun(a: [S], b: (auth(E) &S)?): Void", "Type<[fun(S): Int]>()"]);
});

describe("JSON-Cadence", () => {
  const CONTRACT = `contract C {
    entitlement E
    enum Mode: UInt16 { case up }
    struct Node { let next: Node?; init() { self.next = nil } }
  }`;
  const ID = "A.0000000000000001.C";
  const int = (value) => ({ type: "Int", value });
  const node = { kind: "Struct", type: "", typeID: `${ID}.Node`, initializers: [] };

  test.each([
    ["{1: 2}", { type: "Dictionary", value: [{ key: int("1"), value: int("2") }] }],
    ["0x1 as Address", { type: "Address", value: "0x0000000000000001" }],
    ['"a" as Character', { type: "Character", value: "a" }],
    ["/public/a", { type: "Path", value: { domain: "public", identifier: "a" } }],
    ["&1 as &Int", int("1")],
    [
      "C.Mode.up",
      {
        type: "Enum",
        value: { id: `${ID}.Mode`, fields: [{ name: "rawValue", value: { type: "UInt16", value: "0" } }] },
      },
    ],
    [
      "C.Node()",
      {
        type: "Struct",
        value: { id: `${ID}.Node`, fields: [{ name: "next", value: { type: "Optional", value: null } }] },
      },
    ],
    [
      "Type<C.Node>()",
      {
        type: "Type",
        value: { staticType: { ...node, fields: [{ id: "next", type: { kind: "Optional", type: `${ID}.Node` } }] } },
      },
    ],
    ["struct Local {}; [Local()]", undefined],
    ["Type<[Int; 9007199254740993]>()", undefined],
  ])("%s", (source, json) => {
    const { outcome, result } = evaluate(`${CONTRACT}\n${source}`);
    expect([outcome, result.json]).toEqual(["ok", json]);
  });
});

test("an echo of a huge or deep value is short", () => {
  const outputs = [];
  const source = "var deep: AnyStruct = 0; for i in InclusiveRange(1, 500) { deep = {i: deep} }; let shown = deep";
  evaluate(source, { onOutput: (output) => outputs.push(output) });
  expect(outputs.at(-1).text).toMatch(/^\{500: \{499: .{0,400}… 1 more\}{1,80}$/);
});

test("a result whose field holds an invalidated reference gets no answer, as Cadence fails internally", () => {
  const { diagnostics } = evaluate(`resource R { fun me(): &R { return &self } }
    struct S { let held: &R; init(_ held: &R) { self.held = held } }
    fun main(): S { let r <- create R(); let s = S(r.me()); destroy r; return s }`);
  expect(diagnostics.map(({ code }) => code)).toEqual(["unsupported"]);
});

test("JSON-Cadence spells a built-in enum out once in a type, and then names it", () => {
  const { key, value } = evaluate(returning("Type<{HashAlgorithm: HashAlgorithm}>()")).result.json.value.staticType;
  expect([key.typeID, value]).toEqual(["HashAlgorithm", "HashAlgorithm"]);
});
