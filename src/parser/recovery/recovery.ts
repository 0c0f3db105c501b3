import { MAX_SYNTAX_ERRORS } from "../../diagnostics/limits.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Unparsed } from "../ast.ts";
import { closesNothing, missingOpenBrace, unclosedBlock } from "../messages/brackets.ts";
import { diagnose } from "../messages/diagnose.ts";
import { type Mistake, Stuck } from "../messages/stuck.ts";
import { declaredNames, outermost, startsAnother, strayLine } from "./boundaries.ts";
import { isBrace, type Layout, layoutOf } from "./layout.ts";

/** What holds a sequence of statements, declarations or members. */
export type SequenceKind = "file" | "snippet" | "block" | "case" | "members";

/** One syntax error. `piece` is what was given up for it, and where that stood. */
export interface Finding {
  readonly problem: { -readonly [Key in keyof Problem]: Problem[Key] };
  readonly piece: (Span & { readonly place: SequenceKind }) | undefined;
}

/** A sequence's item that failed. */
export interface Failure {
  readonly mistake: Mistake;
  readonly first: Token;
  /** The first token of the item before, if that parsed and no `;` ended it. */
  readonly previous: Token | undefined;
  readonly place: SequenceKind;
  /** The `{` of the sequence. */
  readonly brace: Token | undefined;
}

/** How the sequence goes on after a failure. */
export interface Resumption {
  /** Whether to drop the item before the one that failed. */
  readonly takesPrevious: boolean;
  /** What stands for the piece that was given up. */
  readonly node: Unparsed | undefined;
  readonly next: Token;
}

/** Advises the grammar as it reads a source that is known to be faulty, and collects the errors. */
export class Recovery {
  readonly findings: Finding[] = [];
  private readonly tokens: TokenList;
  private readonly layout: Layout;
  private readonly detached = new Set<Token>();
  /** The error that took the rest of the source with it. The blocks around it then fail too, and are not reported. */
  private final: Problem | undefined;

  constructor(tokens: TokenList) {
    this.tokens = tokens;
    this.layout = layoutOf(tokens);
  }

  /** Notes an error that the grammar can read past. */
  note(problem: Problem): void {
    if (this.findings.length >= MAX_SYNTAX_ERRORS) throw new Halt(problem);
    this.findings.push({ problem, piece: undefined });
  }

  /** Whether the block that `brace` opens is over at `token`. */
  endsBlock(brace: Token, token: Token): boolean {
    const isClose = token.tokenType === t.CloseBrace && !this.layout.isStray(token);
    return isClose || token.index >= this.endOf(brace).index;
  }

  /** Refuses to close a block with a `}` that belongs to another. */
  checkClose(brace: Token, token: Token): void {
    if (this.layout.isStray(token)) throw new Halt(closesNothing(token));
    const own = this.layout.openAfter(brace);
    if (!own || token.index < own.end.index || (own.isClosed ? token : this.tokens.end) === own.end) return;
    for (let each = brace; each.index < own.end.index; each = this.tokens.after(each)) {
      const bracket = this.layout.openAfter(each);
      if (bracket && isBrace(bracket) && !bracket.isClosed) throw new Halt(unclosedBlock(bracket, this.tokens));
    }
  }

  /** Whether the token is not to go on with the expression before it. */
  isDetached(token: Token): boolean {
    return this.detached.has(token);
  }

  goOn(failure: Failure): Resumption {
    return this.detach(failure) ?? this.skip(failure);
  }

  /** If a stray line has spoilt the item before it, parts the two, to be read again. */
  private detach({ mistake, first, previous }: Failure): Resumption | undefined {
    if (!(mistake instanceof Stuck) || this.final) return undefined;
    const start = previous && mistake.found === first ? previous : first;
    const stray = strayLine(start, mistake.found, this.tokens);
    if (!stray || this.detached.has(stray)) return undefined;
    this.detached.add(stray);
    this.forgetFrom(start);
    return { node: undefined, next: start, takesPrevious: start === previous };
  }

  /** Gives up an item, and with it the one before if they seem to be one. */
  private skip(failure: Failure): Resumption {
    const { tokens, findings } = this;
    const { previous, place } = failure;
    const unopened = previous && place === "members" ? this.closeOfUnopenedBody(previous, failure.first) : undefined;
    const takesPrevious = previous !== undefined && (!!unopened || this.spoils(previous, failure));
    const first = takesPrevious ? previous : failure.first;
    const problem = this.final ?? (unopened ? missingOpenBrace(tokens.before(failure.first)) : this.explain(failure));
    const isLast = this.final !== undefined || findings.length >= MAX_SYNTAX_ERRORS;
    const next = isLast ? tokens.end : unopened ? tokens.after(unopened) : this.nextItem(first, problem, failure);
    const span = { start: first.start, end: tokens.before(next).end };

    if (!this.final) {
      this.forgetFrom(next);
      const isKnown = findings.some((each) => each.problem.span.start === problem.span.start);
      if (!isKnown) findings.push({ problem, piece: { ...span, place } });
    }
    if (next === tokens.end) this.final = problem;
    const node: Unparsed = { kind: "unparsed", problem, declares: declaredNames(first, next, tokens), ...span };
    return { node, next, takesPrevious };
  }

  /** Drops the errors in what is about to be read again. */
  private forgetFrom({ start }: Token): void {
    while ((this.findings.at(-1)?.problem.span.start ?? -1) >= start) this.findings.pop();
  }

  private explain({ mistake, first }: Failure): Problem {
    if (mistake instanceof Halt) return mistake.problem;
    return this.layout.isStray(first) ? closesNothing(first) : diagnose(mistake).problem;
  }

  /** In `let a = 5 px` it is `px` that fails, but `let a = 5` is not what was meant either. */
  private spoils(previous: Token, { first, mistake }: Failure): boolean {
    if (this.layout.isStray(first) || startsAnother(first, previous, this.tokens)) return false;
    return !(mistake instanceof Stuck) || mistake.found === first;
  }

  /** A member function needs no body, so one that lacks its `{` shows only in the deeper lines and a `}` too many. */
  private closeOfUnopenedBody(head: Token, first: Token): Token | undefined {
    const indent = this.layout.indentOf(head);
    for (const { token } of outermost(first, this.tokens)) {
      if (this.layout.indentOf(token) > indent) continue;
      return token !== first && this.layout.isStray(token) ? token : undefined;
    }
    return undefined;
  }

  private nextItem(first: Token, problem: Problem, { first: failed, place, brace }: Failure): Token {
    const { tokens, layout } = this;
    const end = brace ? this.endOf(brace) : tokens.end;
    let isInUnclosed = false;
    for (const { token, bracket } of outermost(first, tokens)) {
      if (token.index >= end.index) break;
      if (token.index > first.index && token.start >= problem.span.start) {
        if (token.tokenType === t.Semicolon && !isInUnclosed && token !== failed) return token;
        if (place === "case" && (token.tokenType === t.Case || token.tokenType === t.Default)) return token;
        const isContent = isInUnclosed && layout.indentOf(token) > layout.indentOf(first);
        if (!isContent && !layout.isStray(token) && startsAnother(token, first, tokens)) {
          const unopened = this.closeOfUnopenedBody(first, token);
          return unopened ? tokens.after(unopened) : token;
        }
      }
      isInUnclosed ||= bracket?.isClosed === false;
    }
    return end;
  }

  private endOf(brace: Token): Token {
    return this.layout.openAfter(brace)?.end ?? this.tokens.end;
  }
}
