import { convertingInstead } from "../checker/messages/advice.ts";
import type { ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { spanOf } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { contrastedNames, mention, mentionOne } from "../types/names.ts";
import { isSubtype, unknownBetween } from "../types/subtyping.ts";
import { ANY_RESOURCE, ANY_STRUCT, partsOf, type Type, withoutOptionals } from "../types/types.ts";
import { heldAs } from "../values/coercion.ts";
import { typeCost } from "../values/costs.ts";
import { formatBriefly } from "../values/format.ts";
import { restrict } from "../values/references.ts";
import { abort } from "../values/runtime.ts";
import { StorageReference } from "../values/storage-reference.ts";
import { type Compiled, type Described, describe, NIL, Some, Tagged, typeOf, withoutSome } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";

/** As `isSubtype`, but it stops the run where something unknown could turn a "no" into a "yes". */
export function isSurelySubtype(sub: Type, type: Type, span: Span): boolean {
  if (isSubtype(sub, type)) return true;
  const unknownPart = sub.kind === "number" ? undefined : unknownBetween(sub, type);
  if (unknownPart) throw new Halt(unknownPart.cause ?? unsupported("testing a type that is unknown", span));
  return false;
}

export function compileRuntimeCast(compiler: Compiler, node: ExpressionOf<"cast">): Compiled {
  const { runtime } = compiler;
  const { target } = node;
  const operand = compiler.described(node.operand);
  const forced = node.operator === "as!";
  // The top types can hold an optional as it is. Every other target looks inside it.
  const inner = withoutOptionals(target);
  const unwraps = inner !== ANY_STRUCT && inner !== ANY_RESOURCE;
  // What lies at a path can change, so a reference to one takes any type that grants nothing, and is tested as it is used.
  const retargets = inner.kind === "reference" && !isEntitled(inner);
  compiler.cost += 2 + typeCost(target);
  return (frame) => {
    let value = unwraps ? withoutSome(operand(frame)) : operand(frame);
    if (retargets && value instanceof StorageReference) value = value.as({ ...value.type, target: inner.target });
    if (value instanceof Tagged && value.type === target && !runtime.hasStrayLiterals)
      return forced ? value.value : new Some(value);
    if (!isSurelySubtype(typeOf(value), target, node)) return forced ? failCast(compiler, node, value) : NIL;
    if (inner.kind === "number") runtime.requireInRange(value, node);
    const cast = describe(restrict(runtime, value, target, node), target);
    if (forced) return heldAs(cast, target);
    return new Some(target.kind === "optional" ? describe(heldAs(cast, target), target) : cast);
  };
}

function isEntitled(type: Type): boolean {
  return (type.kind === "reference" && type.authorization.entitlements.length > 0) || partsOf(type).some(isEntitled);
}

function failCast(compiler: Compiler, node: ExpressionOf<"cast">, value: Described): never {
  const { operand, target } = node;
  const converts = value instanceof Tagged && target.kind === "number";
  const [expected, actual] = contrastedNames(target, typeOf(value));
  return abort(
    "force-cast-failed",
    node,
    `${formatBriefly(value)} is ${mentionOne(typeOf(value))}, not ${mentionOne(target)}`,
    {
      label: "`as!` tests the value's own type, and never converts",
      help: converts
        ? `to make ${mentionOne(target)} from a number, call ${quote(`${mention(target)}(…)`)}`
        : "`as?` gives nil instead of aborting",
      remedies: () => (converts ? convertingInstead(compiler.sources, node) : []),
      operands: converts ? [{ span: spanOf(operand), value: value.value }] : undefined,
      phrase: `failed to force-cast value: expected type \`${expected}\`, got \`${actual}\``,
    },
  );
}
