import { featureOf } from "../../checker/outside.ts";
import type * as ast from "../../parser/ast.ts";
import { outermost, type Token, wordSet } from "./tokens.ts";

// These read tokens, because they must also answer for code that does not parse or that the parser skims.

const DECLARERS = wordSet("let var fun struct resource interface contract enum event entitlement mapping attachment");
const SETTERS = wordSet("= <- <-! <->");
const BEFORE_CHANGED = wordSet("& <- <-! <-> destroy from");
const AFTER_CONTAINER = wordSet("[ . ?. !");

export function declaredNames(tokens: readonly Token[], node: ast.Statement | undefined): string[] {
  switch (node?.kind) {
    case "variable":
    case "function":
    case "type":
    case "event":
    case "entitlement":
    case "mapping":
      return [node.name.text];
    case "guard":
      return node.test.kind === "variable" ? [node.test.name.text] : [];
    case "import":
      if (node.names.length > 0) return node.names.map(({ name, alias }) => (alias ?? name).text);
      return node.location.kind === "address" || !featureOf(node) ? [] : [node.location.text];
    case undefined:
      return namesAfterKeywords(outermost(tokens));
    default:
      return [];
  }
}

function namesAfterKeywords(tokens: readonly Token[]): string[] {
  const first = tokens[0]?.text;
  if (first === "if") return [];
  const isDeclared = (token: Token, index: number): boolean =>
    first === "import"
      ? token.kind === "name"
      : isWord(token) && !DECLARERS.has(token.text) && DECLARERS.has(tokens[index - 1]?.text ?? "");
  return tokens.filter(isDeclared).map(({ text }) => text);
}

export interface Mention {
  /** Whether it may be given a new value. */
  assigned: boolean;
  /** Whether what it holds may be changed or moved, or a reference to it made. */
  touched: boolean;
}

/** Every word that may be a variable, a function or a type. */
export function mentionsIn(tokens: readonly Token[]): Map<string, Mention> {
  const mentions = new Map<string, Mention>();
  for (const [index, token] of tokens.entries()) {
    if (!isWord(token) || /^(?:\??\.|let|var)$/.test(tokens[index - 1]?.text ?? "")) continue;
    const before = neighbour(tokens, index, -1, "(");
    const after = neighbour(tokens, index, 1, ")");
    const mention = mentions.get(token.text) ?? { assigned: false, touched: false };
    // A compound assignment is no Cadence, but its author meant one.
    const isCompound = /^[-+*/%]$/.test(after) && /^[-+=]$/.test(tokens[index + 2]?.text ?? "");
    mention.assigned ||= SETTERS.has(after) || before === "<->" || isCompound;
    mention.touched ||= AFTER_CONTAINER.has(after) || BEFORE_CHANGED.has(before);
    mentions.set(token.text, mention);
  }
  return mentions;
}

function neighbour(tokens: readonly Token[], index: number, step: 1 | -1, skipped: string): string {
  let at = index + step;
  while (tokens[at]?.text === skipped) at += step;
  return tokens[at]?.text ?? "";
}

function isWord({ kind }: Token): boolean {
  return kind === "name" || kind === "keyword";
}
