import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { view } from "../../types/signatures.ts";
import { arrayOf, INVALID, isNumeric, isResource, optional, type Type } from "../../types/types.ts";
import { type Builtin, membersOf } from "../builtins/builtins.ts";
import { unsupportedMember } from "../builtins/chain.ts";
import { type Context, invalid } from "../context.ts";
import type { Advice } from "../messages/advice.ts";
import { habitualMember } from "../messages/habits.ts";
import { respell } from "../messages/spelling.ts";
import { checkHeld, misuse } from "../resources/moves.ts";
import type { Expression } from "../tree.ts";
import { inferExpression } from "./expressions.ts";

/** A built-in, and the value that it was reached through. */
export interface BuiltinAccess {
  readonly builtin: Builtin;
  readonly receiver: Expression | undefined;
  readonly chained: boolean;
}

/** The member, or the invalid expression that stands in for it. */
export function resolveMember(context: Context, node: ast.Member): BuiltinAccess | Expression {
  const { name, chained } = node;
  const receiver = inferExpression(context, node.receiver);
  if (receiver.type === INVALID) return invalid(node, [receiver]);
  checkHeld(context, node.receiver, receiver);
  if (chained && receiver.type.kind !== "optional") {
    const message = `\`?.\` needs an optional, but this is ${mentionOne(receiver.type)}`;
    return context.fail({ code: "invalid-operand", span: node, message, help: "write `.` instead" }, node, [receiver]);
  }
  const owner = chained && receiver.type.kind === "optional" ? receiver.type.inner : receiver.type;
  const feature = unsupportedMember(owner, name.text);
  if (feature) return context.unsupported(feature, name);
  const [builtin] = membersOf(owner, name.text);
  if (builtin?.id === "optional.map" && isResource(owner)) return context.unsupported("`map` on resources", name);
  // A variable of the type of `UInt8` may have been given a function that has no `max`.
  const isStatic = builtin && builtin.self !== owner;
  const namesType = node.receiver.kind === "identifier" && receiver.kind === "builtin";
  if (isStatic && !namesType) return context.unsupported("a type's members through a variable", name);
  if (builtin) return { builtin, receiver, chained };
  const subject =
    owner.kind === "function" && owner.constructs ? `the type ${mention(owner.constructs)}` : mentionOne(owner);
  const message = `${subject} has no member ${quote(name.text)}`;
  return context.fail({ code: "unknown-member", span: name, message, ...advice(context, owner, name) }, node, [
    receiver,
  ]);
}

function advice(context: Context, owner: Type, name: ast.Name): Advice | undefined {
  const has = (type: Type): boolean => membersOf(type, name.text).length > 0;
  if (owner.kind === "optional" && has(owner.inner))
    return { help: "it may be nil: reach the member with `?.`, or unwrap it with `!`" };
  if (owner.kind === "number" && has({ ...view({}, owner), constructs: owner })) {
    return { help: `it belongs to the type: ${quote(`${owner.name}.${name.text}`)}` };
  }
  if (owner.kind === "array" && has(arrayOf(owner.element))) return { help: "only variable-sized arrays have it" };
  const others = isNumeric(owner) ? NUMBER_TYPES.filter(has) : [];
  if (others.length > 0) return { help: `it exists on ${others.map((type) => type.name).join(", ")}` };
  if (
    owner.kind === "function" &&
    owner.constructs?.kind === "number" &&
    (name.text === "min" || name.text === "max")
  ) {
    return { help: `${owner.constructs.name} has no such bound: it grows as needed` };
  }
  const names = membersOf(owner).map((member) => member.name);
  return respell(
    context,
    name,
    names,
    names.find((each) => each === habitualMember(name.text)),
  );
}

/** A built-in that is not being called: a field, or a function as a value. */
export function mentionBuiltin(
  context: Context,
  span: Span,
  { builtin, receiver, chained }: BuiltinAccess,
): Expression {
  const { id, self, type } = builtin;
  if (type.kind === "generic") return context.unsupported("generic functions as values", span);
  const isFunction = type.kind === "function";
  if (isFunction && receiver && isResource(receiver.type))
    misuse(context, span, "a resource's function can only be called, not kept");
  return {
    kind: "builtin",
    start: span.start,
    end: span.end,
    type: chained && type.kind !== "optional" ? optional(type) : type,
    id,
    use: isFunction ? "reference" : "field",
    receiver,
    chained,
    self,
    signature: isFunction ? type : view({}, type),
    arguments: [],
  };
}
