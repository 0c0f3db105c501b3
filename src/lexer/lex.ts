import { type IToken, Lexer } from "chevrotain";
import { resetMatchers } from "./matchers.ts";
import { LEXED } from "./tokens.ts";

let lexer: Lexer | undefined;

export function createLexer({ validate }: { validate: boolean }): Lexer {
  return new Lexer(LEXED, { positionTracking: "onlyOffset", ensureOptimizations: true, skipValidations: !validate });
}

/** Everything but white space. It cannot fail: what fits no other token is a `Stray`. */
export function lex(source: string): IToken[] {
  lexer ??= createLexer({ validate: false });
  resetMatchers();
  return lexer.tokenize(source).tokens;
}
