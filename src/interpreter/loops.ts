import type { StatementOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberType } from "../numbers/table.ts";
import { asElement } from "../values/arrays.ts";
import { copy } from "../values/coercion.ts";
import type { ArrayValue, Frame, RangeValue, Value } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { impliedOperation } from "./number-errors.ts";
import { BREAK, CONTINUE, type Completion, compileStatements, type Step } from "./statements.ts";
import { compileBind } from "./variables.ts";

/** An endless loop's message points at its keyword, not at its whole body. */
function keyword({ start, kind }: StatementOf<"while" | "for">): Span {
  return { start, end: start + kind.length };
}

export function compileWhile(compiler: Compiler, node: StatementOf<"while">): Step {
  const { runtime } = compiler;
  const [test, testCost] = compiler.measure(() => compiler.expression(node.test));
  const [body, bodyCost] = compiler.measure(() => compileStatements(compiler, node.body));
  const cost = testCost + bodyCost;
  const span = keyword(node);
  compiler.cost += testCost;
  return (frame) => {
    while (test(frame)) {
      runtime.charge(cost, span);
      const completion = body(frame);
      if (completion !== undefined && completion !== CONTINUE) return completion === BREAK ? undefined : completion;
    }
    return undefined;
  };
}

/** Runs the body once, and gives `undefined` to go on. */
type Turn = (frame: Frame, element: Value, index: number) => Completion;

export function compileFor(compiler: Compiler, node: StatementOf<"for">): Step {
  const { runtime } = compiler;
  const span = keyword(node);
  const [{ bindElement, bindIndex, body }, cost] = compiler.measure(() => ({
    bindElement: compileBind(compiler, node.element),
    bindIndex: node.index && compileBind(compiler, node.index),
    body: compileStatements(compiler, node.body),
  }));
  const turn: Turn = (frame, element, index) => {
    runtime.charge(cost + 3, span);
    bindElement(frame, element);
    bindIndex?.(frame, BigInt(index));
    const completion = body(frame);
    return completion === CONTINUE ? undefined : completion;
  };
  const { type } = node.iterable;
  const loop = type.kind === "range" ? overRange(compiler, node, type.element, turn) : overArray(compiler, node, turn);
  return (frame) => {
    const completion = loop(frame);
    return completion === BREAK ? undefined : completion;
  };
}

function overArray(compiler: Compiler, node: StatementOf<"for">, turn: Turn): Step {
  const { runtime } = compiler;
  const iterable = compiler.expression<ArrayValue>(node.iterable);
  const { type } = node.element;
  return (frame) => {
    const array = iterable(frame);
    return runtime.iterate(array, () => {
      let index = 0;
      for (const item of array.items) {
        const completion = turn(frame, asElement(array, copy(runtime, item, node.iterable), type), index++);
        if (completion !== undefined) return completion;
      }
      return undefined;
    });
  };
}

function overRange(compiler: Compiler, node: StatementOf<"for">, type: NumberType, turn: Turn): Step {
  const { runtime } = compiler;
  const span = node.iterable;
  const iterable = compiler.expression<RangeValue>(span);
  const advance = impliedOperation(
    type,
    "+",
    span,
    "A loop over a range computes the next value before each turn, even before the last.",
  );
  return (frame) => {
    const { start, end, step } = iterable(frame);
    const rises = step > 0n;
    for (let current = start, index = 0; rises ? current <= end : current >= end; index++) {
      const next = advance(current, step);
      if (runtime.hasLargeIntegers) runtime.admit(next, span);
      const completion = turn(frame, current, index);
      if (completion !== undefined) return completion;
      current = next;
    }
    return undefined;
  };
}
