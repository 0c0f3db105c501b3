// Chevrotain tells what the grammar expected only as the text that follows "expected" in a message. Every question
// about that text is asked here, so this is the one file to check when a rule's `ERR_MSG` is reworded.

import { quote } from "../../diagnostics/wording.ts";

/** What is expected between two statements. */
export const SEPARATOR = "`;` or a new line";

/** What is expected at the top level of a script. */
export const DECLARATION = "a declaration at the top level";

/** What is expected in the body of a type. */
export const MEMBER = "a field, a function, a nested declaration or `}`";

/** What is expected where an operand is missing. */
export const EXPRESSION = "an expression";

/** What is expected after `auth`. */
export const ENTITLEMENTS = "`(` and entitlements, as in `auth(Withdraw) &Vault`";

/** Whether the statement or declaration so far was complete. */
export function expectsNextStatement(expected: string): boolean {
  return expected === SEPARATOR || expected === DECLARATION;
}

/** Whether the parser stood between statements, or at the end of what it was asked to read. */
export function expectsStatementOrEnd(expected: string): boolean {
  return /statement|top level|the end/.test(expected);
}

/** Whether this closing bracket would have been accepted. */
export function expectsCloser(expected: string, closer: string): boolean {
  return expected.endsWith(quote(closer));
}

/** Whether it expected one of the things that can follow a type. */
export function expectsEndOfType(expected: string): boolean {
  return /`=`|`{`|`,` or|`]`|of the type/.test(expected);
}

/** Whether it expected one of the things that can follow the test of an `if`, a `while` or a `guard`. */
export function expectsEndOfTest(expected: string): boolean {
  return /^`[{)]`|else/.test(expected);
}
