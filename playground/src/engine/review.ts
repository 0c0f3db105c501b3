import { toDiagnostics } from "../../../src/diagnostics/diagnostic.ts";
import type { Problem } from "../../../src/diagnostics/problem.ts";
import { LineIndex } from "../../../src/diagnostics/span.ts";
import type { ClaimEvent, ValueEvent } from "../../../src/doctest/listener.ts";
import { verifyDocument } from "../../../src/index.ts";
import type { Notice, Reviewed, Value } from "./protocol.ts";

/**
 * Takes a program as `cadnum test` does: a statement at a time, leaving out those that fail or need one that did.
 * That judges the claims in its comments, and gives values where a run of the whole gives none.
 */
export function review(source: string, maxSteps: number): Reviewed {
  const lines = new LineIndex(source);
  const values: Value[] = [];
  const claims: ClaimEvent[] = [];
  const aborts: Problem[] = [];
  verifyDocument(source, {
    path: "program.cdc",
    maxSteps,
    onValue: ({ name, ...value }: ValueEvent) =>
      values.push({ kind: "value", ...value, ...(name && { name }), line: lines.lineAt(value.span.start) }),
    // `cadnum test` takes a line `a == b` as a claim. Here the user is asking, and `false` is a fair answer.
    onClaim: (claim) => claim.kind !== "equation" && claims.push(claim),
    onAbort: (problem) => aborts.push(problem),
  });
  return {
    // A log has its place under the editor.
    values: values.filter(({ span }) => !/^log\s*\(/.test(source.slice(span.start, span.end))),
    held: claims.filter(({ holds }) => holds),
    stale: claims.filter(({ holds }) => !holds).map((claim) => noticeOf(claim, lines)),
    // One inside a built-in contract has no place in the text.
    aborts: toDiagnostics(
      source,
      aborts.filter(({ span }) => span.end <= source.length),
    ),
  };
}

function noticeOf({ span, message = "this claim does not hold", update }: ClaimEvent, lines: LineIndex): Notice {
  return {
    severity: "warning",
    code: "stale-claim",
    message,
    span,
    ...lines.locate(span),
    ...(update && { fix: { title: "Update the claim", edits: [update] } }),
  };
}
