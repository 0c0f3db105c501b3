import type { StatementOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberType } from "../numbers/table.ts";
import { yieldsReference } from "../types/properties.ts";
import { referenceIn } from "../types/references.ts";
import { withoutReference } from "../types/types.ts";
import { asElement } from "../values/arrays.ts";
import { coerce } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import { walkEntries } from "../values/dictionaries.ts";
import { abortDangling, borrow, dangles, restrict } from "../values/references.ts";
import { Graphemes } from "../values/text.ts";
import { copy, requireUnmoved } from "../values/transfer.ts";
import {
  type ArrayValue,
  type DictionaryValue,
  describe,
  type Frame,
  type RangeValue,
  type Value,
} from "../values/values.ts";
import { compileStatements } from "./blocks.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement, Completion } from "./completion.ts";
import { BREAK, CONTINUE } from "./completion.ts";
import { impliedOperation } from "./number-errors.ts";
import { compileReceiver } from "./references.ts";
import { compileBind } from "./variables.ts";

function compileTurn(compiler: Compiler, node: StatementOf<"while" | "for">): CompiledStatement {
  const body = compileStatements(compiler, node.body);
  return compiler.variant?.turn?.(compiler, node, body) ?? body;
}

/** An endless loop's message points at its keyword, not at its whole body. */
function keyword({ start, kind }: StatementOf<"while" | "for">): Span {
  return { start, end: start + kind.length };
}

export function compileWhile(compiler: Compiler, node: StatementOf<"while">): CompiledStatement {
  const { runtime } = compiler;
  const [test, testCost] = compiler.measure(() => compiler.expression(node.test));
  const [body, bodyCost] = compiler.measure(() => compileTurn(compiler, node));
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

export function compileFor(compiler: Compiler, node: StatementOf<"for">): CompiledStatement {
  const { runtime } = compiler;
  const span = keyword(node);
  const [{ bindElement, bindIndex, body }, cost] = compiler.measure(() => ({
    bindElement: compileBind(compiler, node.element),
    bindIndex: node.index && compileBind(compiler, node.index),
    body: compileTurn(compiler, node),
  }));
  const turn: Turn = (frame, element, index) => {
    runtime.charge(cost + 3, span);
    bindElement(frame, element);
    bindIndex?.(frame, BigInt(index));
    const completion = body(frame);
    return completion === CONTINUE ? undefined : completion;
  };
  const loop = over(compiler, node, turn);
  return (frame) => {
    const completion = loop(frame);
    return completion === BREAK ? undefined : completion;
  };
}

function over(compiler: Compiler, node: StatementOf<"for">, turn: Turn): CompiledStatement {
  const type = withoutReference(node.iterable.type);
  switch (type.kind) {
    case "range":
      return overRange(compiler, node, type.element, turn);
    case "array":
      return overArray(compiler, node, turn);
    case "dictionary":
      return overKeys(compiler, node, turn);
    default:
      return overText(compiler, node, turn);
  }
}

function overArray(compiler: Compiler, node: StatementOf<"for">, turn: Turn): CompiledStatement {
  const { runtime } = compiler;
  const span = node.iterable;
  const iterable = compileReceiver<ArrayValue>(compiler, span);
  const { type } = node.element;
  const borrows = span.type.kind === "reference" && referenceIn(type) !== undefined;
  const restricts = yieldsReference(type);
  const take = (array: ArrayValue, item: Value): Value => {
    if (borrows) return borrow(runtime, describe(item, array.type.element), type, true, span);
    if (dangles(runtime, item, span)) abortDangling(span);
    const element = asElement(array, copy(runtime, item, span), type);
    return restricts ? restrict(runtime, element, type, span) : element;
  };
  return (frame) => {
    const array = iterable(frame);
    const { clock } = runtime;
    return runtime.iterate(array, () => {
      let index = 0;
      for (const item of array.items) {
        requireUnmoved(runtime, array, clock, span);
        const completion = turn(frame, take(array, item), index++);
        if (completion !== undefined) return completion;
      }
      return undefined;
    });
  };
}

function overKeys(compiler: Compiler, node: StatementOf<"for">, turn: Turn): CompiledStatement {
  const { runtime } = compiler;
  const span = node.iterable;
  const iterable = compileReceiver<DictionaryValue>(compiler, span);
  return (frame) => {
    const dictionary = iterable(frame);
    const { clock } = runtime;
    return runtime.iterate(dictionary, () => {
      let index = 0;
      for (const { key } of walkEntries(runtime, dictionary, span)) {
        requireUnmoved(runtime, dictionary, clock, span);
        const completion = turn(frame, coerce(key, dictionary.type.key, node.element.type), index++);
        if (completion !== undefined) return completion;
      }
      return undefined;
    });
  };
}

function overText(compiler: Compiler, node: StatementOf<"for">, turn: Turn): CompiledStatement {
  const { runtime } = compiler;
  const span = node.iterable;
  const iterable = compileReceiver<string>(compiler, span);
  return (frame) => {
    const clusters = new Graphemes(runtime, iterable(frame), span);
    for (let index = 0; index < clusters.length; index++) {
      runtime.charge(COST.builtin, span);
      const completion = turn(frame, { kind: "character", text: clusters.slice(index, index + 1) }, index);
      if (completion !== undefined) return completion;
    }
    return undefined;
  };
}

function overRange(compiler: Compiler, node: StatementOf<"for">, type: NumberType, turn: Turn): CompiledStatement {
  const { runtime } = compiler;
  const span = node.iterable;
  const iterable = compileReceiver<RangeValue>(compiler, span);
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
