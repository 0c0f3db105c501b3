import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { toDiagnostics } from "../../src/diagnostics/diagnostic.ts";
import { displayWidth } from "../../src/diagnostics/layout.ts";
import { paintPlain } from "../../src/diagnostics/markup.ts";
import { renderDiagnostic, renderDiagnostics } from "../../src/diagnostics/render.ts";

const find = (source, text) => ({ start: source.indexOf(text), end: source.indexOf(text) + text.length });

function render(source, marked, problem = {}, options = {}) {
  const span = typeof marked === "string" ? find(source, marked) : marked;
  const [diagnostic] = toDiagnostics(source, [{ code: "overflow", message: "too large", span, ...problem }]);
  return `\n${paintPlain(renderDiagnostic(diagnostic, { source, path: "fee.cdc", ...options }))}`;
}

/** Only the source lines and their underlines. */
const excerpt = (...args) =>
  render(...args)
    .split("\n")
    .slice(4, -1);

test("a diagnostic has a headline, a position, an excerpt, notes and help", () => {
  const source = "fun f(value: Int): UInt8 {\n    return UInt8(value)\n}\n\nf(value: 300)";
  const problem = {
    message: "300 does not fit in UInt8",
    label: "UInt8 holds 0 to 255",
    notes: ["conversions are checked at run time"],
    calls: [find(source, "f(value: 300)")],
    help: "use a wider type",
  };
  expect(render(source, "UInt8(value)", problem)).toBe(`
error[overflow]: 300 does not fit in UInt8
 --> fee.cdc:2:12
  |
2 |     return UInt8(value)
  |            ^^^^^^^^^^^^ UInt8 holds 0 to 255
  |
  = note: conversions are checked at run time
  = note: called from fee.cdc:5:1
  = help: use a wider type
`);
});

test("text is wrapped to the width, and code is kept whole", () => {
  const problem = {
    message: "this message is too long for so narrow a terminal",
    label: "and so is the label that goes with it",
    help: "convert it at run time: `UInt8(a + b)` does that",
  };
  expect(render("let total = a + b", "a + b", problem, { width: 44 })).toBe(`
error[overflow]: this message is too long
                 for so narrow a terminal
 --> fee.cdc:1:13
  |
1 | let total = a + b
  |             ^^^^^
  |     and so is the label that goes with
  |     it
  |
  = help: convert it at run time:
          \`UInt8(a + b)\` does that
`);
});

test("without a source there is no excerpt", () => {
  expect(render("x", "x", {}, { source: undefined })).toBe("\nerror[overflow]: too large\n --> fee.cdc:1:1\n");
});

