import type { Condition, ExpressionOf, Statement, Variable } from "../checker/tree.ts";
import type { Frame, Instance, Value } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { compileCondition } from "./conditions.ts";
import { charged } from "./execute.ts";
import { compileBind } from "./variables.ts";

/** One call of a function, whose caller picks the statements to run. None may read a variable that was never bound. */
export class Activation {
  private readonly compiler: Compiler;
  private readonly closure: ExpressionOf<"closure">;
  private readonly frame: Frame;

  constructor(compiler: Compiler, closure: ExpressionOf<"closure">, self: Instance | undefined) {
    this.compiler = compiler;
    this.closure = closure;
    this.frame = new Array(closure.frame.slots + 1);
    if (closure.self && self) this.bind(closure.self, self);
  }

  bind(variable: Variable, value: Value): void {
    compileBind(this.compiler, variable)(this.frame, value);
  }

  /** Gives true if it returned. */
  run(node: Statement | Condition): boolean {
    const { compiler, frame } = this;
    if (node.kind !== "test") return charged(compiler, node, () => compiler.statement(node))(frame) !== undefined;
    const stage = this.closure.preconditions.includes(node) ? "pre" : "post";
    charged(compiler, node.test, () => compileCondition(compiler, node, stage))(frame);
    return false;
  }
}
