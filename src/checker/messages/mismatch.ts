import { Harm, type Label, type Problem, type Remedy } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { literalFits } from "../../numbers/literal.ts";
import type { NumberType } from "../../numbers/table.ts";
import { widerTypes } from "../../numbers/table.ts";
import { describeRange } from "../../numbers/text.ts";
import { annotationText, mention, mentionOne } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  BOOL,
  isNumeric,
  isResource,
  NEVER,
  NUMBER,
  type NumberSupertype,
  STRING,
  type Type,
  VOID,
  withoutOptionals,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Expectation, Expression } from "../tree.ts";
import { type Advice, asOperand, conversionRisk, convertedText, replacing, respellLiteral, suggest } from "./advice.ts";
import { costOfConverting, demandOf, retypePlace, retypeSource } from "./remedies.ts";

/** The message for an expression that is not of the type that its place demands. */
export function mismatch(context: Context, found: Expression, wanted: Type, expected: Expectation): Problem {
  const inner = withoutOptionals(wanted);
  const numbers = found.type.kind === "number" && inner.kind === "number";
  return {
    code: "type-mismatch",
    span: found,
    message: headline(found.type, wanted, expected),
    label: `this is ${describe(found)}${numbers && found.kind !== "literal" ? `; ${holding(inner)}` : ""}`,
    related: reason(expected),
    notes: rule(found, inner),
    ...advice(context, found, wanted, expected),
  };
}

export function holding(type: NumberType): string {
  return `${type.name} holds ${describeRange(type)}`;
}

function describe({ kind, type }: Expression): string {
  if (kind === "literal" || type.kind !== "number") return mentionOne(type);
  return `${mentionOne(type)}, which may be ${describeRange(type)}`;
}

function headline(found: Type, wanted: Type, { origin, name }: Expectation): string {
  const [is, needs] = [mentionOne(found), mentionOne(wanted)];
  switch (origin) {
    case "cast":
      return `\`as\` cannot turn ${is} into ${needs}`;
    case "annotation":
    case "assignment":
      return `${name === undefined ? "this place" : quote(name)} holds ${needs}, but is given ${is}`;
    case "parameter":
      return `${name === undefined ? "the parameter" : `parameter ${quote(name)}`} takes ${needs}, but is given ${is}`;
    case "return":
      return wanted === VOID
        ? `no return type is declared, but this returns ${is}`
        : `the function returns ${needs}, but this is ${is}`;
    case "element":
      return `each element must be ${needs}, but this is ${is}`;
    case "key":
      return `the keys are of type ${mention(wanted)}, but this is ${is}`;
    case "referent":
      return `the reference is to ${needs}, but this is ${is}`;
    case "condition":
      return `a condition must be a Bool, but this is ${is}`;
    case "index":
      return `an index must be an integer, but this is ${is}`;
    default:
      return `expected ${needs}, but this is ${is}`;
  }
}

/** Points at what set an expectation, where that lies apart from the expression. */
export function reason({ origin, span, type }: Expectation): Label[] {
  if (type === undefined || type === VOID) return [];
  if (origin === "annotation" || origin === "return") return [{ span, text: "expected because of this" }];
  const operand = origin === "left-operand" || origin === "optional-operand" || origin === "case";
  return operand ? [{ span, text: `${mention(type)} is expected because of this` }] : [];
}

function rule(found: Expression, wanted: Type): string[] {
  if (!isNumeric(wanted)) return [];
  if (found.kind === "literal" && wanted.kind === "number") {
    return [
      found.written.places === 0
        ? "An integer literal never becomes fixed-point."
        : "A literal with a decimal point never becomes an integer.",
    ];
  }
  return found.kind === "negate" ? ["An expected type does not reach through unary `-`."] : [];
}

