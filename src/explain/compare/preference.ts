import { asOperand, conversionRisk, convertedText, respellLiteral } from "../../checker/messages/advice.ts";
import type { Expression } from "../../checker/tree.ts";
import { quote } from "../../diagnostics/wording.ts";
import { type Exact, exactLiteral, exactValue, holds } from "../../numbers/exact.ts";
import { NUMBER_TYPES, type NumberType, UFIX64, widerTypes } from "../../numbers/table.ts";
import { grants } from "../../types/authorization.ts";
import { typeName } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import { ADDRESS, isNumeric, isResource, STRING, type Type, withoutOptionals } from "../../types/types.ts";
import { NIL, Tagged, withoutSome } from "../../values/values.ts";
import type { Preference } from "./comparison.ts";
import { asWritten, oneAsWritten } from "./names.ts";
import type { Attempt, Trial } from "./trial.ts";

/** What is known once the four forms have been tried. */
export interface Evidence {
  readonly attempt: Attempt;
  /** The expression, and the same as it must be written before `as`. */
  readonly text: string;
  readonly operand: string;
  readonly annotation: string;
  readonly target: Type;
  readonly alone: Trial;
  readonly cast: Trial;
  readonly optional: Trial;
  readonly forced: Trial;
  readonly conversion: Trial | undefined;
}

/** The trial of what to write, if anything gives the type, and why. */
export interface Recommendation {
  readonly trial?: Trial;
  readonly reason: string;
}

export function toPreference({ trial, reason }: Recommendation): Preference {
  if (trial === undefined) return { reason };
  const { code, shown, surprises } = trial;
  const warning = surprises.includes("fix128-rounds-down") ? ROUNDS_DOWN : "";
  return { code, ...(shown && { result: shown }), reason: reason + warning };
}

const ROUNDS_DOWN = " Mind that a negative Fix128 is rounded down, away from zero, and not just cut short.";

/** The first of these that works. What the checker can prove comes before what only a run can tell. */
export function prefer(evidence: Evidence): Recommendation {
  return (
    staticCast(evidence) ??
    respelling(evidence) ??
    fractionalDivision(evidence) ??
    plainConversion(evidence) ??
    unwrapping(evidence) ??
    runtimeTest(evidence) ??
    referencing(evidence) ??
    rawValues(evidence) ??
    detour(evidence) ??
    nothing(evidence)
  );
}

function ifItRuns(trial: Trial, reason: string): Recommendation | undefined {
  return trial.outcome === "ok" ? { trial, reason } : undefined;
}

function staticCast({ alone, cast, conversion, target }: Evidence): Recommendation | undefined {
  if (cast.outcome !== "ok") return undefined;
  if (alone.outcome === "ok" && alone.tree && sameType(alone.tree.type, target))
    return ifItRuns(alone, `It is ${oneAsWritten(target)} already, so it needs no cast and no conversion.`);
  const differs = conversion?.shown !== undefined && conversion.shown.text !== cast.shown?.text;
  const warning = differs ? " The conversion gives another number, since it computes in another type first." : "";
  return ifItRuns(cast, `The checker proves the cast, so it costs nothing and cannot fail.${warning}`);
}

function respelling({ attempt, alone: { tree }, text, annotation, target }: Evidence): Recommendation | undefined {
  const type = withoutOptionals(target);
  const respelled =
    tree?.kind === "literal" && type.kind === "number" ? respellLiteral(tree.written, text, type) : undefined;
  if (respelled === undefined) return undefined;
  const bare = attempt(respelled);
  const trial = bare.outcome === "ok" && bare.tree?.type === target ? bare : attempt(`${respelled} as ${annotation}`);
  return ifItRuns(
    trial,
    `Spelled so, the literal is ${oneAsWritten(type)} from the start, and the checker proves that it fits.`,
  );
}

function unwrapping({ attempt, alone: { tree }, text, target }: Evidence): Recommendation | undefined {
  if (tree?.type.kind !== "optional" || isResource(target) || !isSubtype(tree.type.inner, target)) return undefined;
  const gentler = "`??` gives a default instead, and `if let` handles both cases.";
  const forced = attempt(`${asOperand(tree, text)}!`);
  return (
    ifItRuns(forced, `An optional needs no cast, only unwrapping. \`!\` aborts on nil; ${gentler}`) ?? {
      reason: `It is nil, so \`!\` would abort too. ${gentler}`,
    }
  );
}

