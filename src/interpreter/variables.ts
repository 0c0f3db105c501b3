import type { Expression, Variable } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { isResource } from "../types/types.ts";
import { COST } from "../values/costs.ts";
import { refuseMoved, requireUnmoved } from "../values/transfer.ts";
import { Cell, type Compiled, type Frame, type Value } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";

// The one place that knows what a frame's entries are. The checker has seen to it that none is read before it is set.

export type Store = (frame: Frame, value: Value) => void;

/** The slot that holds the variable's value itself, if one does. */
export function plainSlot({ slot, captured }: Variable): number | undefined {
  return captured ? undefined : slot;
}

/** The slot from which a number can be read directly, which saves a call. */
export function operandSlot(compiler: Compiler, node: Expression): number | undefined {
  return node.kind === "variable" && !compiler.variant ? plainSlot(node.variable) : undefined;
}

/** The value of an operand that is a bare number literal, which saves a call too. */
export function knownOperand(compiler: Compiler, node: Expression): bigint | undefined {
  return node.kind === "literal" && node.type.kind === "number" && !compiler.variant ? node.value : undefined;
}

/** Finds the cell of a variable that lives in one. */
export function compileCell({ runtime, layout }: Compiler, variable: Variable): Compiled<Cell> {
  const { slot } = variable;
  if (slot === undefined) return runtime.finderOf(variable);
  const index = layout.captures.get(variable);
  if (index === undefined) return (frame) => frame[slot] as Cell;
  const cellsAt = layout.slots;
  return (frame) => (frame[cellsAt] as readonly Cell[])[index] as Cell;
}

export function compileRead(compiler: Compiler, variable: Variable, span: Span): Compiled {
  const slot = plainSlot(variable);
  if (slot !== undefined)
    return mayMoveDuringCall(compiler, variable)
      ? readUnlessMoved(compiler, variable, slot, span)
      : (frame) => frame[slot] as Value;
  if (variable.slot !== undefined) {
    const cellOf = compileCell(compiler, variable);
    return (frame) => cellOf(frame).value as Value;
  }
  return readGlobal(compiler, variable, span);
}

/** The checker cannot see `self` being moved by a call, or an argument by the body that an interface's conditions wrap. */
function mayMoveDuringCall({ memberLayout }: Compiler, { role, type, frame }: Variable): boolean {
  return frame === memberLayout && (role === "self" || role === "parameter") && isResource(type);
}

function readUnlessMoved({ runtime, layout }: Compiler, { role }: Variable, slot: number, span: Span): Compiled {
  const startAt = layout.slots;
  const check = role === "self" ? requireUnmoved : refuseMoved;
  return (frame) => {
    const resource = frame[slot] as Value;
    if (frame[startAt] !== runtime.clock) check(runtime, resource, frame[startAt] as number, span);
    return resource;
  };
}

function readGlobal({ interpreter, runtime, sources }: Compiler, variable: Variable, span: Span): Compiled {
  if (variable.define && variable.role === "function") {
    let value: Value | undefined;
    return () => {
      value ??= interpreter.importedFunction(variable, sources);
      return value;
    };
  }
  const cell = runtime.finderOf(variable);
  const initialize = (): Value => {
    const { unknown } = cell();
    if (unknown) throw new Halt({ ...unknown, span });
    interpreter.initializerOf(variable, sources)?.();
    const { value } = cell();
    if (value === undefined) throw new Halt(unsupported("variables whose declaration never ran", span));
    return value;
  };
  return () => cell().value ?? initialize();
}

export function compileWrite(compiler: Compiler, variable: Variable): Store {
  const slot = plainSlot(variable);
  if (slot !== undefined) {
    return (frame, value) => {
      frame[slot] = value;
    };
  }
  const { runtime } = compiler;
  const cellOf = compileCell(compiler, variable);
  return (frame, value) => runtime.assign(cellOf(frame), value);
}

/** Like a write, but each time a captured variable is declared, it gets a cell of its own. */
export function compileBind(compiler: Compiler, variable: Variable): Store {
  const { slot, captured } = variable;
  if (slot === undefined || !captured) return compileWrite(compiler, variable);
  const { runtime } = compiler;
  compiler.cost += COST.capture;
  return (frame, value) => {
    frame[slot] = new Cell(value, runtime.epoch);
  };
}
