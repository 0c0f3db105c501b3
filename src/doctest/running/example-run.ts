import { isBuiltIn } from "../../checker/builtins/prelude.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Listener } from "../listener.ts";
import type { Attributed, Observation } from "../reading/attribution.ts";
import type { ErrorClaim } from "../reading/claims.ts";
import { usedAhead, wordsOf } from "../reading/names.ts";
import { isListing, nestedTypeNames } from "../reading/outline.ts";
import { isEquation, variableOf } from "../reading/shapes.ts";
import type { ExampleCode, ExampleStatement } from "../reading/statements.ts";
import type { AbsentMember } from "./absent-members.ts";
import { testClaim } from "./claim-test.ts";
import { fulfils, phaseOf } from "./error-claims.ts";
import { type Setting, whyFragment } from "./fragments.ts";
import { isData } from "./meaning.ts";
import type { PageState } from "./page-state.ts";
import { type ClaimResult, fragment, type StatementResult, type WhyUnknown } from "./results.ts";
import { spellType } from "./rewrite.ts";

export interface RunOptions extends Omit<Setting, "source" | "upcoming"> {
  /** A reason to run nothing. */
  readonly whyNotRun: WhyUnknown | undefined;
  readonly listener: Listener;
}

const LISTING: WhyUnknown = { skip: { reason: "signature", message: "it only describes a type or a function" } };

/** Takes one example a statement at a time, and tests each claim about a value or a type at its moment. */
export class ExampleRun {
  readonly statements = new Map<ExampleStatement, StatementResult>();
  readonly claims = new Map<Observation, ClaimResult>();
  readonly state: PageState;
  readonly listener: Listener;
  private readonly setting: Setting;
  private readonly observations: Map<ExampleStatement | undefined, Observation[]>;
  private readonly secondChances: Map<ExampleStatement | undefined, Observation[]>;
  private readonly errorClaims = new Map<ExampleStatement, ErrorClaim[]>();
  /** Set when the rest of the example is not to run. */
  private whyNotRun: WhyUnknown | undefined;
  /** In the block at hand: the names that have been declared, those that failed to be, and the declarations to come. */
  private declared = new Set<string>();
  private dropped = new Set<string>();
  private upcoming = new Map<string, ExampleStatement>();

  constructor(state: PageState, { observations, expectations }: Attributed, options: RunOptions) {
    this.state = state;
    this.listener = options.listener;
    this.whyNotRun = options.whyNotRun;
    this.setting = { ...options, source: state.source, upcoming: (name) => this.upcoming.get(name) };
    this.observations = groupBy(observations, ({ statement }) => statement);
    this.secondChances = groupBy(observations, ({ orAfter }) => orAfter);
    // Claims that cover the same statements share their list, and those that expect the same are as good as one.
    for (const [statements, alike] of groupBy(expectations, (each) => each.statements)) {
      const distinct = [
        ...new Map(alike.map(({ claim }) => [`${claim.expected} ${claim.isTentative}`, claim])).values(),
      ];
      for (const each of statements) this.errorClaims.set(each, [...this.errorClaimsOn(each), ...distinct]);
    }
  }

  errorClaimsOn(statement: ExampleStatement): readonly ErrorClaim[] {
    return this.errorClaims.get(statement) ?? [];
  }

  observationsOn(statement: ExampleStatement | undefined): readonly Observation[] {
    return this.observations.get(statement) ?? [];
  }

  run({ statements, main }: ExampleCode): void {
    const { isExcerpt } = this.setting;
    const isClaimedWrong = (statement: ExampleStatement): boolean => this.errorClaimsOn(statement).length > 0;
    this.state.hoist(main ? statements : usedAhead(statements, isExcerpt, isClaimedWrong), isExcerpt);
    this.test(this.observationsOn(undefined), undefined);
    this.runBlock(statements, undefined);
    if (main) this.runMain(main.statement, main.body.statements);
  }

  private runMain(main: ExampleStatement, body: readonly ExampleStatement[]): void {
    const { definition } = main.recovered.kind === "function" ? main.recovered : { definition: undefined };
    for (const parameter of definition?.parameters ?? [])
      this.state.assume(parameter, fragment(`${quote(parameter.name.text)} is a parameter, and has no value`));
    if (!definition) {
      const head = main.tokens.filter(({ start }) => start < (body[0]?.start ?? 0));
      const parameters = head.filter((_, i) => head[i + 1]?.text === ":").map(({ text }) => text);
      this.state.hide(parameters, {});
    }
    this.runBlock(body, { returns: definition?.returns, isKnown: definition !== undefined });

    // What only the whole shows, such as a lost resource, goes to its statement. All else is known by now.
    const whole = this.statements.get(main);
    if (whole?.kind !== "failed") return;
    const inHead = whole.problems.filter(({ span }) => span.start < (body[0]?.start ?? main.end));
    if (inHead.length > 0) {
      this.statements.set(main, { kind: "failed", problems: inHead });
      return;
    }
    const isExplained = body.some((statement) => {
      const result = this.statements.get(statement);
      return result?.kind === "failed" && result.problems.some((problem) => phaseOf(problem) === "static");
    });
    const at = whole.problems[0]?.span.start ?? 0;
    const guilty = body.find(({ start, end }) => start <= at && at < end);
    if (isExplained || guilty) this.statements.set(main, { kind: "checked", result: undefined, why: {} });
    if (!isExplained && guilty && this.statements.get(guilty)?.kind !== "skipped") this.statements.set(guilty, whole);
  }

