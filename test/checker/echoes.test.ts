import { expect, test } from "@jest/globals";
import { checkSource } from "../support/verdicts.ts";

const codes = (source) => checkSource(source).problems.map(({ code }) => code);

const WRONG = "fun wrong(): Int { return 1.0 }";

test("a syntax error leaves the errors of the other declarations", () => {
  expect(codes(`${WRONG}\nfun broken() {\n  let = 1\n}`)).toEqual(["syntax", "type-mismatch"]);
});

test("and those of the other members of its type", () => {
  expect(codes(`struct S {\n  fun broken() {\n    let = 1\n  }\n  ${WRONG}\n}`)).toEqual(["syntax", "type-mismatch"]);
});

test.each([
  ["in the same function", "fun broken(): Int {\n  let = 1\n  return 1.0\n}"],
  ["about a name that did not parse", "fun user() { helper() }\nfun helper(n Int) {}"],
  ["where braces do not match", `fun open() {\n  if true {\n}\n${WRONG}`],
])("an error %s may be an echo, and is left out", (_, source) => {
  expect(new Set(codes(source))).toEqual(new Set(["syntax"]));
});
