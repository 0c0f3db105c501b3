import { isDeclaration } from "../../checker/statements/blocks.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { type Modifiable, withoutAccessModifier } from "../../parser/missing-access.ts";
import type { Subject } from "../subject.ts";

/** cadnum lets a declaration go without `access(…)`. In a file that Cadence is to take, that only puts off the error. */
export function missingAccess({ syntax }: Subject): Problem[] {
  const { kind, statements } = syntax;
  const deployed = statements.filter(isDeployed);
  // Code that tries out a contract pasted above it is a snippet still.
  const isFile = deployed.length > 0 && statements.every((node) => node.kind === "unparsed" || isDeclaration(node));
  return withoutAccessModifier(kind === "script" || isFile ? statements : deployed).map(warn);
}

function isDeployed(node: ast.Statement): boolean {
  return node.kind === "transaction" || (node.kind === "type" && node.category === "contract");
}

function warn({ kind, name, start }: Modifiable): Problem {
  const mayBePrivate = kind === "variable" || kind === "field" || kind === "function";
  return {
    code: "missing-access",
    span: name,
    message: `${quote(name.text)} has no access modifier`,
    label: "cadnum takes it for public, but Cadence refuses it",
    help: `write \`access(all)\` before it${mayBePrivate ? ", or a narrower modifier if not everyone should use it" : ""}`,
    fix: { title: "Add `access(all)`", edits: [{ start, end: start, text: "access(all) " }] },
  };
}
