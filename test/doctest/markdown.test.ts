import { describe, expect, test } from "@jest/globals";
import { digest, failuresOf, fence, unfold, verify } from "./helpers.ts";

const WRONG = "1 // is 2";
/** The lines on which `WRONG` is found. `X` stands for it, and `'''` for a fence. */
const foundIn = (text, path = "page.md") =>
  failuresOf(verify(unfold(text).replaceAll("X", WRONG).replaceAll("'", "`"), { path })).map(({ line }) => line);

describe.each(["page.md", "page.mdx"])("in %s an example is", (path) => {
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
    ["indented with tabs", "- a⏎⏎\t'''cadence⏎\tX⏎\t'''", [4]],
    ["never closed", "'''cadence⏎X", [2]],
    ["after a comment", "<!-- a -->⏎'''cadence⏎X⏎'''", [3]],
    ["after a comment's opening in backticks", "Write '<!--'.⏎⏎'''cadence⏎X⏎'''⏎Then -->.", [4]],
    ["after a byte-order mark", "\ufeff'''cadence⏎X⏎'''", [2]],
    ["among CRLF line ends", "a\r⏎\r⏎> '''cadence\r⏎> X\r⏎> '''\r⏎", [4]],
    ["among CR line ends", "a\r\r'''cadence\r// b\rX\r'''\r", [5]],
  ])("%s", (_, text, lines) => expect(foundIn(text, path)).toEqual(lines));
});

test("a whole .cdc file is an example", () => expect(foundIn("let a = 1⏎X", "FEE.CDC")).toEqual([2]));

describe("CommonMark and MDX", () => {
  const F = "'''cadence⏎X⏎'''";
  const indented = (by) => by + F.replaceAll("⏎", `⏎${by}`);
  const fencesIn = (text, path) => verify(unfold(text).replaceAll("'", "`"), { path }).examples.map(({ line }) => line);

  test.each([
    ["a comment's opening in prose", `Write <!-- or {/* here.⏎⏎${F}⏎⏎Then --> or */}.`, [3], [3]],
    ["the same, right above", `text <!-- old⏎${F}⏎-->`, [2], [2]],
    ["indented code", `Text:⏎⏎${indented("    ")}`, [], [3]],
    ["an indented line of a paragraph", `Text:⏎${indented("    ")}`, [], [2]],
    ["indented code in a list", `- a⏎⏎${indented("      ")}`, [], [3]],
    ["<pre>", `<pre>⏎⏎${F}⏎⏎</pre>`, [], [3]],
    ["right under a tag", `<Tabs>⏎  <TabItem>⏎${indented("    ")}⏎  </TabItem>⏎</Tabs>`, [], [3]],
    ["a blank line under a tag", `<details>⏎⏎${F}⏎⏎</details>`, [3], [3]],
    ["a deep list in a tag", "<Tabs>⏎      - > '''cadence⏎        > X⏎        > '''⏎</Tabs>", [], [2]],
    ["an MDX comment", `{/*⏎⏎${F}⏎⏎*/}⏎${F}`, [3, 8], [8]],
    ["one after a tag", `<Tab> {/*⏎⏎${F}⏎*/}</Tab>⏎⏎${F}`, [3, 8], [8]],
    ["a closing fence that is indented", `'''cadence⏎X⏎    '''⏎${F}`, [1], [1, 4]],
    ["a comment that its quote ends", `> <!--⏎⏎${F}`, [3], [3]],
  ])("%s", (_, text, md, mdx) => expect([fencesIn(text, "a.md"), fencesIn(text, "a.mdx")]).toEqual([md, mdx]));
});

