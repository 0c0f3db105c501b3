import { expect, test } from "@jest/globals";
import { PRELUDE_TYPES, PRELUDE_VALUES, prelude, preludeType } from "../../../src/checker/builtins/prelude.ts";
import { typeIdentifier } from "../../../src/types/names.ts";

test("the prelude is valid Cadence", () => {
  expect(prelude().problems()).toEqual([]);
});

test("the names that are found without parsing are all that it declares", () => {
  expect(new Set([...PRELUDE_TYPES, ...PRELUDE_VALUES])).toEqual(new Set(prelude().names));
});

test("its types lie on no account", () => {
  expect(typeIdentifier(preludeType("Account.Storage"))).toBe("Account.Storage");
});
