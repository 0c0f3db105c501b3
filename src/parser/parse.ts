import { isLargerThan, limit, MAX_SOURCE_BYTES, problemFromThrown } from "../diagnostics/limits.ts";
import { applyEdits, type Fix, Halt, type Problem } from "../diagnostics/problem.ts";
import { TokenList } from "../lexer/tokenize.ts";
import type { Expression, Program, Statement, TypeAnnotation } from "./ast.ts";
import type { Rule } from "./grammar/base.ts";
import { declaresMain, Grammar } from "./grammar/grammar.ts";
import { diagnose } from "./messages/diagnose.ts";
import { Stuck } from "./messages/stuck.ts";
import { Recovery } from "./recovery/recovery.ts";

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

export type Parsed<Result> = ({ readonly ok: true } & Result) | ParseFailure;

export interface ProgramFailure extends ParseFailure {
  /** All the syntax errors in order, `problem` among them; or one limit. */
  readonly problems: readonly Problem[];
  /** With an `unparsed` node for each piece that does not parse. `undefined` only after a limit. */
  readonly program: Program | undefined;
}

export type ParsedProgram = { readonly ok: true; readonly program: Program } | ProgramFailure;

/** Reads a script or a snippet. */
export function parse(source: string, { offset = 0 }: ParseOptions = {}): ParsedProgram {
  const parsed = readProgram(source, offset, ({ file, snippet }, tokens) => (declaresMain(tokens) ? file : snippet));
  if (parsed.ok || parsed.program?.kind !== "snippet") return parsed;
  const asFile = attempt(source, offset, ({ file }) => file);
  return asFile.ok && asFile.tree.some(({ kind }) => kind !== "variable")
    ? { ok: true, program: { kind: "snippet", statements: asFile.tree } }
    : parsed;
}

/** Reads declarations only, as Cadence reads every file. */
export function parseFile(source: string, { offset = 0 }: ParseOptions = {}): ParsedProgram {
  return readProgram(source, offset, ({ file }) => file);
}

function readProgram(source: string, offset: number, entry: Entry<Statement[]>): ParsedProgram {
  let kind: Program["kind"] = "snippet";
  const parsed = read(source, { offset }, (grammar, tokens) => {
    kind = declaresMain(tokens) ? "script" : "snippet";
    return entry(grammar, tokens);
  });
  if (parsed.ok) return { ok: true, program: { kind, statements: parsed.tree } };
  const { problem } = parsed;
  try {
    if (problem.code !== "syntax" || !grammar) throw new Halt(problem);
    const tokens = new TokenList(source, offset);
    const recovery = new Recovery(tokens);
    const statements = grammar.read(tokens, entry(grammar, tokens), recovery);
    return { ...parsed, problems: [problem, ...recovery.problems.slice(1)], program: { kind, statements } };
  } catch {
    return { ...parsed, problems: [problem], program: undefined };
  }
}

export function parseExpression(source: string, options: ParseOptions = {}): Parsed<{ expression: Expression }> {
  const parsed = read(source, options, ({ loneExpression }) => loneExpression);
  return parsed.ok ? { ok: true, expression: parsed.tree } : parsed;
}

export function parseType(source: string, options: ParseOptions = {}): Parsed<{ annotation: TypeAnnotation }> {
  const parsed = read(source, options, ({ loneType }) => loneType);
  return parsed.ok ? { ok: true, annotation: parsed.tree } : parsed;
}

type Entry<Tree> = (grammar: Grammar, tokens: TokenList) => Rule<Tree>;

let grammar: Grammar | undefined;

function read<Tree>(source: string, { offset = 0 }: ParseOptions, entry: Entry<Tree>): Parsed<{ tree: Tree }> {
  const parsed = attempt(source, offset, entry);
  if (parsed.ok || !parsed.problem.fix || mends(parsed.problem.fix, source, offset, entry)) return parsed;
  return { ...parsed, problem: { ...parsed.problem, fix: undefined } };
}

function attempt<Tree>(source: string, offset: number, entry: Entry<Tree>): Parsed<{ tree: Tree }> {
  const beginning = { start: offset, end: offset };
  try {
    if (isLargerThan(source, MAX_SOURCE_BYTES)) throw new Halt(limit("source-size", beginning));
    const tokens = new TokenList(source, offset);
    grammar ??= new Grammar({ validate: false });
    return { ok: true, tree: grammar.read(tokens, entry(grammar, tokens)) };
  } catch (thrown) {
    if (thrown instanceof Stuck) return { ok: false, ...diagnose(thrown) };
    return { ok: false, problem: problemFromThrown(thrown, beginning), incomplete: false };
  }
}

/** A fix is offered only if it leaves no error, or a separate one: on a later line, or with a fix of its own. */
function mends<Tree>(fix: Fix, source: string, offset: number, entry: Entry<Tree>): boolean {
  const edits = fix.edits.map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }));
  const edited = applyEdits(source, edits);
  const parsed = attempt(edited, 0, entry);
  if (parsed.ok) return true;
  const editsEnd = edits.reduce((last, { end }) => Math.max(last, end), 0) + edited.length - source.length;
  const { span, fix: nextFix } = parsed.problem;
  return span.start >= editsEnd && (nextFix !== undefined || edited.slice(editsEnd, span.start).includes("\n"));
}
