import { conversionRisk } from "../../checker/messages/advice.ts";
import type { Expression, ExpressionOf, Program, StatementOf } from "../../checker/tree.ts";
import { childrenOf, type Node } from "../../checker/walk.ts";
import { listed, quote } from "../../diagnostics/wording.ts";
import { checkLiteral } from "../../numbers/literal.ts";
import { commonSupertype } from "../../types/common-type.ts";
import { mention, mentionOne, typeName } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import { INVALID, isNumeric, isResource, NEVER, type Type, unknownIn } from "../../types/types.ts";
import type { Decision } from "../explanation.ts";
import { joined, whyNotSubtype, whySubtype } from "../relation.ts";
import type { Source } from "../source.ts";
import { explainLiteral, literalCheck } from "./literals.ts";

const MAX_TYPES_LISTED = 4;

/** A decision that is worded only if there is room to show it. */
type Deferred = () => Decision;

export function decisionsOf(source: Source, program: Program): Deferred[] {
  return bottomUp(program.statements).flatMap(([node, parent]) => [
    ...widenings(source, node),
    ...(decide(source, node, parent) ?? []),
  ]);
}

/** Each node with its parent, children first, on no stack however long a chain is. */
function bottomUp(roots: readonly Node[]): [Node, Node | undefined][] {
  const pending = roots.map((root): [Node, Node | undefined] => [root, undefined]);
  const visited: typeof pending = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visited.push(next);
    for (const child of childrenOf(next[0])) pending.push([child, next[0]]);
  }
  return visited.reverse();
}

function decide(source: Source, node: Node, parent: Node | undefined): [Deferred] | undefined {
  const about = (subject: Expression, kind: Decision["kind"], why: () => Why): [Deferred] | undefined =>
    isKnown(subject.type)
      ? [() => ({ kind, ...source.place(subject), type: typeName(subject.type), ...why() })]
      : undefined;
  switch (node.kind) {
    case "literal":
      return [() => explainLiteral(source, node, parent)];
    case "cast":
      return isKnown(node.operand.type) ? about(node, "cast", () => explainCast(node)) : undefined;
    case "conversion":
      return about(node, "conversion", () => explainConversion(node));
    case "arithmetic":
    case "order":
      return about(node, "operator", () => routine(`Both operands are of one type, ${mention(node.left.type)}.`));
    case "negate":
      return about(node, "operator", () => routine(`${mention(node.type)} is signed, so it can be negated.`));
    case "array":
    case "conditional":
    case "coalesce": {
      const parts = alternativesOf(node);
      const merged = mergedType(node);
      if (!parts.every(isKnown) || parts.some((part) => sameType(part, merged))) return undefined;
      // A type that the surroundings expect is explained there.
      if (!sameType(commonSupertype(parts) ?? INVALID, merged)) return undefined;
      return about(node, "common-type", () => {
        const covered = listedBriefly([...new Set(parts.map(mention))]);
        return { reason: `${mention(merged)} is the narrowest type that covers ${covered}. No value is converted.` };
      });
    }
    case "declaration":
      return isKnown(node.variable.type) ? [() => explainDeclaration(source, node)] : undefined;
    default:
      return undefined;
  }
}

type Why = Pick<Decision, "reason" | "routine" | "check">;

function routine(reason: string): Why {
  return { reason, routine: true };
}

function isKnown(type: Type): boolean {
  return unknownIn(type) === undefined;
}

type Merge = ExpressionOf<"array" | "conditional" | "coalesce">;

function alternativesOf(node: Merge): Type[] {
  if (node.kind === "array") return node.elements.map(({ type }) => type);
  if (node.kind === "conditional") return [node.whenTrue.type, node.whenFalse.type];
  return [node.left.type.kind === "optional" ? node.left.type.inner : node.left.type, node.right.type];
}

function listedBriefly(names: readonly string[]): string {
  const shown = names.length > MAX_TYPES_LISTED ? [...names.slice(0, MAX_TYPES_LISTED - 1), "the rest"] : names;
  return listed(shown, "and");
}

