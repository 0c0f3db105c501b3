import type { Edit, Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";

/** A firm claim that got a verdict. Offsets are the document's. */
export interface ClaimEvent {
  /** Its words in the comment, or the statement that is an equation. */
  readonly span: Span;
  readonly statement: Span | undefined;
  readonly kind: "value" | "type" | "success" | "equation" | "error";
  /** If it names a variable. */
  readonly name?: string | undefined;
  readonly holds: boolean;
  readonly message?: string | undefined;
  readonly update?: Edit | undefined;
}

/** What a statement that ran gave, logged, or left in the variable that it declares or assigns. */
export interface ValueEvent {
  readonly span: Span;
  readonly name?: string | undefined;
  readonly type: string;
  readonly text: string;
}

/** For an editor, which shows more than what is wrong. */
export interface Listener {
  readonly onClaim?: ((claim: ClaimEvent) => void) | undefined;
  readonly onValue?: ((value: ValueEvent) => void) | undefined;
  /** A statement's run-time error, claimed or not. */
  readonly onAbort?: ((problem: Problem) => void) | undefined;
}
