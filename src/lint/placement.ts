import type { Expression } from "../checker/tree.ts";
import { isExpression, type Node } from "../checker/walk.ts";
import { type Token, TokenList } from "../lexer/tokenize.ts";
import { rereadForComparison } from "../parser/grammar/angle.ts";
import type { Subject } from "./subject.ts";

export interface CallReplacement {
  readonly form: "literal" | "cast";
  readonly code: string;
}

/** The first token of a call, and those on either side of the call. */
interface Neighbours {
  readonly before: Token;
  readonly first: Token;
  readonly after: Token;
}

/**
 * Puts a literal or a cast in the place of a call, so that all around it parses as before.
 * Its parentheses take the place of the call's own, so it never comes nearer to Cadence's limit on nesting.
 */
export class Placement {
  private readonly subject: Subject;
  private readonly tokens: TokenList;
  /** Where a statement or a condition starts. */
  private readonly statementStarts = new Set<number>();
  /** The ordinals at which a `(` would turn two comparisons into a generic call: `[a < b, c > (1 as Int8)]`. */
  private readonly afterTypeLists = new Set<number>();

  constructor(subject: Subject) {
    this.subject = subject;
    this.tokens = new TokenList(subject.source, 0);
    for (const { node } of subject.visits) {
      if (!isExpression(node)) {
        this.statementStarts.add(node.start);
      } else if (node.kind === "closure") {
        for (const condition of [...node.preconditions, ...node.postconditions]) {
          if (condition.kind === "test") this.statementStarts.add(condition.test.start);
        }
      }
    }
    for (const token of this.tokens.tokens) {
      // The search for type arguments ends on the token that would have to be a `(`.
      if (token.image === "<")
        this.afterTypeLists.add(token.ordinal + (rereadForComparison(this.tokens, token) ?? 0) - 1);
    }
  }

  /** The text to put in the place of `call`; `undefined` if none is safe, or if a comment would be lost. */
  fit(replacement: CallReplacement, call: Expression, parent: Node | undefined): string | undefined {
    if (this.subject.text(call).includes("/")) return undefined;
    const first = this.tokenFrom(call.start);
    const around = { before: this.tokens.before(first), first, after: this.tokenFrom(call.end) };
    if (around.before.image === "(" && around.after.image === ")" && around.after.commentLines === 0)
      return replacement.code;
    // The tree does not say what an unknown expression does with its parts, so the tokens must.
    const isLoose = parent?.kind === "unknown" ? !standsAlone(around) : bindsTooLoosely(replacement, call, parent);
    const wraps = isLoose || this.runsTogether(replacement, around);
    if (!wraps) return replacement.code;
    return this.wouldOpenCall(around) ? undefined : `(${replacement.code})`;
  }

  private runsTogether({ form, code }: CallReplacement, { before, first, after }: Neighbours): boolean {
    // These would become part of the digits or of the type.
    if (after.touches && /^[\w{]/.test(after.image)) return true;
    if (!code.startsWith("-")) return false;
    // `<-` is a move.
    if (first.touches && (before.image === "<" || before.image === "-")) return true;
    // A `-` that starts a line subtracts from the line before.
    if (this.startsLaterStatement({ before, first })) return true;
    // Each comment line ends one level of an expression, and the minus sign adds a level.
    return form === "literal" && after.commentLines > 0 && /^(?:as\b|[^\w}])/.test(after.image);
  }

  private wouldOpenCall({ before, first }: Neighbours): boolean {
    if (before.image === ">" && this.afterTypeLists.has(first.ordinal)) return true;
    // Only a `(` with nothing before it on its line, not even a comment, begins a statement.
    return !first.startsLine && this.startsLaterStatement({ before, first });
  }

  /** Whether nothing but a line break sets the call apart from the statement before it. */
  private startsLaterStatement({ before, first }: Omit<Neighbours, "after">): boolean {
    return this.statementStarts.has(first.start) && first.index > 0 && !["{", ";", ":"].includes(before.image);
  }

  /** The first token that starts at or after `offset`. */
  private tokenFrom(offset: number): Token {
    let low = 0;
    let high = this.tokens.end.index;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.tokens.at(middle).start < offset) low = middle + 1;
      else high = middle;
    }
    return this.tokens.at(low);
  }
}

function standsAlone({ before, after }: Neighbours): boolean {
  return ["(", "[", ",", ":"].includes(before.image) && [")", "]", ","].includes(after.image);
}

/** Beside a binary operator a cast seldom needs parentheses, but a reader does: `1 + 2 as UInt8` casts only the 2. */
function bindsTooLoosely({ form }: CallReplacement, call: Expression, parent: Node | undefined): boolean {
  switch (parent?.kind) {
    case "builtin":
      return parent.receiver === call;
    case "borrow":
    case "force":
    case "negate":
      return true;
    case "cast":
    case "arithmetic":
    case "order":
    case "equality":
    case "coalesce":
      return form === "cast";
    default:
      return false;
  }
}
