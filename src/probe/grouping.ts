import type { FunctionReport, ProbeFinding } from "./report.ts";

/** A finding, with the function whose probe found it. */
export interface Occurrence {
  readonly finding: ProbeFinding;
  readonly owner: FunctionReport;
}

/**
 * The findings that have one cause: a helper's fault shows in each function that calls it, and a formula that outgrows its
 * type overflows at each of its steps. The best example leads.
 */
export interface Group extends Occurrence {
  readonly members: readonly Occurrence[];
  /** For each other function in which everyday amounts show it, one finding. */
  readonly others: readonly Occurrence[];
  /** For each other place, one finding. */
  readonly elsewhere: readonly Occurrence[];
}

/** The likeliest to matter come first. */
export function byCause(functions: readonly FunctionReport[]): Group[] {
  const groups = new Map<string, [Occurrence, ...Occurrence[]]>();
  for (const owner of functions) {
    for (const finding of owner.findings) {
      const key = causeOf(finding);
      if (!groups.get(key)?.push({ finding, owner })) groups.set(key, [{ finding, owner }]);
    }
  }
  return [...groups.values()]
    .map(groupOf)
    .sort((a, b) => rankOf(a.finding) - rankOf(b.finding) || frequencyOf(b) - frequencyOf(a));
}

export function isSameCause(a: ProbeFinding, b: ProbeFinding): boolean {
  return causeOf(a) === causeOf(b);
}

function causeOf({ kind, file, span, operation, formula }: ProbeFinding): string {
  return [kind, file, ...(formula === undefined ? [span.start, span.end, operation] : [formula])].join(" ");
}

function groupOf(members: [Occurrence, ...Occurrence[]]): Group {
  // The function that holds the place is the nearest one above it.
  const distance = ({ finding, owner }: Occurrence): number =>
    finding.file === owner.file && finding.line >= owner.line ? finding.line - owner.line : Number.MAX_SAFE_INTEGER;
  const nearest = members.reduce((best, each) => (distance(each) < distance(best) ? each : best)).owner;
  const [first, ...rest] = members.sort(
    (a, b) =>
      Number(a.finding.extreme) - Number(b.finding.extreme) ||
      Number(b.owner === nearest) - Number(a.owner === nearest) ||
      (b.finding.frequency ?? 0) - (a.finding.frequency ?? 0),
  );
  const firstOfEach = (isAlike: (a: Occurrence, b: Occurrence) => boolean): Occurrence[] =>
    rest.filter((each) => members.find((other) => isAlike(each, other)) === each);
  return {
    ...first,
    members,
    others: firstOfEach((a, b) => a.owner === b.owner).filter(({ finding }) => !finding.extreme),
    elsewhere: firstOfEach(
      ({ finding: a }, { finding: b }) => a.span.start === b.span.start && a.span.end === b.span.end,
    ),
  };
}

/** An abort or a loss may be a price that the author has chosen to pay. The other kinds never are. */
function rankOf({ kind, extreme }: ProbeFinding): number {
  return 2 * Number(extreme) + Number(!["endless", "property", "invariant", "changed"].includes(kind));
}

function frequencyOf({ members }: Group): number {
  return Math.max(...members.map(({ finding }) => finding.frequency ?? 0));
}
