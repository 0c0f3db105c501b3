import type { LocatedNumber } from "../engine/located-numbers.ts";

export interface Cursor {
  readonly offset: number;
  readonly line: number;
}

/** The number that a user with the cursor there means: the innermost at the cursor, or else the nearest line's own. */
export function numberAtCursor(numbers: readonly LocatedNumber[], { offset, line }: Cursor): LocatedNumber | undefined {
  const nearest = numbers.findLast((located) => located.line <= line);
  // In a program's opening comment, show what there is most to see of.
  if (nearest === undefined)
    return numbers.find(({ picture }) => "conversion" in picture && picture.conversion?.dropped) ?? numbers[0];
  // What stands to the right of an abort never ran, so on its line the abort is meant.
  const abort = numbers.find((located) => located.line === line && "side" in located.picture);
  if (abort && (offset < abort.span.start || offset >= abort.span.end)) return abort;
  const inner = numbers.find(({ span }) => span.start <= offset && offset <= span.end);
  // At the end of `1.0 / 3.0`, as while typing it, the quotient is meant and not the 3.0.
  return inner === undefined || offset === nearest.span.end ? nearest : inner;
}
