import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { childrenOf, isExpression, type Node, walk } from "../../checker/walk.ts";
import type { Code } from "../../diagnostics/codes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { encloses } from "../../diagnostics/span.ts";
import { exactLiteral } from "../../numbers/exact.ts";
import { UFIX64 } from "../../numbers/table.ts";
import type { NumberLiteral } from "../../parser/ast.ts";
import type { Outline } from "../outline.ts";
import {
  ARITHMETIC_OPERATORS,
  type Formula,
  type FormulaInput,
  type FormulaOperator,
  isComparisonOperator,
  type Term,
} from "./formula.ts";
import { wantedType } from "./wanted.ts";

/** A longer expression is not taken apart. */
const LONGEST_FORMULA = 400;

/** These warn of digits that one product loses, so the sum around that product is left as it is. */
const ABOUT_LOST_DIGITS = new Set<Code>([
  "divide-before-multiply",
  "divide-before-convert",
  "convert-before-scale",
  "truncates-to-zero",
]);

const ABOUT_NUMBERS = new Set<Code>([
  ...ABOUT_LOST_DIGITS,
  "invalid-operand",
  "type-mismatch",
  "literal-out-of-range",
  "literal-too-precise",
  "overflow",
  "underflow",
  "always-aborts",
  "cast-always-fails",
  "force-cast-failed",
]);

export function isAboutNumbers({ code }: Problem): boolean {
  return ABOUT_NUMBERS.has(code);
}

/** The largest piece of arithmetic around a problem. */
export function formulaAround(outline: Outline, problem: Problem): Formula | undefined {
  const { span, code } = problem;
  const fault = isAboutNumbers(problem) && span.end - span.start <= LONGEST_FORMULA && outline.expressionIn(span);
  if (!fault || !encloses(fault, span)) return undefined;
  const losesDigits = ABOUT_LOST_DIGITS.has(code);
  for (const root of rootsAround(outline, fault, losesDigits).toReversed()) {
    const read = (followsQuotients: boolean): Formula | undefined =>
      new FormulaReader(outline, root, fault, losesDigits, followsQuotients).read();
    // A named quotient is taken apart only where it is to become a fixed-point number.
    const followed = losesDigits || outline.isFaulty(root) ? read(true) : undefined;
    const formula = followed && (losesDigits || !followed.isInIntegers) ? followed : read(false);
    if (formula) return formula;
  }
  return undefined;
}

/** Innermost first. A conversion that drops digits gives the result its type, and so ends the formula. */
function rootsAround(outline: Outline, fault: Expression, staysInProduct: boolean): Expression[] {
  const roots = [fault];
  for (let node = outline.parentOf(fault); node && isExpression(node); node = outline.parentOf(node)) {
    const operator = operationOf(node)?.operator;
    const continues = operator
      ? !isComparisonOperator(operator) && (!staysInProduct || "*/".includes(operator))
      : convertedOperand(node) !== undefined || node.kind === "negate";
    if (!continues || node.end - node.start > LONGEST_FORMULA) break;
    roots.push(node);
    if (node.kind === "conversion" && mayDropFraction(node)) break;
  }
  return roots;
}

function mayDropFraction({ type, operand }: ExpressionOf<"conversion">): boolean {
  return type.places === 0 && !(operand.type.kind === "number" && operand.type.places === 0);
}

interface Operation {
  readonly operator: FormulaOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** The arithmetic or comparison that a node is, even if its operands' types disagree. */
function operationOf(node: Expression): Operation | undefined {
  const written = "operator" in node ? node.operator : undefined;
  const operator =
    written && isComparisonOperator(written) ? written : ARITHMETIC_OPERATORS.find((each) => each === written);
  const [left, right] = operator ? childrenOf(node).filter(isExpression) : [];
  return operator && left && right && { operator, left, right };
}

/** The operand of a conversion with no rounding rule, or of a cast to a number type. */
function convertedOperand(node: Expression): Expression | undefined {
  if (node.kind === "conversion") return node.rounding ? undefined : node.operand;
  return node.kind === "cast" && node.type.kind === "number" ? node.operand : undefined;
}

/** The calls under a node that may have side effects, in order. */
export function effectsIn(outline: Outline, root: Node): string[] {
  const effects: string[] = [];
  walk([root], (node) => {
    if ("signature" in node && !node.signature.view) effects.push(outline.spelling(node));
  });
  return effects;
}

class FormulaReader {
  private readonly outline: Outline;
  private readonly root: Expression;
  private readonly fault: Expression;
  private readonly losesDigits: boolean;
  private readonly followsQuotients: boolean;
  private readonly inputs = new Map<string, FormulaInput>();
  private hasFixedPoint = false;
  private lossy: Expression | undefined;

  constructor(outline: Outline, root: Expression, fault: Expression, losesDigits: boolean, followsQuotients: boolean) {
    this.followsQuotients = followsQuotients;
    this.outline = outline;
    this.root = root;
    this.fault = fault;
    this.losesDigits = losesDigits;
  }

  /** `undefined` if a part of it is no number. */
  read(): Formula | undefined {
    const { outline, root } = this;
    const term = this.term(root);
    if (term === undefined) return undefined;
    const parent = outline.parentOf(root);
    const converted = convertedOperand(root) && root.type.kind === "number" ? root.type : undefined;
    const wanted = wantedType(root, parent) ?? converted;
    const isInIntegers = !this.hasFixedPoint && !wanted?.places;
    return {
      root,
      parent,
      term: isInIntegers ? withTruncation(term, this.losesDigits) : term,
      inputs: [...this.inputs.values()],
      effects: effectsIn(outline, root),
      wanted,
      isInIntegers,
      lossy: this.lossy,
    };
  }

