import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IRecognitionException,
  isRecognitionException,
  type ParserMethod,
  type TokenType,
  tokenMatcher,
} from "chevrotain";
import { limit, MAX_POSTFIX_CHAIN } from "../../diagnostics/limits.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { RESERVED_WORDS } from "../../lexer/keywords.ts";
import { type Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Name } from "../ast.ts";
import { reservedName, spaceAfter, tooDeep } from "../messages/rules.ts";
import { type Mistake, Stuck } from "../messages/stuck.ts";
import type { Recovery } from "../recovery/recovery.ts";
import { oneTokenLookahead } from "./lookahead.ts";
import { ParseState } from "./parse-state.ts";

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

/** Cadence's own limit, for expressions and for types. */
export const MAX_NESTING = 16;

/** Chevrotain's "message" is only what was expected; `diagnose` writes the sentence. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildNotAllInputParsedMessage: () => "the end of the source",
};

/**
 * The first of a chain of classes, each of which adds the rules for one part of the grammar.
 * Chevrotain runs every rule once on dummy tokens to record it, so whatever inspects a result stands in an `ACTION`.
 * What follows a test with `at` or `accept` is not recorded. That is quicker than an `OPTION`, both at start-up and for
 * each token, and serves wherever the part cannot be the first of its rule.
 */
export abstract class BaseGrammar extends EmbeddedActionsParser {
  private readonly idle = new ParseState(new TokenList("", 0));
  protected parseState = this.idle;

  constructor({ validate }: { validate: boolean }) {
    super([...t.LEXED, ...t.UNLEXED, ...t.KEYWORD_TYPES.values()], {
      lookaheadStrategy: oneTokenLookahead,
      maxLookahead: 1,
      errorMessageProvider: expectations,
      skipValidations: !validate,
    });
  }

  /** Runs a rule over the tokens. Throws `Stuck` or `Halt` at an error that it does not recover from. */
  read<Result>(tokens: TokenList, rule: Rule<Result>, recovery?: Recovery): Result {
    this.parseState = new ParseState(tokens, recovery);
    this.input = tokens.tokens;
    try {
      const result = rule.call(this);
      const [error] = this.errors;
      if (error) throw this.stuck(error.message, error.token as Token);
      return result;
    } finally {
      this.parseState = this.idle;
      this.input = [];
    }
  }

  /** What a rule threw, if that is a syntax error. Anything else, such as a limit, is thrown on. */
  protected caught(thrown: unknown): Mistake {
    if (thrown instanceof Stuck || (thrown instanceof Halt && thrown.problem.code === "syntax")) return thrown;
    if (thrown instanceof Halt || !isRecognitionException(thrown as Error)) throw thrown;
    const { message, token } = thrown as IRecognitionException;
    this.errors = [];
    return this.stuck(message, token as Token);
  }

  /** Chevrotain's own way to move about in its input, which its types leave out. */
  declare private readonly importLexerState: (lastRead: number) => void;

  protected goTo(token: Token): void {
    this.importLexerState(token.index - 1);
  }

  /** `RULE`, typed so that the body takes its types from the field that holds it. */
  protected rule<Result, Arguments extends unknown[]>(
    name: string,
    body: (...args: NoInfer<Arguments>) => NoInfer<Result>,
  ): Rule<Result, Arguments> {
    return this.RULE(name, body);
  }

  protected next(distance = 1): Token {
    return this.LA(distance) as Token;
  }

  protected last(): Token {
    return this.next(0);
  }

  protected at(type: TokenType, distance = 1): boolean {
    const token = this.LA(distance);
    return token.tokenType === type || (type.isParent === true && tokenMatcher(token, type));
  }

  /** Reads the next token if it is of this type. */
  protected accept(type: TokenType): boolean {
    const isThere = this.at(type);
    if (isThere) this.SKIP_TOKEN();
    return isThere;
  }

  protected touching(): boolean {
    const token = this.next();
    return token.touches || token === this.parseState.spaceSkippedBefore;
  }

  /** `occurrence` tells apart the uses of one token type within a rule. */
  protected take(type: TokenType, occurrence = 0): Token {
    return this.consume(occurrence, type) as Token;
  }

  /** `expected` completes the message "expected …". */
  protected expect(type: TokenType, expected: string, occurrence = 0): Token {
    return this.consume(occurrence, type, { ERR_MSG: expected }) as Token;
  }

  protected takeName(occurrence = 0): Name {
    const { image, start, end } = this.take(t.Word, occurrence);
    return { text: image, start, end };
  }

  /** A name that is being declared, which no reserved word can be. */
  protected takeNewName(occurrence = 0): Name {
    const name = this.takeName(occurrence);
    if (RESERVED_WORDS.has(name.text) && !this.parseState.isBuiltIn)
      this.ACTION(() => this.refuse(reservedName(name, this.parseState.tokens)));
    return name;
  }

  /** The name after a `.`, with no space between them. */
  protected takeTouchingName(occurrence = 0): Name {
    const isApart = !this.RECORDING_PHASE && (!this.touching() || this.at(t.End));
    if (isApart) this.refuse(spaceAfter(this.last(), this.next()));
    return this.takeName(occurrence);
  }

  /** From `start` to the last token read. */
  protected from(start: number): Span {
    return { start, end: this.last().end };
  }

  protected enter(what: "expression" | "type"): void {
    if (this.RECORDING_PHASE) return;
    if (++this.parseState.nesting[what] > MAX_NESTING) this.refuse(tooDeep(what, MAX_NESTING, this.next()));
  }

  protected leave(what: "expression" | "type"): void {
    if (!this.RECORDING_PHASE) this.parseState.nesting[what]--;
  }

  protected limitChain(length: number): void {
    if (length > MAX_POSTFIX_CHAIN) this.refuse(limit("postfix-chain", this.from(this.last().start)));
  }

  protected refuse(problem: Problem): never {
    throw new Halt(problem);
  }

  /** Refuses what it is plain how to read past, so that recovery loses nothing over it. */
  protected object(problem: Problem): void {
    if (this.parseState.recovery) this.parseState.recovery.note(problem);
    else this.refuse(problem);
  }

  protected stuck(expected: string, found = this.next()): Stuck {
    return new Stuck(this.parseState.tokens, found, expected, this.parseState.statementStart);
  }
}
