import type { Problem } from "../../diagnostics/problem.ts";
import { spanOf } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Observation } from "../reading/attribution.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import { wordsOf } from "../reading/names.ts";
import { describesApi, nestedTypeNames } from "../reading/outline.ts";
import { isEquation, variableOf } from "../reading/shapes.ts";
import { isDeployedByImport } from "../story/deployment.ts";
import { testClaim } from "./claim-test.ts";
import { fulfils, phaseOf } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import { type BlockContext, whyFragment } from "./fragments.ts";
import { withoutLeftovers } from "./leftovers.ts";
import { isData } from "./meaning.ts";
import type { PageState } from "./page-state.ts";
import { foremost, outsideSubset, type StatementResult, type WhyUnknown } from "./results.ts";
import { spellType } from "./rewrite.ts";
import type { Circumstances, TakeOptions } from "./statement-run.ts";
import { valuesNear } from "./unread.ts";

export interface BlockOptions extends Pick<TakeOptions, "phase" | "whyNotRun"> {
  /** Set for the body of `main`, `prepare` or `execute`. `isKnown` is false if its head does not parse. */
  readonly body?: { readonly returns?: ast.TypeAnnotation | undefined; readonly isKnown: boolean };
  /** A further reason not to blame a statement for a run-time error. */
  readonly excuseAbort?: TakeOptions["excuse"];
  /** A reason to give no verdict on a claim, where Cadence has this value instead. */
  readonly excuseValue?: ((actual: string) => WhyUnknown | undefined) | undefined;
}

const LISTING: WhyUnknown = { skip: { reason: "signature", message: "it only describes a type or a function" } };

/** Takes statements in a row one at a time, and tests each claim about a value or a type at its moment. */
export class BlockRun {
  /** Set when the rest is not to run. */
  whyNotRun: WhyUnknown | undefined;
  hasReturned = false;
  private readonly example: ExampleRun;
  private readonly state: PageState;
  private readonly statements: readonly ExampleStatement[];
  private readonly options: BlockOptions;
  private readonly context: BlockContext;
  /** The names that have been declared, those that failed to be, and the declarations to come. */
  private readonly declared = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly upcoming: Map<string, ExampleStatement>;