  private term(node: Expression): Term | undefined {
    if (node.type.kind === "number" && node.type.places > 0) this.hasFixedPoint = true;
    if ("written" in node && node.written) return this.number(node.written);
    if (node.kind === "negate") {
      const operand = this.term(node.operand);
      return operand && { kind: "negation", operand };
    }
    const operation = operationOf(node);
    if (operation) return this.operation(node, operation);
    const inner = convertedOperand(node) ?? this.lossyDefinition(node);
    return inner && this.looksThrough(node, inner) ? this.term(inner) : this.input(node);
  }

  private number(node: NumberLiteral): Term {
    const { places } = node;
    if (places > 0) this.hasFixedPoint = true;
    const value = exactLiteral(node);
    return { kind: "number", value, text: this.outline.spelling(node).replace(/[()]/g, ""), isFixed: places > 0 };
  }

  private operation(node: Expression, { operator, left, right }: Operation): Term | undefined {
    if (isComparisonOperator(operator) && node !== this.root) return undefined;
    if (!encloses(node, this.fault) && (this.isMeantWhole(node) || this.isGuard(node))) return this.input(node);
    const [first, second] = [this.term(left), this.term(right)];
    return first && second && { kind: "operation", operator, left: first, right: second, truncates: false };
  }

  /** An unsigned `a - b` aborts if `b` is the larger, which the program may count on. So it stays as it is written. */
  private isGuard(node: Expression): boolean {
    if (node.kind !== "arithmetic" || node.operator !== "-" || node.type.signed) return false;
    let first: Expression = node;
    while (first.kind === "arithmetic") first = first.left;
    const keepsType = first.kind !== "literal" || node.type === UFIX64;
    return keepsType && !this.outline.isFaulty(node) && !/[*/]/.test(this.outline.spelling(node));
  }

  private isMeantWhole(node: Expression): boolean {
    const isQuotient = node.kind === "arithmetic" && node.operator === "/" && node.type.places === 0;
    return isQuotient && this.outline.quotients.isMeantWhole(node);
  }

  /** The `a / b` of `let q = a / b`, where `q` is what the problem converts too late. */
  private lossyDefinition(node: Expression): Expression | undefined {
    if (!this.followsQuotients || node.kind !== "variable" || !encloses(this.fault, node)) return undefined;
    const definition = this.outline.constants.definitions.of(node);
    const isMovable = definition && definition.end - definition.start <= LONGEST_FORMULA && neverChanges(definition);
    if (!isMovable || !this.outline.quotients.behind(definition)) return undefined;
    this.lossy ??= node;
    return definition;
  }

  /** A conversion that drops digits is the user's own step, unless it is the fault or only there to match a type. */
  private looksThrough(node: Expression, inner: Expression): boolean {
    const [from, to] = [inner.type, node.type];
    if (to.kind !== "number" || from.kind === "supertype") return false;
    if (from.kind !== "number") return from.kind === "unknown";
    if (node.kind !== "conversion") return true;
    if (to.wraps) return false;
    const parent = this.outline.parentOf(node);
    const setsResultType = node === this.root && (wantedType(node, parent) ?? to) === to;
    if (to.places >= from.places || setsResultType || (this.losesDigits && node === this.fault)) return true;
    const isNeedless = to.places > 0 && (node === this.fault || parent === this.fault) && this.isOnlyMention(inner);
    if (isNeedless) this.lossy = node;
    return isNeedless;
  }

  /** In `x - UFix64(x)`, the digits that the conversion drops are the point. */
  private isOnlyMention(node: Expression): boolean {
    const spelling = this.outline.spelling(node);
    let mentions = 0;
    walk([this.root], (each) => {
      if (this.outline.spelling(each) === spelling) mentions++;
    });
    return mentions === 1;
  }

  private input(node: Expression): Term | undefined {
    const { type } = node;
    // No rewrite around it could mend what is wrong inside an input, unless that is only its type.
    const hidesFault = node === this.fault ? !this.outline.isFaulty(node) : encloses(node, this.fault);
    if (type.kind !== "number" || hidesFault) return undefined;
    const spelling = this.outline.spelling(node);
    const input = this.inputs.get(spelling) ?? {
      index: this.inputs.size,
      node,
      type,
      text: this.outline.sources.text(node),
    };
    this.inputs.set(spelling, input);
    return { kind: "input", input };
  }
}

/** Whether it would give the same number later on. */
function neverChanges(root: Expression): boolean {
  let isSteady = true;
  walk([root], (node) => {
    if (node.kind === "variable") isSteady &&= node.variable.role !== "var";
    else if (node.kind === "field") isSteady &&= node.member.keyword === "let";
    else isSteady &&= ["literal", "arithmetic", "conversion", "cast", "contract"].includes(node.kind);
  });
  return isSteady;
}

/** Among integers alone, `/` means what it does in Cadence. With `sparesProduct`, not in the outermost product. */
function withTruncation(term: Term, sparesProduct: boolean): Term {
  if (term.kind === "negation") return { ...term, operand: withTruncation(term.operand, sparesProduct) };
  if (term.kind !== "operation") return term;
  const isSpared = sparesProduct && (term.operator === "*" || term.operator === "/");
  const [left, right] = [withTruncation(term.left, isSpared), withTruncation(term.right, isSpared)];
  return { ...term, left, right, truncates: term.operator === "/" && !isSpared };
}
