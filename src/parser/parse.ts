import { isLargerThan, limit, MAX_SOURCE_BYTES, MAX_TOKENS, problemFromThrown } from "../diagnostics/limits.ts";
import { applyEdits, type Fix, Halt, type Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { TokenList } from "../lexer/tokenize.ts";
import type { Expression, Program, Statement, TypeAnnotation } from "./ast.ts";
import type { Rule } from "./grammar/base.ts";
import { declaresMain, Grammar } from "./grammar/grammar.ts";
import { diagnose } from "./messages/diagnose.ts";
import { tooManyTokens } from "./messages/rules.ts";
import { Stuck } from "./messages/stuck.ts";
import { type Finding, Recovery } from "./recovery/recovery.ts";

export interface ParseOptions {
  /** Added to every span, for a source that is a piece of a larger text. */
  readonly offset?: number | undefined;
}

export interface ParseFailure {
  readonly ok: false;
  /** The first syntax error, or a limit. */
  readonly problem: Problem;
  /** More lines could mend it. */
  readonly incomplete: boolean;
}

export interface ProgramFailure extends ParseFailure {
  /** The syntax errors in order, up to one more than `MAX_SYNTAX_ERRORS`; or one limit. */
  readonly problems: readonly Problem[];
  /** With an `unparsed` node for each piece that was given up. `undefined` only after a limit, cadnum's or Cadence's. */
  readonly program: Program | undefined;
}

export type Parsed<Result> = ({ readonly ok: true } & Result) | ParseFailure;
export type ParsedProgram = { readonly ok: true; readonly program: Program } | ProgramFailure;

/** Reads a script or a snippet. */
export function parse(source: string, { offset = 0 }: ParseOptions = {}): ParsedProgram {
  return withTokens(source, offset, (tokens) => {
    if (declaresMain(tokens)) return readProgram(tokens, "file", "script");
    const asSnippet = readProgram(tokens, "snippet", "snippet");
    if (asSnippet.ok || !asSnippet.program) return asSnippet;
    // A file of contracts has no `main`, and its declarations need no separators.
    const asFile = readProgram(tokens, "file", "snippet");
    const isBetter = asFile.ok || asFile.problems.length < asSnippet.problems.length;
    return isBetter && asFile.program?.statements.some(marksFile) ? asFile : asSnippet;
  });
}

/** Reads declarations only, as Cadence reads every file. */
export function parseFile(source: string, { offset = 0 }: ParseOptions = {}): ParsedProgram {
  return withTokens(source, offset, (tokens) =>
    readProgram(tokens, "file", declaresMain(tokens) ? "script" : "snippet"),
  );
}

/** Reads one of cadnum's own modules, whose functions may be native. */
export function parseBuiltIn(source: string, { offset = 0 }: ParseOptions = {}): ParsedProgram {
  return withTokens(source, offset, (tokens) => readProgram(tokens, "builtInFile", "snippet"));
}

export function parseExpression(source: string, options: ParseOptions = {}): Parsed<{ expression: Expression }> {
  const parsed = readLone(source, options, grammar().loneExpression);
  return parsed.ok ? { ok: true, expression: parsed.tree } : parsed;
}

export function parseType(source: string, options: ParseOptions = {}): Parsed<{ annotation: TypeAnnotation }> {
  const parsed = readLone(source, options, grammar().loneType);
  return parsed.ok ? { ok: true, annotation: parsed.tree } : parsed;
}

let built: Grammar | undefined;

function grammar(): Grammar {
  built ??= new Grammar({ validate: false });
  return built;
}

function withTokens<Result>(
  source: string,
  offset: number,
  read: (tokens: TokenList) => Result,
): Result | ProgramFailure {
  const beginning = { start: offset, end: offset };
  try {
    if (isLargerThan(source, MAX_SOURCE_BYTES)) throw new Halt(limit("source-size", beginning));
    const tokens = new TokenList(source, offset);
    if (tokens.end.ordinal > MAX_TOKENS) throw new Halt(tooManyTokens(tokens));
    return read(tokens);
  } catch (thrown) {
    const problem = problemFromThrown(thrown, beginning);
    return { ok: false, problem, incomplete: false, problems: [problem], program: undefined };
  }
}

/** Reads as far as the first syntax error. Limits are thrown. */
function attempt<Tree>(tokens: TokenList, rule: Rule<Tree>): Parsed<{ tree: Tree }> {
  try {
    return { ok: true, tree: grammar().read(tokens, rule) };
  } catch (thrown) {
    if (thrown instanceof Stuck) return { ok: false, ...diagnose(thrown) };
    if (!(thrown instanceof Halt) || thrown.problem.code !== "syntax") throw thrown;
    return { ok: false, problem: thrown.problem, incomplete: false };
  }
}

/** The verdict comes from a reading that knows nothing of layout. Only a faulty source is read again, to recover. */
function readProgram(tokens: TokenList, top: "file" | "builtInFile" | "snippet", kind: Program["kind"]): ParsedProgram {
  const rule = grammar()[top];
  const strict = attempt(tokens, rule);
  if (strict.ok) return { ok: true, program: { kind, statements: strict.tree } };

  const recovery = new Recovery(tokens);
  const statements = grammar().read(tokens, rule, recovery);
  const problems = recovery.findings.map((finding) => vetted(finding, tokens));
  const [problem = strict.problem, ...others] = problems.sort((a, b) => a.span.start - b.span.start);
  return {
    ok: false,
    problem,
    incomplete: strict.incomplete,
    problems: [problem, ...others],
    program: { kind, statements },
  };
}

function readLone<Tree>(source: string, { offset = 0 }: ParseOptions, rule: Rule<Tree>): Parsed<{ tree: Tree }> {
  return withTokens(source, offset, (tokens) => {
    const parsed = attempt(tokens, rule);
    if (parsed.ok || !parsed.problem.fix || mends(parsed.problem.fix, tokens, tokens.span, rule)) return parsed;
    return { ...parsed, problem: { ...parsed.problem, fix: undefined } };
  });
}

/** `let a = 1 let b = 2` would do as a file too, but is far likelier a snippet with a slip. */
function marksFile({ kind }: Statement): boolean {
  return kind !== "variable" && kind !== "unparsed";
}

/** Takes away a fix that does not help. The problem is changed in place, since its `unparsed` node holds it too. */
function vetted({ problem, piece }: Finding, tokens: TokenList): Problem {
  if (!problem.fix || !piece) return problem;
  const { file, loneMembers, snippet } = grammar();
  const rule = piece.place === "file" ? file : piece.place === "members" ? loneMembers : snippet;
  if (!mends<unknown>(problem.fix, tokens, piece, rule)) problem.fix = undefined;
  return problem;
}

/** A fix is offered only if it leaves no error in the piece, or a separate one: on a later line, or with its own fix. */
function mends<Tree>(fix: Fix, tokens: TokenList, piece: Span, rule: Rule<Tree>): boolean {
  const source = tokens.text(piece.start, piece.end);
  const edits = fix.edits
    .filter(({ start, end }) => start >= piece.start && end <= piece.end)
    .map(({ start, end, text }) => ({ start: start - piece.start, end: end - piece.start, text }));
  const edited = applyEdits(source, edits);
  const parsed = withTokens(edited, 0, (changed) => attempt(changed, rule));
  if (parsed.ok) return true;
  const editsEnd = edits.reduce((last, { end }) => Math.max(last, end), 0) + edited.length - source.length;
  const { span, fix: nextFix } = parsed.problem;
  return span.start >= editsEnd && (nextFix !== undefined || edited.slice(editsEnd, span.start).includes("\n"));
}
