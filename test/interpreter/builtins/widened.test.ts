import { describe } from "@jest/globals";
import { answers } from "../../support/answers.ts";

const ENTITLED = `entitlement E
let one = &1 as auth(E) &Int
let list = [one]
let table = {0: one}`;

describe("under a wider type, a collection's functions are those of its own", () => {
  answers(
    [
      ["let r = &list as auth(Mutate) &[&Int]; r.appendAll(list); r.concat(list).length", "4: Int"],
      ["let r = &list as &[&Integer]; r.contains(one)", "true: Bool"],
      ["let r = &table as &{Int: &Int}; r.values.getType()", "Type<[auth(E) &Int]>(): Type"],
      ["let r: [Integer] = [1] as [Int]; let append = r.append", "unsupported"],
    ],
    ENTITLED,
  );
});

describe("what is taken out keeps only the entitlements of the wider type", () => {
  answers(
    [
      ["let r = &table as auth(Mutate) &{Int: AnyStruct}; r.remove(key: 0).getType()", "Type<&Int?>(): Type"],
      ["let r = &[list] as auth(Mutate) &[AnyStruct]; r.removeLast().getType()", "Type<[&Int]>(): Type"],
    ],
    ENTITLED,
  );
});
