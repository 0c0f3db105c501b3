import { quote } from "../../diagnostics/wording.ts";
import type { Name } from "../../parser/ast.ts";
import type { Context } from "../context.ts";
import { type Advice, suggest } from "./advice.ts";

/** These bound the search, so that many errors in a program with many names stay quick. */
const MOST_SEARCHES = 50;
const MOST_CANDIDATES = 1_000;
const LONGEST_NAME = 40;

/** Help for a name that is unknown but close to one of `candidates`, or that Cadence spells as `habitual`. */
export function respell(
  context: Context,
  name: Name,
  candidates: Iterable<string>,
  habitual?: string,
): Advice | undefined {
  const closest =
    habitual ?? (context.problems.length < MOST_SEARCHES ? closestName(name.text, candidates) : undefined);
  return closest === undefined ? undefined : suggest(name, closest, (code) => `did you mean ${code}?`);
}

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let closest: string | undefined;
  let bound = Math.floor(name.length / 3) + 1;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    if (Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [closest, bound] = [candidate, distance];
  }
  return closest;
}

/** Help for a name that is none of `candidates`, where there is no place to mend. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const near = closestName(name, candidates);
  return near && `did you mean ${quote(near)}?`;
}

/** Two neighbours that have changed places are one slip. */
function editDistance(a: string, b: string): number {
  const width = b.length + 1;
  const distances = new Uint16Array((a.length + 1) * width);
  const at = (line: number, column: number): number => distances[line * width + column] ?? 0;
  for (let line = 0; line <= a.length; line++) {
    for (let column = 0; column <= b.length; column++) {
      let least = Math.max(line, column);
      if (line > 0 && column > 0) {
        const replaced = at(line - 1, column - 1) + (a[line - 1] === b[column - 1] ? 0 : 1);
        least = Math.min(replaced, at(line - 1, column) + 1, at(line, column - 1) + 1);
      }
      const isSwap = line > 1 && column > 1 && a[line - 1] === b[column - 2] && a[line - 2] === b[column - 1];
      distances[line * width + column] = isSwap ? Math.min(least, at(line - 2, column - 2) + 1) : least;
    }
  }
  return at(a.length, b.length);
}