function runtimeTest({ optional, forced, alone, target }: Evidence): Recommendation | undefined {
  if (optional.outcome === "type-error")
    return ifItRuns(forced, "It aborts if the value is of another type, but `as?` is not allowed here.");
  if (optional.value === undefined || optional.value === NIL || alone.tree === undefined) return undefined;
  return ifItRuns(
    optional,
    `Only a run can tell whether ${oneAsWritten(alone.tree.type)} holds ${oneAsWritten(target)}, and \`as?\` lets you handle the case where it does not${isResource(target) ? ", in `if let`" : ""}. Write \`as!\` if that case should abort.`,
  );
}

/** `UFix64(1 / 3)` is 0: the fraction is gone before the conversion. */
function fractionalDivision({ attempt, conversion }: Evidence): Recommendation | undefined {
  const tree = conversion?.tree;
  if (conversion?.shown === undefined || tree?.kind !== "conversion") return undefined;
  const { source, code, shown } = conversion;
  const converted = convertedText(source, tree.operand, tree.type);
  if (converted === `${tree.type.name}(${source.slice(tree.operand.start, tree.operand.end)})`) return undefined;
  const trial = attempt(converted);
  if (trial.shown?.text === shown.text) return undefined;
  const drops = "integer division drops any fraction before the conversion sees it";
  return (
    ifItRuns(trial, `Divide in ${tree.type.name}. ${quote(code)} gives ${shown.text}, since ${drops}.`) ??
    ifItRuns(conversion, `Only a conversion turns one number type into another. But ${drops}.`)
  );
}

function plainConversion({ conversion }: Evidence): Recommendation | undefined {
  const tree = conversion?.tree;
  if (conversion && tree?.type === ADDRESS)
    return ifItRuns(conversion, "Only a conversion makes an address of a number.");
  if (conversion === undefined || tree?.kind !== "conversion" || !isNumeric(tree.operand.type)) return undefined;
  const risk = tree.operand.kind === "literal" ? "" : ` ${conversionRisk(tree.operand.type, tree.type)}`;
  const from = tree.operand.type;
  if (from.kind === "number")
    return ifItRuns(conversion, `Only a conversion turns one number type into another.${risk}`);
  const merit = `A conversion takes whichever type of number ${oneAsWritten(from)} holds.`;
  return ifItRuns(conversion, `${merit}${risk} Write \`as?\` only to ask which type that is.`);
}

/** Between a value and a reference to it, the way is an operator and not a cast. */
function referencing({ attempt, alone: { tree }, text, annotation, target }: Evidence): Recommendation | undefined {
  if (tree === undefined) return undefined;
  const [from, to] = [withoutOptionals(tree.type), withoutOptionals(target)];
  const operand = asOperand(tree, text);
  if (from.kind !== "reference" && to.kind === "reference")
    return ifItRuns(attempt(`&${operand} as ${annotation}`), "`&` makes a reference, and `as` names its type.");
  if (from.kind !== "reference" || to.kind === "reference") return undefined;
  const reason = "`*` copies the value that a reference points to.";
  if (isSubtype(from.target, to)) return ifItRuns(attempt(`*${operand}`), reason);
  if (to.kind !== "number" || !isNumeric(from.target)) return undefined;
  return ifItRuns(attempt(`${to.name}(*${operand})`), `${reason} ${conversionRisk(from.target, to)}`);
}

/** An enum is no number, but each case has one. */
function rawValues({ attempt, alone: { tree }, text, target }: Evidence): Recommendation | undefined {
  if (tree === undefined) return undefined;
  const type = withoutOptionals(target);
  const [rawOfTarget, rawOfValue] = [rawTypeOf(type), rawTypeOf(tree.type)];
  if (rawOfTarget && isNumeric(tree.type)) {
    const raw = tree.kind === "literal" || tree.type === rawOfTarget ? text : `${typeName(rawOfTarget)}(${text})`;
    const reason = "No cast makes a case of a number. `rawValue:` looks one up, and gives nil if there is none.";
    return ifItRuns(attempt(`${typeName(type)}(rawValue: ${raw})`), reason);
  }
  if (rawOfValue === undefined || type.kind !== "number") return undefined;
  const raw = `${asOperand(tree, text)}.rawValue`;
  return ifItRuns(attempt(rawOfValue === type ? raw : `${type.name}(${raw})`), "A case is no number, but has one.");
}

