import type { Problem } from "../../diagnostics/problem.ts";
import { LineIndex, type Span } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import type { Finding, Quote } from "../report.ts";
import { describeExpected, describePhase, phaseOf } from "./expectations.ts";
import type { Verdict } from "./judge.ts";

/** A quoted line keeps this many characters on each side of where its mark starts. */
const QUOTE_REACH = 200;
const MAX_MESSAGE_LENGTH = 500;

/** Words what is wrong in one document, and quotes its lines. */
export class Findings {
  private readonly text: string;
  private readonly source: string;
  private index: LineIndex | undefined;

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
    const claimed = this.quote("written" in claim ? claim.written : claim, `in Cadence it ${actual}`);
    const isApart = statement !== undefined && this.lineAt(statement.start) !== claimed.line;
    return {
      message,
      quotes: isApart ? [claimed, this.quote(statement, undefined)] : [claimed],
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
    const quotes = [
      this.quote(span, label),
      ...related.map((each) => this.quote(each.span, each.text)),
      ...(isElsewhere && phaseOf(problem) !== "static" ? [this.quote(statement, "while this ran")] : []),
      ...(claim ? [this.quote(claim, "the claim")] : []),
    ];
    return { message, code, ...(limit && { limit }), ...(help && { help }), quotes };
  }

  missingError(claim: ErrorClaim, statement: Span, outcome: string): Finding {
    const message = `claimed ${describeExpected(claim)}, but ${outcome}`;
    return { message, quotes: [this.quote(statement, outcome), this.quote(claim, "the claim")] };
  }

  private claimedResult(claim: Exclude<Claim, ErrorClaim>): string {
    if (claim.kind === "success") return "ok";
    return `${claim.kind === "type" ? "type " : ""}${abridge(claim.written.text)}`;
  }

  private get lines(): LineIndex {
    this.index ??= new LineIndex(this.source);
    return this.index;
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
