// The built REPL in a real terminal: tmux, on a server of its own.
import { execFileSync } from "node:child_process";
import { afterEach, beforeAll, beforeEach, describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { folderOf } from "../folders.ts";

const [COLUMNS, ROWS] = [60, 12];
const built = folderOf({});
let at = built;

const tmux = (args, input = "") =>
  execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", at("socket"), ...args], { input, encoding: "utf8" });
const press = (...keys) => tmux(["send-keys", ...keys]);
const type = (text) => press("-l", text);

function paste(text, { isMarked = true } = {}) {
  tmux(["load-buffer", "-"], text);
  tmux(["paste-buffer", ...(isMarked ? ["-p"] : [])]);
}

/** All that is on the screen or has scrolled off it since the greeting, with wrapped lines joined. */
function transcript() {
  const lines = tmux(["capture-pane", "-p", "-J", "-S", "-"]).trimEnd().split("\n");
  return lines.slice(lines.findIndex((line) => line.startsWith("cadnum ")) + 1).map((line) => line.trimEnd());
}
const shows = (...lines) => eventually(transcript, lines);
const endsWith = (...lines) => eventually(() => transcript().slice(-lines.length), lines);

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/build.mjs", built()]);
});

beforeEach(async () => {
  at = folderOf({});
  tmux(["new-session", "-d", "-x", `${COLUMNS}`, "-y", `${ROWS}`, "-c", at(), "env", "PS1=$ ", "sh", "-i"]);
  type(`CADNUM_HISTORY= '${process.execPath}' '${built("dist/cadnum.cjs")}' repl --max-steps 9e15\n`);
  await shows(">");
});

afterEach(() => {
  tmux(["kill-server"]);
});

describe.each([
  ["marks pastes", { isMarked: true }],
  ["does not mark pastes", { isMarked: false }],
])("in a terminal that %s", (_, manner) => {
  test("a pasted expression goes on over its lines", async () => {
    paste("let amount = 5.0\nlet r = amount\n  * 2.0\n  - 1.0\n", manner);
    await shows(
      ...["> let amount = 5.0", ". let r = amount", ".   * 2.0", ".   - 1.0"],
      ...["amount: UFix64 = 5.00000000", "r: UFix64 = 9.00000000", ">"],
    );
  });

  test("a pasted `if` and `else` wait for Enter, and run one branch", async () => {
    paste("if true { log(1) }\nelse { log(2) }", manner);
    await shows("> if true { log(1) }", ". else { log(2) }");
    press("Enter");
    await shows("> if true { log(1) }", ". else { log(2) }", "1", ">");
  });

  test("a paste that is taller than the screen is shown once, and is one input", async () => {
    const terms = Array.from({ length: 100 }, () => "- 1");
    paste(["0", ...terms].join("\n"), manner);
    await eventually(() => transcript().at(-1), ". - 1");
    press("Enter");
    await shows("> 0", ...terms.map((term) => `. ${term}`), "-100: Int", ">");
  });
});

test("Up recalls a whole input, and any of its lines can be changed", async () => {
  paste("(1 +\n2)\n");
  await endsWith("3: Int", ">");
  press("Up", "Left", "Up", "4", "Enter");
  await shows("> (1 +", ". 2)", "3: Int", "> (41 +", ". 2)", "43: Int", ">");
});

test.each([COLUMNS - 3, COLUMNS - 2, COLUMNS - 1, 2 * COLUMNS])(
  "a line of %i columns is redrawn in place",
  async (n) => {
    const text = `"日本${"x".repeat(n - 13)}".length`;
    type(text);
    await shows(`> ${text}`);
    press("Home");
    await eventually(() => tmux(["display-message", "-p", "#{cursor_x}"]), "2\n");
    type("-");
    await shows(`> -${text}`);
  },
);

test("Tab lists the ways to go on, and keeps the input", async () => {
  type("UInt8.m\t");
  await shows("> UInt8.m", "max  min", "> UInt8.m");
});

test("Ctrl-C stops a loop, and keeps the declarations", async () => {
  type("var a = 1\n");
  await endsWith("a: Int = 1", ">");
  type('if true { a = 2; log("looping"); while true {} }\n');
  await endsWith('"looping"');
  press("C-c");
  await endsWith("Stopped. Everything is as it was before this input.", ">");
  type("a\n");
  await endsWith("1: Int", ">");
});

test("Ctrl-Z gives the terminal to the shell, and `fg` brings the input back", async () => {
  type("6 *");
  press("C-z");
  await endsWith("$");
  type("fg\n");
  await endsWith("> 6 *");
  type(" 7\n");
  await endsWith("42: Int", ">");
});

test("after Ctrl-D, the terminal no longer marks pastes", async () => {
  press("C-d");
  await endsWith("$");
  paste("echo plain\n");
  await endsWith("plain", "$");
  expect(transcript().join("\n")).not.toContain("200~");
});
