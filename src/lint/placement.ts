import type { Expression } from "../checker/tree.ts";
import { isExpression, type Node } from "../checker/walk.ts";
import type { Subject } from "./subject.ts";

/**
 * Puts a literal or a cast in the place of a call, so that all around it parses as before.
 * Its parentheses take the place of the call's own, so it never comes nearer to Cadence's limit on nesting.
 */
export class Placement {
  private readonly subject: Subject;
  /** Where a statement or a condition starts that may have another before it. */
  private readonly lineOpeners = new Set<number>();
  /** Where a `(` could turn two comparisons into a call with type arguments: `f(a < b, c > (1 as Int8))`. */
  private readonly afterAngles = new Set<number>();

  constructor(subject: Subject) {
    this.subject = subject;
    let hasLess = false;
    for (const { node } of subject.visits) {
      if (!isExpression(node)) {
        hasLess = false;
        if (node !== subject.program.statements[0]) this.lineOpeners.add(node.start);
      } else if (node.kind === "closure") {
        for (const { test } of [...node.preconditions, ...node.postconditions]) this.lineOpeners.add(test.start);
      } else if (node.kind === "order") {
        if (node.operator === "<") hasLess = true;
        if (node.operator === ">" && hasLess) this.afterAngles.add(node.right.start);
      }
    }
  }

  /** The text to put in the place of `node`; `undefined` if none is safe. */
  fit(code: string, form: "literal" | "cast", node: Expression, parent: Node | undefined): string | undefined {
    const hasComment = this.subject.text(node).includes("/");
    if (hasComment) return undefined;
    if (!this.needsParentheses(code, form, node, parent)) return code;
    // After a comment on its line, a `(` would call what the line before ends with.
    const continues = this.lineOpeners.has(node.start) && this.characterBefore(node) === "/";
    return continues || this.afterAngles.has(node.start) ? undefined : `(${code})`;
  }

  private needsParentheses(
    code: string,
    form: "literal" | "cast",
    node: Expression,
    parent: Node | undefined,
  ): boolean {
    const { source } = this.subject;
    const next = source.charAt(node.end);
    if (source[node.start - 1] === "(" && next === ")") return false;
    // These would run on into the digits or the type's name.
    if (/[\w{]/.test(next)) return true;
    // A `-` that starts a line subtracts from the line before.
    const negative = code.startsWith("-");
    if (negative && this.lineOpeners.has(node.start)) return true;
    switch (parent?.kind) {
      case "builtin":
        return parent.receiver === node;
      case "force":
      case "negate":
        return true;
      case "cast":
        return form === "cast";
      case "arithmetic":
      case "order":
      case "equality":
      case "coalesce":
        // Touching, `<` and `-` would be a move.
        return form === "cast" || (negative && /[<-]/.test(source.charAt(node.start - 1)));
      default:
        return false;
    }
  }

  /** The nearest on its line that is not a space. */
  private characterBefore({ start }: Expression): string {
    const { source } = this.subject;
    let at = start - 1;
    while (at >= 0 && /[^\S\n]/.test(source.charAt(at))) at--;
    return source.charAt(at);
  }
}
