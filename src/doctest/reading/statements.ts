import { limit, MAX_EXAMPLE_SYNTAX_ERRORS } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import { parse } from "../../parser/parse.ts";
import { declaredNames } from "./names.ts";
import { splitStatements } from "./split.ts";
import { outermost, type Token } from "./tokens.ts";

/** A statement as an example's reader sees it. It has a `node` or else a `problem`. */
export interface Statement extends Span {
  /** Without comments. */
  readonly tokens: readonly Token[];
  readonly node: ast.Statement | undefined;
  readonly problem: Problem | undefined;
  readonly declares: readonly string[];
}

/** Statements in a row, with the comments that lie among and inside them. */
export interface Sequence {
  readonly statements: readonly Statement[];
  readonly comments: readonly Token[];
}

export interface Code extends Sequence {
  /** A script's `main`, which is one of the statements too. The comments in its body are the body's alone. */
  readonly main: { readonly statement: Statement; readonly body: Sequence } | undefined;
}

export function readCode(source: string, span: Span, all: readonly Token[]): Code {
  const statements = readStatements(source, span, all);
  const comments = all.filter(isComment);
  const statement = statements.find(isMain);
  const [open, close] = statement ? outermost(statement.tokens).slice(-2) : [];
  if (!statement || open?.text !== "{" || close?.text !== "}") return { statements, comments, main: undefined };

  const inside = { start: open.end, end: close.start };
  const isInside = ({ start }: Span): boolean => start >= inside.start && start < inside.end;
  const inner = all.filter(isInside);
  const body =
    statement.node?.kind === "function"
      ? withTokens(statement.node.definition.body?.statements ?? [], inner)
      : readStatements(source, inside, inner).filter(({ tokens }) => !/^(?:pre|post)$/.test(tokens[0]?.text ?? ""));
  // One beside the opening brace speaks of `main` itself.
  const isOfBody = (comment: Token): boolean => isInside(comment) && comment.line > open.line && body.length > 0;
  return {
    statements,
    comments: comments.filter((comment) => !isOfBody(comment)),
    main: { statement, body: { statements: body, comments: comments.filter(isOfBody) } },
  };
}

function readStatements(source: string, span: Span, all: readonly Token[]): Statement[] {
  const whole = parseSpan(source, span);
  if (whole.ok) return withTokens(whole.program.statements, all);

  let errors = 0;
  const read = (chunk: readonly Token[]): Statement[] => {
    if (errors > MAX_EXAMPLE_SYNTAX_ERRORS) return [];
    const parsed = parseSpan(source, spanOfTokens(chunk));
    if (parsed.ok) return withTokens(parsed.program.statements, chunk);
    const paragraphs = splitStatements(chunk, true);
    if (paragraphs.length > 1) return paragraphs.flatMap(read);
    errors++;
    return [unparsable(chunk, parsed.problem)];
  };
  const code = all.filter((token) => !isComment(token));
  const statements = splitStatements(code, false).flatMap(read);
  if (errors > MAX_EXAMPLE_SYNTAX_ERRORS) return [unparsable(code, limit("syntax-errors", whole.problem.span))];
  if (statements.some(({ problem }) => problem)) return statements;

  // The fault lies between the statements, as an unclosed comment does, or in their being together.
  const at = whole.problem.span.start;
  const guilty = statements.findLast(({ start }) => start <= at);
  if (guilty && at <= guilty.end) {
    return statements.map((each) => (each === guilty ? unparsable(each.tokens, whole.problem) : each));
  }
  const stray = all.filter(({ start, end }) => start <= at && at <= end).slice(-1);
  const added = { ...unparsable(stray, whole.problem), ...(stray.length === 0 && whole.problem.span) };
  return statements.toSpliced(guilty ? statements.indexOf(guilty) + 1 : 0, 0, added);
}

function parseSpan(source: string, { start, end }: Span): ReturnType<typeof parse> {
  return parse(source.slice(start, end), { offset: start });
}

function withTokens(nodes: readonly ast.Statement[], all: readonly Token[]): Statement[] {
  let next = 0;
  return nodes.map((node) => {
    const tokens: Token[] = [];
    for (let token = all[next]; token && token.start < node.end; token = all[++next]) {
      if (token.start >= node.start && !isComment(token)) tokens.push(token);
    }
    return {
      start: node.start,
      end: node.end,
      tokens,
      node,
      problem: undefined,
      declares: declaredNames(tokens, node),
    };
  });
}

function unparsable(tokens: readonly Token[], problem: Problem): Statement {
  return { ...spanOfTokens(tokens), tokens, node: undefined, problem, declares: declaredNames(tokens, undefined) };
}

function spanOfTokens(tokens: readonly Token[]): Span {
  return { start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
}

function isComment({ kind }: Token): boolean {
  return kind === "comment";
}

function isMain({ declares, tokens }: Statement): boolean {
  return declares[0] === "main" && tokens[tokens.findIndex(({ text }) => text === "main") - 1]?.text === "fun";
}
