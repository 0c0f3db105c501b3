import { limit, MAX_SYNTAX_ERRORS } from "../../diagnostics/limits.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Unparsed } from "../ast.ts";
import { diagnose } from "../messages/diagnose.ts";
import type { Mistake } from "../messages/stuck.ts";

/** What holds a sequence of statements, declarations or members. */
export type Place = "file" | "snippet" | "block" | "case" | "members";

export class Recovery {
  readonly problems: Problem[] = [];
  private readonly tokens: TokenList;

  constructor(tokens: TokenList) {
    this.tokens = tokens;
  }

  spoils(_previous: Token, first: Token, _mistake: Mistake): boolean {
    return !first.onNewLine;
  }

  skip(first: Token, reached: Token, mistake: Mistake, _place: Place): { node: Unparsed; next: Token } {
    const { problem } = mistake instanceof Halt ? mistake : diagnose(mistake);
    if (this.problems.push(problem) > MAX_SYNTAX_ERRORS) throw new Halt(limit("syntax-errors", problem.span));
    let next = first;
    let depth = 0;
    do {
      depth += next.tokenType === t.OpenBrace ? 1 : next.tokenType === t.CloseBrace ? -1 : 0;
      next = this.tokens.after(next);
    } while (
      next.tokenType !== t.End &&
      (depth > 0 || next.index < reached.index || !(next.onNewLine || next.tokenType === t.CloseBrace))
    );
    const { end } = this.tokens.before(next);
    return { node: { kind: "unparsed", problem, declares: [], start: first.start, end }, next };
  }
}
