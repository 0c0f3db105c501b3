import { showNumber } from "../../numbers/exact.ts";
import type { RangeType } from "../../types/types.ts";
import { productCost, wordsOf } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import { leadsAway, type RangeValue } from "../../values/values.ts";
import { impliedOperation } from "../number-errors.ts";
import type { Globals, Implementations } from "./implementation.ts";

export const RANGE_BUILTINS: Implementations<"range"> & Globals<"InclusiveRange"> = {
  "global.InclusiveRange": ({ compiler, runtime, node }) => {
    const type = node.signature.returns as RangeType;
    const show = (value: bigint): string => showNumber(type.element, value);
    compiler.cost += 32;
    return (start: bigint, end: bigint, step = start > end ? -1n : 1n): RangeValue => {
      runtime.charge(wordsOf(start), node);
      if (step === 0n) abort("invalid-range", node, "a range's step cannot be zero");
      if (step < 0n && !type.element.signed)
        abort(
          "invalid-range",
          node,
          `a range of ${type.element.name} cannot count down from ${show(start)} to ${show(end)}`,
        );
      if (leadsAway(start, end, step))
        abort(
          "invalid-range",
          node,
          `a step of ${show(step)} leads away from ${show(end)}, starting at ${show(start)}`,
        );
      return { kind: "range", type, start, end, step };
    };
  },

  "range.start": () => (range: RangeValue) => range.start,
  "range.end": () => (range: RangeValue) => range.end,
  "range.step": () => (range: RangeValue) => range.step,

  "range.contains": ({ runtime, node }) => {
    const { element: type } = node.self as RangeType;
    const distance = impliedOperation(
      type,
      "-",
      node,
      "`contains` computes the distance from the range's start, in the range's own type.",
    );
    return ({ start, end, step }: RangeValue, value: bigint) => {
      runtime.charge(productCost(value, step) + productCost(start, step), node);
      // Cadence counts `end` in, even where the steps pass over it.
      if (value === start || value === end) return true;
      return value > start !== value > end && distance(value, start) % step === 0n;
    };
  },
};
