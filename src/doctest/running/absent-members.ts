import type { Program } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { type DeclaredType, declarationsOf } from "../../types/declared.ts";
import { withoutOptionals, withoutReference } from "../../types/types.ts";
import { contains } from "../reading/outline.ts";

/** An error that one more member of a declared type would mend. */
export interface AbsentMember {
  readonly type: DeclaredType;
  /** Otherwise it is the member that the error points at. */
  readonly isInitializer: boolean;
}

export function absentMember(problem: Problem, program: Program | undefined): AbsentMember | undefined {
  const { code, span } = problem;
  if (!program || (code !== "argument-count" && code !== "unknown-member")) return undefined;
  let absent: AbsentMember | undefined;
  walk(program.statements, (node) => {
    if (code === "argument-count" && node.kind === "construction" && node.signature.parameters.length === 0) {
      if (contains(node, span)) absent = { type: node.composite, isInitializer: true };
    } else if (code === "unknown-member" && node.kind === "unknown" && node.cause === problem && node.parts[0]) {
      const [type] = declarationsOf(withoutReference(withoutOptionals(node.parts[0].type)));
      if (type && contains(node, span) && node.parts[0].end <= span.start) absent = { type, isInitializer: false };
    }
  });
  return absent;
}
