import type { Program } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { type DeclaredType, declarationsOf } from "../../types/declared.ts";
import { withoutOptionals, withoutReference } from "../../types/types.ts";
import { holds } from "../reading/outline.ts";

/** An error that one more member of a declared type would mend. */
export interface AbsentMember {
  readonly type: DeclaredType;
  /** Otherwise it is the member that the error points at. */
  readonly isInitializer: boolean;
}

export function absentMembers(problems: readonly Problem[], program: Program | undefined): Map<Problem, AbsentMember> {
  const absent = new Map<Problem, AbsentMember>();
  const miscounts = problems.filter(({ code }) => code === "argument-count");
  if (!program || (miscounts.length === 0 && !problems.some(({ code }) => code === "unknown-member"))) return absent;
  walk(program.statements, (node) => {
    if (node.kind === "construction" && node.signature.parameters.length === 0) {
      for (const problem of miscounts)
        if (holds(node, problem.span)) absent.set(problem, { type: node.composite, isInitializer: true });
    }
    if (node.kind !== "unknown" || node.cause?.code !== "unknown-member" || !node.parts[0]) return;
    const [type] = declarationsOf(withoutReference(withoutOptionals(node.parts[0].type)));
    if (type) absent.set(node.cause, { type, isInitializer: false });
  });
  return absent;
}
