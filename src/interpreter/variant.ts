import type { Expression, ExpressionOf, Statement, StatementOf } from "../checker/tree.ts";
import type { Compiled } from "../values/values.ts";
import type { Implementation } from "./builtins/implementation.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement } from "./completion.ts";

/**
 * Another way to build closures, for those who watch a run or change its arithmetic. Each hook is asked once, as the code is
 * compiled, so an ordinary run pays nothing. Under a variant no operand is inlined, and the hooks see every node.
 */
export interface Variant {
  /** It may wrap what `ordinary` builds, or build its own code from `compiler.expression(child)`. */
  expression?(compiler: Compiler, node: Expression, ordinary: () => Compiled): Compiled;
  /** The code of `node` as `compiler.parent` gets it. */
  operand?(compiler: Compiler, node: Expression, code: Compiled): Compiled;
  builtin?(node: ExpressionOf<"builtin">, ordinary: Implementation): Implementation | undefined;
  statement?(compiler: Compiler, node: Statement, ordinary: () => CompiledStatement): CompiledStatement;
  /** The test of a condition or of an `else if`, which Cadence counts as a statement. */
  test?(compiler: Compiler, node: Expression, code: Compiled): Compiled;
  /** An arm of a `switch`, or of an `if`, whose last is its `else`, written or not. */
  branch?(
    compiler: Compiler,
    node: StatementOf<"if" | "switch">,
    index: number,
    body: CompiledStatement,
  ): CompiledStatement;
  /** A loop's body. */
  turn?(compiler: Compiler, node: StatementOf<"while" | "for">, body: CompiledStatement): CompiledStatement;
}
