import type { Problem } from "../diagnostics/problem.ts";
import { isInconclusive } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { scan } from "../lexer/scan.ts";
import type * as ast from "../parser/ast.ts";
import { spannedParts } from "../parser/syntax-walk.ts";
import { isDeclaration } from "./statements/blocks.ts";

// Where a source does not parse, some of the checker's errors in the rest only follow from the syntax errors.

type Item = ast.Statement | ast.MemberDeclaration;

const ABOUT_NAMES = new Set<Problem["code"]>(["not-declared", "unknown-member"]);

/**
 * The errors that would remain once the syntax errors were mended. Each lies in a declaration that parses, and is not
 * about a name that the unparsed text may declare.
 */
export function withoutFollowOnErrors(
  errors: readonly Problem[],
  syntaxErrors: readonly Problem[],
  program: ast.Program,
  sources: SourceMap,
): Problem[] {
  if (errors.every(isInconclusive) || !hasBalancedBraces(sources.entry)) return [];
  const unparsed = [...spannedParts(program)].filter((part) => "kind" in part && part.kind === "unparsed");
  const faults = [...unparsed, ...syntaxErrors.map(({ span }) => span)];
  const lostWords = new Set(unparsed.flatMap((part) => sources.text(part).match(/\w+/g) ?? []));
  const isSound = (item: Span): boolean => !faults.some(({ start, end }) => start <= item.end && end >= item.start);
  const sound = (items: readonly Item[]): Span[] =>
    items.flatMap((item) => (isSound(item) ? [item] : item.kind === "type" ? sound(item.members) : []));
  const declarations = sound(program.statements.filter(isDeclaration));
  return errors.filter(
    (error) =>
      !isInconclusive(error) &&
      declarations.some(({ start, end }) => error.span.start >= start && error.span.end <= end) &&
      !(ABOUT_NAMES.has(error.code) && lostWords.has(sources.text(error.span))),
  );
}

/** With unbalanced braces, there is no telling where a declaration ends. */
function hasBalancedBraces(source: string): boolean {
  let depth = 0;
  for (const { start, end } of scan(source)) {
    if (end - start === 1 && source[start] === "{") depth++;
    else if (end - start === 1 && source[start] === "}" && --depth < 0) return false;
  }
  return depth === 0;
}
