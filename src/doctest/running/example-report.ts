import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Example } from "../markdown/examples.ts";
import type { Expectation } from "../reading/attribution.ts";
import type { Claim, ErrorClaim } from "../reading/claims.ts";
import { hasStrayMinus, runsNoCode } from "../reading/shapes.ts";
import type { ExampleStatement } from "../reading/statements.ts";
import {
  type ExampleFailure,
  type ExampleReport,
  type ExampleSkip,
  type Finding,
  failureOf,
  statusOf,
} from "../report.ts";
import { isFulfilledBy, isTolerated, whyUnsettled } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import type { Findings } from "./findings.ts";
import { isData } from "./meaning.ts";
import type { StatementResult, WhyUnknown } from "./results.ts";

const STRAY_MINUS = "a line that starts with `-` continues the one before it, unless that ends in `;`";

const MAX_INHERITED_NAMES = 3;

/** Turns what became of an example's statements and claims into its failures, skips and count. */
export class ExampleReporter {
  private held = 0;
  private readonly run: ExampleRun;
  private readonly findings: Findings;
  private readonly example: Example;
  /** By the offset of the statement, or of a claim that has none. */
  private readonly found = new Map<number, Finding[]>();
  private readonly skips = new Map<string, ExampleSkip>();
  /** Those that need something unsupported, and say so. */
  private readonly avowed = new Set<ExampleStatement>();

  constructor(run: ExampleRun, findings: Findings, example: Example) {
    this.run = run;
    this.findings = findings;
    this.example = example;
  }

  /** `unlisted` is a reason not to run that the example itself gives. */
  report(expectations: readonly Expectation[], unlisted: WhyUnknown | undefined): ExampleReport {
    this.count(expectations, unlisted);
    const statements = new Map(Array.from(this.run.statements.keys(), (each) => [each.start, each]));
    const failures = [...this.found]
      .sort(([a], [b]) => a - b)
      .map(([offset, findings]) => this.failure(offset, statements.get(offset), findings));
    const skipped = [...this.skips.values()].sort((a, b) => a.line - b.line);
    return { line: this.example.line, status: statusOf({ failures, skipped }), claims: this.held, failures, skipped };
  }

  private failure(offset: number, statement: ExampleStatement | undefined, findings: Finding[]): ExampleFailure {
    const failure = failureOf(this.findings.lineAt(offset), findings);
    const [first] = findings;
    if (!first || !statement) return failure;
    if (hasStrayMinus(statement)) first.help = STRAY_MINUS;
    const inherited = this.inheritedBy(statement, first);
    if (inherited.length === 0) return failure;
    first.notes = [...(first.notes ?? []), ...inherited.map((each) => `${each}.`)];
    return { ...failure, message: `${failure.message} (${inherited.join("; ")})` };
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

  private count(expectations: readonly Expectation[], unlisted: WhyUnknown | undefined): void {
    const note = (why: WhyUnknown, offset: number): void => {
      if (why !== unlisted) this.noteSkip(why, offset);
    };
    const settled = new Map<readonly ExampleStatement[], Map<string, boolean>>();
    for (const expectation of expectations) {
      const { claim, statements } = expectation;
      const known = settled.get(statements) ?? new Map<string, boolean>();
      const key = `${claim.expected} ${claim.isTentative}`;
      const holds = known.get(key) ?? this.settle(expectation, note);
      settled.set(statements, known.set(key, holds));
      if (holds) this.held++;
      const [first] = statements;
      const isJudged = holds || statements.some(({ start }) => this.found.has(start));
      if (isJudged && !claim.isTentative) this.tell(claim, first, holds, {});
    }
    for (const [statement, result] of this.run.statements) {
      if (result.kind === "skipped" && !this.avowed.has(statement)) note(result.why, statement.start);
      if (result.kind === "failed") this.weighError(statement, result);
    }
    for (const [{ claim, statement }, verdict] of this.run.claims) {
      const offset = (statement ?? claim).start;
      if (verdict.kind === "holds") this.held++;
      if (claim.isTentative) continue;
      if (verdict.kind === "holds") this.tell(claim, statement, true, {});
      if (verdict.kind === "wrong") this.tell(claim, statement, false, verdict);
      if (verdict.kind === "unknown") note(verdict.why, offset);
      if (verdict.kind === "wrong") this.add(offset, this.findings.wrongClaim(claim, statement, verdict));
    }
  }

  private tell(claim: Claim, about: Span | undefined, holds: boolean, { message, update }: Partial<Finding>): void {
    const { kind, name } = claim;
    const statement = about && spanOf(about);
    this.run.listener.onClaim?.({ span: spanOf(claim), statement, kind, name, holds, message, update });
  }

  /** Whether an error claim holds. */
  private settle({ claim, statements }: Expectation, note: (why: WhyUnknown, offset: number) => void): boolean {
    const results = this.run.statements;
    const fulfilling = statements.filter((each) => isFulfilledBy(results.get(each), claim));
    for (const each of fulfilling) if (claim.expected === "unsupported") this.avowed.add(each);
    const [first] = statements;
    if (fulfilling.length > 0) return true;
    if (claim.isTentative || !first) return false;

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
    if (claim || !isTolerated(statement, problems)) {
      this.add(statement.start, this.findings.error(problem, statement, claim, this.run.state.sources));
    }
  }

  private add(offset: number, finding: Finding): void {
    const findings = this.found.get(offset);
    if (findings) findings.push(finding);
    else this.found.set(offset, [finding]);
  }

  /** A fragment is listed at the first statement that it stops. Any other reason is the example's, and listed once. */
  private noteSkip({ skip }: WhyUnknown, offset: number): void {
    if (!skip) return;
    const isOwn = skip.reason === "fragment";
    const key = isOwn ? skip.message : skip.reason;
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
