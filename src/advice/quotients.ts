import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { Node } from "../checker/walk.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { abridge } from "../diagnostics/wording.ts";
import type { Constants } from "./constants.ts";

type Arithmetic = ExpressionOf<"arithmetic">;

/**
 * Only the two ends of a longer operand are compared. In `a * b * c * …`, each left operand holds all the earlier ones.
 */
const LONGEST_COMPARED = 200;
/** How many parts of a number are searched for a quotient. */
const MOST_SEARCHED = 50;

/** An integer division, and the conversion that makes a fixed-point number of its quotient. */
export interface ConvertedQuotient {
  readonly quotient: Arithmetic;
  readonly conversion: ExpressionOf<"conversion">;
}

/** Tells the divisions in some code that lose a fraction from those that have none, or mean to drop it. */
export class Quotients {
  private readonly sources: SourceMap;
  private readonly nodes: readonly Node[];
  private readonly constants: Constants;
  private remainders: Set<string> | undefined;
  private multipliedBack: Set<Expression> | undefined;
  private countsOfSteps: Set<Expression> | undefined;

  constructor(sources: SourceMap, nodes: readonly Node[], constants: Constants) {
    this.sources = sources;
    this.nodes = nodes;
    this.constants = constants;
  }

  /** A program that also takes `a % b` has not lost what `a / b` leaves over. */
  keepsRemainder(quotient: Arithmetic): boolean {
    const operandsOf = ({ left, right }: Arithmetic): string => `${this.spelling(left)} ${this.spelling(right)}`;
    this.remainders ??= new Set(this.operations("%").map(operandsOf));
    return this.remainders.has(operandsOf(quotient));
  }

  /** Its remainder is used too, or it is multiplied by its divisor again, which rounds down to a multiple of that. */
  isMeantWhole(quotient: Arithmetic): boolean {
    this.multipliedBack ??= new Set(
      this.operations("*").flatMap(({ left, right }) => [...this.undone(left, right), ...this.undone(right, left)]),
    );
    return this.multipliedBack.has(quotient) || this.keepsRemainder(quotient);
  }

  /** Each conversion to a fixed-point type that comes too late for the fraction of a quotient. */
  converted(): ConvertedQuotient[] {
    const conversions = this.nodes.filter(
      (node): node is ExpressionOf<"conversion"> => node.kind === "conversion" && node.type.places > 0,
    );
    return conversions.flatMap((conversion) => {
      const quotient = this.behind(conversion.operand);
      return quotient && !this.isScaledAway({ quotient, conversion }) ? { quotient, conversion } : [];
    });
  }

  /** An integer division that has lost a fraction on the way to this integer, through arithmetic and `let` constants. */
  behind(integer: Expression): Arithmetic | undefined {
    const reached = new Set([integer]);
    for (const node of reached) {
      if (node.type.kind !== "number" || node.type.places > 0 || reached.size > MOST_SEARCHED) continue;
      if (node.kind === "arithmetic" && node.operator === "/") {
        if (this.isMeantWhole(node)) continue;
        if (!this.isExact(node)) return node;
      }
      for (const part of this.partsOf(node)) reached.add(part);
    }
    return undefined;
  }

  private partsOf(node: Expression): Expression[] {
    if (node.kind === "arithmetic") return "+-*/".includes(node.operator) ? [node.left, node.right] : [];
    if (node.kind === "conversion" || node.kind === "cast" || node.kind === "negate") return [node.operand];
    const definition = node.kind === "variable" && this.constants.definitions.of(node);
    return definition ? [definition] : [];
  }

  /** `n / 10000000000` is all of `n` that `UFix64(…) / 100000000.0` or `UFix64(…) * 0.00000001` has places for. */
  private isScaledAway({ quotient, conversion }: ConvertedQuotient): boolean {
    const { constants } = this;
    const makesSteps = ({ operator, type }: Arithmetic, factor: Expression): boolean => {
      const value = constants.valueOf(factor) ?? 0n;
      return operator === "*" ? value === 1n : value >= type.scale ** 2n;
    };
    this.countsOfSteps ??= new Set(
      [...this.operations("/"), ...this.operations("*")]
        .filter(({ type }) => type.places > 0)
        .flatMap((node) => [
          ...(makesSteps(node, node.right) ? [node.left] : []),
          ...(node.operator === "*" && makesSteps(node, node.left) ? [node.right] : []),
        ])
        .map((count) => constants.definitions.origin(count)),
    );
    return this.countsOfSteps.has(conversion) && constants.definitions.origin(conversion.operand) === quotient;
  }

  private isExact({ left, right }: Arithmetic): boolean {
    const divisor = this.constants.valueOf(right);
    if (divisor !== undefined) return divisor === 0n || this.knownFactor(left, MOST_SEARCHED) % divisor === 0n;
    const isProduct = left.kind === "arithmetic" && left.operator === "*";
    return (isProduct ? [left.left, left.right] : [left]).some((each) => this.spelling(each) === this.spelling(right));
  }

  /** A number of which this one is always a multiple. */
  private knownFactor(node: Expression, depth: number): bigint {
    const value = this.constants.valueOf(node);
    if (value !== undefined || depth < 1 || node.kind !== "arithmetic" || node.operator !== "*") return value ?? 1n;
    return this.knownFactor(node.left, depth / 2) * this.knownFactor(node.right, depth / 2);
  }

  private undone(factor: Expression, other: Expression): Expression[] {
    const origin = this.constants.definitions.origin(factor);
    const isQuotient = origin.kind === "arithmetic" && origin.operator === "/";
    return isQuotient && this.spelling(origin.right) === this.spelling(other) ? [origin] : [];
  }

  private operations(operator: string): Arithmetic[] {
    return this.nodes.filter((node): node is Arithmetic => node.kind === "arithmetic" && node.operator === operator);
  }

  private spelling(node: Expression): string {
    return spellingOf(this.sources, node);
  }
}

/** Tells whether two expressions are written alike: they are if this gives both the same text. */
export function spellingOf(sources: SourceMap, node: Expression): string {
  return abridge(sources.text(node), LONGEST_COMPARED).replace(/\s/g, "");
}
