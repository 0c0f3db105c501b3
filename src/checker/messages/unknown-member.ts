import type { Problem } from "../../diagnostics/problem.ts";
import { partPhrase } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { INT, NUMBER_TYPES } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { declarationsOf, findMember } from "../../types/declared.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { view } from "../../types/signatures.ts";
import {
  arrayOf,
  dictionaryOf,
  isNumeric,
  isResource,
  optional,
  type Type,
  withoutReference,
} from "../../types/types.ts";
import { builtinMembersOf } from "../builtins/builtins.ts";
import type { Context } from "../context.ts";
import type { Advice } from "./advice.ts";
import { habitualMember } from "./habits.ts";
import { missingFunction } from "./missing-maths.ts";
import { respell } from "./spelling.ts";

/** All that may follow a dot after a value of this type. */
export function memberNames(context: Context, reached: Type): string[] {
  const type = withoutReference(reached);
  const declared = declarationsOf(type).flatMap((each) => [each, ...each.inherited]);
  const nested = type.kind === "composite" && type.category === "contract" ? [...type.nested] : [];
  return [
    ...declared.flatMap(({ members }) => [...members.keys()]),
    ...nested.flatMap(([name, { kind }]) => (kind === "composite" ? [name] : [])),
    ...(type.kind === "function" && type.constructs?.kind === "composite" ? type.constructs.cases : []),
    ...builtinMembersOf(context.top.predeclared, reached).map(({ name }) => name),
  ];
}

export function unknownMember(context: Context, reached: Type, node: ast.Member): Problem {
  const { name } = node;
  const owner = withoutReference(reached);
  const named = owner.kind === "function" ? owner.constructs : undefined;
  const isContract = owner.kind === "composite" && owner.category === "contract";
  const subject = named
    ? `the type ${mention(named)}`
    : isContract
      ? `the contract ${mention(owner)}`
      : mentionOne(reached);
  const message = `${subject} has no member ${quote(name.text)}`;
  return {
    code: "unknown-member",
    span: name,
    message,
    ...partPhrase(`has no member \`${name.text}\``),
    ...(missingFunction(context, owner, node) ?? advice(context, owner, name)),
  };
}

/** The same kind of container, of something that has every member. */
function ofIntegers(type: Type): Type {
  if (type.kind === "array") return arrayOf(INT, type.size);
  return type.kind === "dictionary" ? dictionaryOf(INT, INT) : type.kind === "optional" ? optional(INT) : type;
}

function advice(context: Context, owner: Type, name: ast.Name): Advice | undefined {
  const has = (type: Type): boolean =>
    builtinMembersOf(context.top.predeclared, type, name.text).length > 0 ||
    declarationsOf(withoutReference(type)).some((declared) => findMember(declared, name.text));
  if (owner.kind === "optional" && has(owner.inner))
    return { help: "it may be nil: reach the member with `?.`, or unwrap it with `!`" };
  if (owner.kind === "number" && has({ ...view({}, owner), constructs: owner }))
    return { help: `it belongs to the type: ${quote(`${owner.name}.${name.text}`)}` };
  if (has(ofIntegers(owner)))
    return {
      help: isResource(owner) ? "it would copy resources, or compare them" : "it needs elements that `==` can compare",
    };
  if (owner.kind === "array" && has(arrayOf(owner.element))) return { help: "only variable-sized arrays have it" };
  const others = isNumeric(owner) ? NUMBER_TYPES.filter(has) : [];
  if (others.length > 0) return { help: `it exists on ${others.map((type) => type.name).join(", ")}` };
  const isBound = name.text === "min" || name.text === "max";
  if (owner.kind === "function" && owner.constructs?.kind === "number" && isBound)
    return { help: `${owner.constructs.name} has no such bound: it grows as needed` };
  const names = memberNames(context, owner);
  return respell(
    context,
    name,
    names,
    names.find((each) => each === habitualMember(name.text)),
  );
}
