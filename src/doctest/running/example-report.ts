import type { Problem } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Example } from "../markdown/examples.ts";
import type { Attributed, Expectation } from "../reading/attribution.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import type { ExampleStatement, TransactionCode } from "../reading/example-code.ts";
import { contains } from "../reading/outline.ts";
import type { Remark } from "../reading/remarks.ts";
import { joiningSignOf, runsNoCode } from "../reading/shapes.ts";
import {
  type ExampleFailure,
  type ExampleReport,
  type ExampleSkip,
  type Finding,
  failureOf,
  statusOf,
  type UnreadComment,
} from "../report.ts";
import { contractsIn } from "../story/earlier-contracts.ts";
import { fulfils, isFulfilledBy, isTolerated, phaseOf, wasUnsupported, whyUnsettled } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import type { Findings } from "./findings.ts";
import { isData } from "./meaning.ts";
import type { StatementResult, WhyUnknown } from "./results.ts";
import { whyUnread } from "./unread.ts";

const MAX_INHERITED_NAMES = 3;

/** Turns what became of an example's statements and claims into its failures, skips and count. */
export class ExampleReporter {
  private held = 0;
  /** The offsets of the claims that were read as such. */
  private readonly judged = new Set<number>();
  /** The code that stands under a comment such as "Incorrect". */
  private labelled: readonly Span[] = [];
  /** The findings of errors that nothing announces, each with the words that would. */
  private readonly unannounced = new Map<Finding, string>();
  private readonly run: ExampleRun;
  private readonly findings: Findings;
  private readonly example: Example;
  /** By the offset of the statement, or of a claim that has none. */
  private readonly found = new Map<number, Finding[]>();
  private readonly skips = new Map<string, ExampleSkip>();
  private readonly listedTransactions = new Set<TransactionCode>();
  /** Those that need something unsupported, and say so. */
  private readonly claimedUnsupported = new Set<ExampleStatement>();

  constructor(run: ExampleRun, findings: Findings, example: Example) {
    this.run = run;
    this.findings = findings;
    this.example = example;
  }

  report({ expectations, remarks }: Attributed): ExampleReport {
    this.labelled = remarks.flatMap(({ labelled }) => labelled ?? []);
    this.count(expectations, this.run.options.whyNotRun);
    const statements = new Map(Array.from(this.run.statements.keys(), (each) => [each.start, each]));
    const failures = [...this.found]
      .sort(([a], [b]) => a - b)
      .map(([offset, findings]) => this.failure(offset, statements.get(offset), findings));
    const skipped = [...this.skips.values()].sort((a, b) => a.line - b.line);
    const unread = remarks.flatMap((remark) => this.unread(remark) ?? []).sort((a, b) => a.line - b.line);
    const excused = this.run.excused.map(([problem, statement]) => this.findings.identify(problem, statement));
    return {
      line: this.example.line,
      status: statusOf({ failures, skipped }),
      claims: this.held,
      failures,
      skipped,
      ...(unread.length > 0 && { unread }),
      ...(excused.length > 0 && { excused }),
    };
  }

  private unread(remark: Remark): UnreadComment | undefined {
    const { run, findings } = this;
    const hasRun =
      remark.statements.length > 0 && remark.statements.every((each) => run.statements.get(each)?.kind === "ran");
    if (!hasRun || remark.claims.some(({ start }) => this.judged.has(start))) return undefined;
    const verdict = whyUnread(remark, run.shown.get(remark) ?? []);
    return verdict && { ...findings.locate(remark), ...verdict };
  }

  private failure(offset: number, statement: ExampleStatement | undefined, findings: Finding[]): ExampleFailure {
    const failure = failureOf(this.findings.lineAt(offset), findings);
    const [first] = findings;
    if (!first || !statement) return failure;
    const sign = joiningSignOf(statement);
    if (sign)
      first.help = `a line that starts with ${quote(sign)} continues the one before it, unless that ends in \`;\``;
    const announcement = sign ? undefined : this.unannounced.get(first);
    const notes = this.inheritedBy(statement, first);
    if (announcement) notes.push(`if the error is meant, announce it with ${quote(announcement)}`);
    if (notes.length === 0) return failure;
    first.notes = [...(first.notes ?? []), ...notes.map((each) => `${each.replace(/^i/, "I")}.`)];
    return { ...failure, message: `${failure.message} (${notes.join("; ")})` };
  }

