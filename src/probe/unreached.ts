import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Located, UnreachedBranch } from "./report.ts";
import type { Point } from "./runs/trail.ts";

interface Source {
  place(span: Span): Located;
  text(span: Span): string;
}

/** The branches that no call took and that `isReported`, in the order of the source. */
export function describeUnreached(
  untaken: readonly Point[],
  isReported: (span: Span) => boolean,
  source: Source,
): UnreachedBranch[] {
  return untaken
    .flatMap(({ arm }) => (arm && isReported(arm.span) ? arm : []))
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ span, neverTaken }) => ({ ...source.place(span), message: `${quote(source.text(span))} ${neverTaken}` }));
}
