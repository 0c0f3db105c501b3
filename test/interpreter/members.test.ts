import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

const RATE = `
struct Rate: StructStringer {
  let apply: fun(Int): Int
  init() { self.apply = fun(_ n: Int): Int { return 2 * n } }
  view fun toString(): String { return "double" }
}`;

const SAFE = `
entitlement Owner; entitlement Open
entitlement mapping Combination { Owner -> Open }
struct Safe { access(mapping Combination) let shelf: [Int]; init() { self.shelf = [] } }`;

describe("a field that holds a function is called through `?.`", () => {
  answers(
    [
      ["let rate: Rate? = Rate(); rate?.apply(4)", "8: Int?"],
      ['let rate: Rate? = nil; rate?.apply(panic("not evaluated"))', "nil: Int?"],
    ],
    RATE,
  );
});

describe("a StructStringer is a struct or a scalar", () => {
  answers(
    [
      [
        "let all: [{StructStringer}] = [Rate(), 1, 2.5, true]; for each in all { log(each.toString()) }",
        '"double" | "1" | "2.50000000" | "true" | ok',
      ],
    ],
    RATE,
  );
});

describe("a mapped field has its entitlements at run time too", () => {
  answers(
    [
      ["let safe = &Safe() as auth(Owner) &Safe; (safe.shelf as? auth(Open) &[Int]) != nil", "true: Bool"],
      ["let safe = &Safe() as &Safe; (safe.shelf as? auth(Open) &[Int]) != nil", "false: Bool"],
    ],
    SAFE,
  );
});
