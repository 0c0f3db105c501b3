import type { Branch, Statement, StatementOf } from "../checker/tree.ts";
import { isResource, optional } from "../types/types.ts";
import { represent } from "../values/coercion.ts";
import { equal } from "../values/equality.ts";
import { type Compiled, Some, VOID, withoutSome } from "../values/values.ts";
import { compileAssignment, compileDeclared, storing } from "./assignments.ts";
import { compileStatements } from "./blocks.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement } from "./completion.ts";
import { BREAK, CONTINUE } from "./completion.ts";
import { compileEmit } from "./composites.ts";
import { compileFor, compileWhile } from "./loops.ts";
import { compileSwap } from "./swaps.ts";
import { compileBind, compileWrite, plainSlot } from "./variables.ts";
import { refuseWrappedByCast } from "./wrapping-casts.ts";

/** A cheaper branch is charged whether it is taken or not, which costs less than counting it. */
const LEAST_COST_CHARGED_APART = 24;

export function compileStatement(compiler: Compiler, node: Statement): CompiledStatement {
  compiler.cost++;
  return compiler.variant?.statement ? varied(compiler, node) : ordinary(compiler, node);
}

function varied(compiler: Compiler, node: Statement): CompiledStatement {
  return compiler.variant?.statement?.(compiler, node, () => ordinary(compiler, node)) ?? ordinary(compiler, node);
}

function ordinary(compiler: Compiler, node: Statement): CompiledStatement {
  switch (node.kind) {
    case "declaration": {
      const { variable } = node;
      return storing(
        plainSlot(variable),
        compileBind(compiler, variable),
        compileDeclared(compiler, node.value, variable.type, node.replacement),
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
    case "swap":
      return compileSwap(compiler, node);
    case "emit":
      return compileEmit(compiler, node.event);
    case "type": {
      const { declared } = node;
      if (declared?.kind !== "composite" || declared.category !== "contract") return () => undefined;
      return () => void compiler.interpreter.contract(declared, declared.span);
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

function compileBranch(
  compiler: Compiler,
  node: StatementOf<"if" | "switch">,
  index: number,
  statements: readonly Statement[],
): CompiledStatement {
  const { runtime, variant } = compiler;
  const [plain, cost] = compiler.measure(() => compileStatements(compiler, statements));
  const body = variant?.branch?.(compiler, node, index, plain) ?? plain;
  if (cost < LEAST_COST_CHARGED_APART) {
    compiler.cost += cost;
    return body;
  }
  return (frame) => {
    runtime.charge(cost, node);
    return body(frame);
  };
}

function compileTest(compiler: Compiler, { test, binding, replacement }: Branch): Compiled {
  if (binding === undefined) return compiler.expression(test);
  const { type } = binding;
  const moves = isResource(type);
  const candidate = compileDeclared(compiler, test, optional(type), replacement);
  const bind = compileBind(compiler, binding);
  return (frame) => {
    const value = candidate(frame);
    if (!(value instanceof Some)) return false;
    if (moves) refuseWrappedByCast(value, test);
    bind(frame, represent(value.value, type, type));
    return true;
  };
}

function compileIf(compiler: Compiler, node: StatementOf<"if">): CompiledStatement {
  const branches = node.branches.map((branch, index) => {
    const test = compileTest(compiler, branch);
    const watched = index > 0 ? compiler.variant?.test?.(compiler, branch.test, test) : undefined;
    return { test: watched ?? test, body: compileBranch(compiler, node, index, branch.body) };
  });
  const otherwise = compileBranch(compiler, node, branches.length, node.otherwise);
  const [only] = branches;
  if (only && branches.length === 1) {
    const { test, body } = only;
    if (node.otherwise.length === 0 && !compiler.variant) return (frame) => (test(frame) ? body(frame) : undefined);
    return (frame) => (test(frame) ? body(frame) : otherwise(frame));
  }
  return (frame) => {
    for (const { test, body } of branches) if (test(frame)) return body(frame);
    return otherwise(frame);
  };
}

function compileSwitch(compiler: Compiler, node: StatementOf<"switch">): CompiledStatement {
  const { runtime } = compiler;
  const subject = compiler.described(node.subject);
  const cases = node.cases.map(({ value, body }, index) => ({
    value: value && compiler.described(value),
    body: compileBranch(compiler, node, index, body),
  }));
  return (frame) => {
    const wanted = withoutSome(subject(frame));
    for (const { value, body } of cases) {
      if (value && !equal(runtime, wanted, withoutSome(value(frame)), node)) continue;
      const completion = body(frame);
      return completion === BREAK ? undefined : completion;
    }
    return undefined;
  };
}
