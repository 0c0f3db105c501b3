import { isBuiltIn } from "../../checker/builtins/prelude.ts";
import { type Problem, remediesOf } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { DeclaredType } from "../../types/declared.ts";
import type { Example } from "../markdown/examples.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import { contains, functionOf, lacksInit, type Part, partsOf } from "../reading/outline.ts";
import { hasEllipsis, hasJoinedLine, isFieldHead } from "../reading/shapes.ts";
import { absentMember } from "./absent-members.ts";
import { phaseOf } from "./error-claims.ts";
import { isMisspelling, withLettersSwapped } from "./misspelling.ts";
import type { PageState } from "./page-state.ts";
import { fragment, type WhyUnknown } from "./results.ts";
import type { Circumstances } from "./statement-run.ts";
import { whyInsideContract, whyStaleFile } from "./surroundings.ts";

/** What is known of the place in which an example is shown. */
export interface PageContext {
  readonly example: Example;
  readonly code: ExampleCode;
  /** Whether it may be a piece of a program, as a fence that is no script may. */
  readonly isExcerpt: boolean;
  /** Whether it may be a piece that does not parse by itself, as a fence with no claims may. */
  readonly mayNotParse: boolean;
  /** Whether the file has a variable of this name, up to the end of this example. */
  isVariable(name: string): boolean;
  /** Whether anything in the file, however far or deep, declares this name. */
  isOnPage(name: string): boolean;
  /** Whether a comment in this part of the file says that code is left out. */
  isAbridged(span: Span): boolean;
  /** Whether the page shows this type only in part, or shows a declaration of this name apart from it. */
  mayHaveMember(type: DeclaredType, name: string): boolean;
}

/** The same, for one block of it. */
export interface BlockContext extends PageContext {
  readonly state: PageState;
  /** The declaration of a name that is yet to come in this block. */
  upcoming(name: string): ExampleStatement | undefined;
}

/** Built in before Cadence 1.0, or only in scripts. No context could declare them. */
const RESERVED_NAMES = new Set(["AuthAccount", "PublicAccount", "unsafeRandom", "getAuthAccount"]);
const FIELD_LIST: WhyUnknown = { skip: { reason: "signature", message: "only a declaration's head" } };
const MENDED_BY_STATEMENTS = new Set<Problem["code"]>(["missing-return", "resource-lost", "uninitialized-field"]);

/**
 * An error that more code, around a statement or inside it, could mend is no fault of an example's. One that no such
 * code could mend is.
 */
export function whyFragment(
  problem: Problem,
  statement: ExampleStatement,
  context: BlockContext,
  { program, whyUnfounded }: Circumstances,
): WhyUnknown | undefined {
  const { isExcerpt, state } = context;
  const { source } = state;
  const { node } = statement;
  if (phaseOf(problem) === "runtime") return whyPlaceholder(problem, statement, context) ?? whyUnfounded;
  const whyStale = node && whyStaleFile(problem, statement, state);
  if (whyStale) return whyStale;
  if (problem.isOutright || problem.code === "limit") return undefined;
  if (!node && hasEllipsis(statement, source)) return fragment("`...` leaves code out");
  if (!node && isFieldHead(statement) && isExcerpt) return FIELD_LIST;
  if (!node)
    return context.mayNotParse ? fragment(`it has no claims and does not parse: ${problem.message}`) : undefined;

  const name = /^\w*/.exec(source.slice(problem.span.start, problem.span.end))?.[0] ?? "";
  if (problem.code === "not-declared")
    return isSlip(name, problem, context) ? undefined : whyUndeclared(name, statement, context);
  const absent = absentMember(problem, program);
  const member = absent?.isInitializer ? "init" : name;
  if (absent && !isSlip(name, problem, context) && context.mayHaveMember(absent.type, member))
    return fragment(`${quote(absent.type.name)} is shown without its ${quote(member)}`);
  const around = partsOf(node).filter((each) => contains(each, problem.span));
  if (absent && isExcerpt && around.some((part) => isWithoutFields(part, absent.type)))
    return fragment(`${quote(absent.type.name)} is shown without its fields`);
  const whyPartial = whyIncomplete(problem, around, context);
  if (whyPartial || !isExcerpt) return whyPartial;
  return whyOutOfPlace(problem, statement, context) ?? whyInsideContract(problem, statement, context.code, program);
}

