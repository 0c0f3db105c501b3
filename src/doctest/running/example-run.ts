import type { Problem } from "../../diagnostics/problem.ts";
import type { Listener } from "../listener.ts";
import type { Attributed, Observation } from "../reading/attribution.ts";
import type { ErrorClaim } from "../reading/claims.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import type { Remark } from "../reading/remarks.ts";
import type { PageContext } from "./fragments.ts";
import type { PageState } from "./page-state.ts";
import type { ClaimResult, StatementResult, WhyUnknown } from "./results.ts";
import type { Shown } from "./unread.ts";

export interface ExampleRunOptions extends PageContext {
  readonly code: ExampleCode;
  /** A reason to run nothing. */
  readonly whyNotRun: WhyUnknown | undefined;
  /** Whether the page shows it as what not to write, so that it is no part of the story. */
  readonly isCalledWrong: boolean;
  readonly listener: Listener;
  /** Whether a declaration stands in an earlier part of the page, which a heading has closed. */
  isInOtherSection(declaration: ExampleStatement): boolean;
}

/** One example's claims, and what became of them and of its statements. */
export class ExampleRun {
  readonly statements = new Map<ExampleStatement, StatementResult>();
  readonly claims = new Map<Observation, ClaimResult>();
  /** The values that each comment which is no claim may be about. */
  readonly shown = new Map<Remark, Shown[]>();
  /** The errors that were no fault of the example's, each with its statement. */
  readonly excused: [Problem, ExampleStatement][] = [];
  /** The undeclared names that are taken for accounts. */
  assumedAccounts: readonly string[] = [];
  readonly state: PageState;
  readonly options: ExampleRunOptions;
  private readonly observations: Map<ExampleStatement | undefined, Observation[]>;
  private readonly secondChances: Map<ExampleStatement | undefined, Observation[]>;
  private readonly errorClaims = new Map<ExampleStatement, ErrorClaim[]>();
  private readonly remarks: Map<ExampleStatement, { remark: Remark }[]>;

  constructor(state: PageState, { observations, expectations, remarks }: Attributed, options: ExampleRunOptions) {
    this.state = state;
    this.options = options;
    this.observations = groupBy(observations, ({ statement }) => statement);
    this.secondChances = groupBy(observations, ({ orAfter }) => orAfter);
    const pairs = remarks.flatMap((remark) => remark.statements.map((statement) => ({ remark, statement })));
    this.remarks = groupBy(pairs, ({ statement }) => statement);
    // Claims that cover the same statements share their list, and those that expect the same are as good as one.
    for (const [statements, alike] of groupBy(expectations, (each) => each.statements)) {
      const distinct = [
        ...new Map(alike.map(({ claim }) => [`${claim.expected} ${claim.isTentative}`, claim])).values(),
      ];
      for (const each of statements) this.errorClaims.set(each, [...this.errorClaimsOn(each), ...distinct]);
    }
  }

  /** Whether any claim could be met by a static error. */
  get allowsStaticError(): boolean {
    return [...this.errorClaims.values()].flat().some(({ expected }) => expected !== "runtime");
  }

  errorClaimsOn(statement: ExampleStatement): readonly ErrorClaim[] {
    return this.errorClaims.get(statement) ?? [];
  }

  observationsOn(statement: ExampleStatement | undefined): readonly Observation[] {
    return this.observations.get(statement) ?? [];
  }

  /** The claims that stand above this statement, and may be about it as well as about the one before. */
  secondChancesOn(statement: ExampleStatement): readonly Observation[] {
    return this.secondChances.get(statement) ?? [];
  }

  remarksOn(statement: ExampleStatement): Remark[] {
    return (this.remarks.get(statement) ?? []).map(({ remark }) => remark);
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
