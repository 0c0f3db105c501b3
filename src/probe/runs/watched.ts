import type { Expression, ExpressionOf, Statement, StatementOf } from "../../checker/tree.ts";
import type { Halt } from "../../diagnostics/problem.ts";
import { encloses, type Span } from "../../diagnostics/span.ts";
import type { Compiler } from "../../interpreter/compiler.ts";
import type { CompiledStatement } from "../../interpreter/completion.ts";
import type { Variant } from "../../interpreter/variant.ts";
import { type Operation, operation } from "../../numbers/arithmetic.ts";
import { conversion } from "../../numbers/convert.ts";
import type { Fail, Fault } from "../../numbers/fault.ts";
import { COST, productCost } from "../../values/costs.ts";
import type { Compiled } from "../../values/values.ts";
import { isArithmeticBuiltin } from "../building/code-facts.ts";
import { COMPARISONS, comparedType } from "./comparisons.ts";
import { type Cycle, CycleWatch } from "./cycles.ts";
import { halt } from "./ideal-arithmetic.ts";
import { ABOVE, type Arm, BELOW, EQUAL, type Point, Trail } from "./trail.ts";

const ROUNDING_BUILTINS = new Set<string>([
  "number.multiplyDivide",
  "number.pow",
  "number.saturatingMultiply",
  "number.saturatingDivide",
  "global.convert",
]);

interface WatchOptions {
  readonly exactIntegers?: boolean;
  /** Whether an integer division counts as dropping digits even without `exactIntegers`. */
  readonly losesFraction?: (site: Span) => boolean;
  readonly trail?: Trail;
  /** Whether to look for endless loops. That needs `runtime.changed()`, which covers only a single call. */
  readonly findsCycles?: boolean;
  /** Whether a branch that is never taken is worth reporting. */
  readonly listsArms?: boolean;
  /** The function whose own arithmetic `hasComputed` is about. */
  readonly own?: Span | undefined;
}

/**
 * Builds closures that compute just what Cadence does, and leave a trail for the search. Their aborts carry no message:
 * most calls of a search may abort, and only a few are ever shown.
 */
export class Watched implements Variant {
  readonly trail: Trail;
  /** Whether the call may have dropped digits. If not, its result is exact. */
  mayHaveDropped = false;
  cycle: Cycle | undefined;
  hasComputed = false;
  private readonly own: Span | undefined;
  private readonly listsArms: boolean;
  private readonly exactIntegers: boolean;
  private readonly losesFraction: WatchOptions["losesFraction"];
  private readonly findsCycles: boolean;
  private readonly arms = new Map<Span, Point[]>();
  private loop = new CycleWatch();

  constructor(options: WatchOptions) {
    const {
      exactIntegers = false,
      losesFraction,
      trail = new Trail(),
      findsCycles = true,
      listsArms = true,
      own,
    } = options;
    this.trail = trail;
    this.listsArms = listsArms;
    this.own = own;
    this.findsCycles = findsCycles;
    this.exactIntegers = exactIntegers;
    this.losesFraction = losesFraction;
  }

  clear(): void {
    this.trail.clear();
    this.mayHaveDropped = false;
    this.cycle = undefined;
  }

  expression(compiler: Compiler, node: Expression, ordinary: () => Compiled): Compiled {
    switch (node.kind) {
      case "arithmetic":
        return this.arithmetic(compiler, node);
      case "order":
      case "equality":
        return this.comparison(compiler, node) ?? ordinary();
      case "conversion":
        return this.conversion(compiler, node) ?? this.dropping(ordinary());
      case "builtin": {
        const code = ROUNDING_BUILTINS.has(node.id) ? this.dropping(ordinary()) : ordinary();
        return isArithmeticBuiltin(node) && this.isOwn(node) ? this.computing(code) : code;
      }
      default:
        return ordinary();
    }
  }

  operand({ parent }: Compiler, node: Expression, code: Compiled): Compiled {
    if (parent?.kind !== "conditional" || node === parent.test) return code;
    return this.arm(parent, code, { span: node, neverTaken: "was never chosen", constants: [] });
  }

  branch(_: Compiler, node: StatementOf<"if" | "switch">, index: number, body: CompiledStatement): CompiledStatement {
    return this.arm(node, body, describeArm(node, index));
  }

  statement(_: Compiler, node: Statement, ordinary: () => CompiledStatement): CompiledStatement {
    const step = ordinary();
    if (node.kind !== "while" || !this.findsCycles) return step;
    return (frame) => {
      const outer = this.loop;
      this.loop = new CycleWatch();
      const completion = step(frame);
      this.loop = outer;
      return completion;
    };
  }

  turn({ runtime }: Compiler, node: StatementOf<"while" | "for">, body: CompiledStatement): CompiledStatement {
    if (node.kind !== "while" || !this.findsCycles) return body;
    const onCycle = (cycle: Cycle): void => {
      this.cycle = cycle;
    };
    const head = { start: node.start, end: node.test.end };
    return (frame) => {
      this.loop.turn(runtime, frame, head, onCycle);
      return body(frame);
    };
  }

  private arm<Result>(owner: Span, code: Compiled<Result>, arm: Omit<Arm, "siblings">): Compiled<Result> {
    const { trail } = this;
    const siblings = this.arms.get(owner) ?? [];
    this.arms.set(owner, siblings);
    const point = trail.point();
    point.arm = { ...arm, siblings };
    if (this.listsArms) siblings.push(point);
    return (frame) => {
      trail.pass(point, EQUAL);
      return code(frame);
    };
  }

