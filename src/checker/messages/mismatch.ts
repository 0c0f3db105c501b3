import type { Label, Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { NumberType } from "../../numbers/table.ts";
import { describeRange } from "../../numbers/text.ts";
import { annotationText, mention, mentionOne } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  BOOL,
  isNumeric,
  isResource,
  NEVER,
  NUMBER,
  STRING,
  type Type,
  VOID,
  withoutOptionals,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Expectation, Expression } from "../tree.ts";
import {
  type Advice,
  asOperand,
  conversionRisk,
  convertedText,
  literalFits,
  respellLiteral,
  suggest,
} from "./advice.ts";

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
  const text = context.text(found);
  const inner = withoutOptionals(wanted);
  const cast = castOf(context, found, expected);
  if (inner.kind === "number" && isNumeric(found.type)) {
    if (found.kind === "literal") {
      const respelled = respellLiteral(found, text, inner);
      if (respelled) return suggest(found, respelled, (code) => `write ${code}`);
      if (!literalFits(inner, found.written)) return { help: `${holding(inner)}, so choose another type` };
    }
    const converted = convertedText(context.sources, found, inner);
    if (converted !== `${inner.name}(${text})`) {
      return suggest(found, converted, (code) => `dividing integers drops the fraction, so convert first: ${code}`);
    }
    const risk = conversionRisk(found.type, inner);
    return suggest(
      cast && inner === wanted ? cast : found,
      converted,
      (code) => `convert it at run time: ${code}. ${risk}`,
    );
  }
  const operand = asOperand(found, text);
  if (found.type.kind === "optional" && isSubtype(found.type.inner, wanted)) {
    if (found.type.inner === NEVER)
      return { help: `only an optional, such as ${quote(`${annotationText(wanted)}?`)}, can be nil` };
    return suggest(found, `${operand}!`, (code) => `unwrap it: ${code} aborts on nil, and \`??\` gives a default`);
  }
  if (
    isSubtype(wanted, found.type) &&
    wanted !== NEVER &&
    wanted.kind !== "function" &&
    (cast || !isResource(wanted))
  ) {
    const help = (code: string): string =>
      `test its type at run time: ${code} aborts if that fails, and \`as?\` gives nil`;
    return suggest(cast ?? found, `${operand} as! ${annotationText(wanted)}`, help);
  }
  if (inner === STRING && isNumeric(found.type))
    return suggest(found, `${operand}.toString()`, (code) => `write ${code}`);
  if (wanted === BOOL && isNumeric(found.type)) return { help: "Cadence has no truthy numbers: compare it with `!=`" };
  if (isSubtype(inner, NUMBER) && found.type === STRING)
    return { help: "to read a number from text, use its type's `fromString`" };
  return {};
}
