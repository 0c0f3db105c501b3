import type { Markup } from "../diagnostics/markup.ts";
import { lines, styled } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";

/** How often tests reached each line of a file on which a statement starts. */
export interface FileCoverage {
  path: string;
  /** As against a script, a transaction or a file of helpers. */
  isContract: boolean;
  /** By line, from 1. */
  hits: Record<number, number>;
}

/** One entry for each file, in the order of their paths. */
export function mergeCoverage(parts: readonly FileCoverage[]): FileCoverage[] {
  const merged = new Map<string, FileCoverage>();
  for (const { path, isContract, hits } of parts) {
    const sum = merged.get(path) ?? { path, isContract, hits: {} };
    merged.set(path, sum);
    for (const [line, count] of linesIn({ hits })) sum.hits[line] = (sum.hits[line] ?? 0) + count;
  }
  return [...merged.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

function linesIn({ hits }: Pick<FileCoverage, "hits">): [line: number, count: number][] {
  return Object.entries(hits).map(([line, count]) => [Number(line), count]);
}

function missedIn(file: FileCoverage): number[] {
  return linesIn(file).flatMap(([line, count]) => (count === 0 ? [line] : []));
}

function tally(files: readonly FileCoverage[]): { statements: number; reached: number; percentage: string } {
  const statements = files.reduce((sum, file) => sum + linesIn(file).length, 0);
  const reached = statements - files.reduce((sum, file) => sum + missedIn(file).length, 0);
  return { statements, reached, percentage: `${((100 * reached) / (statements || 1)).toFixed(1)}%` };
}

export function coverageAsLcov(files: readonly FileCoverage[]): string {
  const records = files.flatMap((file) => {
    const { statements, reached } = tally([file]);
    const data = linesIn(file).map(([line, count]) => `DA:${line},${count}`);
    return ["TN:", `SF:${printableLine(file.path)}`, ...data, `LF:${statements}`, `LH:${reached}`, "end_of_record"];
  });
  return records.map((line) => `${line}\n`).join("");
}

/** In the form that `flow test` writes. */
export function coverageAsJson(files: readonly FileCoverage[]): string {
  const entries = files.map((file) => {
    const { statements, percentage } = tally([file]);
    return [file.path, { line_hits: file.hits, missed_lines: missedIn(file), statements, percentage }];
  });
  return `${JSON.stringify({ coverage: Object.fromEntries(entries), excluded_locations: [] }, undefined, 2)}\n`;
}

/** A line for each file, with the lines that no test reached, and then the total. */
export function renderCoverage(files: readonly FileCoverage[]): Markup {
  const { statements, reached, percentage } = tally(files);
  if (statements === 0) return lines(["Coverage: the tests ran no statement of the project."]);
  const rows = files.map((file) => {
    const missed = missedRanges(file);
    const rest = missed.length > 0 ? styled("dim", `  not reached: ${missed.join(", ")}`) : "";
    return [tally([file]).percentage.padStart("100.0%".length), "  ", printableLine(file.path), rest];
  });
  return lines([...rows, styled("strong", `Coverage: ${percentage} of statements (${reached} of ${statements}).`)]);
}

/** A range runs on over lines that have no statement. */
function missedRanges(file: FileCoverage): string[] {
  const ranges: { first: number; last: number }[] = [];
  let open: (typeof ranges)[number] | undefined;
  for (const [line, count] of linesIn(file)) {
    if (count > 0) open = undefined;
    else if (open) open.last = line;
    else {
      open = { first: line, last: line };
      ranges.push(open);
    }
  }
  return ranges.map(({ first, last }) => (first === last ? `${first}` : `${first}-${last}`));
}
