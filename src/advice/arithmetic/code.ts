// Cadence text for arithmetic, with the parentheses that it needs and no more.
import { asOperand } from "../../checker/messages/advice.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { FormulaInput, FormulaOperator } from "./formula.ts";

export interface Piece {
  readonly text: string;
  /** How tightly it holds together: a comparison least, and a name or a call most. */
  readonly binding: number;
}

const BINDING_OF: Partial<Record<FormulaOperator, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, "%": 2 };
const LOOSEST = -1;
const PREFIX = 3;
const TIGHTEST = 4;

export function atom(text: string): Piece {
  return { text, binding: text.startsWith("-") ? PREFIX : TIGHTEST };
}

export function enclosed(piece: Piece, binding = TIGHTEST): string {
  return piece.binding < binding ? `(${piece.text})` : piece.text;
}

export function joinedBy(operator: FormulaOperator, left: Piece, right: Piece): Piece {
  const binding = BINDING_OF[operator] ?? 0;
  return { text: `${enclosed(left, binding)} ${operator} ${enclosed(right, binding + 1)}`, binding };
}

export function negated(operand: Piece): Piece {
  return { text: `-${enclosed(operand)}`, binding: PREFIX };
}

export function calledWith(name: string, argument: Piece): Piece {
  return atom(`${name}(${argument.text})`);
}

export function inputPiece({ node, text }: FormulaInput): Piece {
  return asOperand(node, text) === text ? atom(text) : { text, binding: LOOSEST };
}

/** An input, converted unless it has the type already. */
export function inputAs(input: FormulaInput, type: NumberType): Piece {
  return input.type === type ? inputPiece(input) : atom(`${type.name}(${input.text})`);
}
