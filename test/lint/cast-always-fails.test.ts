import { expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";
import { evaluate } from "../../src/run/evaluate.ts";
import { NUMBER_SUPERTYPES } from "../../src/types/types.ts";
import { accepts, warns } from "./support.ts";

const PRELUDE = `struct interface I {}; struct interface J {}; struct S: I {}; struct T {}
let n = 5; let maybe: Int? = 5; let any: AnyStruct = 5; let integer: Integer = 5; let i: {I} = S()`;

warns(
  "cast-always-fails",
  PRELUDE,
  [
    "1 as? UInt8",
    "n as! UInt8",
    "n as? UInt8?",
    "n as? String",
    "n as? FixedPoint",
    "integer as? UFix64",
    "maybe as? UInt8",
    "[n] as? [UInt8]",
    "[n] as? [Int; 1]",
    "S() as? T",
    "i as? T",
  ].map((cast) => [cast, cast]),
);

accepts("cast-always-fails", PRELUDE, [
  "if let small = any as? UInt8 { log(small) }",
  "integer as! UInt8",
  "integer as? SignedNumber",
  "n as? Int",
  "n as! Number",
  "n as? HashableStruct",
  "maybe as? Int",
  "maybe as? UInt8?",
  "[integer] as? [UInt8]",
  "[maybe] as? [UInt8?]",
  "i as? S",
  "i as? {J}",
]);

test("between number types, it warns exactly when no value passes the cast", () => {
  const passes = (row, type) => evaluate(`${row.name}(1) as? ${type.name}`).result.text !== "nil";
  const types = [...NUMBER_SUPERTYPES, ...NUMBER_TYPES.filter(({ bits }) => bits === undefined || bits === 64)];
  const members = new Map(types.map((type) => [type, NUMBER_TYPES.filter((row) => passes(row, type))]));
  for (const from of types) {
    for (const to of types) {
      const source = `fun f(x: ${from.name}) { x as? ${to.name} }`;
      const canPass = members.get(from).some((row) => members.get(to).includes(row));
      expect([source, check(source).diagnostics.length]).toEqual([source, canPass ? 0 : 1]);
    }
  }
});
