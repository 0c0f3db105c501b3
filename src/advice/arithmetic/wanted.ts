import type { Expression } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { Type } from "../../types/types.ts";
import { withoutOptionals } from "../../types/types.ts";

/** The number type that an expression's place demands, if it demands one. */
export function wantedType(node: Expression, parent: Node | undefined): NumberType | undefined {
  const demanded = parent && demandedBy(parent, node);
  const type = demanded && withoutOptionals(demanded);
  return type?.kind === "number" ? type : undefined;
}

function demandedBy(parent: Node, node: Expression): Type | undefined {
  switch (parent.kind) {
    case "declaration":
      return parent.variable.declaration?.annotation && parent.variable.type;
    case "assignment":
      return parent.target.type;
    case "return":
    case "conditional":
    case "coalesce":
      return parent.type;
    case "array":
      return parent.type.element;
    case "dictionary":
      return parent.entries.some(({ key }) => key === node) ? parent.type.key : parent.type.value;
    case "call":
    case "method":
    case "construction":
    case "builtin":
      return parent.signature.parameters[parent.arguments.indexOf(node)]?.type;
    case "order":
    case "equality":
    case "arithmetic":
      return parent.left.type;
    case "unknown":
      // An operand with an error in it must come to match the other one.
      return parent.operator && node.type.kind === "unknown"
        ? parent.parts.find((part) => part !== node)?.type
        : undefined;
    default:
      return undefined;
  }
}
