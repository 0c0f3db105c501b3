import type * as ast from "../../parser/ast.ts";
import type { Statement } from "./statements.ts";
import { outermost, wordSet } from "./tokens.ts";

// The ways in which documentation shows code that is not meant to run as it stands.

const HEAD = /^(?:access \( \) |pub |priv )?(?:view )?(?:fun [^{]*|init \( \)|(?:let|var) \w+ : [^=]+)$/;
const DECLARATIONS = wordSet("variable function type import event entitlement mapping transaction pragma");

/** Only a declaration's head: `view fun toString(): String`, `let start: T`. */
export function isSignature({ tokens }: Statement): boolean {
  const outline = outermost(tokens)
    .map(({ text }) => text)
    .join(" ");
  // Braces that stand where a type does are no body.
  return HEAD.test(outline.replace(/([:@&]) \{ \}/g, "$1 T")) && !outline.includes("<-");
}

/** Whether `...` stands for code that was left out. */
export function hasEllipsis({ tokens }: Statement, source: string): boolean {
  return tokens.some(({ text, start }) => text === "…" || source.startsWith("...", start));
}

export function isLiteral(node: ast.Expression): boolean {
  if (node.kind === "array") return node.elements.every(isLiteral);
  // The parser folds a minus sign into every number but zero.
  if (node.kind === "unary")
    return node.operator === "-" && node.operand.kind === "number" && node.operand.digits === 0n;
  return node.kind === "number" || node.kind === "string" || node.kind === "bool" || node.kind === "nil";
}

/** Whether it could stand at the top level of a program. */
export function isDeclaration(node: ast.Statement | undefined): boolean {
  return DECLARATIONS.has(node?.kind ?? "");
}

export function isPanicCall(node: ast.Expression): boolean {
  return node.kind === "call" && node.callee.kind === "identifier" && node.callee.text === "panic";
}

/** The function that a statement defines. Such a statement runs none of its code. */
export function definedFunction(node: ast.Statement | undefined): ast.FunctionExpression | undefined {
  if (node?.kind === "function") return node.definition;
  return node?.kind === "variable" && node.value.kind === "closure" ? node.value : undefined;
}

/** Whether it defines a function whose body holds nothing but comments. */
export function hasOmittedBody({ node }: Statement): boolean {
  return definedFunction(node)?.body?.statements.length === 0;
}

/** Whether a line that looks like a statement of its own is a subtraction from the line before. */
export function hasStrayMinus({ tokens }: Statement): boolean {
  const indent = tokens[0]?.indent;
  return outermost(tokens).some((token, i, all) => {
    const startsLine = token.line > (all[i - 1]?.endLine ?? token.line) && token.indent === indent;
    return token.text === "-" && startsLine && all[i + 1]?.start === token.end;
  });
}