/** The `as` of which this is the whole operand, rather than a branch or an element of it. */
function castOf(context: Context, found: Expression, { origin, span }: Expectation): Span | undefined {
  const isWhole = origin === "cast" && /^[(\s]*$/.test(context.sources.slice(span.start, found.start));
  return isWhole ? span : undefined;
}

function advice(context: Context, found: Expression, wanted: Type, expected: Expectation): Advice {
  const inner = withoutOptionals(wanted);
  const cast = castOf(context, found, expected);
  const { type } = found;
  if (inner.kind === "number" && isNumeric(type)) {
    const demand = demandOf(context, expected);
    const isTooLarge = found.kind === "literal" && !literalFits(inner, found.written);
    return {
      help: isTooLarge ? `${holding(inner)}, so choose another type` : scalingDown(type, inner),
      remedies: () => [
        ...(isTooLarge ? [] : converting(context, found, type, inner, inner === wanted ? cast : undefined)),
        ...(cast ? convertingWider(context, found, type, inner, cast) : retypeSource(context, found, inner)),
        ...(type.kind === "number" ? retypePlace(context, demand, inner, type) : []),
      ],
    };
  }
  const operand = asOperand(found, context.text(found));
  if (type.kind === "optional" && isSubtype(type.inner, wanted)) {
    if (type.inner === NEVER)
      return { help: `only an optional, such as ${quote(`${annotationText(wanted)}?`)}, can be nil` };
    const help = (code: string): string => `unwrap it: ${code} aborts on nil, and \`??\` gives a default`;
    return {
      help: "give it a default with `??`",
      remedies: () => [replacing(Harm.mayAbort, found, `${operand}!`, help)],
    };
  }
  if (inner === STRING && isNumeric(type)) return suggest(found, `${operand}.toString()`, (code) => `write ${code}`);
  if (wanted === BOOL && isNumeric(type)) return { help: "Cadence has no truthy numbers: compare it with `!=`" };
  if (isSubtype(inner, NUMBER) && type === STRING)
    return { help: "to read a number from text, use its type's `fromString`" };
  return { remedies: () => [...retypeSource(context, found, inner), ...testing(found, operand, wanted, cast)] };
}

/** Help for an integer that is too large for any conversion to a fixed-point type. */
function scalingDown(from: NumberType | NumberSupertype, to: NumberType): string | undefined {
  const isAmount = from.kind === "number" && from.places === 0 && to.places > 0;
  return isAmount ? `${holding(to)}. If this integer has decimals, divide it by its scale` : undefined;
}

/** `cast` is an `as` that the conversion can take the place of. */
function converting(
  context: Context,
  found: Expression,
  from: NumberType | NumberSupertype,
  to: NumberType,
  cast: Span | undefined,
): Remedy[] {
  const text = context.text(found);
  const respelled = found.kind === "literal" && respellLiteral(found.written, text, to);
  if (respelled) return [replacing(Harm.none, found, respelled, (code) => `write ${code}`)];
  const converted = convertedText(context.sources, found, to);
  const { harm, risk } = costOfConverting(from, to, found);
  if (converted === `${to.name}(${text})`) {
    return [{ ...replacing(harm, cast ?? found, converted, (code) => `convert it at run time: ${code}`), risk }];
  }
  const help = (code: string): string => `dividing integers drops the fraction, so convert first: ${code}`;
  return [{ ...replacing(harm, found, converted, help), risk }];
}

/** For a constant that the cast's own type cannot hold. They rank after the conversion that was asked for. */
function convertingWider(
  context: Context,
  found: Expression,
  from: NumberType | NumberSupertype,
  to: NumberType,
  cast: Span,
): Remedy[] {
  if (found.kind === "literal" || from.kind !== "number") return [];
  const { harm } = costOfConverting(from, to, found);
  return widerTypes(to).map((wider) => {
    const help = (code: string): string => `${holding(to)}, so convert it to a type with more room: ${code}`;
    return {
      ...replacing(harm, cast, `${wider.name}(${context.text(found)})`, help),
      risk: conversionRisk(from, wider),
    };
  });
}

function testing(found: Expression, operand: string, wanted: Type, cast: Span | undefined): Remedy[] {
  if (!isSubtype(wanted, found.type) || wanted === NEVER || wanted.kind === "function") return [];
  // An array keeps the type that it was made with, whatever its elements are.
  const made = found.kind === "variable" ? found.variable.declaration?.value.kind : undefined;
  if ((isResource(wanted) && !cast) || found.type.kind === made) return [];
  const help = (code: string): string =>
    `test its type at run time: ${code} aborts if that fails, and \`as?\` gives nil`;
  return [replacing(Harm.mayAbort, cast ?? found, `${operand} as! ${annotationText(wanted)}`, help)];
}
