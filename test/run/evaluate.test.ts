import { expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";

test("an evaluation is plain data", () => {
  expect(evaluate("log(1); UFix64(10) / 3.0")).toStrictEqual({
    outcome: "ok",
    result: { type: "UFix64", text: "3.33333333", json: { type: "UFix64", value: "3.33333333" } },
    logs: ["1"],
    events: [],
    assumptions: [],
    diagnostics: [],
  });
});

test("a snippet's values and logs are heard in order", () => {
  const heard = [];
  evaluate("var a = 1\nlog(a)\na = 2\nif true { let hidden = 3 }\na * 2", {
    onOutput: ({ kind, line, name, text, type }) =>
      heard.push([kind, line, name, text, type].filter(Boolean).join(" ")),
  });
  expect(heard).toEqual(["value 1 a 1 Int", "log 1", "value 3 a 2 Int", "value 5 4 Int"]);
});

test("a long value is abridged when heard, and whole as the result", () => {
  const heard = [];
  const { result } = evaluate(`[${Array(1000).fill(7)}]`, { onOutput: ({ text }) => heard.push(text) });
  expect(heard[0]).toMatch(/^\[7, 7, .*… \d+ more\]$/);
  expect(result.text).toHaveLength(3000);
});

test("a run-time error has its chain of calls, innermost first, without main's own", () => {
  const source = 'fun inner() { panic("no") }\nfun outer() { inner() }\nfun main() { outer() }';
  expect(evaluate(source).diagnostics).toMatchObject([{ code: "panic", line: 1, calls: [{ line: 2 }, { line: 3 }] }]);
});

test("columns count code points", () => {
  expect(evaluate('"😀"; missing').diagnostics).toMatchObject([{ line: 1, column: 6, endLine: 1, endColumn: 13 }]);
});

test.each(["", "C.n", "access(all) fun main(): Int { return C.n }"])(
  "the logs and events of a contract's `init`, followed by %j, are included on request",
  (rest) => {
    const source = `access(all) contract C {
      access(all) event Made()
      access(all) let n: Int
      init() { self.n = 1; log("made"); emit Made() }
    }\n${rest}`;
    expect(evaluate(source)).toMatchObject({ logs: [], events: [] });
    expect(evaluate(source, { includeInit: true })).toMatchObject({
      logs: ['"made"'],
      events: [expect.stringContaining("C.Made()")],
    });
  },
);
