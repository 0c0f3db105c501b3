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
    const refuse = (message: string, cause: string | undefined): never =>
      abort("invalid-range", node, message, { phrase: cause && `InclusiveRange construction failed: ${cause}` });
    compiler.cost += 32;
    return (start: bigint, end: bigint, step = start > end ? -1n : 1n): RangeValue => {
      runtime.charge(wordsOf(start), node);
      if (step === 0n) refuse("a range's step cannot be zero", "step value cannot be zero");
      if (step < 0n && !type.element.signed)
        refuse(
          `a range of ${type.element.name} cannot count down from ${show(start)} to ${show(end)}`,
          `step value cannot be negative for unsigned integer type ${type.element.name}`,
        );
      if (leadsAway(start, end, step))
        refuse(
          `a step of ${show(step)} leads away from ${show(end)}, starting at ${show(start)}`,
          // To print a large integer in full is slow.
          [start, end, step].some((value) => wordsOf(value) > 0)
            ? undefined
            : `sequence is moving away from end: ${end} due to the value of step: ${step} and start: ${start}`,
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
