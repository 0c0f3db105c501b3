import { expect, test } from "@jest/globals";
import { answer } from "../../support/answers.ts";

const files = {
  "helpers.cdc": `access(self) fun twice(_ n: Int): Int { return 2 * n }
    access(all) var total = 1
    access(all) fun double(): Int { total = twice(total); return total }`,
};

test.each([
  ['import "helpers.cdc"\ndouble() + total', "4: Int"],
  ['import "helpers.cdc"\ntwice(1)', "not-declared"],
  [
    'import "helpers.cdc"\naccess(all) fun twice(): Int { return double() }\nfun main(): Int { return twice() }',
    "2: Int",
  ],
  ['import twice from "helpers.cdc"', "access-denied"],
  ['import double as again from "helpers.cdc"\nagain()', "2: Int"],
  ['import "helpers.cdc"\ntotal = 5', "invalid-assignment"],
])("of a file of functions, only the public ones are imported: %j gives %s", (source, expected) => {
  expect(answer(source, { files })).toBe(expected);
});
