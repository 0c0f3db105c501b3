// Runs the checked code of a remedy on many values, with the operations that the interpreter uses.

import type { Expression, ExpressionOf, Variable } from "../../checker/tree.ts";
import { negation, operation } from "../../numbers/arithmetic.ts";
import { conversion } from "../../numbers/convert.ts";
import type { Fail, Fault } from "../../numbers/fault.ts";
import { type NumberType, wrap } from "../../numbers/table.ts";
import type { Outline } from "../outline.ts";
import { compareWith, type Formula, isComparisonTerm } from "./formula.ts";

/** Takes the stored value of each input, and gives that of the result. A comparison gives 1 or 0. */
type Computation = (values: readonly bigint[]) => bigint;

/** Where a run of the code stopped. */
export class Stop {
  readonly node: Expression;
  readonly fault: Fault;

  constructor(node: Expression, fault: Fault) {
    this.node = node;
    this.fault = fault;
  }
}

export interface RunnableCode {
  readonly root: Expression;
  /** `undefined` for a comparison. */
  readonly type: NumberType | undefined;
  /** Those that the inputs have now, since a remedy may declare one anew. */
  readonly inputTypes: readonly NumberType[];
  run(values: readonly bigint[]): bigint | Stop;
}

/** `undefined` if the code that has taken a formula's place does more than compute with its inputs. */
export function runnableCode(outline: Outline, root: Expression, formula: Formula): RunnableCode | undefined {
  const compiler = new CodeCompiler(outline, formula);
  const compute = compiler.compile(root, undefined);
  if (compute === undefined || (root.type.kind === "number") === isComparisonTerm(formula.term)) return undefined;
  const run = (values: readonly bigint[]): bigint | Stop => {
    try {
      return compute(values);
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    }
  };
  return { root, type: root.type.kind === "number" ? root.type : undefined, inputTypes: compiler.inputTypes, run };
}

/** The call of a function that a remedy has declared, whose body is being compiled. */
interface Call {
  readonly node: Expression;
  readonly parameters: ReadonlyMap<Variable, Computation | undefined>;
}

class CodeCompiler {
  readonly inputTypes: NumberType[];
  private readonly outline: Outline;
  private readonly spellings: readonly string[];

  constructor(outline: Outline, { inputs }: Formula) {
    this.outline = outline;
    this.inputTypes = inputs.map(({ type }) => type);
    this.spellings = inputs.map(({ text }) => text.replace(/\s/g, ""));
  }

  compile(node: Expression, call: Call | undefined): Computation | undefined {
    const index = call ? -1 : this.spellings.indexOf(this.outline.spelling(node));
    if (index >= 0 && node.type.kind === "number") {
      this.inputTypes[index] = node.type;
      return (values) => values[index] ?? 0n;
    }

    const fail: Fail = (fault) => {
      throw new Stop(call?.node ?? node, fault);
    };
    const { type } = node;
    switch (node.kind) {
      case "literal":
        return this.outline.isFaulty(node) ? undefined : () => node.value;
      case "variable":
        return call?.parameters.get(node.variable);
      case "arithmetic":
        return this.binary(node, call, operation(node.type, node.operator, fail));
      case "order":
      case "equality":
        return this.binary(node, call, (a, b) => compareWith(node.operator, a, b));
      case "negate":
        return type.kind === "number" ? this.unary(node.operand, call, negation(type, fail)) : undefined;
      case "cast":
        return node.operand.type === type ? this.compile(node.operand, call) : undefined;
      case "conversion": {
        const from = node.operand.type;
        if (from.kind !== "number" || node.rounding) return undefined;
        return this.unary(node.operand, call, conversion(from, node.type, fail));
      }
      case "force":
        return this.reinterpretation(node, call);
      case "call":
      case "method":
        return call ? undefined : this.call(node);
      default:
        return undefined;
    }
  }

  private unary(node: Expression, call: Call | undefined, operate: (a: bigint) => bigint): Computation | undefined {
    const operand = this.compile(node, call);
    return operand && ((values) => operate(operand(values)));
  }

  private binary(
    node: { left: Expression; right: Expression },
    call: Call | undefined,
    operate: (a: bigint, b: bigint) => bigint,
  ): Computation | undefined {
    const [left, right] = [this.compile(node.left, call), this.compile(node.right, call)];
    return left && right && ((values) => operate(left(values), right(values)));
  }

  /** `To.fromBigEndianBytes(x.toBigEndianBytes())!`, between two types of one width. */
  private reinterpretation(
    { operand, type }: Expression & { operand: Expression },
    call: Call | undefined,
  ): Computation | undefined {
    const bytes = operand.kind === "builtin" && operand.id === "Number.fromBigEndianBytes" && operand.arguments[0];
    const number = bytes && bytes.kind === "builtin" && bytes.id === "number.toBigEndianBytes" && bytes.receiver;
    if (!number) return undefined;
    const from = number.type;
    if (from.kind !== "number" || type.kind !== "number" || !from.bits || from.bits !== type.bits) return undefined;
    return this.unary(number, call, (value) => wrap(type, value));
  }

  /** Of a function whose body is one `return`. */
  private call(node: ExpressionOf<"call" | "method">): Computation | undefined {
    const closure = this.outline.nodes.find((each) => each.kind === "closure" && each.type === node.signature);
    if (closure?.kind !== "closure" || closure.preconditions.length + closure.postconditions.length > 0)
      return undefined;
    const [only] = closure.body;
    if (only?.kind !== "return" || only.value === undefined) return undefined;
    const given = node.arguments.map((argument) => this.compile(argument, undefined));
    const parameters = new Map(closure.parameters.map((parameter, position) => [parameter, given[position]]));
    return this.compile(only.value, { node, parameters });
  }
}
