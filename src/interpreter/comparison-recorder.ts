import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { quote } from "../diagnostics/wording.ts";
import { formatBriefly } from "../values/format.ts";
import type { Value } from "../values/values.ts";
import { describe } from "../values/values.ts";

type Comparison = ExpressionOf<"order" | "equality">;

/** Keeps both sides of the comparison that made a test false, for the message. A test that holds stores nothing. */
export class ComparisonRecorder {
  private readonly decisive = new Set<Expression>();
  private seen: { node: Comparison; left: Value; right: Value } | undefined;

  constructor(test: Expression) {
    const pending = [test];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === "logic" && node.operator === "&&") pending.push(node.left, node.right);
      else this.decisive.add(node);
    }
  }

  /** Whether the test is false whenever this is. */
  watches(node: Comparison): boolean {
    return this.decisive.has(node);
  }

  fail(node: Comparison, left: Value, right: Value): false {
    this.seen = { node, left, right };
    return false;
  }

  /** A note with both sides of the comparison that last failed. It then forgets them. */
  notes(sources: SourceMap): string[] | undefined {
    const { seen } = this;
    this.seen = undefined;
    if (seen === undefined) return undefined;
    const { node } = seen;
    const sides = [[node.left, seen.left] as const, [node.right, seen.right] as const]
      .filter(([{ kind }]) => kind !== "literal" && kind !== "constant" && kind !== "nil")
      .map(([side, value]) => `${quote(sources.text(side))} is ${formatBriefly(describe(value, side.type))}`);
    return sides.length > 0 ? [`${sides.join(", and ")}.`] : undefined;
  }
}
