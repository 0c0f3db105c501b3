import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../../src/index.ts";
import { answers } from "../../support/answers.ts";

describe("types that are built at run time", () => {
  answers([
    ["OptionalType(Type<Int?>()) == Type<Int??>()", "true: Bool"],
    ["ConstantSizedArrayType(type: Type<Int>(), size: 2) == Type<[Int; 2]>()", "true: Bool"],
    ["DictionaryType(key: Type<[Int]>(), value: Type<Int>())", "nil: Type?"],
    ["FunctionType(parameters: [Type<Int>()], return: Type<Bool>()) == Type<fun(Int): Bool>()", "true: Bool"],
    ['ReferenceType(entitlements: ["Mutate"], type: Type<[Int]>())', "Type<auth(Mutate) &[Int]>(): Type?"],
    ['ReferenceType(entitlements: ["Nothing"], type: Type<Int>())', "nil: Type?"],
    [
      "[InclusiveRangeType(Type<UInt8>()), InclusiveRangeType(Type<UFix64>())]",
      "[Type<InclusiveRange<UInt8>>(), nil]: [Type?]",
    ],
  ]);
});

describe("nil is an instance of AnyResource, though its type is no subtype", () => {
  answers([
    [
      "let n: Int? = nil; [n.isInstance(Type<@AnyResource>()), n.getType().isSubtype(of: Type<@AnyResource>())]",
      "[true, false]: [Bool]",
    ],
  ]);
});

const DECLARED = "struct Local {}; contract C { struct interface I {}; struct S: I {} }";

describe("declared types are found by their identifiers", () => {
  answers(
    [
      ["CompositeType(Type<Local>().identifier) == Type<Local>()", "true: Bool"],
      ['log(Type<Local>().identifier.length); CompositeType("Local")', "72 | nil: Type?"],
      ['CompositeType("A.0000000000000001.C.S") == Type<C.S>()', "true: Bool"],
      ['[CompositeType("A.0000000000000001.C.I"), CompositeType("A.0000000000000001.C.T")]', "[nil, nil]: [Type?]"],
      ['IntersectionType(types: ["A.0000000000000001.C.I"]) == Type<{C.I}>()', "true: Bool"],
      ['CompositeType("A.0000000000000002.Elsewhere.S")', "nil: Type?"],
      ['CompositeType("A.0000000000000002.FungibleToken.Vault")', "unsupported"],
      ["[Type<C.S>().contractName, Type<Local>().contractName]", '["C", nil]: [String?]'],
      ["[Type<C.S>().address, Type<[C.S]>().address]", "[0x0000000000000001, nil]: [Address?]"],
    ],
    DECLARED,
  );
});

test.each([
  ["Type<[C.S]>().identifier", ["location"]],
  ["Type<C.S>().address", ["location"]],
  ["Type<auth(Mutate) &[Int]>().identifier", []],
  ["Type<C.S>().contractName", []],
])("%s assumes %j", (source, kinds) => {
  expect(evaluate(`${DECLARED}\n${source}`).assumptions.map(({ kind }) => kind)).toEqual(kinds);
});
