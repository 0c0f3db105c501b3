import { INT } from "../../numbers/table.ts";
import type { ArrayType } from "../../types/types.ts";
import { add, below, equal, integer, ONE, within } from "../terms/integers.ts";
import { and, anyOf } from "../terms/logic.ts";
import type { Encodings, Site } from "./builtins.ts";
import { operandAt } from "./builtins.ts";
import { equalValues } from "./operators.ts";
import type { Place } from "./places.ts";
import { longArray, requireOwnType, update } from "./places.ts";
import type { Symbolic, SymbolicArray } from "./values.ts";
import { array, bool, merge, NOTHING, numberValue, UNSET } from "./values.ts";

export const ARRAY_ENCODINGS: Encodings = {
  "array.length": (site) => numberValue(INT, operandAt(site, 0, "array").length),
  "array.contains": (site) => {
    const { encoder, node, operands } = site;
    const { length, items } = wholeArray(site);
    requireOwnType(encoder, operandAt(site, 0, "array"), node);
    const { element } = node.self as ArrayType;
    const matches = items.map((item, index) =>
      and(below(integer(BigInt(index)), length), equalValues(encoder, item, operands[1] ?? UNSET, element, node)),
    );
    return bool(anyOf(matches));
  },
  "array.append": (site) => {
    const { encoder, node, place, operands } = site;
    const { length, items } = wholeArray(site);
    requireOwnType(encoder, operandAt(site, 0, "array"), node);
    const item = operands[1] ?? UNSET;
    const placed = items.map((old, index) => merge(equal(length, integer(BigInt(index))), item, old));
    const longer: Symbolic = { ...array([...placed, item]), length: add(length, ONE) };
    update(encoder, place as Place, longer, node);
    return NOTHING;
  },
};

/** The receiver, for a member that needs all of its elements. */
function wholeArray(site: Site): Pick<SymbolicArray, "length" | "items"> {
  const { length, items, known } = operandAt(site, 0, "array");
  if (known < Infinity) site.encoder.cutOffIf(below(integer(BigInt(known)), length), site.node, longArray(known));
  const bounded = within(length, { low: 0n, high: BigInt(items.length) });
  return { length: bounded, items: items.slice(0, Number(bounded.high)) };
}
