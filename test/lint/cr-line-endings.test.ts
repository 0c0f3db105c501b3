import { check } from "../../src/lint/check.ts";

const found = (source) =>
  check(source).diagnostics.map(({ code, span, label }) =>
    code === "cr-line-endings" ? `${span.start}: ${label}` : code,
  );

test.each([
  ["// a\rlet b = 1\rlog(b)\r", ["4: so the comment goes on, and hides what follows"]],
  ["let a = 1;\r// b\rlog(a)", ["15: so the comment goes on, and hides what follows"]],
  ["let a = 1\rlog(a)", ["9: so what follows is on the same line", "syntax"]],
  ["// a\r\nlet b = 1\r\r\nlog(b)\r", []],
  ['"a\rb"', []],
])("%j", (source, expected) => expect(found(source)).toEqual(expected));
