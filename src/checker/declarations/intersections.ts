import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { DeclaredType, Interface, Member } from "../../types/declared.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { unknownIn } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { isInThisFile } from "./access.ts";
import { declarationOf } from "./declaration.ts";

/** The type `{I, J}`. Members of one name must have one type throughout its interfaces. */
export function checkIntersection(context: Context, interfaces: readonly Interface[], span: Span): Type {
  const isSignature = context.container?.kind === "interface" && context.function.parent === undefined;
  // In an interface's own signatures, Cadence knows the members of only those interfaces that stand before it.
  const isComplete = (type: DeclaredType): boolean =>
    !isSignature || !isInThisFile(context, type, span) || declarationOf(type).syntax.end < span.start;
  context.unlessImported((reporter) => {
    const all = new Set(interfaces.flatMap((listed) => [listed, ...listed.inherited]));
    const message = all.size > 1 ? firstClash([...all].filter(isComplete)) : undefined;
    if (message) reporter.report({ code: "invalid-conformance", span, message });
  });
  return { kind: "intersection", interfaces };
}

function firstClash(interfaces: readonly Interface[]): string | undefined {
  const seen = new Map<string, Member>();
  for (const each of interfaces) {
    for (const member of each.members.values()) {
      const earlier = seen.get(member.name) ?? member;
      seen.set(member.name, earlier);
      if (earlier === member || sameType(member.type, earlier.type) || unknownIn(member.type, earlier.type)) continue;
      return `${quote(earlier.owner.name)} and ${quote(each.name)} give ${quote(member.name)} different types`;
    }
  }
  return undefined;
}
