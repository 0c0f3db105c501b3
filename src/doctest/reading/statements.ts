import { limit, MAX_SYNTAX_ERRORS } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import { parse } from "../../parser/parse.ts";
import type { ExampleCode, ExampleStatement, ScriptCode, Sequence, TransactionCode } from "./example-code.ts";
import { declaredNames } from "./names.ts";
import { outermost, type Token } from "./tokens.ts";

export function readCode(source: string, span: Span, all: readonly Token[]): ExampleCode {
  const read = parseSpan(source, span);
  const statements = withTokens(read, all);
  const main = scriptIn(source, read, statements, all);
  const transactions = main ? [] : statements.flatMap((statement) => transactionIn(statement, all) ?? []);
  const inBodies = new Set(bodiesOf({ main, transactions }).flatMap(({ body }) => body.comments));
  return { statements, comments: all.filter((token) => isComment(token) && !inBodies.has(token)), main, transactions };
}

/** The bodies that are read like the top level, each with the statement that it is part of. */
export function bodiesOf({ main, transactions }: Pick<ExampleCode, "main" | "transactions">): ScriptCode[] {
  const phases = transactions.flatMap(({ statement, prepare, execute }) => [
    { statement, body: prepare },
    { statement, body: execute },
  ]);
  return main ? [main] : phases;
}

/** The names that the bodies declare, and their parameters. */
export function localsOf(code: ExampleCode): string[] {
  const node = code.main?.statement.node;
  const parameters = [
    ...(node?.kind === "function" ? node.definition.parameters : []),
    ...code.transactions.flatMap(({ node: own }) => [...own.parameters, ...(own.prepare?.definition.parameters ?? [])]),
  ];
  const declared = bodiesOf(code).flatMap(({ body }) => body.statements.flatMap(({ declares }) => declares));
  return [...declared, ...parameters.map(({ name }) => name.text)];
}

function scriptIn(
  source: string,
  { problems }: Read,
  statements: readonly ExampleStatement[],
  all: readonly Token[],
): ScriptCode | undefined {
  const statement = statements.find(isMain);
  const [open, close] = statement ? outermost(statement.tokens).slice(-2) : [];
  if (!statement || open?.text !== "{" || close?.text !== "}") return undefined;
  const inside = { start: open.end, end: close.start };
  const tokens = within(all, inside);
  const { recovered } = statement;
  // A fault in the signature or the conditions takes all of `main` with it, but the body can be read alone.
  const body =
    recovered.kind === "function"
      ? withTokens({ nodes: recovered.definition.body?.statements ?? [], problems }, tokens)
      : withTokens(parseSpan(source, inside), tokens).filter((each) => !isConditions(each.tokens));
  return { statement, body: sequenceOf(body, open, tokens) };
}

function transactionIn(statement: ExampleStatement, all: readonly Token[]): TransactionCode | undefined {
  const { node } = statement;
  if (node?.kind !== "transaction") return undefined;
  const phase = (special: ast.SpecialFunction | undefined): Sequence => {
    const block = special?.definition.body;
    const [open, ...tokens] = block ? within(all, block) : [];
    if (!block || !open) return { statements: [], comments: [] };
    return sequenceOf(withTokens({ nodes: block.statements, problems: [] }, tokens), open, tokens);
  };
  return { statement, node, prepare: phase(node.prepare), execute: phase(node.execute) };
}

/** A comment beside the opening brace, or in a body with no statements, speaks of the whole. */
function sequenceOf(statements: readonly ExampleStatement[], open: Token, tokens: readonly Token[]): Sequence {
  const isOwn = (token: Token): boolean => isComment(token) && token.line > open.line && statements.length > 0;
  return { statements, comments: tokens.filter(isOwn) };
}

function within(tokens: readonly Token[], { start, end }: Span): Token[] {
  return tokens.filter((token) => token.start >= start && token.start < end);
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
