import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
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
import type { Name, Unsupported } from "../ast.ts";
import { reservedName, spaceAfter, tooDeep } from "../messages/rules.ts";
import { Stuck } from "../messages/stuck.ts";
import { oneTokenLookahead } from "./lookahead.ts";

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

/** Cadence's own limit, for expressions and for types. */
const MAX_NESTING = 16;

/** Chevrotain's "message" is only what was expected; `diagnose` writes the sentence. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildNotAllInputParsedMessage: () => "the end of the source",
};

/** What the rules remember while they read one source. */
class Reading {
  readonly tokens: TokenList;
  readonly depth = { expression: 0, type: 0, block: 0 };
  /** The closing parentheses of groups and of `()`, as opposed to those of calls. */
  readonly groupEnds = new Set<Token>();
  isScript = false;
  statementStart: Token;
  /** The start of the template that is being read. */
  template: Token | undefined;
  /** The token before which Cadence has already passed over all space, so that it counts as touching. */
  spaceSkippedBefore: Token | undefined;
  /** The token before which comment lines are ending expressions, how many have, and whether one ended the latest. */
  commented: { token: Token; passed: number; endedLatest: boolean } | undefined;
  /** How many tokens Cadence has read twice, to tell `<` from type arguments. */
  reread = 0;

  constructor(tokens: TokenList) {
    this.tokens = tokens;
    this.statementStart = tokens.at(0);
  }
}

/**
 * The first of a chain of classes, each of which adds the rules for one part of the grammar.
 * Chevrotain runs every rule once on dummy tokens to record it, so whatever inspects a result stands in an `ACTION`.
 */
export abstract class BaseGrammar extends EmbeddedActionsParser {
  private readonly idle = new Reading(new TokenList("", 0));
  protected reading = this.idle;

  constructor({ validate }: { validate: boolean }) {
    super([...t.LEXED, ...t.UNLEXED, ...t.KEYWORD_TYPES.values()], {
      lookaheadStrategy: oneTokenLookahead,
      maxLookahead: 1,
      errorMessageProvider: expectations,
      skipValidations: !validate,
    });
  }

  /** Runs a rule over the tokens. Throws `Stuck` or `Halt` at the first error. */
  read<Result>(tokens: TokenList, rule: Rule<Result>): Result {
    this.reading = new Reading(tokens);
    this.input = tokens.tokens;
    try {
      const result = rule.call(this);
      const [error] = this.errors;
      if (error) throw this.stuck(error.message, error.token as Token);
      return result;
    } finally {
      this.reading = this.idle;
      this.input = [];
    }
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
    return tokenMatcher(this.LA(distance), type);
  }

  protected touching(): boolean {
    const token = this.next();
    return token.touches || token === this.reading.spaceSkippedBefore;
  }

  /** `occurrence` tells apart the uses of one token type within a rule. */
  protected take(type: TokenType, occurrence = 0): Token {
    return this.consume(occurrence, type) as Token;
  }

  protected takeName(occurrence = 0): Name {
    const { image, start, end } = this.take(t.Word, occurrence);
    return { text: image, start, end };
  }

  /** A name that is being declared, which no reserved word can be. */
  protected takeNewName(occurrence = 0): Name {
    const name = this.takeName(occurrence);
    if (RESERVED_WORDS.has(name.text)) this.ACTION(() => this.refuse(reservedName(name, this.reading.tokens)));
    return name;
  }

  /** The name after a `.`, with no space between them. */
  protected takeTouchingName(occurrence = 0): Name {
    this.ACTION(() => {
      if (!this.touching() || this.at(t.End)) this.refuse(spaceAfter(this.last(), this.next()));
    });
    return this.takeName(occurrence);
  }

  /** From `start` to the last token read. */
  protected from(start: number): Span {
    return { start, end: this.last().end };
  }

  protected unsupported(feature: string, start: number): Unsupported {
    return { kind: "unsupported", feature, start, end: this.last().end };
  }

  protected enter(what: "expression" | "type"): void {
    if (this.RECORDING_PHASE) return;
    if (++this.reading.depth[what] > MAX_NESTING) this.refuse(tooDeep(what, MAX_NESTING, this.next()));
  }

  protected leave(what: keyof Reading["depth"]): void {
    if (!this.RECORDING_PHASE) this.reading.depth[what]--;
  }

  protected limitChain(length: number): void {
    if (length > MAX_POSTFIX_CHAIN) this.refuse(limit("postfix-chain", this.from(this.last().start)));
  }

  protected refuse(problem: Problem): never {
    throw new Halt(problem);
  }

  protected stuck(expected: string, found = this.next()): Stuck {
    return new Stuck(this.reading.tokens, found, expected, this.reading.statementStart);
  }
}
