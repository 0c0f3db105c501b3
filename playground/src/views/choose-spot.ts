import type { Spot } from "../engine/spots.ts";

export interface Cursor {
  readonly offset: number;
  readonly line: number;
}

/** The number that a user with the cursor there means: the innermost at the cursor, or else the nearest line's own. */
export function chooseSpot(spots: readonly Spot[], { offset, line }: Cursor): Spot | undefined {
  const nearest = spots.findLast((spot) => spot.line <= line);
  // In a program's opening comment, show what there is most to see of.
  if (nearest === undefined)
    return spots.find(({ picture }) => "conversion" in picture && picture.conversion?.dropped) ?? spots[0];
  const inner = spots.find(({ span }) => span.start <= offset && offset <= span.end);
  // At the end of `1.0 / 3.0`, as while typing it, the quotient is meant and not the 3.0.
  return inner === undefined || offset === nearest.span.end ? nearest : inner;
}
