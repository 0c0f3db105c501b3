import type { Halt, Problem } from "../../diagnostics/problem.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";

/** Thrown where the grammar finds a token that it has no use for. `diagnose` works out why it is there. */
export class Stuck {
  readonly tokens: TokenList;
  readonly found: Token;
  /** Completes "expected …". To ask about it, use `expected.ts`. */
  readonly expected: string;
  /** The first token of the statement that was being read, or had just been. */
  readonly statementStart: Token;

  constructor(tokens: TokenList, found: Token, expected: string, statementStart: Token) {
    this.tokens = tokens;
    this.found = found;
    this.expected = expected;
    this.statementStart = statementStart;
  }

  get previous(): Token {
    return this.tokens.before(this.found);
  }

  get following(): Token {
    return this.tokens.after(this.found);
  }
}

/** Recognises one thing that programmers bring from other languages. */
export type Habit = (stuck: Stuck) => Problem | undefined;

/** A syntax error as the grammar throws it. A `Halt` already knows what is wrong. */
export type Mistake = Stuck | Halt;
