import { applyEdits, type Edit, edit, Harm, type Remedy } from "../../diagnostics/problem.ts";
import { NUMBER_TYPES, type NumberType, UFIX64 } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { isSubtype } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Expression } from "../tree.ts";
import { convertedText, remedy, respellLiteral } from "./advice.ts";
import { type Cost, costOfConverting, type Demand, retypePlace, retypeSource, together } from "./remedies.ts";

export type Operand = Expression & { readonly type: NumberType };

/** How many common types are worth a try. */
const MOST_TYPES = 3;

/** Both operands, given one type. */
interface Unified extends Cost {
  readonly type: NumberType;
  readonly edits: readonly Edit[];
  /** The whole operation. */
  readonly text: string;
  readonly conversions: number;
}

/** The ways to mend an operation on two number types. */
export class Unifier {
  private readonly context: Context;
  private readonly node: ast.Binary;
  private readonly operands: readonly [Operand, Operand];
  private readonly demand: Demand;

  constructor(context: Context, node: ast.Binary, operands: readonly [Operand, Operand], demand: Demand) {
    this.context = context;
    this.node = node;
    this.operands = operands;
    this.demand = demand;
  }

  remedies(): Remedy[] {
    const [left, right] = this.operands;
    const expected = this.demand.expected?.type;
    const wanted = expected?.kind === "number" ? expected : undefined;
    // Widening what is shifted would change which bits leave it.
    const isShift = /^(?:<<|>>)$/.test(this.node.operator) && left.kind !== "literal";
    const common = isShift ? [left.type] : this.commonTypes();
    const direct = wanted ? [wanted] : isShift ? common : [...new Set([...common, left.type, right.type])];
    const [best] = common;
    const remedies = [
      ...(best ? direct.flatMap((type) => this.narrowingLast(best, type)) : []),
      ...direct.flatMap((type) => this.unify(type, expected) ?? []).map(toRemedy),
      ...(wanted ? common.flatMap((type) => this.retypingPlace(wanted, type)) : []),
      ...this.operands.flatMap((operand) =>
        retypeSource(this.context, operand, wanted ?? (operand === left ? right : left).type),
      ),
    ];
    // A running total would lose its fraction on every turn, and end up anywhere.
    const accumulates = wanted?.places === 0 && this.operands.some((operand) => this.isAssigned(operand));
    return accumulates && best?.places ? remedies.filter(({ harm }) => harm < Harm.altersValue) : remedies;
  }

  private isAssigned(operand: Operand): boolean {
    const { expected } = this.demand;
    return expected?.origin === "assignment" && this.context.text(expected.span) === this.context.text(operand);
  }

  /** Those that keep every digit: the safest first, then those that need the fewest conversions, then the narrowest. */
  private commonTypes(): NumberType[] {
    const types = this.operands.map(({ type }) => type);
    const places = Math.max(...types.map((type) => type.places));
    const width = ({ bits = Infinity }: NumberType): number => Math.min(bits, Number.MAX_SAFE_INTEGER);
    return NUMBER_TYPES.filter((type) => types.includes(type) || (!type.wraps && type.places > 0 === places > 0))
      .filter((type) => type.places >= places)
      .flatMap((type) => this.unify(type, undefined) ?? [])
      .sort(
        (a, b) =>
          a.harm - b.harm ||
          a.conversions - b.conversions ||
          Number(types.includes(b.type)) - Number(types.includes(a.type)) ||
          width(a.type) - width(b.type) ||
          Number(a.type.signed) - Number(b.type.signed),
      )
      .slice(0, MOST_TYPES)
      .map(({ type }) => type);
  }

  /** Where digits must go, fewer are lost from the result than from an operand. */
  private narrowingLast(common: NumberType, type: NumberType): Remedy[] {
    const unified = this.unify(common, undefined);
    if (!unified || common.places <= type.places || !/^[-+*/%]$/.test(this.node.operator)) return [];
    const { harm, risk } = costOfConverting(common, type);
    const text = `${type.name}(${unified.text})`;
    return [{ ...remedy(harm, [edit(this.node, text)], text, (code) => `convert only the result: ${code}`), risk }];
  }

  private retypingPlace(wanted: NumberType, type: NumberType): Remedy[] {
    const unified = this.unify(type, type, true);
    if (unified === undefined) return [];
    return retypePlace(this.context, this.demand, wanted, type).map((place) =>
      unified.edits.length > 0 ? together(place, toRemedy(unified)) : place,
    );
  }

  /** `undefined` if a literal cannot have the type. With `isRetyped`, the variable being assigned to has it already. */
  private unify(type: NumberType, expected: Type | undefined, isRetyped = false): Unified | undefined {
    const { context, node } = this;
    const edits: Edit[] = [];
    let cost: Cost = { harm: Harm.none, risk: "" };
    let conversions = 0;
    for (const operand of this.operands) {
      const isAssigned = isRetyped && this.isAssigned(operand);
      if (operand.kind === "literal") {
        const text = this.literalAs(operand, type, expected);
        if (text === undefined) return undefined;
        if (text !== context.text(operand)) edits.push(edit(operand, text));
        // The number is the same, but `n / 2` is not `n / 2.0`.
        if (type.places === 0 && operand.type.places > 0 && (expected !== type || node.operator === "/"))
          cost = { harm: Harm.altersValue, risk: "That computes with integers, so any division drops its fraction." };
      } else if (operand.type !== type && !isAssigned) {
        edits.push(edit(operand, convertedText(context.sources, operand, type)));
        const own = costOfConverting(operand.type, type, operand);
        if (own.harm >= cost.harm) cost = own;
        conversions++;
      }
    }
    const shifted = edits.map(({ start, end, text }) => ({ start: start - node.start, end: end - node.start, text }));
    return { ...cost, type, edits, conversions, text: applyEdits(context.text(node), shifted) };
  }

  private literalAs(
    literal: Operand & { kind: "literal" },
    type: NumberType,
    expected: Type | undefined,
  ): string | undefined {
    const text = respellLiteral(literal.written, this.context.text(literal), type);
    const followsLeft = literal === this.operands[1] && (expected === undefined || isSubtype(type, expected));
    const isDefault = expected === undefined && (type === UFIX64 || (type === literal.type && !literal.adopted));
    return text === undefined || followsLeft || isDefault || expected === type ? text : `(${text} as ${type.name})`;
  }
}

function toRemedy({ harm, risk, edits, text }: Unified): Remedy {
  return { ...remedy(harm, edits, text, (code) => `write ${code}`), risk: harm === Harm.none ? undefined : risk };
}