describe("excerpts", () => {
  test.each([
    ["tabs", "\tlet\tx", "x", ["1 |     let    x", "  |            ^"]],
    ["CRLF", "a\r\nb\r\n", "a", ["1 | a", "  | ^"]],
    ["wide characters", '"日本😀" x', "x", ['1 | "日本😀" x', "  |          ^"]],
    ["combining marks", '"e\u0301" x', "x", ['1 | "e\u0301" x', "  |     ^"]],
    ["control characters", "\x1b[2J x", "x", ["1 | \\u{1b}[2J x", "  |           ^"]],
    ["the end of the source", "1 +", { start: 3, end: 3 }, ["1 | 1 +", "  |    ^"]],
    ["a span with its line break", "ab\nc", "ab\n", ["1 | ab", "  | ^^"]],
    ["two lines", "f(a,\n  b) c", "(a,\n  b)", ["1 | f(a,", "  |  ^^^", "2 |   b) c", "  |   ^^"]],
    ["many lines", "{\na\nb\n}", "{\na\nb\n}", ["1 | {", "  | ^", "  :", "4 | }", "  | ^"]],
  ])("%s", (_, source, marked, expected) => expect(excerpt(source, marked)).toEqual(expected));

  test("related places are labelled in reading order", () => {
    const source = "let x = y\n\n1 + x";
    const related = [
      { span: { start: 15, end: 16 }, text: "a UInt8" },
      { span: find(source, "x"), text: "declared here" },
    ];
    expect(excerpt(source, "1", { label: "an Int", related })).toEqual([
      "1 | let x = y",
      "  |     - declared here",
      "  :",
      "3 | 1 + x",
      "  | ^ an Int",
      "  |     - a UInt8",
    ]);
  });

  test("lines can be numbered as in an enclosing file", () => {
    expect(excerpt("a\nb", "b", {}, { firstLine: 99 })).toEqual(["100 | b", "    | ^"]);
  });

  test("a very long line is cut to a window around the span", () => {
    expect(excerpt(`${"1 + ".repeat(50_000)}x${" + 2".repeat(50_000)}`, "x", {}, { width: 40 })).toEqual([
      "1 | …1 + 1 + x + 2 + 2 + 2 + 2 + 2 + 2 …",
      "  |          ^",
    ]);
  });

  test("any span of any text fits the width, is underlined, and is safe to print", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab \t\n\r\x1b\u202e日😀\u0301"), maxLength: 200, size: "max" });
    const property = fc.property(text, text, text, (before, marked, after) => {
      const span = { start: before.length, end: before.length + marked.length };
      const rendered = render(before + marked + after, span, { label: "a label" }, { width: 50 });
      expect(rendered).toMatch(/\^/);
      expect(rendered.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
      expect(Math.max(...rendered.split("\n").map(displayWidth))).toBeLessThanOrEqual(51);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("chains of calls", () => {
  const notes = (offsets) =>
    render("abc", "a", { calls: offsets.map((start) => ({ start, end: start + 1 })) }).match(/(?<=note: ).*/g);

  test("a recursion is counted", () => {
    expect(notes([1, 1, 1, 2])).toEqual(["called from fee.cdc:1:2, 3 times", "called from fee.cdc:1:3"]);
  });

  test("a long chain keeps its ends", () => {
    const shown = notes(Array.from({ length: 2000 }, (_, i) => i % 2));
    expect([shown.length, shown[4]]).toEqual([9, "… 1992 more calls"]);
  });
});

test("of many diagnostics the rest are counted, and warnings never crowd out an error", () => {
  const problems = Array.from({ length: 100 }, (_, start) => ({
    code: start === 99 ? "syntax" : "always-aborts",
    message: "m",
    span: { start, end: start + 1 },
  }));
  const text = paintPlain(renderDiagnostics(toDiagnostics("x".repeat(100), problems)));
  expect([text.match(/^warning/gm).length, text.match(/^error/gm).length]).toEqual([39, 1]);
  expect(text).toMatch(/not shown: 60 warnings more\n$/);
});

describe("in an imported file", () => {
  const at = (line, start, end) => ({ line, endLine: line, column: 1, endColumn: 4, span: { start, end } });
  const diagnostic = {
    severity: "error",
    code: "overflow",
    message: "too large",
    file: "Fee.cdc",
    ...at(2, 4, 7),
    related: [{ ...at(1, 0, 3), label: "from here" }],
    calls: [{ file: "Pool.cdc", ...at(9, 0, 3) }, at(1, 0, 3)],
  };
  const shown = (files) =>
    paintPlain(renderDiagnostic(diagnostic, { source: "top", path: "a.md", firstLine: 5, files }));

  test("each place is named, numbered and quoted from its own file", () => {
    expect(shown({ "Fee.cdc": "one\ntwo" }).split("\n")).toEqual([
      "error[overflow]: too large",
      " --> Fee.cdc:2:1",
      "  |",
      "2 | two",
      "  | ^^^",
      "  |",
      " ::: a.md:5:1",
      "  |",
      "5 | top",
      "  | --- from here",
      "  |",
      "  = note: called from Pool.cdc:9:1",
      "  = note: called from a.md:5:1",
      "",
    ]);
  });

  test("without that file's text, the entry's is not quoted in its place", () => {
    expect(shown(undefined)).toMatch(/--> Fee.cdc:2:1\n {2}\|\n ::: a.md/);
  });
});
