import { featureOf } from "../../checker/outside.ts";
import { type Problem, unsupported } from "../../diagnostics/problem.ts";
import { spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Listener } from "../listener.ts";
import type { Attributed, Observation } from "../reading/attribution.ts";
import type { ErrorClaim } from "../reading/claims.ts";
import { mentionsIn } from "../reading/names.ts";
import { hasEllipsis, isDeclaration, variableOf } from "../reading/shapes.ts";
import type { Code, Statement } from "../reading/statements.ts";
import { fulfils, phaseOf } from "./expectations.ts";
import { judge, type Verdict } from "./judge.ts";
import type { Doubt } from "./ledger.ts";
import { isData } from "./meaning.ts";
import { spellType } from "./rewrite.ts";
import type { Attempt, Runner } from "./runner.ts";

export interface TrialOptions {
  /** Whether names may be declared again, as in a page's examples. */
  readonly isLenient: boolean;
  readonly listener: Listener;
  /** A reason to run nothing. */
  readonly doubt: Doubt | undefined;
  /** Whether any statement of the file, up to the end of this example, declares a name. */
  isDeclared(name: string): boolean;
}

export function fragment(message: string): Doubt {
  return { skip: { reason: "fragment", message } };
}

/** Takes one example a statement at a time, and tests each claim about a value or a type at its moment. */
export class Trial {
  readonly attempts = new Map<Statement, Attempt>();
  readonly verdicts = new Map<Observation, Verdict>();
  readonly listener: Listener;
  private readonly runner: Runner;
  private readonly options: TrialOptions;
  private readonly observations: Map<Statement | undefined, Observation[]>;
  private readonly secondChances: Map<Statement | undefined, Observation[]>;
  private readonly errorClaims = new Map<Statement, ErrorClaim[]>();
  /** The declarations that may be used ahead of their place. */
  private hoisted: ReadonlySet<Statement> = new Set();
  /** Set when the rest of the example is not to run. */
  private stop: Doubt | undefined;
  /** In the block at hand: what became of each name's declaration, and the declarations yet to come. */
  private declared = new Map<string, Attempt>();
  private upcoming = new Map<string, Statement>();

