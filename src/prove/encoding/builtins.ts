import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { RoundingRule } from "../../numbers/rounding.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import type { SaturatingOperator } from "../../numbers/saturating.ts";
import type { NumberType } from "../../numbers/table.ts";
import { UINT8 } from "../../numbers/table.ts";
import type { OrderOperator } from "../../parser/ast.ts";
import { below, choose, equal, integer, isNegative, ONE, within, ZERO } from "../terms/integers.ts";
import { and, anyOf, differ, FALSE, not, TRUE } from "../terms/logic.ts";
import { ARRAY_ENCODINGS } from "./arrays.ts";
import { argumentsOf, caseOf } from "./calls.ts";
import type { Encoder } from "./encoder.ts";
import { multipliedAndDivided, raised, saturate } from "./numbers/arithmetic.ts";
import { intervalOf } from "./numbers/checks.ts";
import { ruleTerm, TOWARD_ZERO } from "./numbers/division.ts";
import { ordered } from "./operators.ts";
import type { Place } from "./places.ts";
import { chained, holding, placeOf, readPlace } from "./places.ts";
import type { Symbolic, SymbolicOf } from "./values.ts";
import { merge, NOTHING, numberValue, TEXT, UNSET } from "./values.ts";

type Builtin = ExpressionOf<"builtin">;

/** One use of a built-in, with its arguments evaluated. */
export interface Site {
  readonly encoder: Encoder;
  readonly node: Builtin;
  /** Of the receiver. A global function has none. */
  readonly place: Place | undefined;
  /** The receiver, if there is one, and then the arguments. */
  readonly operands: readonly Symbolic[];
}

export type Encodings = Partial<Record<BuiltinId, (site: Site) => Symbolic>>;

export function operandAt<Kind extends Symbolic["kind"]>(
  { encoder, node, operands }: Site,
  index: number,
  kind: Kind,
): SymbolicOf<Kind> {
  return encoder.expect(kind, operands[index] ?? UNSET, node);
}

const saturating = (operator: SaturatingOperator) => (site: Site) => {
  const [{ type, term }, other] = [operandAt(site, 0, "number"), operandAt(site, 1, "number")];
  return numberValue(type, saturate(site.encoder.checksAt(site.node), type, operator, term, other.term));
};

const rule = (name: RoundingRule) => (): Symbolic => ({ kind: "case", term: ruleTerm(name) });

const bound =
  (end: "min" | "max") =>
  ({ node }: Site) => {
    const type = node.self as NumberType;
    return numberValue(type, integer(type[end] as bigint));
  };

const rangeField = (name: "start" | "end" | "step") => (site: Site) => {
  const range = operandAt(site, 0, "range");
  return numberValue(range.type, range[name]);
};

/** The first of two values where it compares so with the second, and else the second. */
function preferring(
  { encoder, node }: Site,
  operator: OrderOperator,
  a: Symbolic = UNSET,
  b: Symbolic = UNSET,
): Symbolic {
  return merge(ordered(encoder, operator, a, b, node), a, b);
}

