import { memberNames } from "../checker/messages/unknown-member.ts";
import { SUBSET_KEYWORDS } from "../lexer/keywords.ts";
import { scan } from "../lexer/scan.ts";
import { parse } from "../parser/parse.ts";
import { withoutOptionals } from "../types/types.ts";
import type { Workspace } from "./workspace.ts";

export interface Completion {
  /** The part of a name that is already typed. */
  prefix: string;
  candidates: string[];
}

/** The names, or after a dot the members, that go on from the text before the cursor. */
export function complete(workspace: Workspace, textBeforeCursor: string): Completion {
  const last = scan(textBeforeCursor).at(-1);
  const isWord = last?.end === textBeforeCursor.length && (last.kind === "name" || last.kind === "keyword");
  const prefix = isWord ? textBeforeCursor.slice(last.start) : "";
  const before = textBeforeCursor.slice(0, textBeforeCursor.length - prefix.length);
  const names = before.endsWith(".") ? membersAfter(workspace, before) : namesIn(workspace);
  return { prefix, candidates: [...new Set(names)].filter((name) => name.startsWith(prefix)).sort() };
}

function namesIn(workspace: Workspace): string[] {
  workspace.settle();
  const { inner, types, importer } = workspace.top;
  return [...inner.names(), ...types.names(), ...importer.implicitNames(), ...SUBSET_KEYWORDS];
}

function membersAfter(workspace: Workspace, text: string): string[] {
  const chained = text.endsWith("?.");
  const source = trailingOperand(text.slice(0, chained ? -2 : -1));
  const parsed = parse(source);
  const type = parsed.ok
    ? workspace.submit(parsed.program.statements, { source, run: false, keep: false }).program?.resultType
    : undefined;
  return type && type.kind !== "unknown" ? [...memberNames(chained ? withoutOptionals(type) : type)] : [];
}

/** The operand that a text ends with: `b.c(d)` of `a + b.c(d)`. */
function trailingOperand(text: string): string {
  let start = text.length;
  let depth = 0;
  for (const lexeme of scan(text).reverse()) {
    const word = text.slice(lexeme.start, lexeme.end);
    if (lexeme.kind === "punctuation" && (word === ")" || word === "]")) depth++;
    const belongs =
      lexeme.end === start && (lexeme.kind !== "punctuation" || [".", "?.", "!", ")", "]"].includes(word));
    if (depth === 0 && !belongs) break;
    if (lexeme.kind === "punctuation" && (word === "(" || word === "[")) depth--;
    start = lexeme.start;
  }
  return text.slice(start);
}
