import { holding } from "../../checker/messages/mismatch.ts";
import { toDiagnostics } from "../../diagnostics/diagnostic.ts";
import { outcomeOf, type Problem } from "../../diagnostics/problem.ts";
import { describeSurprise } from "../../diagnostics/surprises.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { parse, parseExpression, parseType } from "../../parser/parse.ts";
import type { EvaluateOptions } from "../../run/evaluate.ts";
import { Session } from "../../run/session.ts";
import { typeName } from "../../types/names.ts";
import { sameType } from "../../types/subtyping.ts";
import { ADDRESS, type Type, withoutOptionals } from "../../types/types.ts";
import { NIL, typeOf, withoutSome } from "../../values/values.ts";
import { spell } from "../shown.ts";
import type { Comparison } from "./comparison.ts";
import { describeCast, describeConversion, noConversion } from "./forms.ts";
import { oneAsWritten } from "./names.ts";
import { prefer, toPreference } from "./preference.ts";
import { type Attempt, attemptIn, hasNoVerdict, type Trial } from "./trial.ts";

export type CompareOptions = Omit<EvaluateOptions, "args" | "argsJson" | "onOutput">;

/** Tries `as`, `as?`, `as!` and `Type(…)` on an expression, and says which to prefer. Declarations may come first. */
export function compare(expression: string, type: string, options: CompareOptions = {}): Comparison {
  const session = new Session(options);
  const start = startOfLastExpression(expression);
  if (start === 0) return compareIn(session, expression, type);
  const { outcome, diagnostics } = session.evaluate(expression.slice(0, start));
  if (outcome !== "ok") return noTable(expression, type, { outcome, diagnostics, source: session.source });
  return { ...compareIn(session, expression.slice(start), type), expression };
}

/** 0 unless the text declares something, and then ends with an expression. */
function startOfLastExpression(text: string): number {
  const parsed = parse(text);
  const statements = parsed.ok ? parsed.program.statements : [];
  const last = statements.at(-1);
  return last?.kind === "expression" && statements.some(({ kind }) => kind !== "expression") ? last.start : 0;
}

/** The same for an expression that may use a session's declarations. It changes none of them. */
export function compareIn(session: Session, expression: string, type: string): Comparison {
  const attempt: Attempt = (code) => attemptIn(session, code);
  const comparison = compareBy(attempt, expression, type);
  const [fault, ...rest] = comparison.diagnostics;
  if (fault === undefined || !isReversed(attempt, expression, type)) return comparison;
  const help = `the expression comes first, and then the type: ${quote(`compare ${asOneWord(type)} ${asOneWord(expression)}`)}`;
  const { notes, fix, ...bare } = fault;
  return { ...comparison, diagnostics: [{ ...bare, help }, ...rest] };
}

function isReversed(attempt: Attempt, expression: string, type: string): boolean {
  const namesType = (text: string): boolean => parseType(text).ok && attempt(`Type<${text}>()`).outcome === "ok";
  return parseExpression(type).ok && namesType(expression) && !namesType(type);
}

function asOneWord(text: string): string {
  return /^[\w.-]+$/.test(text) ? text : `'${text}'`;
}

type Refusal = Pick<Trial, "outcome" | "diagnostics" | "source">;

function noTable(expression: string, type: string, { outcome, diagnostics, source }: Refusal): Comparison {
  return { outcome, expression, type, forms: [], surprises: [], assumptions: [], diagnostics, source };
}

/** The expressions that need parentheses before `as`, or are easier to read with them. */
const LOOSE = new Set<ast.Expression["kind"]>(["binary", "conditional", "cast", "closure", "create", "destroy"]);

function compareBy(attempt: Attempt, expression: string, type: string): Comparison {
  const refusal = (reason: Refusal): Comparison => noTable(expression, type, reason);
  const misspelled = (source: string, problem: Problem): Comparison =>
    refusal({ outcome: outcomeOf([problem]), diagnostics: toDiagnostics(source, [problem]), source });

  // Each is parsed alone first, so that neither can run on into the other.
  const parsed = parseExpression(expression);
  if (!parsed.ok) return misspelled(expression, parsed.problem);
  const parsedType = parseType(type);
  if (!parsedType.ok) return misspelled(type, parsedType.problem);
  const text = expression.slice(parsed.expression.start, parsed.expression.end);
  const annotation = type.slice(parsedType.annotation.start, parsedType.annotation.end);
  const operand = LOOSE.has(parsed.expression.kind) ? `(${text})` : text;

  const alone = attempt(parsed.expression.kind === "closure" ? operand : text);
  if (alone.outcome === "limit") return refusal(alone);
  const cast = attempt(`${operand} as ${annotation}`);
  if (cast.tree?.kind !== "cast" || hasNoVerdict(cast)) return refusal(hasNoVerdict(alone) ? alone : cast);
  // A fault of the expression's own that `as` does not mend would only be repeated four times.
  if (failsAlike(alone, cast)) return refusal(alone);

  const { target, operand: subject } = cast.tree;
  if (cast.outcome === "type-error" && cast.diagnostics.some(({ file, span }) => file || span.start >= subject.end))
    return refusal(cast);
  const inner = withoutOptionals(target);
  const optional = attempt(`${operand} as? ${annotation}`);
  const forced = attempt(`${operand} as! ${annotation}`);
  const conversion = inner.kind === "number" || inner === ADDRESS ? attempt(`${typeName(inner)}(${text})`) : undefined;
  const choice = prefer({ attempt, text, operand, annotation, target, alone, cast, optional, forced, conversion });
  const trials = [cast, optional, forced, conversion, choice.trial].filter((trial) => trial !== undefined);
  return {
    outcome: "ok",
    expression,
    type,
    summary: summarize(text, alone, inner),
    forms: [
      describeCast("as", cast, alone),
      describeCast("as?", optional, alone),
      describeCast("as!", forced, alone),
      conversion ? describeConversion(conversion, alone) : noConversion(text, target),
    ],
    preference: toPreference(choice),
    surprises: [...new Set(trials.flatMap(({ surprises }) => surprises))].map(describeSurprise),
    assumptions: [
      ...new Map(trials.flatMap(({ assumptions }) => assumptions).map((each) => [each.message, each])).values(),
    ],
    diagnostics: [],
  };
}

function failsAlike(alone: Trial, cast: Trial): boolean {
  // Whether a literal fits is the very question, so it gets its table.
  if (alone.tree?.kind === "literal") return false;
  if (alone.outcome === "runtime-error" && cast.outcome === "type-error") return true;
  const faults = new Set(cast.diagnostics.map(({ message }) => message));
  return alone.diagnostics.some(({ message }) => faults.has(message));
}

function summarize(text: string, alone: Trial, target: Type): string {
  return `By itself, ${quote(text)} ${describeAlone(text, alone)}.${target.kind === "number" ? ` ${holding(target)}.` : ""}`;
}

function describeAlone(text: string, { tree, value, outcome }: Trial): string {
  if (outcome === "runtime-error") return "aborts";
  if (outcome === "unsupported") return "is beyond cadnum";
  if (tree === undefined || outcome !== "ok") return "does not pass the checker";
  const is = `is ${oneAsWritten(tree.type)}`;
  if (value === undefined) return is;
  const inner = withoutSome(value);
  const own = typeOf(inner);
  const spelled = spell(inner);
  const shown = spelled === text || own.kind === "composite" ? "" : `, ${spelled}`;
  const isOwnType = inner === NIL || sameType(own, withoutOptionals(tree.type));
  return isOwnType ? `${is}${shown}` : `${is} that holds ${oneAsWritten(own)}${shown}`;
}
