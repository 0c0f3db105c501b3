import { existsSync } from "node:fs";
import { InvalidArgumentError } from "commander";
import type { SetUp } from "../../../run/options.ts";

/** A word ends at a space, unless that lies in quotes or brackets. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  let [word, depth] = ["", 0];
  for (const [piece] of `${text} `.matchAll(/"(?:\\.|[^"\\])*"|'[^']*'|./gs)) {
    if (piece === '"' || piece === "'") throw new InvalidArgumentError(`A ${piece} in it is never closed`);
    if (/^[[{(]$/.test(piece)) depth++;
    if (/^[\]})]$/.test(piece)) depth--;
    if (depth > 0 || /\S/.test(piece)) word += piece;
    else if (word !== "") {
      words.push(unquote(word));
      word = "";
    }
  }
  if (depth > 0) throw new InvalidArgumentError("A bracket in it is never closed");
  return words;
}

/** As in a shell, a backslash between double quotes escapes a double quote or another backslash. */
function unquote(word: string): string {
  if (/^"(?:\\.|[^"\\])*"$/s.test(word)) return word.slice(1, -1).replace(/\\(["\\])/g, "$1");
  return /^'[^']*'$/.test(word) ? word.slice(1, -1) : word;
}

/** The value of `--setup` that `addSetUp` reads as this step. */
export function formatSetUp({ path, args = [], signers = [] }: SetUp): string {
  const signing = signers.flatMap((who) => ["--signer", who]);
  const words = args.some((arg) => arg.startsWith("--")) ? [...signing, "--", ...args] : [...args, ...signing];
  return [path, ...words].map(quoteIfNeeded).join(" ");
}

function quoteIfNeeded(word: string): string {
  const isPlain = /^[^\s"'[\]{}()]+$/.test(word) || /^\[[^"'[\]{}()]*\]$/.test(word);
  return isPlain ? word : `"${word.replace(/["\\]/g, "\\$&")}"`;
}

/** Reads the value of `--setup`: a file, and then its arguments and signers as `run` takes them. */
export function addSetUp(text: string, earlier: readonly SetUp[] = []): SetUp[] {
  const [path, ...rest] = existsSync(text) ? [text] : wordsOf(text);
  if (path === undefined || !/\.cdc$/i.test(path))
    throw new InvalidArgumentError("It must start with a .cdc file, as in 'mint.cdc @alice 100.0 --signer Token'");
  const args: string[] = [];
  const signers: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") args.push(...rest.splice(0));
    else if (word.startsWith("--signer=")) signers.push(word.slice("--signer=".length));
    else if (word === "--signer") signers.push(rest.shift() ?? refuse("Its --signer names nobody"));
    else if (/^--[a-z]/i.test(word)) refuse(`A set-up takes arguments and --signer, but not ${word}`);
    else args.push(word);
  }
  return [...earlier, { path, args, signers }];
}

function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}
