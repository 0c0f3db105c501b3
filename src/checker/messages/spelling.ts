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

function editDistance(a: string, b: string): number {
  const row = Array.from(b, (_, column) => column + 1);
  for (let line = 0; line < a.length; line++) {
    let diagonal = line;
    let left = line + 1;
    row.forEach((above, column) => {
      left = Math.min(left + 1, above + 1, diagonal + (a[line] === b[column] ? 0 : 1));
      diagonal = above;
      row[column] = left;
    });
  }
  return row.at(-1) ?? a.length;
}
