import type { ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Compiled } from "../values/values.ts";

export function compileUnknown(node: ExpressionOf<"unknown">): Compiled<never> {
  return () => {
    throw new Halt(node.cause ?? unsupported("code that depends on a faulty declaration", node));
  };
}