  /** A name that an earlier example happened to leave may be the whole cause. */
  private inheritedBy(statement: ExampleStatement, { message, subject }: Finding): string[] {
    // A long declaration uses many names that have no part in its error.
    const near = runsNoCode(statement)
      ? new Set(`${message.match(/`[^`]*`/g) ?? ""} ${subject}`.match(/\w+/g))
      : undefined;
    const isInvolved = (name: string): boolean => !near || (near.has(name) && !statement.declares.includes(name));
    return [...this.run.state.namesUsedBy(statement)]
      .filter(([name, { start, node }]) => start < this.example.start && node?.kind !== "import" && isInvolved(name))
      .slice(0, MAX_INHERITED_NAMES)
      .map(
        ([name, { start }]) => `${quote(name)} comes from an earlier example, at line ${this.findings.lineAt(start)}`,
      );
  }

  /** `unlisted` is a reason not to run that the example itself gives. */
  private count(expectations: readonly Expectation[], unlisted: WhyUnknown | undefined): void {
    const note = (why: WhyUnknown, offset: number): void => {
      if (why !== unlisted) this.noteSkip(why, offset);
    };
    const verdicts = new Map<readonly ExampleStatement[], Map<string, boolean>>();
    for (const expectation of expectations) {
      const { claim, statements } = expectation;
      const known = verdicts.get(statements) ?? new Map<string, boolean>();
      const key = `${claim.expected} ${claim.isTentative}`;
      const isHeld = known.get(key) ?? this.judgeErrorClaim(expectation, note);
      verdicts.set(statements, known.set(key, isHeld));
      if (isHeld) this.held++;
      if (isHeld || !claim.isTentative) this.judged.add(claim.start);
      const [first] = statements;
      const isJudged = isHeld || statements.some(({ start }) => this.found.has(start));
      if (isJudged && !claim.isTentative) this.tell(claim, first, isHeld, {});
    }
    for (const [statement, result] of this.run.statements) {
      if (result.kind === "skipped" && !this.claimedUnsupported.has(statement)) note(result.why, statement.start);
      if (result.kind === "failed") this.weighError(statement, result);
    }
    for (const [{ claim, statement }, verdict] of this.run.claims) {
      const offset = (statement ?? claim).start;
      if (verdict.kind === "holds") this.held++;
      if (verdict.kind !== "prose" && !(verdict.kind === "wrong" && claim.isTentative)) this.judged.add(claim.start);
      if (claim.isTentative) continue;
      if (verdict.kind === "holds") this.tell(claim, statement, true, {});
      if (verdict.kind === "wrong") this.tell(claim, statement, false, verdict);
      if (verdict.kind === "unknown") note(verdict.why, offset);
      if (verdict.kind === "wrong") this.add(offset, this.findings.wrongClaim(claim, statement, verdict));
    }
  }

  private tell(claim: Claim, about: Span | undefined, isHeld: boolean, { message, update }: Partial<Finding>): void {
    const { kind, name } = claim;
    const statement = about && spanOf(about);
    this.run.options.listener.onClaim?.({ span: spanOf(claim), statement, kind, name, holds: isHeld, message, update });
  }

  /** Whether an error claim holds. */
  private judgeErrorClaim(
    { claim, statements }: Expectation,
    note: (why: WhyUnknown, offset: number) => void,
  ): boolean {
    const results = this.run.statements;
    const fulfilling = statements.filter((each) => isFulfilledBy(results.get(each), claim));
    for (const each of fulfilling) if (claim.expected === "unsupported") this.claimedUnsupported.add(each);
    const [first] = statements;
    if (fulfilling.length > 0) return true;
    if (claim.isTentative || !first) return false;
    const isSupportedNow = (each: ExampleStatement): boolean => wasUnsupported(this.run.state.programOf(each));
    if (claim.expected === "unsupported" && statements.some(isSupportedNow)) return true;
    // A snippet may declare an event by itself, but no chain takes one beside a contract.
    const isStrayEvent = first.node?.kind === "event" && contractsIn(this.run.options.code).size > 0;
    if (isStrayEvent && fulfils({ code: "invalid-declaration" }, claim)) return true;

    for (const each of statements) {
      const why = whyUnsettled(each, results.get(each), claim) ?? this.run.state.whyMayYetFail(each);
      if (!why) continue;
      note(why, each.start);
      return false;
    }
    const failed = statements.find((each) => results.get(each)?.kind === "failed");
    const result = results.get(failed ?? first);
    const [problem] = result?.kind === "failed" ? result.problems : [];
    if (!failed || !problem) {
      const outcome = statements.length > 1 ? "none of its statements fails" : describeSuccess(result);
      this.add(first.start, this.findings.missingError(claim, first, outcome));
    } else if (this.announcing(failed).length > 0)
      this.add(failed.start, this.findings.error(problem, failed, claim, this.run.state.sources));
    return false;
  }

  /** The claims that announce the statement's error. */
  private announcing(statement: ExampleStatement): ErrorClaim[] {
    const result = this.run.statements.get(statement);
    return this.run.errorClaimsOn(statement).filter((claim) => isFulfilledBy(result, claim));
  }

  private weighError(statement: ExampleStatement, { problems }: StatementResult & { kind: "failed" }): void {
    const [problem] = problems;
    const announcing = this.announcing(statement);
    if (!problem || announcing.some(({ isTentative }) => !isTentative)) return;
    const isItsOwn = (name: string | undefined): boolean => name === undefined || statement.declares.includes(name);
    const own = this.run
      .observationsOn(statement)
      .map((each) => each.claim)
      .filter(({ name, isTentative }) => !isTentative && isItsOwn(name));
    // An error that is only allowed still belies a claim that the statement gives a value.
    const claim =
      announcing.length > 0
        ? own.find(({ kind }) => kind !== "type")
        : (this.run.errorClaimsOn(statement)[0] ?? own[0]);
    if (announcing.length > 0 && !claim) return;
    const isFirm = claim !== undefined && !claim.isTentative;
    if (!isFirm && problems.some((each) => this.isSpokenOf(each, statement))) return;
    if (!claim && isTolerated(statement, problems)) return;
    const finding = this.findings.error(problem, statement, claim, this.run.state.sources);
    const phase = claim || problem.code === "invalid-argument" ? undefined : phaseOf(problem);
    if (phase) this.unannounced.set(finding, phase === "static" ? "// Invalid: …" : "// Run-time error: …");
    this.add(statement.start, finding);
  }

  /** Whether a comment announces the error in words of its own, or labels the code as wrong. */
  private isSpokenOf(problem: Problem, statement: ExampleStatement): boolean {
    const phase = phaseOf(problem);
    const place = contains(statement, problem.span) ? problem.span : statement;
    const announces = ({ error, place: where, code }: Remark): boolean => {
      if (!error || (error.strength === "conditional" && phase === "static" && !error.isStatic)) return false;
      const [start, end] = [code[0]?.start ?? 0, code.at(-1)?.end ?? 0];
      if (error.strength === "hinted" && where === "above") return false;
      return where !== "inside" || phase === "runtime" || (start <= place.end && place.start < end);
    };
    return (
      phase !== undefined &&
      (this.labelled.some((span) => contains(span, place)) || this.run.remarksOn(statement).some(announces))
    );
  }

  private add(offset: number, finding: Finding): void {
    const findings = this.found.get(offset);
    if (findings) findings.push(finding);
    else this.found.set(offset, [finding]);
  }

  /** A fragment is listed at the first statement that it stops, and once for a transaction. Any other reason is the example's. */
  private noteSkip({ skip }: WhyUnknown, offset: number): void {
    if (!skip) return;
    const isOwn = skip.reason === "fragment";
    const key = isOwn ? skip.message : skip.reason;
    const { transactions } = this.run.options.code;
    const transaction = transactions.find(({ statement }) => contains(statement, { start: offset, end: offset }));
    if (transaction && this.listedTransactions.has(transaction)) return;
    if (transaction) this.listedTransactions.add(transaction);
    if (!this.skips.has(key))
      this.skips.set(key, { line: isOwn ? this.findings.lineAt(offset) : this.example.line, ...skip });
  }
}

function describeSuccess(result: StatementResult | undefined): string {
  if (result?.kind !== "ran") return "it is valid";
  const value = result.result?.value;
  return value !== undefined && isData(value)
    ? `it is valid, and gives ${formatBriefly(value)}`
    : "it is valid, and runs";
}
