import type { StateOptions } from "../chain/options.ts";
import { type Files, readFrom } from "../diagnostics/files.ts";
import { limit, MAX_SOURCE_BYTES } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceOptions } from "../program/options.ts";
import { type EarlierContracts, offsetInDocument } from "./earlier-contracts.ts";
import type { Listener } from "./listener.ts";
import type { Example } from "./markdown/examples.ts";
import type { Attributed } from "./reading/attribution.ts";
import { claimsOf } from "./reading/example-claims.ts";
import { Outlines } from "./reading/outline.ts";
import { isCalledWrong } from "./reading/prose.ts";
import { isSignature } from "./reading/shapes.ts";
import { type ExampleCode, readCode } from "./reading/statements.ts";
import { tokensOf } from "./reading/tokens.ts";
import { type ExampleReport, failureOf, type SkipReason } from "./report.ts";
import { ExampleReporter } from "./running/example-report.ts";
import { ExampleRun } from "./running/example-run.ts";
import { Findings } from "./running/findings.ts";
import { PageState } from "./running/page-state.ts";
import { fragment, type WhyUnknown } from "./running/results.ts";

/** Where a document stands, and what its examples can import. */
export interface ProjectOptions extends Pick<SourceOptions, "files" | "cwd">, StateOptions {
  readonly path: string;
  readonly contracts: EarlierContracts;
  readonly maxSteps: number;
}

export interface PageOptions extends ProjectOptions {
  /** The document as its author sees it, and as the parser does. Their offsets agree. */
  readonly text: string;
  readonly source: string;
  /** Whether an example may be a piece of a program, as a fence may and a whole file may not. */
  readonly hasExcerpts: boolean;
  readonly listener: Listener;
}

/** Verifies the examples of one file, in order. Each may use what the earlier ones declare. */
export class PageVerifier {
  private readonly options: PageOptions;
  private readonly state: PageState;
  private readonly findings: Findings;
  private readonly outlines: Outlines;
  /** The names that some statement declares, whatever became of it, and whether as a variable. */
  private readonly declared = new Map<string, boolean>();

  constructor(options: PageOptions) {
    this.options = options;
    this.state = this.newState(options.hasExcerpts);
    this.outlines = new Outlines(options.source);
    this.findings = new Findings(options.text, options.source);
  }

  verify(example: Example): ExampleReport {
    const { source, path, contracts } = this.options;
    const isTooLong = example.end - example.start > MAX_SOURCE_BYTES;
    const tokens = isTooLong ? undefined : tokensOf(source, example);
    if (!tokens) {
      if (example.marks.includes("ignore")) return ignored(example);
      return this.beyondLimit(example, limit(isTooLong ? "source-size" : "example-size", example));
    }
    const code = readCode(source, example, tokens);
    this.outlines.add(code, tokens);
    const report = this.verifyCode(example, code);
    // What is shown to be wrong does not replace a contract that works.
    const isCounterexample = report.skipped.some(({ reason }) => reason === "counterexample");
    if (!isCounterexample && !example.marks.includes("fails")) contracts.add(code, source, path);
    return report;
  }

  private verifyCode(example: Example, code: ExampleCode): ExampleReport {
    const { line } = example;
    const { statements } = code;
    const isOnlyHeads = statements.length > 0 && statements.every(isSignature);
    if (example.marks.includes("ignore")) {
      if (!isOnlyHeads) this.pass(code, fragment(`it needs the ignored example at line ${line}`));
      return ignored(example);
    }
    const attributed = claimsOf(example, code, (name) => this.declared.has(name));
    const claims = [...attributed.observations, ...attributed.expectations]
      .map(({ claim }) => claim)
      .filter(({ kind, isTentative }) => !isTentative && kind !== "equation");
    const syntaxErrors = statements.flatMap(({ problems }) => problems).filter(({ code }) => code === "syntax");
    const isBroken = syntaxErrors.some(({ isOutright }) => isOutright);
    if (isOnlyHeads && claims.every(({ kind }) => kind === "success"))
      return skipped(line, "signature", "only a declaration's head");
    if (claims.length > 0) return this.run(example, code, attributed);

    const [syntaxError] = this.options.hasExcerpts && !isBroken ? syntaxErrors : [];
    if (syntaxError) {
      this.pass(code, fragment(`it needs the example at line ${line}, which does not parse`));
      return skipped(line, "fragment", `it has no claims and does not parse: ${syntaxError.message}`);
    }
    const report = this.run(example, code, attributed, isBroken && this.options.hasExcerpts);
    const isWrong = report.failures.some(({ findings }) => findings.some((each) => each.limit === undefined));
    if (!isWrong || !isCalledWrong(example.prose)) return report;
    return skipped(line, "counterexample", "it fails, and the text beside it says that it is wrong");
  }

