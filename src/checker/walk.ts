import type { Condition, Expression, Statement } from "./tree.ts";

export type Node = Expression | Statement;

export function isExpression(node: Node): node is Expression {
  return node.kind !== "return" && "type" in node;
}

/** Visits parents before children, left to right, on no stack however long a chain is. */
export function walk(roots: readonly Node[], visit: (node: Node, parent: Node | undefined) => void): void {
  // Two stacks, since a pair for each node would be most of the work.
  const pending = roots.toReversed();
  const parents = pending.map((): Node | undefined => undefined);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node, parents.pop());
    const parts = childrenWithGaps(node);
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      if (part === undefined) continue;
      pending.push(part);
      parents.push(node);
    }
  }
}

export function childrenOf(node: Node): readonly Node[] {
  return childrenWithGaps(node).filter((part) => part !== undefined);
}

function childrenWithGaps(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "literal":
    case "constant":
    case "nil":
    case "void":
    case "variable":
    case "address":
    case "path":
    case "contract":
    case "case":
    case "break":
    case "continue":
      return [];
    case "template":
      return node.values;
    case "array":
      return node.elements;
    case "dictionary":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "field":
      return [node.receiver];
    case "construction":
      return node.arguments;
    case "attach":
      return [node.base, node.attachment];
    case "emit":
      return [node.event];
    case "type":
      return node.functions;
    case "closure":
      return [
        ...node.befores,
        ...node.preconditions.flatMap(conditionParts),
        ...node.postconditions.flatMap(conditionParts),
        ...node.body,
      ];
    case "negate":
    case "not":
    case "force":
    case "destroy":
    case "dereference":
    case "borrow":
    case "cast":
      return [node.operand];
    case "arithmetic":
    case "order":
    case "equality":
    case "logic":
    case "coalesce":
    case "swap":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.whenTrue, node.whenFalse];
    case "conversion":
      return [node.operand, node.rounding];
    case "index":
      return [node.receiver, node.index];
    case "call":
      return [node.callee, ...node.arguments];
    case "builtin":
    case "method":
      return [node.receiver, ...node.arguments];
    case "unknown":
      return node.parts;
    case "declaration":
      return [node.value, node.replacement?.value];
    case "function":
    case "return":
      return [node.value];
    case "expression":
      return [node.expression];
    case "assignment":
      return [node.target, node.value];
    case "if":
      return [
        ...node.branches.flatMap(({ test, replacement, body }) => [test, replacement?.value, ...body]),
        ...node.otherwise,
      ];
    case "while":
      return [node.test, ...node.body];
    case "for":
      return [node.iterable, ...node.body];
    case "switch":
      return [node.subject, ...node.cases.flatMap(({ value, body }) => [value, ...body])];
  }
}

function conditionParts(condition: Condition): (Node | undefined)[] {
  return condition.kind === "test" ? [condition.test, condition.message] : [condition];
}
