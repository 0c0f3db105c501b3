import type { FunctionReport, ProbeFinding } from "./report.ts";

interface Sighting {
  readonly finding: ProbeFinding;
  readonly owner: FunctionReport;
}

/** The findings that have one cause, as a helper's fault shows in each function that calls it. The best example leads. */
export interface Group extends Sighting {
  readonly members: readonly Sighting[];
  /** Those of the other members that everyday amounts show. */
  readonly others: readonly ProbeFinding[];
}

/** Among those of its function and kind. */
export function rankAmong(groups: readonly Group[], group: Group): number {
  return groups
    .filter(({ owner, finding }) => owner === group.owner && finding.kind === group.finding.kind)
    .indexOf(group);
}

/** An abort or a loss may be a price that the author has chosen to pay. These never are. */
export function isSureFault({ finding }: Group): boolean {
  return ["endless", "property", "invariant", "changed"].includes(finding.kind);
}

export function isSameCause(a: ProbeFinding, b: ProbeFinding): boolean {
  return causeOf(a) === causeOf(b);
}

function causeOf({ kind, file, span, operation }: ProbeFinding): string {
  return [kind, file, span.start, span.end, operation].join(" ");
}

export function byPlace(functions: readonly FunctionReport[]): Group[] {
  const groups = new Map<string, [Sighting, ...Sighting[]]>();
  for (const owner of functions) {
    for (const finding of owner.findings) {
      const key = causeOf(finding);
      groups.set(key, [{ finding, owner }, ...(groups.get(key) ?? [])]);
    }
  }
  // The function that holds the place is the nearest one above it.
  const distance = ({ finding, owner }: Sighting): number =>
    finding.file === owner.file && finding.line >= owner.line ? finding.line - owner.line : Number.MAX_SAFE_INTEGER;
  return [...groups.values()].map((members) => {
    const [first, ...others] = members.sort(
      (a, b) => Number(a.finding.extreme) - Number(b.finding.extreme) || distance(a) - distance(b),
    );
    return { ...first, members, others: others.flatMap(({ finding }) => (finding.extreme ? [] : finding)) };
  });
}
