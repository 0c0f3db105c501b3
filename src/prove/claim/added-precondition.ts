import type { FrameLayout } from "../../checker/tree.ts";
import { partsOfMethod } from "../../interpreter/methods.ts";
import type { Task } from "../../probe/plan.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import type { Encoder } from "../encoding/encoder.ts";
import type { Symbolic } from "../encoding/values.ts";
import { UNSET } from "../encoding/values.ts";
import { below, integer } from "../terms/integers.ts";

// A pre-condition that is tried for a function narrows the ranges of its claim. It must also hold whenever the function
// is called again, by itself or by the property.

/** One comparison of such a pre-condition. */
export interface Comparison {
  /** The index of one of the function's own parameters, or a field of its contract. */
  readonly operand: number | { readonly contract: CompositeType; readonly field: Member };
  readonly operator: "<=" | ">=";
  readonly value: bigint;
}

export function checkOnInnerCalls(encoder: Encoder, task: Task, comparisons: readonly Comparison[]): void {
  const { span } = task;
  const frame = encoder.orGiveUp(span, () => frameOf(encoder, task));
  const read = ({ operand }: Comparison, values: readonly Symbolic[]): Symbolic =>
    typeof operand === "number"
      ? (values[operand] ?? UNSET)
      : encoder.paths.read(encoder.environment.field(operand.contract, operand.field, span));
  encoder.onInnerCall = (closure, values) => {
    if (closure.frame !== frame) return;
    for (const comparison of comparisons) {
      const { term } = encoder.expect("number", read(comparison, values), span);
      const limit = integer(comparison.value);
      encoder.abortIf(comparison.operator === "<=" ? below(limit, term) : below(term, limit), span, "condition-failed");
    }
  };
}

/** A frame identifies a function, whose closure may be copied. */
function frameOf(encoder: Encoder, { callee, span }: Task): FrameLayout | undefined {
  if (callee.kind === "value") return undefined;
  if (callee.kind !== "function") return partsOfMethod(callee.owner, callee.name).core?.closure.frame;
  return encoder.expect("function", encoder.environment.variable(callee.variable, span), span).closure.frame;
}