/** A built-in that is not listed has no encoding. Those that give text are here because they never abort. */
const ENCODINGS: Encodings = {
  "number.saturatingAdd": saturating("+"),
  "number.saturatingSubtract": saturating("-"),
  "number.saturatingMultiply": saturating("*"),
  "number.saturatingDivide": saturating("/"),
  "number.multiplyDivide": (site) => {
    const { type, term } = operandAt(site, 0, "number");
    const [factor, divisor] = [operandAt(site, 1, "number").term, operandAt(site, 2, "number").term];
    const rounding = site.operands.length > 3 ? operandAt(site, 3, "case").term : TOWARD_ZERO;
    return numberValue(
      type,
      multipliedAndDivided(site.encoder.checksAt(site.node), type, term, factor, divisor, rounding),
    );
  },
  "number.pow": (site) => {
    const { type, term } = operandAt(site, 0, "number");
    return numberValue(type, raised(site.encoder.checksAt(site.node), type, term, operandAt(site, 1, "number").term));
  },
  "Number.min": bound("min"),
  "Number.max": bound("max"),
  "Rule.towardZero": rule("towardZero"),
  "Rule.awayFromZero": rule("awayFromZero"),
  "Rule.nearestHalfAway": rule("nearestHalfAway"),
  "Rule.nearestHalfEven": rule("nearestHalfEven"),
  "rule.rawValue": (site) => numberValue(UINT8, operandAt(site, 0, "case").term),
  "global.RoundingRule": (site) => caseOf(operandAt(site, 0, "number").term, ROUNDING_RULES.length),
  "global.panic": ({ encoder, node }) => {
    encoder.refuseIf(TRUE, node, "panic");
    return NOTHING;
  },
  "global.assert": (site) => {
    site.encoder.refuseIf(not(operandAt(site, 0, "bool").term), site.node, "assertion-failed");
    return NOTHING;
  },
  "global.log": () => NOTHING,
  "comparison.min": (site) => preferring(site, "<", site.operands[0], site.operands[1]),
  "comparison.max": (site) => preferring(site, ">", site.operands[0], site.operands[1]),
  "comparison.clamp": (site) => {
    const [value = UNSET, min = UNSET, max = UNSET] = site.operands;
    return merge(ordered(site.encoder, "<", value, min, site.node), min, preferring(site, "<", max, value));
  },
  "global.InclusiveRange": encodeRange,
  "range.start": rangeField("start"),
  "range.end": rangeField("end"),
  "range.step": rangeField("step"),
  "number.toString": () => TEXT,
  "bool.toString": () => TEXT,
  "address.toString": () => TEXT,
  "string.concat": () => TEXT,
};

export function encodeBuiltin(encoder: Encoder, node: Builtin): Symbolic {
  const { receiver } = node;
  const encode = ENCODINGS[node.id] ?? ARRAY_ENCODINGS[node.id];
  const name = node.native ?? node.id.slice(node.id.indexOf(".") + 1);
  if (encode === undefined) return encoder.giveUp(node, quote(name));
  if (node.use === "reference") return encoder.giveUp(node, `${quote(name)} as a function value`);
  // The parameter of `log` is an `AnyStruct`, to which no value can be coerced here.
  const evaluate = (): Symbolic[] =>
    node.id === "global.log" ? node.arguments.map((each) => encoder.expression(each)) : argumentsOf(encoder, node);
  if (receiver === undefined || isTypeName(receiver))
    return encode({ encoder, node, place: undefined, operands: evaluate() });
  const use = (place: Place): Symbolic => {
    // A number is read before the arguments run. An array is an object, which they may change.
    const before = readPlace(encoder, place, receiver);
    if (before.kind !== "array") return encode({ encoder, node, place, operands: [before, ...evaluate()] });
    const values = holding(encoder, place, evaluate);
    return encode({ encoder, node, place, operands: [readPlace(encoder, place, receiver), ...values] });
  };
  return node.chained ? chained(encoder, receiver, node.signature.returns, use) : use(placeOf(encoder, receiver));
}

/** As in `UInt8.max`, where the name is the conversion function. The interpreter does not evaluate it either. */
function isTypeName({ type }: Expression): boolean {
  return type.kind === "function";
}

function encodeRange(site: Site): Symbolic {
  const { encoder, node, operands } = site;
  const [{ type, term: start }, { term: end }] = [operandAt(site, 0, "number"), operandAt(site, 1, "number")];
  const step = operands.length > 2 ? operandAt(site, 2, "number").term : choose(below(end, start), integer(-1n), ONE);
  const leadsAway = and(not(equal(start, end)), differ(below(start, end), below(ZERO, step)));
  encoder.abortIf(anyOf([equal(step, ZERO), type.signed ? FALSE : isNegative(step), leadsAway]), node, "invalid-range");
  return { kind: "range", type, start, end, step: within(step, intervalOf(type)) };
}
