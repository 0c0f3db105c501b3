import { limit, MAX_SOURCE_BYTES } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Listener } from "./listener.ts";
import type { Example } from "./markdown/examples.ts";
import { type Attributed, attribute, type Expectation } from "./reading/attribution.ts";
import { isCalledWrong } from "./reading/prose.ts";
import { isSignature } from "./reading/shapes.ts";
import { type Code, readCode } from "./reading/statements.ts";
import { tokensOf } from "./reading/tokens.ts";
import { type ExampleReport, type SkipReason, statusOf } from "./report.ts";
import { Findings } from "./running/findings.ts";
import type { Doubt } from "./running/ledger.ts";
import { Runner } from "./running/runner.ts";
import { Tally } from "./running/tally.ts";
import { fragment, Trial } from "./running/trial.ts";

export interface PageOptions {
  /** The document as its author sees it, and as the parser does. Their offsets agree. */
  readonly text: string;
  readonly source: string;
  /** Whether a snippet may declare a name again. */
  readonly isLenient: boolean;
  readonly maxSteps: number;
  readonly listener: Listener;
}

/** Verifies the examples of one file, in order. Each may use what the earlier ones declare. */
export class PageVerifier {
  private readonly options: PageOptions;
  private readonly runner: Runner;
  private readonly findings: Findings;
  /** The names that some statement declares, whatever became of it. */
  private readonly declared = new Set<string>();

  constructor(options: PageOptions) {
    this.options = options;
    this.runner = new Runner(options.source);
    this.findings = new Findings(options.text, options.source);
  }

  verify(example: Example): ExampleReport {
    const { source } = this.options;
    const { line, marks } = example;
    const isIgnored = marks.includes("ignore");
    const ignored = (): ExampleReport => skipped(line, "ignore", "the fence says `ignore`");
    const isTooLong = example.end - example.start > MAX_SOURCE_BYTES;
    const tokens = isTooLong ? undefined : tokensOf(source, example);
    if (!tokens)
      return isIgnored
        ? ignored()
        : this.beyondLimit(example, limit(isTooLong ? "source-size" : "example-size", example));
    const code = readCode(source, example, tokens);
    const unparsed = code.statements.flatMap(({ problem }) => problem ?? []);
    const attributed = this.readClaims(code);
    if (marks.includes("fails")) attributed.expectations.push(expectFailure(example, code));
    const claims = [...attributed.observations, ...attributed.expectations]
      .map(({ claim }) => claim)
      .filter(({ kind, isTentative }) => !isTentative && kind !== "equation");
    const hasClaims = claims.length > 0;
    const isOnlyHeads = code.statements.length > 0 && code.statements.every(isSignature);

    if (isIgnored) {
      if (!isOnlyHeads) this.pass(code, fragment(`it needs the ignored example at line ${line}`));
      return ignored();
    }
    if (isOnlyHeads && claims.every(({ kind }) => kind === "success"))
      return skipped(line, "signature", "only a declaration's head");
    const syntaxError = unparsed.find((problem) => problem.code === "syntax");
    if (!hasClaims && syntaxError) {
      this.pass(code, fragment(`it needs the example at line ${line}, which does not parse`));
      return skipped(line, "fragment", `it has no claims and does not parse: ${syntaxError.message}`);
    }
    const report = this.run(example, code, attributed);
    const isWrong = report.failures.some(({ findings }) => findings.some((each) => each.limit === undefined));
    if (hasClaims || !isWrong || !isCalledWrong(example.prose)) return report;
    return skipped(line, "counterexample", "it fails, and the text beside it says that it is wrong");
  }

  private readClaims({ statements, comments, main }: Code): Attributed {
    const own = new Set([...statements, ...(main?.body.statements ?? [])].flatMap(({ declares }) => declares));
    const node = main?.statement.node;
    for (const { name } of node?.kind === "function" ? node.definition.parameters : []) own.add(name.text);
    const isDeclared = (name: string): boolean => own.has(name) || (!main && this.declared.has(name));
    const outer = attribute({ statements, comments }, isDeclared);
    if (!main) return outer;

    const inner = attribute(main.body, isDeclared);
    // A claim that `main` fails is about all that it does.
    const widened = new Map(
      [...new Set(outer.expectations.map((each) => each.statements))].map((covered) => [
        covered,
        covered.includes(main.statement) ? [...covered, ...main.body.statements] : covered,
      ]),
    );
    return {
      observations: [...outer.observations, ...inner.observations],
      expectations: [
        ...outer.expectations.map(({ claim, statements }) => ({ claim, statements: widened.get(statements) ?? [] })),
        ...inner.expectations,
      ],
    };
  }

  private run({ line, marks }: Example, code: Code, attributed: Attributed): ExampleReport {
    const { source, isLenient, maxSteps, listener } = this.options;
    const { main } = code;
    this.declare(code);
    const locals = new Set(main?.body.statements.flatMap(({ declares }) => declares));
    const isDeclared = (name: string): boolean => this.declared.has(name) || locals.has(name);
    const doubt = marks.includes("check-only")
      ? fragment(`it needs the \`check-only\` example at line ${line}`)
      : undefined;

    const runner = main ? new Runner(source) : this.runner;
    runner.workspace.allow(maxSteps);
    const trial = new Trial(runner, attributed, { isLenient: isLenient && !main, doubt, isDeclared, listener });
    trial.run(code);
    if (main && isLenient) this.share(code, line);

    const tally = new Tally(trial, this.findings, line);
    tally.count(attributed.expectations, doubt);
    const { claims, failures, skipped } = tally;
    return { line, status: statusOf({ failures, skipped }), claims, failures, skipped };
  }

  /** Offers a script's declarations to the examples after it. Its `main` may have changed all but constant numbers. */
  private share({ statements }: Code, line: number): void {
    const unknown = fragment(`it needs a variable of the script at line ${line}`);
    const declarations = statements.filter(({ node, declares }) => declares.length > 0 || node?.kind === "import");
    this.runner.workspace.allow(this.options.maxSteps / 10);
    this.runner.hoist(declarations);
    for (const statement of declarations) {
      const { node } = statement;
      const isChanged = node?.kind === "variable" && (!node.constant || node.value.kind !== "number");
      this.runner.attempt(statement, { rebind: true, doubt: isChanged ? unknown : undefined });
    }
  }

  /** Goes past an example without trying it. */
  private pass(code: Code, doubt: Doubt): void {
    this.declare(code);
    for (const statement of code.statements) this.runner.skip(statement, doubt);
  }

  private declare({ statements }: Code): void {
    for (const name of statements.flatMap(({ declares }) => declares)) this.declared.add(name);
  }

  private beyondLimit(example: Example, problem: Problem): ExampleReport {
    const { line } = example;
    const finding = this.findings.error(problem, example, undefined);
    const failures = [{ line: line + 1, message: finding.message, findings: [finding] }];
    return { line, status: "failed", claims: 0, failures, skipped: [] };
  }
}

/** The mark `fails` is an error claim on every statement. It has no words in the code, so it stands at the fence's end. */
function expectFailure({ start }: Example, { statements, main }: Code): Expectation {
  const at = Math.max(start - 1, 0);
  return {
    claim: { kind: "error", start: at, end: at, expected: "any", looks: "forward" },
    statements: [...statements, ...(main?.body.statements ?? [])],
  };
}

function skipped(line: number, reason: SkipReason, message: string): ExampleReport {
  return { line, status: "skipped", claims: 0, failures: [], skipped: [{ line, reason, message }] };
}
