import { type Edit, edit, Harm, type Remedy } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { defaultTypeOf, literalFits } from "../../numbers/literal.ts";
import { containsRange, NUMBER_TYPES, type NumberType } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { annotationText } from "../../types/names.ts";
import type { NumberSupertype, Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { declarationOf, membersOf } from "../declarations/declaration.ts";
import type { Expectation, Expression } from "../tree.ts";
import { conversionRisk, remedy, respellLiteral } from "./advice.ts";

// The ways to make two number types meet, each with what it costs.

/** What a conversion may do, as a rank and as a sentence. */
export interface Cost {
  readonly harm: Harm;
  readonly risk: string;
}

function holdsAll(outer: NumberType, inner: NumberType): boolean {
  return outer.places >= inner.places && containsRange(outer, inner);
}

export function costOfConverting(from: NumberType | NumberSupertype, to: NumberType, node?: Expression): Cost {
  const sources = from.kind === "number" ? [from] : NUMBER_TYPES.filter(from.includes);
  const risk = conversionRisk(from, to);
  if (sources.every((source) => holdsAll(to, source))) return { harm: Harm.none, risk };
  if (sources.some(({ places }) => places > to.places)) return { harm: Harm.altersValue, risk };
  const declaration = node && variableBehind(node);
  const fits = declaration?.constant && declaration.value.kind === "number" && literalFits(to, declaration.value);
  return { harm: fits ? Harm.noneForThisValue : to.wraps ? Harm.altersValue : Harm.mayAbort, risk };
}

function variableBehind(node: Expression): ast.VariableDeclaration | undefined {
  return node.kind === "variable" ? node.variable.declaration : undefined;
}

/** Whether its type comes from its spelling alone, so that an annotation can give it another. */
function isMadeOfLiterals(node: ast.Expression): boolean {
  let first = node;
  while (first.kind === "binary" && first.right.kind === "number") first = first.left;
  return first.kind === "number" || first.kind === "array" || first.kind === "dictionary";
}

/** Declares the variable that `node` names with another type, if that is all it takes and leaves it no less room. */
export function retypeSource(context: Context, node: Expression, type: Type): Remedy[] {
  const declaration = variableBehind(node);
  if (declaration === undefined || !isMadeOfLiterals(declaration.value)) return [];
  const from = node.type;
  if (from.kind !== "number" || type.kind !== "number")
    return from.kind === type.kind ? retype(context, declaration, type) : [];
  const hasRoom = declaration.constant ? type.places >= from.places : gainsRoom(from, type);
  return hasRoom ? retype(context, declaration, type) : [];
}

function gainsRoom(from: NumberType, to: NumberType): boolean {
  const gainsSign = to.signed && !from.signed && to.bits === from.bits && to.places === from.places;
  return holdsAll(to, from) || to.places > from.places || gainsSign;
}

/** `var s = 0.0` for `var s = 0`, or else a new annotation. */
export function retype(context: Context, declaration: ast.VariableDeclaration, type: Type): Remedy[] {
  const { name, annotation, value } = declaration;
  const literal =
    value.kind === "number" && type.kind === "number" ? respellLiteral(value, context.text(value), type) : undefined;
  const isImplied =
    !annotation &&
    literal !== undefined &&
    type.kind === "number" &&
    type === defaultTypeOf({ places: type.places, negative: literal.startsWith("-") });
  const written = annotationText(type);
  const edits: Edit[] = [];
  if (annotation) edits.push(edit(annotation, written));
  else if (!isImplied) edits.push({ start: name.end, end: name.end, text: `: ${written}` });
  const isRespelled = literal !== undefined && literal !== context.text(value);
  if (isRespelled) edits.push(edit(value, literal));
  const shown = `${keywordOf(declaration)} ${name.text}${isImplied ? "" : `: ${written}`}${isRespelled ? ` = ${literal}` : ""}`;
  return [remedy(Harm.changesType, edits, shown, declareAs)];
}

/** What set an expected type, noted as the error is found: by the time its remedies are wanted, the checker has moved on. */
export interface Demand {
  readonly expected: Expectation | undefined;
  /** The declaration whose value is being checked. */
  readonly declaration: ast.VariableDeclaration | undefined;
  /** The variable or the field of `self` that is being assigned to. */
  readonly assigned: ast.VariableDeclaration | ast.FieldDeclaration | undefined;
}

export function demandOf(context: Context, expected: Expectation | undefined): Demand {
  const target = expected?.origin === "assignment" ? context.text(expected.span) : undefined;
  return {
    expected,
    declaration: context.initializing,
    assigned: target ? declarationNamed(context, target) : undefined,
  };
}

/** Of `total`, `self.total`, or the container in `totals[key]`. */
function declarationNamed(context: Context, target: string): Demand["assigned"] {
  const [, self, name = ""] = /^(self\.)?(\w+)(?:\[|$)/.exec(target) ?? [];
  if (self === undefined) {
    const found = context.findValue(name);
    return found?.kind === "variable" ? found.declaration : undefined;
  }
  const members = context.container ? membersOf(declarationOf(context.container).syntax) : [];
  return members.filter((member) => member.kind === "field").find((field) => field.name.text === name);
}

/** Makes the place want `type`, where that has more room than what it wants now. */
export function retypePlace(context: Context, demand: Demand, wanted: NumberType, type: NumberType): Remedy[] {
  const { expected, declaration, assigned } = demand;
  if (expected === undefined || !gainsRoom(wanted, type)) return [];
  // An annotation may be `UFix64?` or `[UFix64]` too.
  const lastMention = new RegExp(`\\b${wanted.name}\\b(?!.*\\b${wanted.name}\\b)`);
  const renaming = (annotation: Span, before: string, help: (code: string) => string): Remedy[] => {
    const renamed = context.text(annotation).replace(lastMention, type.name);
    return [remedy(Harm.changesType, [edit(annotation, renamed)], before + renamed, help)];
  };
  const redeclaring = (node: Demand["assigned"]): Remedy[] => {
    const isPlain = node?.annotation === undefined || node.annotation.type.kind === "named";
    if (node?.kind === "variable" && isPlain) return retype(context, node, type);
    return node?.annotation ? renaming(node.annotation, `${keywordOf(node)} ${node.name.text}: `, declareAs) : [];
  };
  switch (expected.origin) {
    case "assignment":
      return redeclaring(assigned);
    case "annotation":
    case "element":
      return redeclaring(declaration);
    case "return":
      return renaming(expected.span, "", (code) => `declare that it returns ${code}`);
    case "left-operand":
      return widenLeftOperand(context, demand, expected.span, wanted, type);
    default:
      return [];
  }
}

function keywordOf(node: ast.VariableDeclaration | ast.FieldDeclaration): string {
  return (node.kind === "field" ? node.keyword === "let" : node.constant) ? "let" : "var";
}

function declareAs(code: string): string {
  return `declare it as ${code}`;
}

function widenLeftOperand(
  context: Context,
  { declaration }: Demand,
  left: Span,
  from: NumberType,
  type: NumberType,
): Remedy[] {
  const written = context.text(left);
  const isLiteral = /^-?\d[\d_.]*$/.test(written);
  const literal = from.places === 0 && type.places > 0 ? `${written}.0` : written;
  const text = isLiteral ? `(${literal} as ${type.name})` : `${type.name}(${written})`;
  const harm = isLiteral || holdsAll(type, from) ? Harm.changesType : Harm.mayAbort;
  const inPlace = remedy(
    harm,
    [edit(left, text)],
    text,
    (code) => `the type comes from ${quote(written)}, so write ${code}`,
  );
  const setsType =
    isLiteral && literal === written && declaration?.value.start === left.start && !declaration.annotation;
  return [...(setsType ? retype(context, declaration, type) : []), inPlace];
}

/** Both changes as one remedy. */
export function together(first: Remedy, second: Remedy): Remedy {
  return {
    harm: Math.max(first.harm, second.harm) as Harm,
    help: `${first.help}, and ${second.help}`,
    risk: second.risk,
    fix: { title: first.fix.title, edits: [...first.fix.edits, ...second.fix.edits] },
  };
}
