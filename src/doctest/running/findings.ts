import { helpOf, type Problem } from "../../diagnostics/problem.ts";
import type { SourceFile, SourceMap } from "../../diagnostics/source-map.ts";
import { LineIndex, type Span } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { codeFrom, compact } from "../baseline/subject.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import type { Remark } from "../reading/remarks.ts";
import type { Finding, Quote, UnreadComment } from "../report.ts";
import { offsetInDocument } from "../story/earlier-contracts.ts";
import { describeExpected, describePhase, phaseOf } from "./error-claims.ts";
import type { ClaimResult } from "./results.ts";

/** A quoted line keeps this many characters on each side of where its mark starts. */
const QUOTE_REACH = 200;
const MAX_MESSAGE_LENGTH = 500;
/** Of one document. No report shows so many in full, and quotes are most of their memory. */
const MAX_QUOTED_FINDINGS = 1_000;

type Mark = readonly [span: Span, label?: string | undefined];

/** Words what is wrong in one document, and quotes its lines. */
export class Findings {
  private readonly text: string;
  private readonly source: string;
  private index: LineIndex | undefined;
  private readonly importedLines = new WeakMap<SourceFile, LineIndex>();
  private quoted = 0;

  /** `source` has the offsets of `text`, and a line feed for each of its line ends. */
  constructor(text: string, source: string) {
    this.text = text;
    this.source = source;
  }

  lineAt(offset: number): number {
    return this.lines.lineAt(offset);
  }

  wrongClaim(claim: Claim, statement: Span | undefined, verdict: ClaimResult & { kind: "wrong" }): Finding {
    const { message, actual, update, note } = verdict;
    const marks: Mark[] = [["written" in claim ? claim.written : claim, `in Cadence it ${actual}`]];
    if (statement && this.lineAt(statement.start) !== this.lineAt(claim.start)) marks.push([statement]);
    return {
      message,
      subject: this.subject(statement?.start, claim),
      quotes: this.quotes(marks),
      ...(note && { notes: [note] }),
      ...(update && { update }),
    };
  }

  /** `claim` is what the comments say instead, if anything. */
  error(problem: Problem, statement: Span, claim: Claim | undefined, sources?: SourceMap): Finding {
    const { limit, notes = [], label, related = [] } = problem;
    const help = helpOf(problem);
    const cause = abridge(problem.message, MAX_MESSAGE_LENGTH);
    const claimed = claim?.kind === "error" ? describeExpected(claim) : claim && this.claimedResult(claim);
    const message = claimed ? `claimed ${claimed}, but there is ${describePhase(phaseOf(problem))}: ${cause}` : cause;
    // A limit on the whole of a statement has no place of its own.
    const span = problem.span.end === 0 ? statement : problem.span;
    const isElsewhere = span.start < statement.start || span.start > statement.end;
    const marks: Mark[] = [[span, label], ...related.map((each): Mark => [each.span, each.text])];
    if (isElsewhere && phaseOf(problem) !== "static") marks.push([statement, "while this ran"]);
    else if (sources?.fileAt(span.start)) marks.push([statement, "this needs it"]);
    if (claim) marks.push([claim, "the claim"]);
    const quotes = this.quotes(marks, sources);
    return {
      message,
      ...this.identify(problem, statement),
      ...(limit && { limit }),
      ...(notes.length > 0 && { notes: [...notes] }),
      ...(help && { help }),
      quotes,
    };
  }

  /** What a baseline knows an error by. A long declaration is known by the line at fault. */
  identify({ code, span }: Problem, statement: Span): Pick<Finding, "code" | "subject"> {
    const isInside = span.start > statement.start && span.start <= statement.end;
    const faulty = Math.max(statement.start, isInside ? this.indentedStart(span.start) : 0);
    return { code, subject: this.subject(faulty, undefined) };
  }

  locate({ start, text, code }: Remark): Pick<UnreadComment, "line" | "comment" | "subject"> {
    const subject = `${this.subject(code[0]?.start, undefined)} // ${compact(text)}`;
    return { line: this.lineAt(start), comment: text, subject };
  }

  missingError(claim: ErrorClaim, statement: Span, outcome: string): Finding {
    const message = `claimed ${describeExpected(claim)}, but ${outcome}`;
    return {
      message,
      subject: this.subject(statement.start, claim),
      quotes: this.quotes([
        [statement, outcome],
        [claim, "the claim"],
      ]),
    };
  }

  private subject(offset: number | undefined, claim: Claim | undefined): string {
    const code = offset === undefined ? "" : codeFrom(this.source, offset);
    if (!claim || claim.kind === "equation" || claim.start === claim.end) return code;
    return `${code} // ${compact(this.source.slice(claim.start, claim.end))}`.trim();
  }

  private indentedStart(offset: number): number {
    const start = this.lines.startOf(this.lineAt(offset)) ?? 0;
    return start + this.source.slice(start, offset + 1).search(/\S|$/);
  }

  private claimedResult(claim: Exclude<Claim, ErrorClaim>): string {
    if (claim.kind === "equation") return "true";
    if (claim.kind === "success") return "ok";
    return `${claim.kind === "type" ? "type " : ""}${abridge(claim.written.text)}`;
  }

  private get lines(): LineIndex {
    this.index ??= new LineIndex(this.source);
    return this.index;
  }

  private quotes(marks: readonly Mark[], sources?: SourceMap): Quote[] {
    if (this.quoted++ >= MAX_QUOTED_FINDINGS) return [];
    return marks.map(([span, label]) => ({
      ...this.quote(span, sources),
      ...(label && { label }),
    }));
  }

  private quote({ start, end }: Span, sources: SourceMap | undefined): Quote {
    const from = (offset: number): Span => ({ start: offset, end: offset + end - start });
    const file = sources?.fileAt(start);
    const inDocument = sources ? offsetInDocument(start, sources) : start;
    if (!file || inDocument !== undefined) return quoteIn(this.text, this.lines, from(inDocument ?? start));
    const lines = this.importedLines.get(file) ?? new LineIndex(file.text);
    this.importedLines.set(file, lines);
    return { file: file.path, ...quoteIn(file.text, lines, from(start - file.start)) };
  }
}

function quoteIn(text: string, lines: LineIndex, { start, end }: Span): Quote {
  const line = lines.lineAt(start);
  const nextLine = lines.startOf(line + 1);
  const lineEnd = nextLine === undefined ? text.length : nextLine - (text.startsWith("\r\n", nextLine - 2) ? 2 : 1);
  const from = Math.max(lines.startOf(line) ?? 0, start - QUOTE_REACH);
  const to = Math.max(from, Math.min(lineEnd, start + QUOTE_REACH));
  return {
    line,
    text: text.slice(from, to),
    span: { start: Math.min(start, to) - from, end: Math.min(end, to) - from },
  };
}
