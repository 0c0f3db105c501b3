import { readAllowances } from "../../src/parser/allowances.ts";

/** Which of the names `p`, `q` and `r` are excused from the code `loss`. */
function excused(text, offset = 0) {
  const source = text.replaceAll("⏎", "\n");
  const allows = readAllowances(source, offset);
  return [...source.matchAll(/\b[pqr]\b/g)]
    .filter(({ index }) => allows("loss", { start: offset + index, end: offset + index + 1 }))
    .join("");
}

test.each([
  ["after code, its line", "p⏎q // cadnum-allow loss⏎r", "q"],
  ["above a statement, all of it", "p⏎// cadnum-allow loss⏎let a = 1 +⏎  q⏎r", "q"],
  ["above a function, all of it", "// cadnum-allow loss⏎/// Docs⏎access(all) fun f() {⏎  p⏎  q⏎}⏎r", "pq"],
  ["above a member", "contract C {⏎  fun f() { p }⏎  // cadnum-allow loss⏎  fun g() { q }⏎  fun h() { r }⏎}", "q"],
  ["above a condition", "fun f() {⏎  pre {⏎    // cadnum-allow loss⏎    p > 0⏎    q > 0⏎  }⏎}", "p"],
  ["one of several codes", "p // cadnum-allow other, loss⏎q // cadnum-allow loss other", "pq"],
  ["with a reason", "p // cadnum-allow loss: rounds down⏎q // cadnum-allow other: no loss", "p"],
  ["a block comment", "p /* cadnum-allow loss */", "p"],
  ["with Windows line ends", "// cadnum-allow loss\r⏎p\r⏎q // cadnum-allow loss\r⏎r", "pq"],
  ["in a source with syntax errors", "let = 1⏎// cadnum-allow loss⏎p⏎q", "p"],
  ["not another code", "p // cadnum-allow loss-of-digits", ""],
  ["not from a string", 'p; "// cadnum-allow loss"', ""],
  ["not from the middle of a comment", "p // do not write cadnum-allow loss", ""],
])("%s", (_, source, expected) => {
  expect([excused(source), excused(source, 1000)]).toEqual([expected, expected]);
});
