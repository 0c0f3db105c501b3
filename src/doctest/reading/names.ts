import type * as ast from "../../parser/ast.ts";
import { type Token, wordSet } from "./tokens.ts";

const SETTERS = wordSet("= <- <-! <->");
const BEFORE_CHANGED = wordSet("& <- <-! <-> destroy from");
const AFTER_CONTAINER = wordSet("[ . ?. !");

export function declaredNames(node: ast.Statement): string[] {
  switch (node.kind) {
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
      return node.location.kind === "address" ? [] : [node.location.text];
    case "unparsed":
      return node.declares.map(({ text }) => text);
    default:
      return [];
  }
}

export interface Mention {
  /** Whether it may be given a new value. */
  assigned: boolean;
  /** Whether what it holds may be changed or moved, or a reference to it made. */
  touched: boolean;
}

/** Every word that may be a variable, a function or a type. It reads tokens, to answer for code that does not parse. */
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
