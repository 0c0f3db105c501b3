import type { Bool } from "./terms.ts";

export const TRUE: Bool = { kind: "truth", value: true };
export const FALSE: Bool = { kind: "truth", value: false };

export function truth(value: boolean): Bool {
  return value ? TRUE : FALSE;
}

export function not(operand: Bool): Bool {
  if (operand.kind === "truth") return truth(!operand.value);
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function and(left: Bool, right: Bool): Bool {
  if (left === FALSE || right === FALSE || areOpposite(left, right)) return FALSE;
  if (left === TRUE || left === right) return right;
  return right === TRUE ? left : { kind: "and", left, right };
}

export function or(left: Bool, right: Bool): Bool {
  if (left === TRUE || right === TRUE || areOpposite(left, right)) return TRUE;
  if (left === FALSE || left === right) return right;
  if (right === FALSE) return left;
  // The two arms of a branch, as they meet again.
  if (left.kind === "and" && right.kind === "and" && left.left === right.left && areOpposite(left.right, right.right))
    return left.left;
  return { kind: "or", left, right };
}

export function anyOf(terms: readonly Bool[]): Bool {
  return terms.reduce(or, FALSE);
}

export function chooseBool(test: Bool, whenTrue: Bool, whenFalse: Bool): Bool {
  if (whenTrue === whenFalse) return whenTrue;
  if (whenTrue === TRUE) return or(test, whenFalse);
  return or(and(test, whenTrue), and(not(test), whenFalse));
}

export function differ(left: Bool, right: Bool): Bool {
  return chooseBool(left, not(right), right);
}

function areOpposite(a: Bool, b: Bool): boolean {
  return (a.kind === "not" && a.operand === b) || (b.kind === "not" && b.operand === a);
}
