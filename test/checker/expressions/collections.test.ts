import { describe } from "@jest/globals";
import { inMain, verdicts } from "../../support/verdicts.ts";

const script = inMain("struct S {}\nenum A: UInt8 { case x }\nenum B: UInt8 { case y }");

describe("dictionaries", () => {
  verdicts(
    [
      ['let d: {String: UInt8} = {"a": 1}; let n: UInt8? = d["a"]; d["b"] = nil', "ok"],
      ['let d: {String: UInt8} = {"a": 256}', "literal-out-of-range"],
      ['let d = {"a": 1}; let n: Int = d["a"]', "type-mismatch"],
      ['let d = {"a": 1}; d[1]', "type-mismatch"],
      ["let d = {}", "cannot-infer"],
      ["let d = {S(): 1}", "type-mismatch"],
      ["let d: {[Int]: Int} = {}", "type-mismatch"],
      ["let d: {Int?: Int} = {}", "type-mismatch"],
      ["let d = {A.x: 1, B.y: 2}", "type-mismatch"],
      ["let d: {HashableStruct: Int} = {A.x: 1, B.y: 2}", "ok"],
      ["let d = {1: 2}; for key in d { let n: Int = key }", "ok"],
      ["let d = {1: 2}; for index, key in d {}", "invalid-control-flow"],
      ["let d = {1: S()}; log(d == d)", "invalid-operand"],
    ],
    script,
  );
});

describe("addresses, characters and paths", () => {
  verdicts(
    [
      ["let a: Address = 0x1", "ok"],
      ["let a: Address = 1", "type-mismatch"],
      ["let a: Address = 0x10000000000000000", "literal-out-of-range"],
      ["let n = 0x1; let a: Address = n", "type-mismatch"],
      ["let n = 9; let a = Address(n)", "ok"],
      ["let a = Address(9)", "type-mismatch"],
      ["let n = UInt64(Address(0x9))", "type-mismatch"],
      ["log(Address(0x1) < Address(0x2))", "invalid-operand"],
      ['let c: Character = "e\\u{301}"; log(c < "abc"[0])', "ok"],
      ['let c: Character = "ab"', "type-mismatch"],
      ['let c: Character = ""', "type-mismatch"],
      ['let text = "abc"; text[0] = "x"', "invalid-operand"],
      ["let p: CapabilityPath = /public/a", "ok"],
      ["let p: CapabilityPath = /storage/a", "type-mismatch"],
      ["let p = /home/a", "not-declared"],
      ["let p: Path = /public/a; log(p == /public/a)", "invalid-operand"],
    ],
    script,
  );
});

describe("run-time type constructors", () => {
  verdicts(
    [
      ["let t: Type = ConstantSizedArrayType(type: Type<Int>(), size: 2)", "ok"],
      ["let t = ConstantSizedArrayType(Type<Int>(), 2)", "argument-label"],
      ["let t: Type? = DictionaryType(key: Type<Int>(), value: OptionalType(Type<S>()))", "ok"],
      ["let t: Type = FunctionType(parameters: [Type<Int>()], return: Type<Int>())", "ok"],
      ["let t: Type? = ReferenceType(entitlements: [], type: Type<Int>())", "ok"],
      ['let t: Type? = IntersectionType(types: ["I"])', "ok"],
      ['let t: Type = CompositeType("S")', "type-mismatch"],
    ],
    script,
  );
});
