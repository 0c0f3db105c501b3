import type { Expression } from "../checker/tree.ts";
import { Halt } from "../diagnostics/problem.ts";
import { COST } from "../values/costs.ts";
import type { Observer } from "../values/runtime.ts";
import { type Described, describe } from "../values/values.ts";
import type { Variant } from "./variant.ts";

const OBSERVED = new Set<Expression["kind"] | undefined>([
  "arithmetic",
  "negate",
  "order",
  "equality",
  "coalesce",
  "force",
  "cast",
  "conversion",
  "builtin",
]);

/** The variant that tells an observer of each operation. */
export function tracing(observer: Observer): Variant {
  /** The operands of the operations under way. */
  const operands: Described[] = [];
  return {
    expression(compiler, node, ordinary) {
      const code = ordinary();
      if (!OBSERVED.has(node.kind)) return code;
      compiler.cost += COST.observation;
      return (frame) => {
        const height = operands.length;
        try {
          const result = code(frame);
          observer(node, operands.splice(height), describe(result, node.type));
          return result;
        } catch (thrown) {
          const seen = operands.splice(height);
          if (thrown instanceof Halt && thrown.problem.span === node) observer(node, seen, undefined);
          throw thrown;
        }
      };
    },

    operand({ parent }, { type }, code) {
      if (!OBSERVED.has(parent?.kind)) return code;
      return (frame) => {
        const value = code(frame);
        operands.push(describe(value, type));
        return value;
      };
    },
  };
}
