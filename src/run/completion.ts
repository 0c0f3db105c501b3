import { Context } from "../checker/context.ts";
import { Cursor, MARK, namesInScope, type Suggestion } from "../checker/cursor.ts";
import { checkProgram } from "../checker/program.ts";
import { type Lexeme, scan } from "../lexer/scan.ts";
import { parse } from "../parser/parse.ts";
import type { Workspace } from "./workspace.ts";

export interface Completion {
  /** The part of a name that is already typed. */
  prefix: string;
  candidates: string[];
}

export interface Suggestions {
  readonly prefix: string;
  /** All that could stand there, whatever the prefix, by name. */
  readonly suggestions: readonly Suggestion[];
}

/** What follows one of these is a new name. */
const DECLARES = /\b(let|var|fun|for|struct|resource|contract|interface|enum|event|entitlement)\s+$/;
const CLOSER_OF = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** Asks the checker what could stand at the cursor, in a program that may use the workspace's declarations. */
export function suggest(workspace: Workspace, textBefore: string, textAfter: string): Suggestions {
  const last = scan(textBefore).at(-1);
  const isWord = last?.end === textBefore.length && (last.kind === "name" || last.kind === "keyword");
  const prefix = isWord ? textBefore.slice(last.start) : "";
  const before = textBefore.slice(0, textBefore.length - prefix.length);
  const after = textAfter.replace(/^\w+/, "");
  // In a comment, a string or a number, the mark is no word of its own.
  const isCode = scan(before + MARK).at(-1)?.start === before.length && !/(?<![\w.])\d[\d_]*\.$/.test(before);
  if (!isCode || DECLARES.test(before)) return { prefix, suggestions: [] };

  let found: readonly Suggestion[] | undefined;
  for (const program of readings(before, after)) found ??= askChecker(workspace, program);
  found ??= before.endsWith(".") ? [] : namesInScope(contextFor(workspace, ""));
  const distinct = new Map(found.toReversed().map((each) => [each.name, each]));
  return { prefix, suggestions: [...distinct.values()].sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

/** A program that is being typed seldom parses. These are ways to make it, the most faithful first. */
function readings(before: string, after: string): string[] {
  const lineStart = before.lastIndexOf("\n") + 1;
  const earlier = before.slice(0, lineStart);
  const later = after.replace(/^[^\n]*/, "");
  const line = before.slice(lineStart);
  const operand = (line.endsWith(".") ? trailingOperand(line) : "") + MARK;
  const whole = [before + MARK + after, before + MARK + closers(line) + later, earlier + operand + later];
  const cut = [
    before + MARK + closers(before),
    `${before}${MARK} {}${closers(before)}`,
    earlier + operand + closers(earlier),
  ];
  // The parser gives up a function that is never closed, and would then miss the names that it declares.
  return closers(before + after).includes("}") ? [...cut, ...whole] : [...whole, ...cut];
}

function askChecker(workspace: Workspace, text: string): readonly Suggestion[] | undefined {
  const { program } = parse(text);
  if (program === undefined) return undefined;
  const cursor = new Cursor();
  workspace.top.cursor = cursor;
  checkProgram(contextFor(workspace, text), program);
  workspace.top.cursor = undefined;
  workspace.rollBack();
  return cursor.suggestions;
}

function contextFor(workspace: Workspace, text: string): Context {
  workspace.rollBack();
  workspace.imports.sources = workspace.sourcesOf(text);
  const context = new Context(workspace.imports.sources, workspace.top);
  context.rebind = true;
  return context;
}

function punctuationOf({ kind, start, end }: Lexeme, text: string): string | undefined {
  return kind === "punctuation" ? text.slice(start, end) : undefined;
}

/** What closes the brackets that a text leaves open. */
function closers(text: string): string {
  const open: string[] = [];
  for (const lexeme of scan(text)) {
    const mark = punctuationOf(lexeme, text) ?? "";
    const closer = CLOSER_OF.get(mark);
    if (closer) open.push(closer);
    else if (mark === open.at(-1)) open.pop();
  }
  return open.reverse().join("");
}

/** The operand that a text ends with: `b.c(d).` of `a + b.c(d).` */
function trailingOperand(text: string): string {
  let start = text.length;
  let depth = 0;
  for (const lexeme of scan(text).reverse()) {
    const mark = punctuationOf(lexeme, text);
    if (mark === ")" || mark === "]") depth++;
    const belongs = lexeme.end === start && (mark === undefined || [".", "?.", "!"].includes(mark));
    if (depth === 0 && !belongs) break;
    if (mark === "(" || mark === "[") depth--;
    start = lexeme.start;
  }
  return text.slice(start);
}