test.each([
  ["another language", "'''swift⏎X⏎'''⏎'''cadence-json⏎X⏎'''⏎'''⏎X⏎'''"],
  ["an HTML comment", "<!--⏎⏎'''cadence⏎X⏎'''⏎⏎-->"],
  ["a comment that never ends", "<!--⏎'''cadence⏎X⏎'''"],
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
    ["cadence fails", "let a = 1⏎a + true⏎1 / 0", "1 held"],
    ["cadence fails", "if a {", "1 held"],
    ["cadence fails", "fun main() {⏎  1 / 0⏎}", "1 held"],
    ["cadence fails", "let a = 1⏎a + 1", "0 held, fails 1"],
    ["cadence fails", "1 / 0⏎1 // is 2", "1 held, fails 2"],
    ["cadence fails", "getAccount(0x1).storage.used", "0 held, unsupported"],
    ['cadence title="fails" exercise', "1 / 0", "0 held, fails 1"],
  ])("%s: %s", (info, code, expected) => expect(digest(verify(fence(code, info)))).toBe(expected));

  test.each(["ignore", "check-only"])("what %s leaves unrun is unknown to later examples", (mark) => {
    const text = fence("var a = 1") + fence("a = 2⏎let b = 3", `cadence ${mark}`) + fence("a // is 2⏎b // is 3");
    expect(digest(verify(text))).toMatch(/^0 held(, ignore)?, fragment$/);
  });
});

describe.each(["page.md", "page.mdx"])("a comment in %s", (path) => {
  const bad = fence(WRONG);
  test.each([
    [`<!-- cadnum: ignore -->\n${bad}${bad}`, "0 held, ignore, fails 1"],
    [`{/* cadnum: ignore */}\n\n${bad}`, "0 held, ignore"],
    [`Text\r\n<!--cadnum:ignore-->\r\n\r\n:::tip\r\n${bad}`, "0 held, ignore"],
    [`<!-- cadnum: ignore (it's from v0.42; see #12) -->\n${bad}`, "0 held, ignore"],
    [`<!-- cadnum: check-only since it fails -->\n${fence("1 / 0")}`, "0 held"],
    [`<!-- cadnum: do not ignore -->\n${bad}`, "0 held, fails 1"],
    [`<!-- cadnum: fails -->\n${fence("1 / 0")}`, "1 held"],
    [`<!-- cadnum: ignore -->\n${fence("x", "js")}${bad}`, "0 held, fails 1"],
    [`<!-- cadnum: ignore -->\n# Next\n${bad}`, "0 held, fails 1"],
    [`Write \`<!-- cadnum: ignore -->\`\n${bad}`, "0 held, fails 1"],
  ])("marks the next fence under its heading: %j", (text, expected) => {
    expect(digest(verify(text, { path }))).toBe(expected);
  });
});

describe("an example that fails, and has no claims", () => {
  const bad = fence("let a: UInt8 = 256");
  test.each([
    [`This would\nnot pass:\n\n${bad}`, "counterexample"],
    [`${bad}\nThat is **invalid**.`, "counterexample"],
    [`It is rejected:\n\n:::danger\n${bad}:::`, "counterexample"],
    [`The following call is not allowed:\n\n${bad}`, "counterexample"],
    [`${bad}\nThe code above, sadly, is rejected.`, "counterexample"],
    [`A byte with 256 in it won't compile:\n\n${bad}`, "counterexample"],
    [`This code throws an error:\n\n${bad}`, "counterexample"],
    [`If you run this, you'll get an error:\n\n${bad}`, "counterexample"],
    [`This is no longer valid:\n\n${bad}`, "counterexample"],
    [`This code throws an error if the amount is zero:\n\n${bad}`, "fails 1"],
    [`An amount of zero is invalid, so we pass more:\n\n${bad}`, "fails 1"],
    [`This amount is not allowed to be zero:\n\n${bad}`, "fails 1"],
    [`The code above is invalid. Write instead:\n\n${bad}`, "fails 1"],
    [`${bad}\nThe following is invalid:`, "fails 1"],
    [`That one is fine, while\n\n${bad}\nwill be rejected.`, "counterexample"],
    [`The last was invalid.\n\nThis one is fine:\n\n${bad}`, "fails 1"],
    [`${bad}\n## Invalid programs`, "fails 1"],
    [`This invalidates it:\n\n${bad}`, "fails 1"],
    [`Invalid:\n\n${fence(WRONG)}`, "fails 1"],
  ])("%j", (text, expected) => expect(digest(verify(text))).toBe(`0 held, ${expected}`));
});
