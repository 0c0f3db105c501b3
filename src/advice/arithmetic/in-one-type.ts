import { formatExact, showNumber } from "../../numbers/exact.ts";
import { fits, INT, type NumberType, UFIX64 } from "../../numbers/table.ts";
import { atom, inputAs, joinedBy, negated, type Piece } from "./code.ts";
import { factorsOfTerm, type Term } from "./formula.ts";

/**
 * A formula with every number in one type, and each product taken before its divisions. `undefined` if a literal cannot
 * have the type. With `isExpected`, the place gives the first literal its type.
 */
export function inOneType(term: Term, type: NumberType, isExpected: boolean): Piece | undefined {
  // Each later literal takes its type from the operand on its left.
  let needsCast = !isExpected;
  let isPossible = true;
  const write = (part: Term): Piece => {
    if (part.kind === "negation") {
      // No expected type reaches through a minus sign.
      needsCast = true;
      return negated(write(part.operand));
    }
    if (part.kind === "operation") {
      const { above, below } = factorsOfTerm(part);
      if (above[0] === part) return joinedBy(part.operator, write(part.left), write(part.right));
      const product = above.map(write).reduce((left, right) => joinedBy("*", left, right));
      return below.map(write).reduce((left, right) => joinedBy("/", left, right), product);
    }
    const isFirst = needsCast;
    needsCast = false;
    if (part.kind === "input") return inputAs(part.input, type);
    const literal = literalIn(part, type);
    isPossible &&= literal !== undefined;
    const isDefault = type === INT || type === UFIX64;
    return atom(isFirst && !isDefault ? `(${literal} as ${type.name})` : (literal ?? ""));
  };
  const piece = write(term);
  return isPossible ? piece : undefined;
}

/** As the user spelled it, as far as the type allows. */
function literalIn({ value, text, isFixed }: Term & { kind: "number" }, type: NumberType): string | undefined {
  const stored = value.numerator * type.scale;
  if (stored % value.denominator !== 0n || !fits(type, stored / value.denominator)) return undefined;
  if (isFixed === type.places > 0 && value.denominator <= type.scale) return text;
  if (!isFixed && /^-?[\d_]*\d$/.test(text)) return `${text}.0`;
  return type.places > 0 ? showNumber(type, stored / value.denominator) : formatExact(value, 0);
}
