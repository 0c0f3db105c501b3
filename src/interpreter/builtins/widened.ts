import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { mention } from "../../types/names.ts";
import { yieldsReference } from "../../types/properties.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { coerce } from "../../values/coercion.ts";
import { restrict } from "../../values/references.ts";
import { ArrayValue, type Compiled, DictionaryValue, type Value } from "../../values/values.ts";
import type { Compiler } from "../compiler.ts";
import type { Site } from "./implementation.ts";

// Under a wider type, an array or a dictionary still has the functions of its own type.

const TAKE_ELEMENTS = new Set<BuiltinId>([
  "array.contains",
  "array.firstIndex",
  "array.append",
  "array.appendAll",
  "array.insert",
  "array.concat",
  "dictionary.insert",
]);

/** An argument of a built-in. The references in an element keep their entitlements, until `forOwnType` has seen them. */
export function compileOperand(compiler: Compiler, id: BuiltinId, node: Expression, type: Type): Compiled {
  if (!TAKE_ELEMENTS.has(id) || !yieldsReference(node.type)) return compiler.transferred(node, type);
  const value = compiler.expression(node);
  return compiler.kept(node, (frame) => coerce(value(frame), node.type, type));
}

/** For an argument that is known to be of the type `own`. */
export function forOwnType({ runtime, node }: Site, value: Value, own: Type): Value {
  const isUnrestricted = typeof value === "object" && node.arguments.some(({ type }) => yieldsReference(type));
  return isUnrestricted ? restrict(runtime, value, own, node) : value;
}

/** An element that is taken out keeps only the entitlements that the type at the call spells. */
export function forCaller({ runtime, node }: Site, value: Value, own: Type): Value {
  return yieldsReference(own) ? restrict(runtime, value, node.signature.returns, node) : value;
}

export function refuseWidenedFunction(node: ExpressionOf<"builtin">, receiver: Value): void {
  const isCollection = receiver instanceof ArrayValue || receiver instanceof DictionaryValue;
  if (!isCollection || node.id.startsWith("any.") || sameType(receiver.type, node.self)) return;
  const note = `It is really ${mention(receiver.type)}, and Cadence gives the function that type's signature.`;
  throw new Halt(unsupported(`taking a function of a widened ${receiver.kind} as a value`, node, note));
}
