import { describe } from "@jest/globals";
import { verdicts } from "../../support/verdicts.ts";

describe("init sets every field before anything reads it", () => {
  const pair = (body) => `struct S {
      let a: Int; var b: Int
      init(c: Bool) {\n${body}\n}
      fun sum(): Int { return self.a + self.b }
    }\nfun main() {}`;
  verdicts(
    [
      ["self.a = 1; self.b = self.a", "ok"],
      ["self.a = 1", "uninitialized-field"],
      ["self.b = self.a; self.a = 1", "uninitialized-field"],
      ["self.a = 1; self.a = 2; self.b = 3", "invalid-assignment"],
      ["self.a = 1; self.b = 2; self.b = 3", "ok"],
      ["self.a = 1; if c { self.b = 2 } else { self.b = 3 }", "ok"],
      ["self.a = 1; if c { self.b = 2 }", "uninitialized-field"],
      ['self.a = 1; if c { self.b = 2 } else { panic("") }', "ok"],
      // What a branch sets in or after an `if` that may abort counts only within that branch.
      ['self.a = 1; if c { if c { self.b = 2 } else { panic("") } } else { self.b = 3 }', "uninitialized-field"],
      ['self.a = 1; if c { if c { panic("") }; self.b = 2 } else { self.b = 3 }', "uninitialized-field"],
      ['self.a = 1; if c { self.b = 2; if c { panic("") } } else { self.b = 3 }', "ok"],
      ['self.a = 1; if c { if c { panic("") }; self.b = 2; log(self) }; self.b = 3', "ok"],
      ["self.a = 1; while c { self.b = 2 }", "uninitialized-field"],
      ["self.a = 1; if c { return }; self.b = 2", "uninitialized-field"],
      ["self.a = 1; self.b = 2; if c { return }; log(self)", "ok"],
      ["self.a = 1; switch c { case true: self.b = 2\ndefault: self.b = 3 }", "ok"],
      ["self.a = 1; switch c { case true: self.b = 2\ncase false: self.b = 3 }", "uninitialized-field"],
      ["self.a = 1; log(self); self.b = 2", "uninitialized-field"],
      ["self.a = self.sum(); self.b = 2", "uninitialized-field"],
      // A field counts as set before its value is checked.
      ["self.a = 1; self.b = self.sum()", "ok"],
    ],
    pair,
  );
});
