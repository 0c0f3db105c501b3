import type { Problem } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import { frameOf } from "../../interpreter/calls.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import { isResource, withoutOptionals } from "../../types/types.ts";
import { borrow } from "../../values/references.ts";
import { copy } from "../../values/transfer.ts";
import {
  describe,
  type Frame,
  type FunctionValue,
  isContainer,
  type Value,
  VOID,
  withoutSome,
} from "../../values/values.ts";
import type { Property } from "../properties.ts";

/** Checks one property on each call. Its two halves share a frame: the `before(…)` parts, and then the rest. */
export class PropertyCheck {
  readonly property: Property;
  private readonly interpreter: Interpreter;
  private readonly opening: FunctionValue;
  private readonly closing: FunctionValue;
  private frame: Frame = [];
  /** What stopped a `before(…)` of the latest call. That is the property's abort, and not the function's. */
  private problem: Problem | undefined;

  constructor(interpreter: Interpreter, sources: SourceMap, property: Property) {
    const half = (body: Property["body"]) =>
      interpreter.evaluate(sources, { ...property, befores: [], body }) as FunctionValue;
    this.property = property;
    this.interpreter = interpreter;
    this.opening = half(property.befores);
    this.closing = half(property.body);
  }

  /** Just before the call. It keeps copies of the arguments, which the function may change. */
  begin(values: readonly Value[], receiver: Value): void {
    const { runtime } = this.interpreter;
    const { property } = this;
    const kept = values.map((value, index) => this.seen(value, index) ?? copy(runtime, value, property));
    this.frame = frameOf([...kept, VOID, this.seen(receiver, values.length + 1) ?? receiver], this.closing.frameSize);
    this.frame[this.closing.frameSize - 1] = this.closing.cells;
    this.problem = property.befores.length > 0 ? runtime.attempt(() => this.opening.run(this.frame)) : undefined;
  }

  /** After a call that returned, in the state that it left. */
  holds(result: Value): boolean | Problem {
    let holds = false;
    const index = this.property.parameters.length - 2;
    const problem =
      this.problem ??
      this.interpreter.runtime.attempt(() => {
        const frame = this.frame.with(index, this.seen(result, index) ?? result);
        holds = this.closing.run(frame) === true;
      }, this.property);
    return problem ?? holds;
  }

  /** The reference through which the property sees a resource. */
  private seen(value: Value, index: number): Value | undefined {
    const { type } = this.property.parameters[index] ?? {};
    const inner = withoutSome(value);
    if (
      type === undefined ||
      withoutOptionals(type).kind !== "reference" ||
      !isContainer(inner) ||
      !isResource(inner.type)
    )
      return undefined;
    return borrow(this.interpreter.runtime, describe(value, type), type, false, this.property);
  }
}
