import { describe, expect, test } from "@jest/globals";
import { digest, failuresOf, fence, unfold, verify } from "./helpers.ts";

const WRONG = "1 // is 2";
/** The lines on which `WRONG` is found. `X` stands for it, and `'''` for a fence. */
const foundIn = (text, path = "page.md") =>
  failuresOf(verify(unfold(text).replaceAll("X", WRONG).replaceAll("'", "`"), { path })).map(({ line }) => line);

describe("an example is", () => {
  test.each([
    ["a fence labelled cadence", "'''cadence⏎X⏎'''", [2]],
    ["or cdc, in any case", "'''CDC⏎X⏎'''⏎''' Cadence⏎X⏎'''", [2, 5]],
    ["of tildes", "~~~cadence⏎X⏎~~~", [2]],
    ["with attributes", `'''cadence title="ignore me" {1,3}⏎X⏎'''`, [2]],
    ["with attributes that touch it", "'''cadence{1}⏎X⏎'''⏎'''cadence:fee.cdc⏎X⏎'''", [2, 5]],
    ["in a list", "1. Step⏎⏎   '''cadence⏎   X⏎   '''", [4]],
    ["on a list item's line", "- '''cadence⏎  X⏎  '''", [2]],
    ["in a quote", "> '''cadence⏎> let a = 1⏎>⏎> X⏎> '''", [4]],
    ["in a quote in a list in a quote", "> - > '''cadence⏎>   > X⏎>   > '''", [2]],
    ["in an admonition", ":::tip⏎'''cadence⏎X⏎'''⏎:::", [3]],
    ["in an indented admonition", "!!! note⏎⏎    '''cadence⏎    X⏎    '''", [4]],
    ["right after a JSX tag", "<Tabs>⏎  <TabItem>⏎    '''cadence⏎    X⏎    '''⏎  </TabItem>⏎</Tabs>", [4]],
    ["in a list in JSX", "<Tabs>⏎      - > '''cadence⏎        > X⏎        > '''⏎</Tabs>", [3]],
    ["indented with tabs", "- a⏎⏎\t'''cadence⏎\tX⏎\t'''", [4]],
    ["closed by an indented fence", "'''cadence⏎X⏎    '''⏎text⏎'''cadence⏎X⏎'''", [2, 6]],
    ["never closed", "'''cadence⏎X", [2]],
    ["after a comment", "<!-- a -->⏎'''cadence⏎X⏎'''", [3]],
    ["after a comment's opening in backticks", "Write '<!--'.⏎⏎'''cadence⏎X⏎'''⏎Then -->.", [4]],
    ["after a byte-order mark", "\ufeff'''cadence⏎X⏎'''", [2]],
    ["among CRLF line ends", "a\r⏎\r⏎> '''cadence\r⏎> X\r⏎> '''\r⏎", [4]],
    ["among CR line ends", "a\r\r'''cadence\r// b\rX\r'''\r", [5]],
  ])("%s", (_, text, lines) => expect(foundIn(text)).toEqual(lines));

  test("a whole .cdc file", () => expect(foundIn("let a = 1⏎X", "FEE.CDC")).toEqual([2]));
});

test.each([
  ["another language", "'''swift⏎X⏎'''⏎'''cadence-json⏎X⏎'''⏎'''⏎X⏎'''"],
  ["an HTML comment", "<!--⏎⏎'''cadence⏎X⏎'''⏎⏎-->"],
  ["a comment that starts within a line", "text <!-- old⏎'''cadence⏎X⏎'''⏎-->"],
  ["a comment that never ends", "<!--⏎'''cadence⏎X⏎'''"],
  ["an MDX comment", "{/*⏎'''cadence⏎X⏎'''⏎*/}"],
  ["a longer fence", "''''md⏎'''cadence⏎X⏎'''⏎''''"],
  ["a fence of tildes", "~~~⏎'''cadence⏎X⏎'''⏎~~~"],
  ["a code span", "'''cadence X'''"],
])("no example is in %s", (_, text) => expect(verify(unfold(text).replaceAll("'", "`")).examples).toEqual([]));

describe("a fence's marks", () => {
  test.each([
    ["cadence ignore", "1 // is 2", "0 held, ignore"],
    ["cadence,ignore", "not Cadence at all", "0 held, ignore"],
    ["cadence check-only", "let a = 1 / 0 // is 3⏎// `a` has type `Int`⏎while true {}", "1 held"],
    ["cadence check-only", "1 / 0 // Run-time error⏎1 + true // Static error", "1 held"],
    ["cadence check-only", "let a: UInt8 = 256", "0 held, fails 1"],
  ])("%s: %s", (info, code, expected) => expect(digest(verify(fence(code, info)))).toBe(expected));

  test.each(["ignore", "check-only"])("what %s leaves unrun is unknown to later examples", (mark) => {
    const text = fence("var a = 1") + fence("a = 2⏎let b = 3", `cadence ${mark}`) + fence("a // is 2⏎b // is 3");
    expect(digest(verify(text))).toMatch(/^0 held(, ignore)?, fragment$/);
  });
});

describe("an example that fails, and has no claims", () => {
  const bad = fence("let a: UInt8 = 256");
  test.each([
    [`This would\nnot pass:\n\n${bad}`, "counterexample"],
    [`${bad}\nThat is **invalid**.`, "counterexample"],
    [`It is rejected:\n\n:::danger\n${bad}:::`, "counterexample"],
    [`The last was invalid.\n\nThis one is fine:\n\n${bad}`, "fails 1"],
    [`${bad}\n## Invalid programs`, "fails 1"],
    [`This invalidates it:\n\n${bad}`, "fails 1"],
    [`Invalid:\n\n${fence(WRONG)}`, "fails 1"],
  ])("%j", (text, expected) => expect(digest(verify(text))).toBe(`0 held, ${expected}`));
});