  private comparison(compiler: Compiler, node: ExpressionOf<"order" | "equality">): Compiled | undefined {
    const type = comparedType(node);
    if (type === undefined) return undefined;
    const { trail } = this;
    const [left, right] = [compiler.expression<bigint>(node.left), compiler.expression<bigint>(node.right)];
    const point = trail.point(type, BELOW | EQUAL | ABOVE);
    const holds = COMPARISONS[node.operator];
    return (frame) => {
      const a = left(frame);
      const b = right(frame);
      trail.compare(point, a, b);
      return holds(a, b);
    };
  }

  private arithmetic(compiler: Compiler, node: ExpressionOf<"arithmetic">): Compiled {
    const { runtime } = compiler;
    const { type, operator } = node;
    const [left, right] = [compiler.expression<bigint>(node.left), compiler.expression<bigint>(node.right)];
    const operate = this.gauged(node);
    const multiplies = operator === "*" || operator === "/" || operator === "%";
    const drops = type.places > 0 ? multiplies : operator === "/" && (this.exactIntegers || this.losesFraction?.(node));
    const isOwn = this.isOwn(node);
    if (multiplies) compiler.cost += COST.product;
    return (frame) => {
      const a = left(frame);
      const b = right(frame);
      if (drops) this.mayHaveDropped = true;
      if (isOwn) this.hasComputed = true;
      if (type.bits !== undefined) return operate(a, b);
      // The size of a shift is paid for before it is built.
      if (operator === "<<") runtime.charge(Math.max(0, Number(b >> 6n)), node);
      else if (runtime.hasLargeIntegers) runtime.charge(productCost(a, b), node);
      return runtime.admit(operate(a, b), node);
    };
  }

  /** The operation, with a point that measures how near it comes to its limit. */
  private gauged(node: ExpressionOf<"arithmetic">): Operation {
    const { trail } = this;
    const { type, operator } = node;
    const { max, scale, signed } = type;
    const fail = quietly(node);
    if (operator === "-" && !signed) {
      const point = trail.point(type, BELOW | EQUAL | ABOVE);
      const subtract = operation(type, operator, fail);
      return (a, b) => {
        trail.compare(point, a, b);
        return subtract(a, b);
      };
    }
    const unlimited = max === undefined || type.wraps ? undefined : unlimitedOperation(operator, scale);
    if (max === undefined || unlimited === undefined) return operation(type, operator, fail);
    const point = trail.point(type, BELOW | ABOVE);
    const operate = operation(type, operator, (fault, a = 0n, b = 0n) => {
      if (fault === "overflow" || fault === "underflow") trail.compareSize(point, unlimited(a, b), max);
      return fail(fault);
    });
    return (a, b) => {
      const result = operate(a, b);
      trail.compareSize(point, result, max);
      return result;
    };
  }

  private conversion(compiler: Compiler, node: ExpressionOf<"conversion">): Compiled | undefined {
    const [from, to] = [node.operand.type, node.type];
    if (from.kind !== "number" || node.rounding !== undefined) return undefined;
    const { trail } = this;
    const operand = compiler.expression<bigint>(node.operand);
    const convert = conversion(from, to, quietly(node));
    const drops = to.places < from.places && (to.places > 0 || this.exactIntegers);
    const end = to.max === undefined ? undefined : (to.max * from.scale) / to.scale;
    const narrows = end !== undefined && (from.max === undefined || end < from.max);
    const point = narrows ? trail.point(from, BELOW | ABOVE) : undefined;
    return (frame) => {
      const value = operand(frame);
      if (point && end !== undefined) trail.compareSize(point, value, end);
      if (drops) this.mayHaveDropped = true;
      return convert(value);
    };
  }

  private isOwn(span: Span): boolean {
    return this.own !== undefined && encloses(this.own, span);
  }

  private computing(code: Compiled): Compiled {
    return (frame) => {
      this.hasComputed = true;
      return code(frame);
    };
  }

  private dropping(code: Compiled): Compiled {
    return (frame) => {
      this.mayHaveDropped = true;
      return code(frame);
    };
  }
}

function quietly(span: Span): Fail {
  const halts: Partial<Record<Fault, Halt>> = {};
  return (fault) => {
    halts[fault] ??= halt(fault, span);
    throw halts[fault];
  };
}

function unlimitedOperation(operator: ExpressionOf<"arithmetic">["operator"], scale: bigint): Operation | undefined {
  if (operator === "+") return (a, b) => a + b;
  if (operator === "-") return (a, b) => a - b;
  if (operator === "*") return (a, b) => (a * b) / scale;
  return operator === "/" && scale > 1n ? (a, b) => (a * scale) / b : undefined;
}

function describeArm(node: StatementOf<"if" | "switch">, index: number): Omit<Arm, "siblings"> {
  if (node.kind === "if") {
    const { test, binding } = node.branches[index] ?? node.branches.at(-1) ?? { test: node, binding: undefined };
    const [taken, passed] = binding ? ["was always nil", "was never nil"] : ["was never true", "was never false"];
    return { span: test, neverTaken: index < node.branches.length ? taken : passed, constants: [] };
  }
  const constants = node.cases.flatMap(({ value }) =>
    value?.kind === "literal" ? { type: value.numberType, value: value.value } : [],
  );
  const value = node.cases[index]?.value;
  return {
    span: value ?? node.subject,
    neverTaken: value ? "was never matched" : "always matched a case, so `default` never ran",
    constants,
  };
}