/** Documentation makes up its keys and leaves out a contract's code, and the chain takes neither. */
function whyPlaceholder(
  { code }: Problem,
  statement: Span,
  { state, isExcerpt }: BlockContext,
): WhyUnknown | undefined {
  const text = state.source.slice(statement.start, statement.end);
  const isMadeUp =
    (code === "invalid-deployment" && /\bcode:\s*(?:\[\s*(?:\/\*[^*]*\*\/\s*)?\]|"[\s.…]*")/.test(text)) ||
    ((code === "invalid-data" || code === "invalid-hex") && /\bPublicKey\s*\(|"[^"]*(?:\.\.\.|…)[^"]*"/.test(text));
  return isExcerpt && isMadeUp ? fragment("its data only stands for real data") : undefined;
}

function isSlip(name: string, problem: Problem, { isOnPage }: BlockContext): boolean {
  // The checker's suggestion knows what is in scope, but takes two letters that are swapped for two faults.
  const suggested = remediesOf(problem).flatMap(({ fix }) => fix.edits.map(({ text }) => text));
  const candidates = [...suggested, ...withLettersSwapped(name).filter(isOnPage)];
  // `uint8` and `string` can be nothing but a built-in type where a type must stand, though `address` may be a variable.
  const isTypeInLowerCase = (meant: string): boolean =>
    meant.toLowerCase() === name.toLowerCase() && isBuiltIn(meant) && problem.isTypeName === true;
  return !isOnPage(name) && candidates.some((meant) => isMisspelling(name, meant) || isTypeInLowerCase(meant));
}

function whyUndeclared(name: string, statement: ExampleStatement, context: BlockContext): WhyUnknown | undefined {
  const later = context.upcoming(name);
  // What is the matter with a declaration that does not parse is said at its own turn.
  if (later && !later.node) return {};
  // In `let token <- token as! @NFT`, the second is a parameter of a function that is not shown.
  const hidesAnother = later === statement && context.isExcerpt && !hasJoinedLine(statement);
  const isMisplaced = !hidesAnother && (later !== undefined || context.isVariable(name));
  return isMisplaced || RESERVED_NAMES.has(name) ? undefined : fragment(`${quote(name)} is not declared in this file`);
}

/** `around` are the declarations around the error, the innermost last. */
function whyIncomplete(problem: Problem, around: readonly Part[], context: BlockContext): WhyUnknown | undefined {
  const { code } = problem;
  const { isExcerpt, isAbridged } = context;
  const [part, type] = [around.at(-1), around.findLast((each) => each.kind === "type")];
  if (!part) return undefined;
  if (part.kind === "transaction" && isExcerpt && !part.execute && code === "resource-lost")
    if (part.fields.some((field) => contains(field, problem.span))) return fragment("its `execute` is not shown");
  if (type && code === "uninitialized-field" && lacksInit(type) && (isExcerpt || isAbridged(type)))
    return fragment("its `init` is not shown");
  const initializer = part.kind === "transaction" ? part.prepare : type?.members.find(({ kind }) => kind === "special");
  if (code === "uninitialized-field" && initializer && isAbridged(initializer))
    return fragment("not all of a function's body is shown");
  if (part === type && code === "invalid-conformance" && (isAbridged(type) || (isExcerpt && type.members.length === 0)))
    return fragment("not all its members are shown");

  const body = functionOf(part)?.body;
  const isEmpty = body?.statements.length === 0;
  // Its type is all that it is shown for, so nothing is left unverified.
  if (isEmpty && code === "missing-return") return {};
  const isOmitted = isAbridged(body ?? part) || (isExcerpt && isEmpty);
  const needsMore = MENDED_BY_STATEMENTS.has(code) || (isEmpty && isEmptyRequirement(problem, part));
  return needsMore && isOmitted ? fragment("not all of a function's body is shown") : undefined;
}

/** Whether it is the declaration of this type, and shows only functions. */
function isWithoutFields(part: Part, { span }: DeclaredType): boolean {
  return part.kind === "type" && part.name.start === span.start && !part.members.some(({ kind }) => kind === "field");
}

/** An interface's function may have no body, or one with something in it. */
function isEmptyRequirement({ code, span }: Problem, part: Part): boolean {
  return code === "invalid-declaration" && part.kind === "function" && contains(part.name, span);
}

function whyOutOfPlace(
  { code, span, related = [] }: Problem,
  statement: ExampleStatement,
  { example }: BlockContext,
): WhyUnknown | undefined {
  const { node } = statement;
  if (node?.kind === "return") return fragment("it returns from a function that is not shown");
  const access = node && "access" in node ? node.access : undefined;
  if (access && contains(access, span)) return fragment("it is a member of a type that is not shown");
  if (code === "resource-moved" && related.some((each) => each.span.start < example.start))
    return fragment("it uses a resource that an earlier example has moved");
  return undefined;
}
