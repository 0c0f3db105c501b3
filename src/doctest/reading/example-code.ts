import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type { Token } from "./tokens.ts";

/** A statement as an example's reader sees it. It has a `node` or else `problems`. */
export interface ExampleStatement extends Span {
  /** Without comments. */
  readonly tokens: readonly Token[];
  readonly node: ast.Statement | undefined;
  /** What the parser made of it, despite any errors inside. */
  readonly recovered: ast.Statement;
  readonly problems: readonly Problem[];
  readonly declares: readonly string[];
}

/** Statements in a row, with the comments that lie among and inside them. */
export interface Sequence {
  readonly statements: readonly ExampleStatement[];
  readonly comments: readonly Token[];
}

/** A script's `main`. The comments in its body are the body's alone. */
export interface ScriptCode {
  readonly statement: ExampleStatement;
  readonly body: Sequence;
}

/** A transaction that parses. A phase that it lacks has no statements. */
export interface TransactionCode {
  readonly statement: ExampleStatement;
  readonly node: ast.Transaction;
  readonly prepare: Sequence;
  readonly execute: Sequence;
}

/** `main` and the transactions are among the statements too. */
export interface ExampleCode extends Sequence {
  readonly main: ScriptCode | undefined;
  readonly transactions: readonly TransactionCode[];
}