  /** With `mayNotParse`, only an outright syntax error is a failure. */
  private run(example: Example, code: ExampleCode, attributed: Attributed, mayNotParse = false): ExampleReport {
    const { hasExcerpts, maxSteps, listener } = this.options;
    const { line, marks } = example;
    const { main } = code;
    this.declare(code);
    const locals = new Set(main?.body.statements.flatMap(({ declares }) => declares));
    const isVariable = (name: string): boolean => this.declared.get(name) || locals.has(name);
    const whyNotRun = marks.includes("check-only")
      ? fragment(`it needs the \`check-only\` example at line ${line}`)
      : undefined;

    const state = main ? this.newState(false) : this.state;
    state.whyImportsUnknown = this.state.whyImportsUnknown;
    state.workspace.allow(maxSteps);
    const isExcerpt = hasExcerpts && !main;
    const { outlines } = this;
    const run = new ExampleRun(state, attributed, {
      example,
      isExcerpt,
      mayNotParse,
      whyNotRun,
      isVariable,
      listener,
      isOnPage: (name) => outlines.declares(name),
      isAbridged: (span) => hasExcerpts && outlines.isAbridged(span),
      mayHaveMember: (type, name) =>
        hasExcerpts && outlines.mayHaveMember(offsetInDocument(type.span.start, state.sources), name),
    });
    run.run(code);
    if (main && hasExcerpts) this.share(code, line);
    return new ExampleReporter(run, this.findings, example).report(attributed.expectations, whyNotRun);
  }

  /** Offers a script's declarations to the examples after it. Its `main` may have changed all but constant numbers. */
  private share({ statements }: ExampleCode, line: number): void {
    const unknown = fragment(`it needs a variable of the script at line ${line}`);
    const declarations = statements.filter(({ node, declares }) => declares.length > 0 || node?.kind === "import");
    this.state.workspace.allow(this.options.maxSteps / 10);
    this.state.hoist(declarations, true);
    for (const statement of declarations) {
      const { node } = statement;
      const isChanged = node?.kind === "variable" && (!node.constant || node.value.kind !== "number");
      this.state.take(statement, { rebind: true, whyNotRun: isChanged ? unknown : undefined });
    }
  }

  /** Goes past an example without trying it. */
  private pass(code: ExampleCode, why: WhyUnknown): void {
    this.declare(code);
    for (const statement of code.statements) this.state.pass(statement, why);
  }

  private declare({ statements }: ExampleCode): void {
    for (const { declares, recovered } of statements)
      for (const name of declares) this.declared.set(name, recovered.kind === "variable");
  }

  private newState(autoImport: boolean): PageState {
    const { source, path, cwd, files, contracts, set, blockTime, blockHeight } = this.options;
    const state = { set, blockTime, blockHeight };
    const withFences: Files = (wanted) => contracts.files.get(wanted) ?? readFrom(files, wanted);
    return new PageState(source, { ...state, path, cwd, files: withFences, autoImport, earlier: contracts.byName });
  }

  private beyondLimit(example: Example, problem: Problem): ExampleReport {
    const { line } = example;
    const failures = [failureOf(line + 1, [this.findings.error(problem, example, undefined)])];
    return { line, status: "failed", claims: 0, failures, skipped: [] };
  }
}

function ignored({ line }: Example): ExampleReport {
  return skipped(line, "ignore", "the fence says `ignore`");
}

function skipped(line: number, reason: SkipReason, message: string): ExampleReport {
  return { line, status: "skipped", claims: 0, failures: [], skipped: [{ line, reason, message }] };
}
