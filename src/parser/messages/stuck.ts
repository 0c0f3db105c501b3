import type { Halt, Problem } from "../../diagnostics/problem.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";

/** What is expected between two statements. */
export const SEPARATOR = "`;` or a new line";
/** What is expected at the top level of a script. */
export const DECLARATION = "a declaration at the top level";
/** What is expected in the body of a type. */
export const MEMBER = "a field, a function, a nested declaration or `}`";

/** Thrown where the grammar finds a token that it has no use for. `diagnose` works out why it is there. */
export class Stuck {
  readonly tokens: TokenList;
  readonly found: Token;
  /** Completes "expected …". */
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
