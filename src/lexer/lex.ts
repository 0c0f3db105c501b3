import { type IToken, Lexer, type TokenType } from "chevrotain";
import { resetMatchers } from "./matchers.ts";
import { LEXED } from "./tokens.ts";

/** A token, with room for what `tokenize` finds out about its place. */
export interface MutableToken extends IToken {
  start: number;
  end: number;
  index: number;
  /** Nothing stands between it and the token before. */
  touches: boolean;
  /** It is on a later line than the token before. */
  onNewLine: boolean;
  /** Not even a comment stands before it on its line. */
  startsLine: boolean;
  /** How many lines between it and the token before begin with a comment. */
  commentLines: number;
  /** Its position as Cadence counts tokens, in which white space and the parts of a comment count too. */
  ordinal: number;
}

export function newToken(image: string, startOffset: number, tokenType: TokenType): MutableToken {
  return {
    image,
    startOffset,
    tokenType,
    tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
    start: 0,
    end: 0,
    index: 0,
    touches: false,
    onNewLine: false,
    startsLine: false,
    commentLines: 0,
    ordinal: 0,
  };
}

export class CadenceLexer extends Lexer {
  constructor({ validate }: { validate: boolean }) {
    super(LEXED, { positionTracking: "onlyOffset", ensureOptimizations: true, skipValidations: !validate });
  }

  /** Replaces Chevrotain's factory, to spare a second object for each token. Only speed depends on its being called. */
  protected createOffsetOnlyToken(image: string, startOffset: number, _: number, tokenType: TokenType): MutableToken {
    return newToken(image, startOffset, tokenType);
  }
}

let lexer: Lexer | undefined;

/** Everything but white space. It cannot fail: what fits no other token is a `Stray`. */
export function lex(source: string): MutableToken[] {
  lexer ??= new CadenceLexer({ validate: false });
  resetMatchers();
  return lexer.tokenize(source).tokens as MutableToken[];
}