  private runBlock(
    statements: readonly ExampleStatement[],
    main: { returns: ast.TypeAnnotation | undefined; isKnown: boolean } | undefined,
  ): void {
    [this.declared, this.dropped] = [new Set(), new Set()];
    this.upcoming = new Map(statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])));
    for (const statement of statements) {
      const observations = this.observationsOn(statement);
      const at = (moment: Observation["moment"]) => observations.filter((each) => each.moment === moment);
      this.test(at("before"), undefined);
      const left = this.leftSideOf(statement);

      const mayReturn = main !== undefined && statement.tokens.some(({ text }) => text === "return");
      const result =
        mayReturn && !main.isKnown && statement.node
          ? this.state.pass(statement, {})
          : this.take(statement, main !== undefined, mayReturn ? main.returns : undefined);
      this.statements.set(statement, result);
      for (const name of statement.declares) {
        this.upcoming.delete(name);
        (result.kind === "failed" ? this.dropped : this.declared).add(name);
      }
      const isSpent = result.kind === "failed" && result.problems.some(({ limit }) => limit === "steps");
      if (isSpent || (main && result.kind === "ran" && result.returned)) this.whyNotRun ??= {};
      // It may have returned out of sight, and what follows may rely on that.
      if (mayReturn && "why" in result) this.whyNotRun ??= result.why;

      this.tell(statement, result);
      this.test(at("after"), result, left);
      this.retry(this.secondChances.get(statement) ?? [], result);
    }
  }

  private take(
    statement: ExampleStatement,
    isInMain: boolean,
    returns: ast.TypeAnnotation | undefined,
  ): StatementResult {
    const { isExcerpt } = this.setting;
    const claims = this.errorClaimsOn(statement);
    const [name = ""] = statement.declares;
    if (isExcerpt && describesApi(statement) && !claims.some(({ isTentative }) => !isTentative))
      return this.state.pass(statement, LISTING);
    const isClaimedAs = (code: Problem["code"]): boolean => claims.some((claim) => fulfils({ code }, claim));
    const isRepeated = this.declared.has(name);
    const rebind = isExcerpt
      ? !(isRepeated && isClaimedAs("redeclaration"))
      : !isRepeated && (isInMain || this.dropped.has(name));
    const excuse = (problem: Problem, absent?: AbsentMember): WhyUnknown | undefined => {
      const isAnnounced = claims.some((claim) => !claim.isTentative && fulfils(problem, claim));
      return isAnnounced ? undefined : whyFragment(problem, statement, this.setting, absent);
    };
    // Where an error is claimed, a name that the example has yet to declare is not one from an earlier example.
    if (isExcerpt && isClaimedAs("not-declared")) {
      for (const word of wordsOf(statement))
        if (this.upcoming.get(word)?.node?.kind === "variable") this.state.workspace.forget(word);
    }
    // A nested type may hide nothing, but an earlier example may well have shown it by itself.
    for (const nested of isExcerpt ? nestedTypeNames(statement) : [])
      if (!this.declared.has(nested) && !this.upcoming.has(nested)) this.state.workspace.forget(nested);
    const isMeantToFail = claims.length > 0;
    return this.state.take(statement, { rebind, returns, excuse, isMeantToFail, whyNotRun: this.whyNotRun });
  }

  /** For the message of an equation that turns out false. The right side takes its type from the left, so is no use alone. */
  private leftSideOf(statement: ExampleStatement): string | undefined {
    const { node } = statement;
    const isClaim = this.observationsOn(statement).some(({ claim }) => claim.kind === "equation");
    const left = isClaim && isEquation(node) && !this.whyNotRun ? this.state.preview(node.expression.left) : undefined;
    const value = left?.kind === "ran" ? left.result?.value : undefined;
    return value === undefined ? undefined : formatBriefly(value);
  }

  private tell(statement: ExampleStatement, result: StatementResult): void {
    const { onValue, onAbort } = this.listener;
    const [problem] = result.kind === "failed" ? result.problems : [];
    if (problem && phaseOf(problem) === "runtime") onAbort?.(problem);
    if (!onValue || result.kind !== "ran" || this.state.followsFailure(statement)) return;
    const name = variableOf(statement);
    const { type, value } = (name === undefined ? result.result : this.state.workspace.lookup(name)) ?? {};
    if (type && value !== undefined && isData(value))
      onValue({ span: spanOf(statement), name, type: spellType(type), text: formatBriefly(value) });
  }

  private test(observations: readonly Observation[], result: StatementResult | undefined, left?: string): void {
    for (const observation of observations) {
      // A comment may introduce a name that is declared further down. It is not about an older one.
      const isEarly = this.upcoming.has(observation.claim.name ?? "");
      this.claims.set(observation, isEarly ? { kind: "prose" } : testClaim(observation, result, this.state, left));
    }
  }

  private retry(observations: readonly Observation[], result: StatementResult): void {
    for (const observation of observations) {
      const first = this.claims.get(observation)?.kind;
      if (first === "holds") continue;
      const second = testClaim({ ...observation, statement: observation.orAfter }, result, this.state);
      // A claim with no name is about the statement above, unless the one below bears it out.
      const isNamed = observation.claim.name !== undefined;
      const isBetter = isNamed
        ? second.kind !== "wrong" || first === "prose"
        : second.kind === "holds" || second.kind === "unknown";
      if (isBetter) this.claims.set(observation, second);
    }
  }
}

/** Whether it shows what Cadence or a library declares, and is no code to be run. */
function describesApi(statement: ExampleStatement): boolean {
  const { node, declares } = statement;
  return isListing(statement) || (node?.kind !== "variable" && node?.kind !== "import" && declares.some(isBuiltIn));
}

function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
