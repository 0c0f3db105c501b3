import { constantOf, within, withoutBounds } from "../terms/integers.ts";
import type { Interval } from "../terms/intervals.ts";
import { hull, intersection, shifted } from "../terms/intervals.ts";
import type { Bool, Int } from "../terms/terms.ts";

/** What the tests on the way to a point have shown about some terms. It ends loops, and saves the solver work. */
export type Facts = ReadonlyMap<Int, Interval>;

export function narrowedBy(facts: Facts, term: Int): Int {
  const known = facts.get(withoutBounds(term));
  return known ? within(term, known) : term;
}

/** Adds what follows plainly from a condition. */
export function assuming(facts: Facts, condition: Bool): Facts {
  const result = new Map(facts);
  const limit = (term: Int, bounds: Interval): void => {
    const narrowed = intersection(narrowedBy(result, term), bounds);
    if (term.kind !== "integer") result.set(withoutBounds(term), narrowed);
  };
  const order = (lesser: Int, greater: Int, gap: bigint): void => {
    limit(lesser, { low: -Infinity, high: shifted(narrowedBy(result, greater).high, -gap) });
    limit(greater, { low: shifted(narrowedBy(result, lesser).low, gap), high: Infinity });
  };
  const exclude = (term: Int, other: Int): void => {
    const [value, { low, high }] = [constantOf(other), narrowedBy(result, term)];
    if (value === low) order(other, term, 1n);
    else if (value === high) order(term, other, 1n);
  };
  const pending: [Bool, boolean][] = [[condition, true]];
  for (let next = pending.pop(), seen = 0; next && seen < MOST_PARTS; next = pending.pop(), seen++) {
    const [term, holds] = next;
    if (term.kind === "not") pending.push([term.operand, !holds]);
    else if ((term.kind === "and" && holds) || (term.kind === "or" && !holds))
      pending.push([term.right, holds], [term.left, holds]);
    else if (term.kind === "<=") holds ? order(term.left, term.right, 0n) : order(term.right, term.left, 1n);
    else if (term.kind === "=") {
      for (const [a, b] of [[term.left, term.right] as const, [term.right, term.left] as const])
        holds ? order(a, b, 0n) : exclude(a, b);
    }
  }
  return result;
}

/** A condition shares its parts, and so may have far more ways through it than it has parts. */
const MOST_PARTS = 200;

/** What is known whichever of two ways a run came. */
export function commonFacts(a: Facts, b: Facts): Facts {
  if (a === b) return a;
  const result = new Map<Int, Interval>();
  for (const [term, interval] of a) {
    const other = b.get(term);
    if (other) result.set(term, hull(interval, other));
  }
  return result;
}