  constructor(runner: Runner, { observations, expectations }: Attributed, options: TrialOptions) {
    this.runner = runner;
    this.options = options;
    this.listener = options.listener;
    this.stop = options.doubt;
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

  errorClaimsOn(statement: Statement): readonly ErrorClaim[] {
    return this.errorClaims.get(statement) ?? [];
  }

  observationsOn(statement: Statement | undefined): readonly Observation[] {
    return this.observations.get(statement) ?? [];
  }

  run({ statements, main }: Code): void {
    const hoisted = main ? statements : this.usedAhead(statements);
    this.hoisted = new Set(hoisted.filter(({ node }) => node?.kind === "function" || node?.kind === "type"));
    this.runner.hoist(hoisted);
    this.observe(this.observationsOn(undefined), undefined);
    this.runBlock(statements, undefined);
    if (main) this.runMain(main.statement, main.body.statements);
  }

  private runMain(main: Statement, body: readonly Statement[]): void {
    const definition = main.node?.kind === "function" ? main.node.definition : undefined;
    for (const parameter of definition?.parameters ?? []) {
      this.runner.assume(parameter, fragment(`${quote(parameter.name.text)} is a parameter, and has no value`));
    }
    if (!definition) {
      const head = main.tokens.filter(({ start }) => start < (body[0]?.start ?? 0));
      for (const [i, { text }] of head.entries())
        if (head[i + 1]?.text === ":") this.runner.ledger.withholdName(text, {});
    }
    this.runBlock(body, { returns: definition?.returns, isKnown: definition !== undefined });

    // What only the whole shows, such as a lost resource, goes to its statement. All else is known by now.
    const whole = this.attempts.get(main);
    if (whole?.kind !== "failed") return;
    const isExplained = body.some((statement) => {
      const attempt = this.attempts.get(statement);
      return attempt?.kind === "failed" && attempt.problems.some((problem) => phaseOf(problem) === "static");
    });
    const at = whole.problems[0]?.span.start ?? 0;
    const guilty = body.find(({ start, end }) => start <= at && at < end);
    if (isExplained || guilty) this.attempts.set(main, { kind: "checked", result: undefined, doubt: {} });
    if (!isExplained && guilty && this.attempts.get(guilty)?.kind !== "skipped") this.attempts.set(guilty, whole);
  }

  private runBlock(
    statements: readonly Statement[],
    main: { returns: ast.TypeAnnotation | undefined; isKnown: boolean } | undefined,
  ): void {
    this.declared = new Map();
    this.upcoming = new Map(statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])));
    for (const statement of statements) {
      const observations = this.observationsOn(statement);
      const at = (moment: Observation["moment"]) => observations.filter((each) => each.moment === moment);
      this.observe(at("before"), undefined);

      const mayReturn = main !== undefined && statement.tokens.some(({ text }) => text === "return");
      const attempt =
        mayReturn && !main.isKnown && statement.node
          ? this.runner.skip(statement, {})
          : this.attempt(statement, main !== undefined, mayReturn ? main.returns : undefined);
      this.attempts.set(statement, attempt);
      for (const name of statement.declares) {
        this.upcoming.delete(name);
        if (attempt.kind !== "failed") this.declared.set(name, attempt);
      }
      const isSpent = attempt.kind === "failed" && attempt.problems.some(({ limit }) => limit === "steps");
      if (isSpent || (main && attempt.kind === "ran" && attempt.returned)) this.stop ??= {};

      this.tell(statement, attempt);
      this.observe(at("after"), attempt);
      this.retry(this.secondChances.get(statement) ?? [], attempt);
    }
  }

  private tell(statement: Statement, attempt: Attempt): void {
    const { onValue, onAbort } = this.listener;
    const [problem] = attempt.kind === "failed" ? attempt.problems : [];
    if (problem && phaseOf(problem) === "runtime") onAbort?.(problem);
    if (!onValue || attempt.kind !== "ran") return;
    const name = variableOf(statement);
    const { type, value } = (name === undefined ? attempt.result : this.runner.workspace.lookup(name)) ?? {};
    if (type && value !== undefined && isData(value))
      onValue({ span: spanOf(statement), name, type: spellType(type), text: formatBriefly(value) });
  }

  private attempt(statement: Statement, isInMain: boolean, returns: ast.TypeAnnotation | undefined): Attempt {
    const claims = this.errorClaimsOn(statement);
    const [name = ""] = statement.declares;
    const earlier = this.declared.get(name);
    const isClaimedAs = (code: Problem["code"]): boolean => claims.some((claim) => fulfils({ code }, claim));
    const rebind = this.options.isLenient ? !(earlier && isClaimedAs("redeclaration")) : isInMain && !earlier;

    // The workspace has forgotten the first declaration, so it cannot see the clash.
    if (earlier && !rebind && statement.node && this.runner.ledger.whyWithheld(name)) {
      if (earlier.kind === "skipped") return this.runner.skip(statement, earlier.doubt);
      const message = `${quote(name)} is already declared`;
      return { kind: "failed", problems: [{ code: "redeclaration", span: statement, message }] };
    }
    const excuse = (problems: readonly Problem[]): Doubt | undefined => {
      const isAnnounced = problems.some((problem) =>
        claims.some((claim) => !claim.isTentative && fulfils(problem, claim)),
      );
      return isAnnounced ? undefined : this.excuse(statement, problems);
    };
    // Where an error is claimed, a name that the example has yet to declare is not one from an earlier example.
    const premature = this.options.isLenient && isClaimedAs("not-declared") ? this.usedBeforeDeclared(statement) : [];
    for (const each of premature) this.runner.workspace.forget(each);
    const attempt = this.runner.attempt(statement, { rebind, returns, excuse, doubt: this.stop });
    for (const each of premature) if (!this.runner.workspace.has(each)) this.runner.ledger.withholdName(each, {});
    return attempt;
  }

  private usedBeforeDeclared({ tokens }: Statement): string[] {
    const isVariable = (name: string): boolean => this.upcoming.get(name)?.node?.kind === "variable";
    return [...mentionsIn(tokens).keys()].filter((name) => isVariable(name) && this.runner.workspace.has(name));
  }

  /** An error that comes of showing a statement out of its context is no fault. */
  private excuse(statement: Statement, problems: readonly Problem[]): Doubt | undefined {
    if (!statement.node && hasEllipsis(statement, this.runner.source)) return fragment("`...` leaves code out");
    if (statement.node?.kind === "return" && this.options.isLenient)
      return fragment("it returns from a function that is not shown");
    for (const name of this.runner.undeclaredIn(problems)) {
      if (!this.options.isDeclared(name)) return fragment(`${quote(name)} is not declared in this file`);
      const later = this.upcoming.get(name);
      if (!later || later === statement) continue;
      // What is the matter with such a declaration is said at its own turn.
      if (!later.node || this.hoisted.has(later)) return {};
      const feature = featureOf(later.node);
      if (!feature) continue;
      return { skip: { reason: "unsupported", feature, message: unsupported(feature, later).message } };
    }
    return undefined;
  }

  /** Types hold throughout a source. So do functions, where an example shows the top level of a program. */
  private usedAhead(statements: readonly Statement[]): Statement[] {
    const isProgram = this.options.isLenient || statements.every(({ node }) => isDeclaration(node));
    const mentioned = new Set<string>();
    const ahead = statements.filter((statement) => {
      const kind = statement.node?.kind;
      const isHoistable = kind === "type" || (kind === "function" && isProgram);
      const isUsed = isHoistable && statement.declares.some((name) => mentioned.has(name));
      for (const name of mentionsIn(statement.tokens).keys()) {
        const counts = kind === "function" ? this.errorClaimsOn(statement).length === 0 : /^[A-Z]/.test(name);
        if (counts) mentioned.add(name);
      }
      return isUsed;
    });
    const chosen = new Set(ahead);
    return statements.filter(
      (each) => each.node?.kind === "import" || chosen.has(each) || (chosen.size > 0 && each.node?.kind === "type"),
    );
  }

  private observe(observations: readonly Observation[], attempt: Attempt | undefined): void {
    for (const observation of observations) {
      // A comment may introduce a name that is declared further down. It is not about an older one.
      const isEarly = this.upcoming.has(observation.claim.name ?? "");
      this.verdicts.set(observation, isEarly ? { kind: "prose" } : judge(observation, attempt, this.runner));
    }
  }

  private retry(observations: readonly Observation[], attempt: Attempt): void {
    for (const observation of observations) {
      const first = this.verdicts.get(observation)?.kind;
      if (first === "holds") continue;
      const second = judge(observation, attempt, this.runner);
      if (second.kind !== "wrong" || first === "prose") this.verdicts.set(observation, second);
    }
  }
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
