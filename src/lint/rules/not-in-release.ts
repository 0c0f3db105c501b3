import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { Node } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { RELEASE } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { spannedParts } from "../../parser/syntax-walk.ts";
import type { Subject } from "../subject.ts";

interface Novelty {
  readonly name: string;
  /** What to do without it. */
  readonly help: string;
}

const ROUNDING_RULE: Novelty = {
  name: "`RoundingRule`",
  help: "there every operation truncates. To round otherwise, add to the value before you convert it",
};

/** The built-ins that the reference has and the release has not. */
const NOVELTIES: Partial<Record<BuiltinId, Novelty>> = {
  "number.pow": { name: "`pow`", help: "for a whole exponent, multiply in a loop, in UFix128 to keep the digits" },
  "number.multiplyDivide": {
    name: "`multiplyDivide`",
    help: "multiply and then divide in a type that holds the product, such as UFix128 for a UFix64",
  },
  "bool.toString": { name: "`toString` on a Bool", help: 'use a template: `"\\(value)"`' },
  "global.RoundingRule": ROUNDING_RULE,
};

/** What runs here, and would be refused on a network. */
export function notInRelease(subject: Subject): Problem[] {
  const warnings: Problem[] = [];
  const covered = new Set<Node>();
  for (const { node, parent } of subject.visits) {
    const novelty = noveltyOf(node);
    if (novelty === undefined) continue;
    covered.add(node);
    // One warning does for a call and the rule in it.
    if (novelty !== ROUNDING_RULE || !parent || !covered.has(parent)) warnings.push(warn(node, novelty));
  }
  return [...warnings, ...ruleAsType(subject).map((span) => warn(span, ROUNDING_RULE))];
}

function noveltyOf(node: Node): Novelty | undefined {
  if (node.kind === "conversion") return node.rounding && { ...ROUNDING_RULE, name: "a conversion's `rounding:`" };
  if (node.kind !== "builtin") return undefined;
  return node.id.startsWith("Rule.") ? ROUNDING_RULE : NOVELTIES[node.id];
}

/** The typed tree keeps no annotations. */
function ruleAsType({ source, syntax }: Subject): Span[] {
  if (!source.includes("RoundingRule")) return [];
  const isNamedSo = (part: Span): part is ast.NamedType | ast.TypeDeclaration =>
    "name" in part && (part.name as ast.Name).text === "RoundingRule";
  const parts = [...spannedParts(syntax)].filter(isNamedSo);
  return parts.some(({ kind }) => kind === "type") ? [] : parts.filter(({ kind }) => kind === "named");
}

function warn(span: Span, { name, help }: Novelty): Problem {
  return {
    code: "not-in-release",
    span,
    message: `${name} is newer than Cadence ${RELEASE}`,
    label: "a network on that release refuses this",
    help,
  };
}
