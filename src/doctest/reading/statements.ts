import { limit, MAX_SYNTAX_ERRORS } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import { parse } from "../../parser/parse.ts";
import { declaredNames } from "./names.ts";
import { outermost, type Token } from "./tokens.ts";

/** A statement as an example's reader sees it. It has a `node` or else `problems`. */
export interface ExampleStatement extends Span {
  /** Without comments. */
  readonly tokens: readonly Token[];
  readonly node: ast.Statement | undefined;
  /** What the parser made of it, despite any errors inside. */
  readonly recovered: ast.Statement;
  readonly problems: readonly Problem[];
  readonly declares: readonly string[];
}

/** Statements in a row, with the comments that lie among and inside them. */
export interface Sequence {
  readonly statements: readonly ExampleStatement[];
  readonly comments: readonly Token[];
}

export interface ExampleCode extends Sequence {
  /** A script's `main`, which is one of the statements too. The comments in its body are the body's alone. */
  readonly main: { readonly statement: ExampleStatement; readonly body: Sequence } | undefined;
}

export function readCode(source: string, span: Span, all: readonly Token[]): ExampleCode {
  const read = parseSpan(source, span);
  const statements = withTokens(read, all);
  const comments = all.filter(isComment);
  const index = statements.findIndex(isMain);
  const statement = statements[index];
  const [open, close] = statement ? outermost(statement.tokens).slice(-2) : [];
  if (!statement || open?.text !== "{" || close?.text !== "}") return { statements, comments, main: undefined };

  const inside = { start: open.end, end: close.start };
  const isInside = ({ start }: Span): boolean => start >= inside.start && start < inside.end;
  const inner = all.filter(isInside);
  const main = read.nodes[index];
  // A fault in the signature or the conditions takes all of `main` with it, but the body can be read alone.
  const body =
    main?.kind === "function"
      ? withTokens({ nodes: main.definition.body?.statements ?? [], problems: read.problems }, inner)
      : withTokens(parseSpan(source, inside), inner).filter(({ tokens }) => !isConditions(tokens));
  // One beside the opening brace speaks of `main` itself.
  const isOfBody = (comment: Token): boolean => isInside(comment) && comment.line > open.line && body.length > 0;
  return {
    statements,
    comments: comments.filter((comment) => !isOfBody(comment)),
    main: { statement, body: { statements: body, comments: comments.filter(isOfBody) } },
  };
}

/** Statements as the parser gives them, and all its errors, in order. */
interface Read {
  readonly nodes: readonly ast.Statement[];
  readonly problems: readonly Problem[];
}

function parseSpan(source: string, { start, end }: Span): Read {
  const parsed = parse(source.slice(start, end), { offset: start });
  if (parsed.ok) return { nodes: parsed.program.statements, problems: [] };
  const { program, problems } = parsed;
  if (program && problems.length <= MAX_SYNTAX_ERRORS) return { nodes: program.statements, problems };
  const problem = program ? limit("syntax-errors", parsed.problem.span) : parsed.problem;
  return { nodes: [{ kind: "unparsed", problem, declares: [], start, end }], problems: [] };
}

/** A statement with an error anywhere inside it does not run. */
function withTokens({ nodes, problems }: Read, all: readonly Token[]): ExampleStatement[] {
  // One that is a statement's own may point at the token after it.
  const ofStatements = new Set(nodes.flatMap((node) => (node.kind === "unparsed" ? [node.problem] : [])));
  let next = 0;
  let nextProblem = 0;
  return nodes.map((node) => {
    const { start, end } = node;
    const tokens: Token[] = [];
    for (let token = all[next]; token && token.start < end; token = all[++next]) {
      if (token.start >= start && !isComment(token)) tokens.push(token);
    }
    const own = new Set(node.kind === "unparsed" ? [node.problem] : []);
    for (let each = problems[nextProblem]; each && each.span.start < end; each = problems[++nextProblem]) {
      if (each.span.start >= start && !ofStatements.has(each)) own.add(each);
    }
    const parsed = own.size === 0 ? node : undefined;
    return { start, end, tokens, node: parsed, recovered: node, problems: [...own], declares: declaredNames(node) };
  });
}

function isConditions([first]: readonly Token[]): boolean {
  return first?.text === "pre" || first?.text === "post";
}

function isComment({ kind }: Token): boolean {
  return kind === "comment";
}

function isMain({ declares, tokens }: ExampleStatement): boolean {
  return declares[0] === "main" && tokens[tokens.findIndex(({ text }) => text === "main") - 1]?.text === "fun";
}
