import { type Span, spanOf } from "../../diagnostics/span.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Expectation } from "../reading/attribution.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import { hasStrayMinus } from "../reading/shapes.ts";
import type { Statement } from "../reading/statements.ts";
import { type ExampleFailure, type ExampleSkip, type Finding, failureOf } from "../report.ts";
import { doubtAbout, isFulfilledBy, isTolerated } from "./expectations.ts";
import type { Findings } from "./findings.ts";
import type { Doubt } from "./ledger.ts";
import { isData } from "./meaning.ts";
import type { Attempt } from "./runner.ts";
import type { Trial } from "./trial.ts";

const STRAY_MINUS = "a line that starts with `-` continues the one before it, unless that ends in `;`";

/** Turns what became of an example's statements and claims into its failures, skips and count. */
export class Tally {
  claims = 0;
  private readonly trial: Trial;
  private readonly findings: Findings;
  private readonly fenceLine: number;
  /** By the offset of the statement. */
  private readonly found = new Map<number, Finding[]>();
  private readonly skips = new Map<string, ExampleSkip>();
  /** Those that need something unsupported, and say so. */
  private readonly avowed = new Set<Statement>();

  constructor(trial: Trial, findings: Findings, fenceLine: number) {
    this.trial = trial;
    this.findings = findings;
    this.fenceLine = fenceLine;
  }

  get failures(): ExampleFailure[] {
    const statements = new Map(Array.from(this.trial.attempts.keys(), (each) => [each.start, each]));
    return [...this.found]
      .sort(([a], [b]) => a - b)
      .map(([offset, findings]) => {
        const [first] = findings;
        const statement = statements.get(offset);
        if (first && statement && hasStrayMinus(statement)) first.help = STRAY_MINUS;
        return failureOf(this.findings.lineAt(offset), findings);
      });
  }

  get skipped(): ExampleSkip[] {
    return [...this.skips.values()].sort((a, b) => a.line - b.line);
  }

  /** `unlisted` is a doubt that the example itself asks for. */
  count(expectations: readonly Expectation[], unlisted: Doubt | undefined): void {
    const note = (doubt: Doubt, offset: number): void => {
      if (doubt !== unlisted) this.noteSkip(doubt, offset);
    };
    const settled = new Map<readonly Statement[], Map<string, boolean>>();
    for (const expectation of expectations) {
      const { claim, statements } = expectation;
      const known = settled.get(statements) ?? new Map<string, boolean>();
      const key = `${claim.expected} ${claim.isTentative}`;
      const holds = known.get(key) ?? this.settle(expectation, note);
      settled.set(statements, known.set(key, holds));
      if (holds) this.claims++;
      const [first] = statements;
      const isJudged = holds || statements.some(({ start }) => this.found.has(start));
      if (isJudged && !claim.isTentative) this.tell(claim, first, holds, {});
    }
    for (const [statement, attempt] of this.trial.attempts) {
      if (attempt.kind === "skipped" && !this.avowed.has(statement)) note(attempt.doubt, statement.start);
      if (attempt.kind === "failed") this.weighError(statement, attempt);
    }
    for (const [{ claim, statement }, verdict] of this.trial.verdicts) {
      const offset = (statement ?? claim).start;
      if (verdict.kind === "holds") this.claims++;
      if (claim.isTentative) continue;
      if (verdict.kind === "holds") this.tell(claim, statement, true, {});
      if (verdict.kind === "wrong") this.tell(claim, statement, false, verdict);
      if (verdict.kind === "unknown") note(verdict.doubt, offset);
      if (verdict.kind === "wrong") this.add(offset, this.findings.wrongClaim(claim, statement, verdict));
    }
  }

  private tell(claim: Claim, about: Span | undefined, holds: boolean, { message, update }: Partial<Finding>): void {
    const { kind, name } = claim;
    const statement = about && spanOf(about);
    this.trial.listener.onClaim?.({ span: spanOf(claim), statement, kind, name, holds, message, update });
  }

  /** Whether an error claim holds. */
  private settle({ claim, statements }: Expectation, note: (doubt: Doubt, offset: number) => void): boolean {
    const { attempts } = this.trial;
    const fulfilling = statements.filter((each) => isFulfilledBy(attempts.get(each), claim));
    for (const each of fulfilling) if (claim.expected === "unsupported") this.avowed.add(each);
    const [first] = statements;
    if (fulfilling.length > 0) return true;
    if (claim.isTentative || !first) return false;

    for (const each of statements) {
      const doubt = doubtAbout(each, attempts.get(each), claim);
      if (!doubt) continue;
      note(doubt, each.start);
      return false;
    }
    const failed = statements.find((each) => attempts.get(each)?.kind === "failed");
    const attempt = attempts.get(failed ?? first);
    const [problem] = attempt?.kind === "failed" ? attempt.problems : [];
    if (!failed || !problem) {
      const outcome = statements.length > 1 ? "none of its statements fails" : describeSuccess(attempt);
      this.add(first.start, this.findings.missingError(claim, first, outcome));
    } else if (this.announcing(failed).length > 0) this.add(failed.start, this.findings.error(problem, failed, claim));
    return false;
  }

  /** The claims that announce the statement's error. */
  private announcing(statement: Statement): ErrorClaim[] {
    const attempt = this.trial.attempts.get(statement);
    return this.trial.errorClaimsOn(statement).filter((claim) => isFulfilledBy(attempt, claim));
  }

  private weighError(statement: Statement, { problems }: Attempt & { kind: "failed" }): void {
    const [problem] = problems;
    const announcing = this.announcing(statement);
    if (!problem || announcing.some(({ isTentative }) => !isTentative)) return;
    const isItsOwn = (name: string | undefined): boolean => name === undefined || statement.declares.includes(name);
    const own = this.trial
      .observationsOn(statement)
      .map((each) => each.claim)
      .filter(({ name, isTentative }) => !isTentative && isItsOwn(name));
    // An error that is only allowed still belies a claim that the statement gives a value.
    const claim =
      announcing.length > 0
        ? own.find(({ kind }) => kind !== "type")
        : (this.trial.errorClaimsOn(statement)[0] ?? own[0]);
    if (announcing.length > 0 && !claim) return;
    if (claim || !isTolerated(statement, problems)) {
      this.add(statement.start, this.findings.error(problem, statement, claim));
    }
  }

  private add(offset: number, finding: Finding): void {
    const findings = this.found.get(offset);
    if (findings) findings.push(finding);
    else this.found.set(offset, [finding]);
  }

  /** A fragment is listed at the first statement that it stops. Any other reason is the example's, and listed once. */
  private noteSkip({ skip }: Doubt, offset: number): void {
    if (!skip) return;
    const isOwn = skip.reason === "fragment";
    const key = isOwn ? skip.message : skip.reason;
    if (!this.skips.has(key))
      this.skips.set(key, { line: isOwn ? this.findings.lineAt(offset) : this.fenceLine, ...skip });
  }
}

function describeSuccess(attempt: Attempt | undefined): string {
  if (attempt?.kind !== "ran") return "it is valid";
  const value = attempt.result?.value;
  return value !== undefined && isData(value)
    ? `it is valid, and gives ${formatBriefly(value)}`
    : "it is valid, and runs";
}
