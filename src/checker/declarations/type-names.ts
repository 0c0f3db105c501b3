import { partPhrase } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { NamedType } from "../../types/declared.ts";
import type { Context } from "../context.ts";
import { habitualType } from "../messages/habits.ts";
import { respell } from "../messages/spelling.ts";
import { visibleNames } from "../messages/undeclared.ts";

export function resolveTypeName(context: Context, { name, nested }: Pick<ast.NamedType, "name" | "nested">): NamedType {
  context.uses.add(name.text);
  let type = context.findType(name.text, name) ?? undeclaredType(context, name);
  for (const inner of nested) {
    if (type.kind === "unknown") break;
    const within: ReadonlyMap<string, NamedType> = "nested" in type ? type.nested : new Map();
    type =
      within.get(inner.text) ??
      context.unknown({
        code: "not-declared",
        span: inner,
        message: `${quote(context.text({ start: name.start, end: inner.start }).replace(/\s*\.\s*$/, ""))} declares no type ${quote(inner.text)}`,
        ...respell(context, inner, within.keys()),
      });
  }
  if (type.kind === "unknown") context.noteUnknown(type);
  return type;
}

function undeclaredType(context: Context, name: ast.Name): NamedType {
  context.top.cursor?.missType(context, name);
  if (name.text === "InclusiveRange") {
    const message = "InclusiveRange needs its element type, as in `InclusiveRange<Int>`";
    return context.unknown({ code: "cannot-infer", span: name, message });
  }
  if (context.top.undeclaredNames) return context.top.undeclaredNames;
  const advice = /^(float|double|decimal)\d*$/i.test(name.text)
    ? { help: "Cadence has fixed-point numbers only, such as UFix64 and Fix64" }
    : respell(context, name, visibleNames(context, context.types), habitualType(name.text));
  return context.unknown({
    code: "not-declared",
    span: name,
    isTypeName: true,
    message: `there is no type ${quote(name.text)}`,
    ...partPhrase(`cannot find type in this scope: \`${name.text}\``),
    ...advice,
  });
}
