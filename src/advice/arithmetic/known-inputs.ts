import type { Expression, Variable } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { type Exact, exactLiteral, exactValue } from "../../numbers/exact.ts";
import { bitLength } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { Outline } from "../outline.ts";
import type { Formula, FormulaInput } from "./formula.ts";

/** A value for each input of a formula, where one is known. */
export type KnownValues = readonly (Exact | undefined)[];

/** What the source, or the run that aborted, says of a formula's inputs. */
export interface KnownInputs {
  /** The values of the constants that are part of the formula's meaning, such as a scale. They are never varied. */
  readonly settings: KnownValues;
  /** The values of all constants, and of the operands of an abort. */
  readonly certain: KnownValues;
  /** The same, with a variable's first value, and the arguments of one call each. */
  readonly likely: readonly KnownValues[];
}

const MOST_CALLS = 4;
/** A longer number would make each of some hundred runs slow, so it counts as unknown. */
const MOST_BITS = 1_024;

export function knownInputsOf(outline: Outline, { inputs }: Formula, { operands = [] }: Problem): KnownInputs {
  const constants = inputs.map(({ node }) => constantValue(outline, node));
  const certain = inputs.map(({ index, node, type }) => {
    const operand = operands.find(({ span }) => outline.spelling(span) === outline.spelling(node));
    return operand ? ifShort(type, operand.value) : constants[index];
  });
  const given = inputs.map(({ node }) => (node.kind === "variable" ? valuesGiven(outline, node.variable) : []));
  const count = Math.min(MOST_CALLS, Math.max(1, ...given.map(({ length }) => length)));
  const likely = Array.from({ length: count }, (_, call) =>
    certain.map((value, index) => value ?? given[index]?.[call] ?? given[index]?.[0]),
  );
  return { settings: settingsAmong(inputs, constants), certain, likely };
}

/** Where every input is a constant, they stand for amounts in an example, unless they look like a scale. */
function settingsAmong(inputs: readonly FormulaInput[], constants: KnownValues): KnownValues {
  if (constants.includes(undefined)) return constants;
  const isNamedSo = ({ text }: FormulaInput): boolean => /\b[A-Z][A-Z\d_]+$|\.(?:min|max)$/.test(text);
  const isScale = ({ index }: FormulaInput): boolean => {
    const value = constants[index];
    return value !== undefined && /^10{3,}$/.test(String(value.numerator / value.denominator));
  };
  const amounts = inputs.filter((input) => !isNamedSo(input));
  const plain = amounts.filter((input) => !isScale(input));
  const varying = plain.length > 0 ? plain : amounts.slice(0, 1);
  return inputs.map((input) => (varying.includes(input) ? undefined : constants[input.index]));
}

function ifShort(type: NumberType, value: bigint): Exact | undefined {
  return bitLength(value) <= MOST_BITS ? exactValue(type, value) : undefined;
}

function constantValue(outline: Outline, node: Expression): Exact | undefined {
  if (node.kind === "literal") return exactLiteral(node.written);
  const value = outline.constants.valueOf(node);
  return value === undefined || node.type.kind !== "number" ? undefined : ifShort(node.type, value);
}

/** A variable's initialiser, or what each call passes for a parameter. */
function valuesGiven(outline: Outline, variable: Variable): (Exact | undefined)[] {
  const { nodes } = outline;
  if (variable.role !== "parameter") {
    const declaration = nodes.find((node) => node.kind === "declaration" && node.variable === variable);
    return declaration?.kind === "declaration" ? [constantValue(outline, declaration.value)] : [];
  }
  const owner = nodes.find((node) => node.kind === "closure" && node.parameters.includes(variable));
  if (owner?.kind !== "closure") return [];
  const position = owner.parameters.indexOf(variable);
  const calls = nodes.flatMap((node) => ("signature" in node && node.signature === owner.type ? [node.arguments] : []));
  return calls.slice(0, MOST_CALLS).map((given) => given[position] && constantValue(outline, given[position]));
}