function rawTypeOf(type: Type): Type | undefined {
  return type.kind === "composite" && type.category === "enum" ? type.fields[0]?.type : undefined;
}

/** A way to the type that is none of the four forms. */
function detour({ attempt, alone, text, operand, target }: Evidence): Recommendation | undefined {
  const { tree } = alone;
  if (tree === undefined) return undefined;
  const type = withoutOptionals(target);
  if (type === STRING && isNumeric(tree.type))
    return ifItRuns(attempt(`${asOperand(tree, text)}.toString()`), "No cast turns a number into text.");
  if (type.kind !== "number") return undefined;
  if (tree.type === STRING) {
    const reason = "No cast reads a number from text. `fromString` does, and gives nil if it cannot.";
    return ifItRuns(attempt(`${type.name}.fromString(${text})`), reason);
  }
  const number = alone.value === undefined ? undefined : withoutSome(alone.value);
  if (tree.kind === "literal") return number ? wrapping(attempt, tree, text, type) : widening(attempt, text, type);
  if (!(number instanceof Tagged) || isNumeric(tree.type)) return undefined;
  const unwraps = tree.type.kind === "optional" && isNumeric(tree.type.inner);
  const inside = unwraps ? `${asOperand(tree, text)}!` : `${operand} as! ${number.type.name}`;
  const risk = unwraps ? "`!` aborts on nil" : "`as!` aborts if it is of another type";
  return ifItRuns(attempt(`${type.name}(${inside})`), `Take the number out first, then convert it. ${risk}.`);
}

function wrapping(attempt: Attempt, literal: Expression, text: string, type: NumberType): Recommendation | undefined {
  if (!type.wraps) return undefined;
  return ifItRuns(
    attempt(`${type.name}(${text} as ${asWritten(literal.type)})`),
    "But only if you mean it to wrap around: with `as` inside, the argument is no longer a bare literal. Otherwise choose a type that holds the number.",
  );
}

/** For a literal that its default type cannot hold. */
function widening(attempt: Attempt, text: string, type: NumberType): Recommendation | undefined {
  for (const wide of NUMBER_TYPES.filter(({ places }) => places > UFIX64.places)) {
    const reason = `Give the literal a type that holds it, then convert. ${conversionRisk(wide, type)}`;
    const preference = ifItRuns(attempt(`${type.name}(${text} as ${wide.name})`), reason);
    if (preference) return preference;
  }
  return undefined;
}

function numberIn({ tree, value }: Trial): Exact | undefined {
  if (tree?.kind === "literal") return exactLiteral(tree.written);
  const inner = value === undefined ? undefined : withoutSome(value);
  return inner instanceof Tagged ? exactValue(inner.type, inner.value) : undefined;
}

function nothing({ alone, optional, target, text }: Evidence): Recommendation {
  const type = withoutOptionals(target);
  const exact = numberIn(alone);
  if (exact && type.kind === "number" && !holds(type, exact)) {
    const wider = widerTypes(type).find((candidate) => holds(candidate, exact));
    return { reason: `The number does not fit in ${type.name}.${wider ? ` ${wider.name} would hold it.` : ""}` };
  }
  const from = alone.tree && withoutOptionals(alone.tree.type);
  if (from?.kind === "reference" && type.kind === "reference" && !grants(from.authorization, type.authorization))
    return {
      reason: "Only the code that holds the value itself can make a reference with more entitlements, with `&`.",
    };
  const mayHold = alone.tree !== undefined && isSubtype(target, alone.tree.type);
  const asks = `This value is not ${oneAsWritten(target)}, and \`as?\` is the form that says so without aborting.`;
  return (
    (mayHold ? ifItRuns(optional, asks) : undefined) ?? {
      reason: `No form makes ${oneAsWritten(target)} of ${quote(text)}.`,
    }
  );
}
