import type { OrderOperator } from "../../parser/ast.ts";

export const COMPARISONS: Record<OrderOperator | "==" | "!=", (a: bigint, b: bigint) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};
