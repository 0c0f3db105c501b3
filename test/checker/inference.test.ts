import { describe, expect, test } from "@jest/globals";
import { walk } from "../../src/checker/walk.ts";
import { answers } from "../support/answers.ts";
import { checkSource } from "../support/verdicts.ts";

describe("the typed tree records why a literal has its type", () => {
  const lastLiteral = (source) => {
    const nodes = [];
    walk(checkSource(source).program.statements, (node) => nodes.push(node));
    const last = nodes.findLast(({ kind }) => kind === "literal");
    return [last.numberType.name, last.expected?.origin, last.adopted];
  };

  test.each([
    ["1", "Int", undefined, false],
    ["-1.5", "Fix64", undefined, false],
    ["let x: UInt8? = 1", "UInt8", "annotation", true],
    ["1 as Word8", "Word8", "cast", true],
    ["UInt8(1)", "Int", "conversion", false],
    ["1 as? UInt8", "Int", "runtime-cast", false],
    ["let x: Int8 = -(0)", "Int", "negation", false],
    ["UInt8.max - 1", "UInt8", "left-operand", true],
    ['UInt8.fromString("") ?? 1', "UInt8", "optional-operand", true],
    ["fun f(): Int16 { return 1 }", "Int16", "return", true],
    ["fun f(_ x: Fix128) {}; f(1.0)", "Fix128", "parameter", true],
    ["let xs: [UInt8] = [1]", "UInt8", "element", true],
    ["let p: UFix64 = 7", "Int", "annotation", false],
  ])("%s", (source, ...reason) => expect(lastLiteral(source)).toEqual(reason));
});

describe("expected types", () => {
  answers([
    ["1! as UInt8", "1: UInt8"],
    ["let a: AnyStruct = []; a.getType()", "Type<[AnyStruct]>(): Type"],
    ["for x in [] { log(x) }", "ok"],
    ["let x: SignedFixedPoint = 1.5; x.getType()", "Type<Fix64>(): Type"],
    ["let x: FixedSizeUnsignedInteger = 1; x.getType()", "Type<UInt256>(): Type"],
    ["InclusiveRange(1 as UInt8, 300)", "literal-out-of-range"],
    ["let f = UInt8; f(300)", "literal-out-of-range"],
    ["var f = UInt8; f.max", "unsupported"],
    ['[1].map(panic(""))', "cannot-infer"],
  ]);
});

describe("the least common supertype", () => {
  answers([
    ["[1 as UInt, 1 as UInt8]", "[1, 1]: [Integer]"],
    ["[1.0, -1.0]", "[1.00000000, -1.00000000]: [FixedPoint]"],
    ["[1 as Int??, true]", "[1, true]: [HashableStruct??]"],
    ["[nil, 1, [1]]", "[nil, 1, [1]]: [AnyStruct]"],
    ["[1 as AnyStruct?, 1 as AnyStruct?]", "[1, 1]: [AnyStruct]"],
    ["[[1] as [Int; 1], [1]]", "[[1], [1]]: [AnyStruct]"],
    ["[nil, nil as Never??]", "cannot-infer"],
    [
      "struct interface A {}; struct interface B: A {}; struct S: B {}; struct T: B {}; [S(), T()]",
      "[S(), T()]: [{B, A}]",
    ],
  ]);
});

describe("one run reports every independent error, and no echo of one", () => {
  answers([
    ["let a: UInt8 = 256; let b: UFix64 = 7; c", "literal-out-of-range, type-mismatch, not-declared"],
    ["let a = missing; let b = a + 1.000000000001; b.c(a[0])", "not-declared"],
    ["let a: Nothing = 1; let b: UInt8 = a", "not-declared"],
    ["missing(!UInt8.max)", "not-declared, invalid-operand"],
    ["let a: UInt8 = Int8(1) + 1.0", "invalid-operand"],
  ]);
});
