import type { Checked } from "../checker/program.ts";
import { applyEdits, type Edit } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";

export type Rechecked = Pick<Checked, "program" | "problems"> & { readonly sources: SourceMap };

/** Some edits, and where they move the offsets of a source. Of two that overlap, it keeps the first. */
export class Rewrite {
  /** In order, each with the span of its text in the edited source. */
  private readonly steps: { readonly edit: Edit; readonly after: Span }[] = [];

  constructor(edits: readonly Edit[]) {
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      const last = this.steps.at(-1);
      if (last && edit.start < last.edit.end) continue;
      const start = edit.start + (last ? last.after.end - last.edit.end : 0);
      this.steps.push({ edit, after: { start, end: start + edit.text.length } });
    }
  }

  apply(source: string): string {
    return applyEdits(
      source,
      this.steps.map(({ edit }) => edit),
    );
  }

  /** An offset inside what is replaced goes to the start of the new text. */
  forward(offset: number): number {
    const step = this.steps.findLast(({ edit }) => edit.start < offset);
    if (step === undefined) return offset;
    return offset < step.edit.end ? step.after.start : offset + step.after.end - step.edit.end;
  }

  /** With all that the edits put in or beside it. */
  placeOf({ start, end }: Span): Span {
    const step = this.steps.findLast(({ edit }) => edit.start <= end);
    return { start: this.forward(start), end: step ? step.after.end + Math.max(0, end - step.edit.end) : end };
  }

  /** Edits to the edited source, as edits to the original. `undefined` if one touches new text, or another of them. */
  backward(edits: readonly Edit[]): Edit[] | undefined {
    const touches = ({ start, end }: Span): boolean =>
      this.steps.some(({ after }) => start < after.end && after.start < end);
    if (edits.some(touches) || new Rewrite(edits).steps.length < edits.length) return undefined;
    return edits.map(({ start, end, text }) => {
      const step = this.steps.findLast(({ after }) => after.end <= start);
      const shift = step ? step.after.end - step.edit.end : 0;
      return { start: start - shift, end: end - shift, text };
    });
  }
}
