import type { ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { isResource, optionalDepth } from "../types/types.ts";
import { type Compiled, Some, type Value } from "../values/values.ts";

// After `vault as @Vault?`, Cadence's interpreter still takes the resource to be in `vault`, and fails internally if an
// `if let` unwraps it into another variable.

const WRAPPED_BY_CAST = new WeakSet<Some>();

export function notingWrappers(node: ExpressionOf<"cast">, cast: Compiled): Compiled {
  let source = node.operand;
  while (source.kind === "cast" || source.kind === "force") source = source.operand;
  const depth = optionalDepth(source.type);
  if (source.kind !== "variable" || !isResource(source.type) || optionalDepth(node.target) <= depth) return cast;
  return (frame) => {
    const result = cast(frame);
    const wrappers: Some[] = [];
    for (let value: Value = result; value instanceof Some; value = value.value) wrappers.push(value);
    const firstAdded = wrappers.at(-1 - depth);
    if (firstAdded) WRAPPED_BY_CAST.add(firstAdded);
    return result;
  };
}

export function refuseWrappedByCast(value: Some, span: Span): void {
  if (!WRAPPED_BY_CAST.has(value)) return;
  const note = "Cadence's interpreter fails internally here, though its VM does not. `!` works in both.";
  throw new Halt(unsupported("`if let` on a resource that a cast has made optional", span, note));
}
