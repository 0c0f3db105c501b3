import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

describe("strings follow Unicode 15.0, whatever the host has", () => {
  answers([
    ['"ខ្មែរ".length', "3: Int"],
    ['"\\u{915}\\u{94d}\\u{937}".length', "2: Int"],
    ['"\\u{105D2}\\u{307}".utf8.length', "6: Int"],
    ['"\\u{105D2}".concat("\\u{307}").utf8.length', "6: Int"],
  ]);
});

describe("where Cadence's normal form is not Unicode's, there is no answer", () => {
  answers([
    [`"a${"\\u{301}".repeat(40)}"`, "unsupported"],
    ['"\\u{10041}".concat("\\u{300}")', "unsupported"],
  ]);
});
