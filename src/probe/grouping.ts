import type { FunctionReport, ProbeFinding } from "./report.ts";

/** A helper's fault shows in each function that calls it. */
export interface Group {
  readonly finding: ProbeFinding;
  readonly owner: FunctionReport;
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
  return finding.kind === "endless" || finding.kind === "property";
}

export function byPlace(functions: readonly FunctionReport[]): Group[] {
  type Sighting = Omit<Group, "others">;
  const groups = new Map<string, [Sighting, ...Sighting[]]>();
  for (const owner of functions) {
    for (const finding of owner.findings) {
      const key = [finding.kind, finding.file, finding.span.start, finding.span.end].join(" ");
      groups.set(key, [{ finding, owner }, ...(groups.get(key) ?? [])]);
    }
  }
  // The function that holds the place is the nearest one above it.
  const distance = ({ finding, owner }: Sighting): number =>
    finding.file === owner.file && finding.line >= owner.line ? finding.line - owner.line : Number.MAX_SAFE_INTEGER;
  return [...groups.values()].map((group) => {
    const [first, ...others] = group.sort(
      (a, b) => Number(a.finding.extreme) - Number(b.finding.extreme) || distance(a) - distance(b),
    );
    return { ...first, others: others.flatMap(({ finding }) => (finding.extreme ? [] : finding)) };
  });
}
