import type * as ast from "../../parser/ast.ts";
import type { ExampleStatement } from "./example-code.ts";
import { isDeclaration, isTypeDeclaration } from "./shapes.ts";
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

/** Every word that may be a variable, a function or a type. */
export function wordsOf({ tokens }: ExampleStatement): Iterable<string> {
  return mentionsIn(tokens).keys();
}

/** The names that a statement declares, or seems to change. */
export function changedNames({ tokens, declares }: ExampleStatement): string[] {
  const changed = [...mentionsIn(tokens)].filter(([, { assigned, touched }]) => assigned || touched);
  return [...changed.map(([name]) => name), ...declares];
}

/**
 * The declarations that must be known before their place. Types hold throughout a source. So do functions, where an
 * example shows the top level of a program, unless the function that uses one early is claimed to be wrong.
 */
export function usedAhead(
  statements: readonly ExampleStatement[],
  isExcerpt: boolean,
  isClaimedWrong: (statement: ExampleStatement) => boolean,
): ExampleStatement[] {
  const isProgram = isExcerpt || statements.every(({ node }) => isDeclaration(node));
  const [anywhere, inFunctions] = [new Set<string>(), new Set<string>()];
  const ahead = statements.filter((statement) => {
    const [name = ""] = statement.declares;
    const kind = statement.node?.kind;
    const isUsed =
      kind === "function"
        ? isProgram && inFunctions.has(name)
        : isTypeDeclaration(statement.node) && anywhere.has(name);
    const hasFunctions = kind === "function" || kind === "type" || kind === "transaction";
    for (const word of wordsOf(statement)) {
      anywhere.add(word);
      if (hasFunctions && !isClaimedWrong(statement)) inFunctions.add(word);
    }
    return isUsed;
  });
  if (ahead.length === 0) return [];
  // A function's signature may need any type, and a type any import.
  const chosen = new Set(ahead);
  return statements.filter((each) => chosen.has(each) || isTypeDeclaration(each.node) || each.node?.kind === "import");
}

export interface Mention {
  /** Whether it may be given a new value. */
  assigned: boolean;
  /** Whether what it holds may be changed or moved, or a reference to it made. */
  touched: boolean;
}

/** What a statement seems to a reader to do with each word. It decides only what a comment speaks of. */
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