function mergedType(node: Merge): Type {
  return node.kind === "array" ? node.type.element : node.type;
}

function explainCast({ operator, operand, target }: ExpressionOf<"cast">): Why {
  if (operator === "as" && operand.kind === "borrow" && !operand.implicit)
    return { reason: "`&` makes the reference, and `as` names its type. Only here can it be given entitlements." };
  if (operator === "as") return { reason: "`as` never changes a value.", check: subtypeCheck(operand.type, target) };
  const otherwise = operator === "as?" ? "gives nil" : "aborts";
  const test = `Left to run time, where \`${operator}\` ${otherwise} unless the value is ${mentionOne(target)} already.`;
  const moves = operator === "as?" && isResource(operand.type) ? "The resource moves only if it is." : undefined;
  return { reason: joined(test, moves) };
}

function subtypeCheck(found: Type, wanted: Type): { passed: boolean; text: string } {
  if (sameType(found, wanted)) return { passed: true, text: `This one is ${mentionOne(wanted)} already.` };
  const passed = isSubtype(found, wanted);
  const verdict = `${mention(found)} is ${passed ? "" : "not "}a subtype of ${mention(wanted)}.`;
  return { passed, text: joined(verdict, (passed ? whySubtype : whyNotSubtype)(found, wanted)) };
}

function explainConversion({ operand, rounding, type }: ExpressionOf<"conversion">): Why {
  const from = operand.type;
  if (!isNumeric(from)) return { reason: `A conversion makes a new ${type.name}, from a number only.` };
  const makes = `Makes a new ${type.name} from ${mentionOne(from)} at run time.`;
  if (operand.kind === "literal" && checkLiteral(operand.numberType, operand.written) !== "fits")
    return { reason: makes };
  if (operand.kind === "literal")
    return {
      reason: makes,
      check: literalCheck(type, operand.written, "The checker also tests a literal against the target, and this one"),
    };
  return { reason: `${makes} ${conversionRisk(from, type, rounding !== undefined)}` };
}

function explainDeclaration(source: Source, { variable, value }: StatementOf<"declaration">): Decision {
  const isAnnotated = /^\s*:/.test(source.slice(variable.span.end, value.start));
  const needsCheck = isKnown(value.type) && !sameType(value.type, variable.type);
  return {
    kind: "declaration",
    ...source.place(variable.span),
    type: typeName(variable.type),
    reason: isAnnotated ? "As annotated." : "Inferred from its value.",
    ...(needsCheck ? { check: subtypeCheck(value.type, variable.type) } : { routine: true }),
  };
}

/** The numbers, references and resources that a call, a `return` or an assignment takes under another type than their own. */
function widenings(source: Source, node: Node): Deferred[] {
  return handovers(node).flatMap(([value, wanted, role]): Deferred | [] => {
    const isOfInterest = isNumeric(value.type) || value.type.kind === "reference" || isResource(value.type);
    if (!isOfInterest || !isKnown(wanted) || !isKnown(value.type) || sameType(value.type, wanted)) return [];
    return () => ({
      kind: "widening",
      ...source.place(value),
      type: typeName(value.type),
      reason: `${role} ${mentionOne(wanted)}.`,
      check: subtypeCheck(value.type, wanted),
    });
  });
}

function handovers(node: Node): [value: Expression, wanted: Type, role: string][] {
  switch (node.kind) {
    case "call":
    case "method":
    case "construction":
      return node.arguments.slice(0, node.signature.parameters.length).map((value, index) => {
        const { name, type = NEVER } = node.signature.parameters[index] ?? {};
        return [value, type, `The parameter ${name === undefined ? "" : `${quote(name)} `}expects`];
      });
    case "return":
      return node.value ? [[node.value, node.type, "The function returns"]] : [];
    case "assignment":
      return [[node.value, node.target.type, "The assignment expects"]];
    default:
      return [];
  }
}