  constructor(example: ExampleRun, state: PageState, statements: readonly ExampleStatement[], options: BlockOptions) {
    this.example = example;
    this.state = state;
    this.statements = statements;
    this.options = options;
    this.whyNotRun = options.whyNotRun;
    this.upcoming = new Map(statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])));
    this.context = { ...example.options, state, upcoming: (name) => this.upcoming.get(name) };
  }

  /** `takeOver` may deal with a statement in the block's place. */
  run(takeOver?: (statement: ExampleStatement) => StatementResult | undefined): void {
    const { example, options } = this;
    const { body } = options;
    for (const statement of this.statements) {
      const observations = example.observationsOn(statement);
      const at = (moment: Observation["moment"]) => observations.filter((each) => each.moment === moment);
      this.test(at("before"), undefined);
      const left = this.leftSideOf(statement);

      const mayReturn = body !== undefined && statement.tokens.some(({ text }) => text === "return");
      const result =
        mayReturn && !body.isKnown && statement.node
          ? this.state.pass(statement, {})
          : (takeOver?.(statement) ?? this.take(statement, { returns: mayReturn ? body.returns : undefined }));
      example.statements.set(statement, result);
      for (const name of statement.declares) {
        this.upcoming.delete(name);
        (result.kind === "failed" ? this.dropped : this.declared).add(name);
      }
      const isSpent = result.kind === "failed" && result.problems.some(({ limit }) => limit === "steps");
      this.hasReturned ||= body !== undefined && result.kind === "ran" && result.returned;
      if (isSpent || this.hasReturned) this.whyNotRun ??= {};
      // It may have returned out of sight, and what follows may rely on that.
      if (mayReturn && "why" in result) this.whyNotRun ??= result.why;

      this.tell(statement, result);
      this.test(at("after"), result, left);
      this.retry(example.secondChancesOn(statement), result);
      for (const remark of example.remarksOn(statement)) {
        const shown = valuesNear(remark, statement, result, this.state);
        example.shown.set(remark, [...(example.shown.get(remark) ?? []), ...shown]);
      }
    }
  }

  /** By default in the block's own scope. */
  take(
    statement: ExampleStatement,
    given: Partial<TakeOptions> & Pick<BlockOptions, "excuseAbort">,
    state = this.state,
  ): StatementResult {
    const { example, options } = this;
    const isLoose = example.options.isExcerpt && !options.body;
    const claims = example.errorClaimsOn(statement);
    const [name = ""] = statement.declares;
    if (isLoose && describesApi(statement, example.options.example) && claims.every(({ isTentative }) => isTentative)) {
      for (const problem of statement.problems) example.excused.push([problem, statement]);
      return state.pass(statement, LISTING);
    }
    const isClaimedAs = (code: Problem["code"]): boolean => claims.some((claim) => fulfils({ code }, claim));
    const isRepeated = this.declared.has(name);
    const rebind = isLoose
      ? !(isRepeated && isClaimedAs("redeclaration"))
      : !isRepeated && (options.body !== undefined || this.dropped.has(name));
    const excuse = (problem: Problem, circumstances: Circumstances): WhyUnknown | undefined => {
      if (claims.some((claim) => !claim.isTentative && fulfils(problem, claim))) return undefined;
      const excuseAbort = phaseOf(problem) === "runtime" ? (given.excuseAbort ?? options.excuseAbort) : undefined;
      const why = whyFragment(problem, statement, this.context, circumstances) ?? excuseAbort?.(problem, circumstances);
      if (why) example.excused.push([problem, statement]);
      return why;
    };
    if (isLoose) this.dropEarlierNames(statement, isClaimedAs("not-declared"));
    const whyNotRun = this.whyNotRun ?? whyOnlyInTests(statement, example.options.code);
    const taking = { rebind, excuse, isMeantToFail: claims.length > 0, whyNotRun, phase: options.phase, ...given };
    const { workspace } = state;
    const before = workspace.state;
    const result = state.take(statement, taking);
    if (isLoose && isDeployedByImport(statement, example.options.code)) workspace.state = before;
    if (result.kind === "failed") return withoutLeftovers(example, state, statement, result.problems, taking) ?? result;
    // It would get no verdict even if all in it were supported.
    const account = example.assumedAccounts.find((each) => statement.tokens.some(({ text }) => text === each));
    const why = result.kind === "skipped" && account ? foremost([result.why, state.whyUnknown(account)]) : undefined;
    return why ? { kind: "skipped", why } : result;
  }

  test(observations: readonly Observation[], result: StatementResult | undefined, left?: string): void {
    for (const observation of observations) {
      // A comment may introduce a name that is declared further down. It is not about an older one.
      const isEarly = this.upcoming.has(observation.claim.name ?? "");
      const verdict = isEarly ? ({ kind: "prose" } as const) : testClaim(observation, result, this.state, left);
      const why = verdict.kind === "wrong" ? this.options.excuseValue?.(verdict.actual) : undefined;
      this.example.claims.set(observation, why ? { kind: "unknown", why } : verdict);
    }
  }

  private dropEarlierNames(statement: ExampleStatement, isClaimedUndeclared: boolean): void {
    // Where an error is claimed, a name that the example has yet to declare is not one from an earlier example.
    for (const word of isClaimedUndeclared ? wordsOf(statement) : [])
      if (this.upcoming.get(word)?.node?.kind === "variable") this.state.undeclare(word);
    // A nested type may hide nothing, but an earlier example may well have shown it by itself.
    for (const nested of nestedTypeNames(statement))
      if (!this.declared.has(nested) && !this.upcoming.has(nested)) this.state.undeclare(nested);
  }

  /** For the message of an equation that turns out false. The right side takes its type from the left, so is no use alone. */
  private leftSideOf(statement: ExampleStatement): string | undefined {
    const { node } = statement;
    const isClaim = this.example.observationsOn(statement).some(({ claim }) => claim.kind === "equation");
    const left = isClaim && isEquation(node) && !this.whyNotRun ? this.state.preview(node.expression.left) : undefined;
    const value = left?.kind === "ran" ? left.result?.value : undefined;
    return value === undefined ? undefined : formatBriefly(value);
  }

  private tell(statement: ExampleStatement, result: StatementResult): void {
    const { onValue, onAbort } = this.example.options.listener;
    const [problem] = result.kind === "failed" ? result.problems : [];
    if (problem && phaseOf(problem) === "runtime") onAbort?.(problem);
    if (!onValue || result.kind !== "ran" || this.state.suspicionOf(statement).isStale) return;
    const name = variableOf(statement);
    const { type, value } = (name === undefined ? result.result : this.state.workspace.lookup(name)) ?? {};
    if (type && value !== undefined && isData(value))
      onValue({ span: spanOf(statement), name, type: spellType(type), text: formatBriefly(value) });
  }

  private retry(observations: readonly Observation[], result: StatementResult): void {
    const { claims } = this.example;
    for (const observation of observations) {
      const first = claims.get(observation)?.kind;
      if (first === "holds") continue;
      const second = testClaim({ ...observation, statement: observation.orAfter }, result, this.state);
      // A claim with no name is about the statement above, unless the one below bears it out.
      const isNamed = observation.claim.name !== undefined;
      const isBetter = isNamed
        ? second.kind !== "wrong" || first === "prose"
        : second.kind === "holds" || second.kind === "unknown";
      if (isBetter) claims.set(observation, second);
    }
  }
}

/** A test file's variables, like its functions, are checked and not run: they need the project that it tests. */
function whyOnlyInTests({ node, tokens }: ExampleStatement, { statements }: ExampleCode): WhyUnknown | undefined {
  const usesChain =
    node?.kind === "variable" &&
    tokens.some(({ text }, i) => text === "Test" && /account$/i.test(tokens[i + 2]?.text ?? ""));
  const isTestFile =
    usesChain && statements.some(({ recovered, declares }) => recovered.kind === "import" && declares.includes("Test"));
  return isTestFile
    ? outsideSubset({ message: "it needs the chain of a test", feature: "the chain of a test" })
    : undefined;
}
