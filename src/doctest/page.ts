import { limit, MAX_SOURCE_BYTES } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Listener } from "./listener.ts";
import type { Example, Section } from "./markdown/examples.ts";
import type { Attributed } from "./reading/attribution.ts";
import { claimsOf } from "./reading/example-claims.ts";
import type { ExampleCode, ExampleStatement } from "./reading/example-code.ts";
import { Outlines } from "./reading/outline.ts";
import { isCalledWrong, isLabelledWrong } from "./reading/prose.ts";
import { isBareField, isSignature } from "./reading/shapes.ts";
import { localsOf, readCode } from "./reading/statements.ts";
import { tokensOf } from "./reading/tokens.ts";
import { type ExampleReport, type Finding, failureOf, type SkipReason, statusOf } from "./report.ts";
import { ExampleReporter } from "./running/example-report.ts";
import { ExampleRun } from "./running/example-run.ts";
import { Findings } from "./running/findings.ts";
import type { PageState } from "./running/page-state.ts";
import { fragment, type WhyUnknown } from "./running/results.ts";
import { scriptScope } from "./running/scopes.ts";
import { runExample } from "./running/top-level-run.ts";
import { deployResident, deployWith, isDeployedByImport, publishContracts } from "./story/deployment.ts";
import { contractsIn, offsetInDocument } from "./story/earlier-contracts.ts";

export interface PageOptions {
  /** The document as its author sees it. Its offsets agree with those of the state's source. */
  readonly text: string;
  /** Whether an example may be a piece of a program, as a fence may and a whole file may not. */
  readonly hasExcerpts: boolean;
  readonly listener: Listener;
}

/** Verifies the examples of one file, in order. Each may use what the earlier ones declare. */
export class PageVerifier {
  readonly state: PageState;
  private readonly options: PageOptions;
  private readonly findings: Findings;
  private readonly outlines: Outlines;
  /** The names that some statement declares, whatever became of it, and whether as a variable. */
  private readonly declared = new Map<string, boolean>();
  private readonly sections = new WeakMap<ExampleStatement, Section>();

  constructor(state: PageState, options: PageOptions) {
    this.state = state;
    this.options = options;
    this.outlines = new Outlines(state.source);
    this.findings = new Findings(options.text, state.source);
  }

  verify(example: Example): ExampleReport {
    const { source, story } = this.state;
    const isTooLong = example.end - example.start > MAX_SOURCE_BYTES;
    const tokens = isTooLong ? undefined : tokensOf(source, example);
    if (!tokens) {
      if (example.marks.includes("ignore")) return ignored(example);
      return this.beyondLimit(example, limit(isTooLong ? "source-size" : "example-size", example));
    }
    const code = readCode(source, example, tokens);
    this.outlines.add(code, tokens);
    story.built.startExample();
    // A transaction is sent after the contracts beside it are deployed.
    const isSent = code.transactions.length > 0 && this.options.hasExcerpts;
    if (isSent && this.joinsStory(example, code)) publishContracts(this.state, example, code);
    const report = this.verifyCode(example, code);
    const isCounterexample = report.skipped.some(({ reason }) => reason === "counterexample");
    if (isSent || isCounterexample || !this.joinsStory(example, code)) return report;
    return this.deploy(example, code, report);
  }

  /** What is shown to be wrong does not replace a contract that works. */
  private joinsStory(example: Example, code: ExampleCode): boolean {
    const { byName } = this.state.story.contracts;
    const replaces = [...contractsIn(code).keys()].some((name) => byName.has(name));
    return !example.marks.includes("fails") && !(replaces && isLabelledWrong(example));
  }

  /** Makes an example's contracts part of the story. The fence's `args` are for the last of them. */
  private deploy(example: Example, code: ExampleCode, report: ExampleReport): ExampleReport {
    const { state, findings } = this;
    let problem = publishContracts(state, example, code);
    const contracts = [...contractsIn(code)];
    const last = contracts.at(-1)?.[1];
    if (!last || report.status === "failed" || example.marks.length > 0) return report;
    for (const [name, statement] of contracts) {
      if (statement === last && example.args && !code.main) problem ??= deployWith(state, name, example.args);
      else if (this.options.hasExcerpts && isDeployedByImport(statement, code)) deployResident(state, name);
    }
    if (!problem) return report;
    const failure = failureOf(findings.lineAt(last.start), [findings.error(problem, last, undefined, state.sources)]);
    return { ...report, status: "failed", failures: [failure] };
  }

