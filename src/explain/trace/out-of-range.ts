import type { Expression } from "../../checker/tree.ts";
import { type Exact, exactResult, exactValue, formatExact, holds } from "../../numbers/exact.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import { formatNumber } from "../../numbers/text.ts";
import { type Described, Tagged } from "../../values/values.ts";
import type { OutOfRange } from "../explanation.ts";

/** As many as any type has, since a value may be past its bound by the last of them alone. */
const MOST_PLACES = Math.max(...NUMBER_TYPES.map(({ places }) => places));

/** For a conversion or an operator that aborted: where its exact result lies, if that is outside its type. */
export function outOfRange(node: Expression, operands: readonly Described[]): { outOfRange?: OutOfRange } {
  const { type } = node;
  if (type.kind !== "number" || type.wraps || type.min === undefined) return {};
  const exact = exactOf(node, operands);
  if (exact === undefined || holds(type, exact)) return {};
  return {
    outOfRange: {
      type: type.name,
      exact: formatExact(exact, MOST_PLACES),
      side: exact.numerator < 0n ? "below" : "above",
      min: formatNumber(type, type.min),
      ...(type.max !== undefined && { max: formatNumber(type, type.max) }),
    },
  };
}

function exactOf(node: Expression, [a, b]: readonly Described[]): Exact | undefined {
  if (!(a instanceof Tagged)) return undefined;
  if (node.kind === "conversion") return exactValue(a.type, a.value);
  if (node.kind === "negate") return exactValue(a.type, -a.value);
  // A shift drops bits, and never aborts for want of range.
  if (node.kind !== "arithmetic" || node.operator === "<<" || !(b instanceof Tagged)) return undefined;
  return exactResult(node.type, node.operator, a.value, b.value);
}
