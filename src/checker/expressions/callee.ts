import type { Span } from "../../diagnostics/span.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import { referenceIn } from "../../types/references.ts";
import { view } from "../../types/signatures.ts";
import type { FunctionType, Type } from "../../types/types.ts";
import { isResource, optional } from "../../types/types.ts";
import type { Builtin } from "../builtins/builtins.ts";
import type { Context } from "../context.ts";
import { misuse } from "../resources/moves.ts";
import type { Expression } from "../tree.ts";
import { borrowed } from "./references.ts";

export interface Reached {
  readonly receiver: Expression;
  readonly chained: boolean;
}

export type BuiltinCallee = Omit<Reached, "receiver"> & {
  readonly target: "builtin";
  readonly builtin: Builtin;
  readonly receiver: Expression | undefined;
};

/** A built-in, a method or a constructor. Its node is built later, once it is known whether a call follows. */
export type Callee =
  | BuiltinCallee
  | (Reached & { readonly target: "method"; readonly member: Member; readonly signature: FunctionType })
  | { readonly target: "construction"; readonly composite: CompositeType };

/** The node for a callee that is not being called: a built-in field, or a function as a value. */
export function calleeAsValue(context: Context, { start, end }: Span, callee: Callee | Expression): Expression {
  if ("kind" in callee) return callee;
  const span = { start, end };
  if (callee.target === "construction") {
    const { composite } = callee;
    const signature = composite.constructorType;
    return { kind: "construction", start, end, type: signature, composite, use: "reference", signature, arguments: [] };
  }
  const { receiver, chained } = callee;
  const type = callee.target === "method" ? callee.signature : callee.builtin.type;
  if (type.kind === "generic") return context.unsupported("generic functions as values", span, receiver && [receiver]);
  const isFunction = type.kind === "function";
  if (isFunction && receiver && isResource(receiver.type))
    misuse(context, span, "a resource's function can only be called, not kept");
  if (callee.target === "builtin") {
    const mention = builtinUse(span, callee, type);
    return isFunction || receiver === undefined ? mention : borrowed(referenceIn(receiver.type), mention);
  }
  const { member, signature } = callee;
  const use = { start, end, type: throughChain(type, chained), chained, arguments: [] };
  return { kind: "method", ...use, use: "reference", receiver: callee.receiver, member, signature };
}

export function builtinUse(
  { start, end }: Span,
  { builtin, receiver, chained }: BuiltinCallee,
  type: Type,
): Expression {
  const isFunction = type.kind === "function";
  return {
    kind: "builtin",
    start,
    end,
    type: throughChain(type, chained),
    id: builtin.id,
    native: builtin.native,
    use: isFunction ? "reference" : "field",
    receiver,
    chained,
    self: builtin.self,
    signature: isFunction ? type : view({}, type),
    arguments: [],
  };
}

/** `?.` adds no second optional to a member that has one. */
export function throughChain(type: Type, chained: boolean): Type {
  return chained && type.kind !== "optional" ? optional(type) : type;
}
