import type { ExpressionOf } from "../../checker/tree.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { OrderOperator } from "../../parser/ast.ts";

export const COMPARISONS: Record<OrderOperator | "==" | "!=", (a: bigint, b: bigint) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

/** The type of both sides, if they are bare numbers of one type. */
export function comparedType({ left, right }: ExpressionOf<"order" | "equality">): NumberType | undefined {
  return left.type.kind === "number" && left.type === right.type ? left.type : undefined;
}
