import { bodyOf } from "../checker/declarations/bodies.ts";
import type { Expression, ExpressionOf, Variable } from "../checker/tree.ts";
import { type Node, walk } from "../checker/walk.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { DeclaredType, Member } from "../types/declared.ts";

/** How many names `origin` follows. The bound keeps the work linear, and ends a circle of fields. */
const LONGEST_TRAIL = 50;

/** The one expression that gives a `let` its value: a variable's initialiser, or the assignment to a field in `init`. */
export class Definitions {
  private readonly ofVariable = new Map<Variable, Expression>();
  private readonly ofFields = new Map<DeclaredType, Map<Member, Expression | undefined>>();

  /** `nodes` are all those of the code in question. What it imports is looked up as it is needed. */
  constructor(nodes: Iterable<Node>) {
    for (const node of nodes) {
      if (node.kind === "declaration" && node.variable.role === "let") this.ofVariable.set(node.variable, node.value);
    }
  }

  /** `undefined` unless the node names such a constant. */
  of(node: Expression): Expression | undefined {
    if (node.kind === "field") return this.ofField(node);
    if (node.kind !== "variable" || node.variable.role !== "let") return undefined;
    const imported = unlessFaulty(() => node.variable.define?.());
    return imported?.kind === "declaration" ? imported.value : this.ofVariable.get(node.variable);
  }

  /** The expression that a value comes from, through any names and casts that only widen. */
  origin(node: Expression): Expression {
    let origin = node;
    for (let step = 0; step < LONGEST_TRAIL; step++) {
      const next = origin.kind === "cast" && origin.operator === "as" ? origin.operand : this.of(origin);
      if (next === undefined) break;
      origin = next;
    }
    return origin;
  }

  private ofField({ member, chained }: ExpressionOf<"field">): Expression | undefined {
    const { owner, keyword } = member;
    if (chained || keyword !== "let" || owner.kind !== "composite") return undefined;
    const values = this.ofFields.get(owner) ?? valuesInInit(owner);
    this.ofFields.set(owner, values);
    return values.get(member);
  }
}

/** A field that is set in several branches has no one value. */
function valuesInInit(owner: DeclaredType): Map<Member, Expression | undefined> {
  const values = new Map<Member, Expression | undefined>();
  walk(unlessFaulty(() => bodyOf(owner, "init"))?.body ?? [], (node) => {
    if (node.kind !== "assignment" || node.target.kind !== "field") return;
    const { member } = node.target;
    values.set(member, values.has(member) ? undefined : node.value);
  });
  return values;
}

function unlessFaulty<Result>(get: () => Result): Result | undefined {
  try {
    return get();
  } catch (thrown) {
    if (thrown instanceof Halt) return undefined;
    throw thrown;
  }
}
