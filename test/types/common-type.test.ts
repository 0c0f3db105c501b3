import { expect, test } from "@jest/globals";
import { typeName } from "../../src/types/names.ts";
import { checkSource } from "../support/verdicts.ts";

const DECLARATIONS = `entitlement E\nentitlement F
  struct interface I {}\nstruct interface J: I {}
  struct A: J {}\nstruct B: J {}\nstruct C: I {}\nstruct D {}
  enum Up: UInt8 { case up }\nenum Down: UInt8 { case down }`;

test.each([
  ["A(), B()", "{J, I}"],
  ["A(), C()", "{I}"],
  ["D(), A()", "AnyStruct"],
  ["A(), nil", "A?"],
  ["Up.up, Down.down", "AnyStruct"],
  ["Up.up, 1", "HashableStruct"],
  ["/public/a, /private/a", "CapabilityPath"],
  ["/public/a, /storage/a", "Path"],
  ['{1: 1}, {"a": 1.0}', "{HashableStruct: Number}"],
  ["[A()], [C()]", "[{I}]"],
  ["&1 as auth(E, F) &Int, &1 as auth(E) &Int", "auth(E) &Int"],
  ["&1 as auth(E) &Int, &1 as auth(F) &Int", "auth(E | F) &Int"],
  ["&1 as auth(E) &Int, &1 as &Int", "&Int"],
  ["&1 as &Int, &true as &Bool", "AnyStruct"],
])("the elements of [%s] are %s", (elements, expected) => {
  const { program, problems } = checkSource(`${DECLARATIONS}\nlet all = [${elements}]\nall`);
  expect(problems).toEqual([]);
  expect(typeName(program.resultType.element)).toBe(expected);
});

test("none is inferred where a struct without interfaces follows those that share one", () => {
  const { problems } = checkSource(`${DECLARATIONS}\nlet all = [A(), B(), D()]`);
  expect(problems.map(({ code }) => code)).toEqual(["cannot-infer"]);
});
