import type * as ast from "../../parser/ast.ts";
import { parse } from "../../parser/parse.ts";
import type { ExampleStatement } from "./example-code.ts";
import { outermost, wordSet } from "./tokens.ts";

// The ways in which documentation shows code that is not meant to run as it stands.

const HEAD = /^(?:access \( \) )?(?:view )?(?:fun [^{]*|init \( \)|(?:let|var) \w+ : [^=]+)$/;
const DECLARATIONS = wordSet("variable function type import event entitlement mapping transaction pragma");

/** Only a declaration's head: `view fun toString(): String`, `let start: T`. */
export function isSignature({ tokens }: ExampleStatement): boolean {
  const outline = outermost(tokens)
    .map(({ text }) => text)
    .join(" ");
  // Braces that stand where a type does are no body.
  return HEAD.test(outline.replace(/([:@&]) \{ \}/g, "$1 T")) && !outline.includes("<-");
}

/** A field's head, with the modifier that only a member or a top-level declaration has. */
export function isFieldHead(statement: ExampleStatement): boolean {
  return statement.tokens[0]?.text === "access" && isSignature(statement);
}

/** `rate: UFix64`, with no keyword. */
export function isBareField({ tokens }: ExampleStatement): boolean {
  return tokens[0]?.kind === "name" && tokens[1]?.text === ":";
}

export function isTransaction({ tokens }: ExampleStatement): boolean {
  return tokens[0]?.text === "transaction";
}

const ACCOUNT_PARTS = wordSet("storage capabilities contracts inbox keys");
const ACCOUNT_CHANGES = wordSet(
  "save load borrow issue publish unpublish claim add update remove revoke getController",
);

/** By its words, which tell even where the account is not declared. */
export function mayChangeAccount({ tokens }: ExampleStatement): boolean {
  return tokens.some(({ text }, i) => ACCOUNT_PARTS.has(text) && ACCOUNT_CHANGES.has(tokens[i + 2]?.text ?? ""));
}

/** Whether `...` stands for code that was left out. */
export function hasEllipsis({ tokens }: ExampleStatement, source: string): boolean {
  return tokens.some(({ text, start }) => text === "…" || source.startsWith("...", start));
}

export function isLiteral(node: ast.Expression): boolean {
  if (node.kind === "array") return node.elements.every(isLiteral);
  if (node.kind === "dictionary") return node.entries.every(({ key, value }) => isLiteral(key) && isLiteral(value));
  // The parser folds a minus sign into every number but zero.
  if (node.kind === "unary")
    return node.operator === "-" && node.operand.kind === "number" && node.operand.digits === 0n;
  return node.kind === "number" || node.kind === "string" || node.kind === "bool" || node.kind === "nil";
}

/** Whether a statement gives, or sets a variable to, a literal: a value beside it is then a gloss, as in "0.003 // 3". */
export function isOnlyLiteral(node: ast.Statement | undefined): boolean {
  // `5.0 as UFix64` says no more than an annotation would.
  const isShown = (value: ast.Expression): boolean =>
    isLiteral(value.kind === "cast" && value.operator === "as" ? value.operand : value);
  if (node?.kind === "expression") return isShown(node.expression);
  const hasValue = node?.kind === "variable" || node?.kind === "assignment" || node?.kind === "return";
  return hasValue && node.value !== undefined && isShown(node.value);
}

export function isEquation(
  node: ast.Statement | undefined,
): node is ast.ExpressionStatement & { expression: ast.Binary } {
  return node?.kind === "expression" && node.expression.kind === "binary" && node.expression.operator === "==";
}

/** The name that a statement declares or assigns. */
export function variableOf({ node, declares }: ExampleStatement): string | undefined {
  return (
    declares[0] ?? (node?.kind === "assignment" && node.target.kind === "identifier" ? node.target.text : undefined)
  );
}

/** The `x` of a statement `log(x)`. */
export function loggedBy(node: ast.Statement | undefined): ast.Expression | undefined {
  return node?.kind === "expression" && isCallOf("log", node.expression)
    ? node.expression.arguments[0]?.value
    : undefined;
}

/** Whether a line of a comment is a statement that does something. A lone word or value would parse too. */
export function looksLikeCode(line: string): boolean {
  if (!/[=(]|<-/.test(line)) return false;
  const parsed = parse(line);
  const [node] = parsed.ok ? parsed.program.statements : [];
  if (node?.kind !== "expression") return node !== undefined;
  // To the parser, "overflow (again)" is a call too.
  return node.expression.kind === "call" && line[node.expression.callee.end] === "(";
}

/** Whether it could stand at the top level of a program. */
export function isDeclaration(node: ast.Statement | undefined): boolean {
  return DECLARATIONS.has(node?.kind ?? "");
}

export function isTypeDeclaration(
  node: ast.Statement | ast.MemberDeclaration | undefined,
): node is Extract<ast.Statement, { kind: "type" | "event" | "entitlement" | "mapping" }> {
  return node?.kind === "type" || node?.kind === "event" || node?.kind === "entitlement" || node?.kind === "mapping";
}

export function isCallOf(name: string, node: ast.Expression): node is ast.Call {
  return node.kind === "call" && node.callee.kind === "identifier" && node.callee.text === name;
}

/** The function that a statement defines. Such a statement runs none of its code. */
export function definedFunction(node: ast.Statement | undefined): ast.FunctionExpression | undefined {
  if (node?.kind === "function") return node.definition;
  return node?.kind === "variable" && node.value.kind === "closure" ? node.value : undefined;
}

/** Declaring a function or a type runs none of its code. A transaction is shown to be sent. */
export function runsNoCode({ recovered, tokens, declares }: ExampleStatement): boolean {
  if (recovered.kind !== "unparsed") {
    const isInert = isDeclaration(recovered) && recovered.kind !== "variable" && recovered.kind !== "transaction";
    return isInert || definedFunction(recovered) !== undefined;
  }
  const keyword = tokens[tokens.findIndex(({ text }) => text === declares[0]) - 1]?.text;
  return declares.length > 0 && keyword !== "let" && keyword !== "var";
}

/** These start a statement as well as they continue one: `-1`, `*ref`, `&value`, `/storage/path`. */
const JOINING = wordSet("- * & /");

/** The sign with which a line that looks like a statement of its own continues the line before. */
export function joiningSignOf({ tokens }: ExampleStatement): string | undefined {
  const indent = tokens[0]?.indent;
  return outermost(tokens).find((token, i, all) => {
    const startsLine = token.line > (all[i - 1]?.endLine ?? token.line) && token.indent === indent;
    return JOINING.has(token.text) && startsLine && all[i + 1]?.start === token.end;
  })?.text;
}

export function hasJoinedLine(statement: ExampleStatement): boolean {
  return joiningSignOf(statement) !== undefined;
}
