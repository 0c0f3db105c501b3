import type { Problem } from "../../diagnostics/problem.ts";
import { LineIndex, type Span } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import { codeFrom, compact } from "../reading/subject.ts";
import type { Finding, Quote } from "../report.ts";
import { describeExpected, describePhase, phaseOf } from "./expectations.ts";
import type { Verdict } from "./judge.ts";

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
  private quoted = 0;

  /** `source` has the offsets of `text`, and a line feed for each of its line ends. */
  constructor(text: string, source: string) {
    this.text = text;
    this.source = source;
  }

  lineAt(offset: number): number {
    return this.lines.lineAt(offset);
  }

  wrongClaim(claim: Claim, statement: Span | undefined, verdict: Verdict & { kind: "wrong" }): Finding {
    const { message, actual, update } = verdict;
    const marks: Mark[] = [["written" in claim ? claim.written : claim, `in Cadence it ${actual}`]];
    if (statement && this.lineAt(statement.start) !== this.lineAt(claim.start)) marks.push([statement]);
    return {
      message,
      subject: this.subject(statement?.start, claim),
      quotes: this.quotes(marks),
      ...(update && { update }),
    };
  }

  /** `claim` is what the comments say instead, if anything. */
  error(problem: Problem, statement: Span, claim: Claim | undefined): Finding {
    const { code, limit, help, label, related = [] } = problem;
    const cause = abridge(problem.message, MAX_MESSAGE_LENGTH);
    const claimed = claim?.kind === "error" ? describeExpected(claim) : claim && this.claimedResult(claim);
    const message = claimed ? `claimed ${claimed}, but there is ${describePhase(phaseOf(problem))}: ${cause}` : cause;
    // A limit on the whole of a statement has no place of its own.
    const span = problem.span.end === 0 ? statement : problem.span;
    const isElsewhere = span.start < statement.start || span.start > statement.end;
    const marks: Mark[] = [[span, label], ...related.map((each): Mark => [each.span, each.text])];
    if (isElsewhere && phaseOf(problem) !== "static") marks.push([statement, "while this ran"]);
    if (claim) marks.push([claim, "the claim"]);
    const quotes = this.quotes(marks);
    // A long declaration is known by the line at fault.
    const faulty = Math.max(statement.start, isElsewhere ? 0 : this.indentedStart(span.start));
    return {
      message,
      code,
      subject: this.subject(faulty, undefined),
      ...(limit && { limit }),
      ...(help && { help }),
      quotes,
    };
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

  private quotes(marks: readonly Mark[]): Quote[] {
    return this.quoted++ < MAX_QUOTED_FINDINGS ? marks.map(([span, label]) => this.quote(span, label)) : [];
  }

  private quote({ start, end }: Span, label: string | undefined): Quote {
    const line = this.lineAt(start);
    const nextLine = this.lines.startOf(line + 1);
    const lineEnd = nextLine === undefined ? this.text.length : nextLine - (this.source[nextLine - 2] === "\r" ? 2 : 1);
    const from = Math.max(this.lines.startOf(line) ?? 0, start - QUOTE_REACH);
    const to = Math.max(from, Math.min(lineEnd, start + QUOTE_REACH));
    const span = { start: Math.min(start, to) - from, end: Math.min(end, to) - from };
    return { line, text: this.text.slice(from, to), span, ...(label && { label }) };
  }
}
