import type { Branch, Expression, Statement, StatementOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { optional } from "../types/types.ts";
import { asItem, elementAt, position } from "../values/arrays.ts";
import { copy, mayHoldArray, represent } from "../values/coercion.ts";
import { storageCost } from "../values/costs.ts";
import { type ArrayValue, type Code, Some, type Value, VOID, withoutSome } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { compileIndex } from "./expressions.ts";
import { compileFor, compileWhile } from "./loops.ts";
import { compileBind, compileRead, compileWrite, plainSlot, type Store } from "./variables.ts";

export const BREAK = Symbol("break");
export const CONTINUE = Symbol("continue");

/** How a statement ends: normally, with a jump, or with the value to return. */
export type Completion = undefined | typeof BREAK | typeof CONTINUE | Value;
export type Step = Code<Completion>;

/** A cheaper branch is charged whether it is taken or not, which costs less than counting it. */
const LEAST_COST_CHARGED_APART = 24;

export function compileStatements(compiler: Compiler, nodes: readonly Statement[]): Step {
  const steps = nodes.map((node) => compileStatement(compiler, node));
  const [first, second, third, fourth] = steps;
  if (first === undefined) return () => undefined;
  if (second === undefined) return first;
  if (third === undefined) return (frame) => first(frame) ?? second(frame);
  if (fourth === undefined) return (frame) => first(frame) ?? second(frame) ?? third(frame);
  if (steps.length === 4) return (frame) => first(frame) ?? second(frame) ?? third(frame) ?? fourth(frame);
  return (frame) => {
    for (let index = 0; index < steps.length; index++) {
      const completion = (steps[index] as Step)(frame);
      if (completion !== undefined) return completion;
    }
    return undefined;
  };
}

export function compileStatement(compiler: Compiler, node: Statement): Step {
  compiler.cost++;
  switch (node.kind) {
    case "declaration": {
      const { variable } = node;
      return storing(
        plainSlot(variable),
        compileBind(compiler, variable),
        compiler.transferred(node.value, variable.type),
      );
    }
    case "function": {
      // The variable comes first, so that the function can capture itself.
      const bind = compileBind(compiler, node.variable);
      const define = storing(undefined, compileWrite(compiler, node.variable), compiler.expression(node.value));
      return (frame) => {
        bind(frame, VOID);
        return define(frame);
      };
    }
    case "expression": {
      const expression = compiler.expression(node.expression);
      return (frame) => void expression(frame);
    }
    case "assignment":
      return compileAssignment(compiler, node);
    case "swap": {
      const { runtime } = compiler;
      const [left, right] = [compilePlace(compiler, node.left), compilePlace(compiler, node.right)];
      return (frame) => {
        const [first, second] = [left(frame), right(frame)];
        const [a, b] = [copy(runtime, first.get(), node), copy(runtime, second.get(), node)];
        first.set(b);
        second.set(a);
        return undefined;
      };
    }
    case "if":
      return compileIf(compiler, node);
    case "while":
      return compileWhile(compiler, node);
    case "for":
      return compileFor(compiler, node);
    case "switch":
      return compileSwitch(compiler, node);
    case "return":
      return node.value ? compiler.transferred(node.value, node.type) : () => VOID;
    case "break":
      return () => BREAK;
    case "continue":
      return () => CONTINUE;
  }
}

function storing(slot: number | undefined, store: Store, value: Code): Step {
  if (slot === undefined) return (frame) => void store(frame, value(frame));
  return (frame) => {
    frame[slot] = value(frame);
    return undefined;
  };
}

function compileAssignment(compiler: Compiler, { target, value: valueNode }: StatementOf<"assignment">): Step {
  const value = compiler.transferred(valueNode, target.type);
  if (target.kind === "variable")
    return storing(plainSlot(target.variable), compileWrite(compiler, target.variable), value);
  const { array, index, set } = compileElement(compiler, target);
  return (frame) => void set(array(frame), index(frame), value(frame));
}

interface Element {
  readonly array: Code<ArrayValue>;
  readonly index: Code<bigint>;
  readonly set: (array: ArrayValue, index: bigint, value: Value) => void;
}

function compileElement(compiler: Compiler, node: Expression): Element {
  if (node.kind !== "index") throw new Error("Only variables and elements can be assigned to");
  const { runtime } = compiler;
  const holdsArrays = mayHoldArray(node.type);
  compiler.cost += storageCost(node.type);
  return {
    array: compiler.expression<ArrayValue>(node.receiver),
    index: compileIndex(compiler, node.index),
    set: (array, index, value) => {
      const item = asItem(array, value, node.type, node);
      const items = runtime.mutate(array, node);
      const at = position(index, items.length, items.length, node);
      if (holdsArrays) runtime.discard(items[at] as Value, node);
      items[at] = item;
    },
  };
}

/** One side of a swap. Both sides are located before either is read. */
function compilePlace(compiler: Compiler, node: Expression): Code<{ get(): Value; set(value: Value): void }> {
  compiler.cost += 4;
  if (node.kind === "variable") {
    const read = compileRead(compiler, node.variable, node);
    const write = compileWrite(compiler, node.variable);
    return (frame) => ({ get: () => read(frame), set: (value) => write(frame, value) });
  }
  const element = compileElement(compiler, node);
  return (frame) => {
    const [array, index] = [element.array(frame), element.index(frame)];
    return { get: () => elementAt(array, index, node.type, node), set: (value) => element.set(array, index, value) };
  };
}

function compileBranch(compiler: Compiler, nodes: readonly Statement[], span: Span): Step {
  const { runtime } = compiler;
  const [body, cost] = compiler.measure(() => compileStatements(compiler, nodes));
  if (cost < LEAST_COST_CHARGED_APART) {
    compiler.cost += cost;
    return body;
  }
  return (frame) => {
    runtime.charge(cost, span);
    return body(frame);
  };
}

function compileTest(compiler: Compiler, { test, binding }: Branch): Code {
  if (binding === undefined) return compiler.expression(test);
  const { type } = binding;
  const candidate = compiler.transferred(test, optional(type));
  const bind = compileBind(compiler, binding);
  return (frame) => {
    const value = candidate(frame);
    if (!(value instanceof Some)) return false;
    bind(frame, represent(value.value, type, type));
    return true;
  };
}

function compileIf(compiler: Compiler, node: StatementOf<"if">): Step {
  const branches = node.branches.map((branch) => ({
    test: compileTest(compiler, branch),
    body: compileBranch(compiler, branch.body, node),
  }));
  const otherwise = compileBranch(compiler, node.otherwise, node);
  const [only] = branches;
  if (only && branches.length === 1) {
    const { test, body } = only;
    if (node.otherwise.length === 0) return (frame) => (test(frame) ? body(frame) : undefined);
    return (frame) => (test(frame) ? body(frame) : otherwise(frame));
  }
  return (frame) => {
    for (const { test, body } of branches) if (test(frame)) return body(frame);
    return otherwise(frame);
  };
}

function compileSwitch(compiler: Compiler, node: StatementOf<"switch">): Step {
  const { runtime } = compiler;
  const subject = compiler.described(node.subject);
  const cases = node.cases.map(({ value, body }) => ({
    value: value && compiler.described(value),
    body: compileBranch(compiler, body, node),
  }));
  return (frame) => {
    const wanted = withoutSome(subject(frame));
    for (const { value, body } of cases) {
      if (value && !runtime.equal(wanted, withoutSome(value(frame)), node)) continue;
      const completion = body(frame);
      return completion === BREAK ? undefined : completion;
    }
    return undefined;
  };
}