  private verifyCode(example: Example, code: ExampleCode): ExampleReport {
    const { line } = example;
    const { statements } = code;
    const isOnlyHeads = statements.length > 0 && statements.every(isSignature);
    if (example.marks.includes("ignore")) {
      if (!isOnlyHeads) this.pass(example, code, fragment(`it needs the ignored example at line ${line}`));
      return ignored(example);
    }
    const attributed = claimsOf(example, code, (name) => this.declared.has(name));
    // A value beside a declaration's head, or beside a field in a list, is its default or a sample.
    const observations = attributed.observations.filter(({ claim, statement }) => {
      const isSample = claim.kind === "success" ? isOnlyHeads : claim.kind === "value" && statement?.node === undefined;
      return !(isSample && statement && (isSignature(statement) || isBareField(statement)));
    });
    const hasClaims = [...observations, ...attributed.expectations].some(
      ({ claim }) => !claim.isTentative && claim.kind !== "equation",
    );
    const syntaxErrors = statements.flatMap(({ problems }) => problems).filter(({ code }) => code === "syntax");
    const isBroken = syntaxErrors.some(({ isOutright }) => isOutright);
    const excused = statements.flatMap((each) => each.problems.map((problem) => this.findings.identify(problem, each)));
    if (isOnlyHeads && !hasClaims) return { ...skipped(line, "signature", "only a declaration's head"), excused };

    const [syntaxError] = this.options.hasExcerpts && !isBroken && !hasClaims ? syntaxErrors : [];
    if (syntaxError) {
      this.pass(example, code, fragment(`it needs the example at line ${line}, which does not parse`));
      return { ...skipped(line, "fragment", `it has no claims and does not parse: ${syntaxError.message}`), excused };
    }
    const report = this.run(example, code, { ...attributed, observations }, !hasClaims && this.options.hasExcerpts);
    const isMeantToFail = isLabelledWrong(example) || (!hasClaims && isCalledWrong(example.prose));
    return isMeantToFail ? asCounterexample(report) : report;
  }

  /** With `mayNotParse`, only an outright syntax error is a failure. */
  private run(example: Example, code: ExampleCode, attributed: Attributed, mayNotParse: boolean): ExampleReport {
    const { hasExcerpts, listener } = this.options;
    const { line, marks } = example;
    const { main } = code;
    this.declare(example, code);
    const locals = new Set(localsOf(code));
    const whyNotRun = marks.includes("check-only")
      ? fragment(`it needs the \`check-only\` example at line ${line}`)
      : undefined;

    const state = main ? scriptScope(this.state) : this.state;
    state.workspace.allow(state.story.options.maxSteps);
    const { outlines } = this;
    const run = new ExampleRun(state, attributed, {
      example,
      code,
      isExcerpt: hasExcerpts && !main,
      isCalledWrong: isLabelledWrong(example),
      mayNotParse,
      whyNotRun,
      listener,
      isVariable: (name) => this.declared.get(name) || locals.has(name),
      isOnPage: (name) => outlines.declares(name),
      isInOtherSection: (declaration) => (this.sections.get(declaration)?.end ?? example.start) < example.start,
      isAbridged: (span) => hasExcerpts && outlines.isAbridged(span),
      mayHaveMember: (type, name) =>
        hasExcerpts && outlines.mayHaveMember(offsetInDocument(type.span.start, state.sources), name),
    });
    runExample(run);
    const report = new ExampleReporter(run, this.findings, example).report(attributed);
    if (main && hasExcerpts) this.share(code, line);
    return report;
  }

  /** Offers a script's declarations to the examples after it. Its `main` may have changed all but constant numbers. */
  private share({ statements }: ExampleCode, line: number): void {
    const { state } = this;
    const unknown = fragment(`it needs a variable of the script at line ${line}`);
    const declarations = statements.filter(({ node, declares }) => declares.length > 0 || node?.kind === "import");
    state.workspace.allow(state.story.options.maxSteps / 10);
    state.hoist(declarations, true);
    for (const statement of declarations) {
      const { node } = statement;
      const isChanged = node?.kind === "variable" && (!node.constant || node.value.kind !== "number");
      state.take(statement, { rebind: true, whyNotRun: isChanged ? unknown : undefined });
    }
  }

  /** Goes past an example without trying it. */
  private pass(example: Example, code: ExampleCode, why: WhyUnknown): void {
    this.declare(example, code);
    for (const statement of code.statements) this.state.pass(statement, why);
  }

  private declare({ section }: Example, { statements }: ExampleCode): void {
    for (const statement of statements) {
      this.sections.set(statement, section);
      for (const name of statement.declares) this.declared.set(name, statement.recovered.kind === "variable");
    }
  }

  private beyondLimit(example: Example, problem: Problem): ExampleReport {
    const { line } = example;
    const failures = [failureOf(line + 1, [this.findings.error(problem, example, undefined)])];
    return { line, status: "failed", claims: 0, failures, skipped: [] };
  }
}

/** Its errors are what it is shown for. A wrong value is still a failure, and so is a run that had to be stopped. */
function asCounterexample(report: ExampleReport): ExampleReport {
  const isError = ({ code, limit }: Finding): boolean => code !== undefined && limit === undefined;
  const errors = report.failures.flatMap(({ findings }) => findings.filter(isError));
  if (errors.length === 0) return report;
  const { line } = report;
  const failures = report.failures.filter(({ findings }) => !findings.every(isError));
  const shown = skipped(line, "counterexample", "it fails, and the text beside it says that it is wrong");
  const excused = [...(report.excused ?? []), ...errors.map(({ code, subject }) => ({ code, subject }))];
  return { ...shown, status: statusOf({ ...shown, failures }), claims: report.claims, failures, excused };
}

function ignored({ line }: Example): ExampleReport {
  return skipped(line, "ignore", "the fence says `ignore`");
}

function skipped(line: number, reason: SkipReason, message: string): ExampleReport {
  return { line, status: "skipped", claims: 0, failures: [], skipped: [{ line, reason, message }] };
}
