import type { Condition, Expression, ExpressionOf } from "../checker/tree.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import { formatBriefly } from "../values/format.ts";
import { abort, LONGEST_MESSAGE } from "../values/runtime.ts";
import { type Code, describe, type Value } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { compileStatement } from "./statements.ts";

type Comparison = ExpressionOf<"order" | "equality">;

/** Keeps both sides of the comparison that made a test false, for the message. A test that holds stores nothing. */
export class Witness {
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

  /** What it last saw, once. */
  notes(compiler: Compiler): string[] | undefined {
    const { seen } = this;
    this.seen = undefined;
    if (seen === undefined) return undefined;
    const { node } = seen;
    const sides = [[node.left, seen.left] as const, [node.right, seen.right] as const]
      .filter(([{ kind }]) => kind !== "literal" && kind !== "constant" && kind !== "nil")
      .map(([side, value]) => `${quote(compiler.text(side))} is ${formatBriefly(describe(value, side.type))}`);
    return sides.length > 0 ? [`${sides.join(", and ")}.`] : undefined;
  }
}

export function witnessed<Built>(compiler: Compiler, witness: Witness, build: () => Built): Built {
  const outer = compiler.witness;
  compiler.witness = witness;
  const built = build();
  compiler.witness = outer;
  return built;
}

export function compileCondition(compiler: Compiler, condition: Condition, stage: "pre" | "post"): Code<unknown> {
  if (condition.kind === "emit") return compileStatement(compiler, condition);
  const { test, message } = condition;
  const witness = new Witness(test);
  const code = witnessed(compiler, witness, () => compiler.expression(test));
  const holds = compiler.variant?.test?.(compiler, test, code) ?? code;
  const reason = message && compiler.expression<string>(message);
  return (frame) => {
    if (holds(frame)) return;
    const notes = witness.notes(compiler);
    const said = reason?.(frame) ?? "";
    const because = reason ? abridge(said, LONGEST_MESSAGE) : quote(compiler.text(test));
    abort("condition-failed", test, `${stage}condition failed: ${because}`, {
      label: "this is false",
      notes,
      stage,
      said,
    });
  };
}
