import { applyEdits, type Edit } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";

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

  static clashes(edits: readonly Edit[]): boolean {
    return new Rewrite(edits).steps.length < edits.length;
  }

  get edits(): Edit[] {
    return this.steps.map(({ edit }) => edit);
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

  /** An offset inside new text goes to the start of what that replaced. */
  backward(offset: number): number {
    const step = this.steps.findLast(({ after }) => after.start <= offset);
    if (step === undefined) return offset;
    return offset < step.after.end ? step.edit.start : offset + step.edit.end - step.after.end;
  }

  /** These edits and then `later` ones, which are to the `edited` source, as edits to the original. */
  followedBy(later: readonly Edit[], edited: string): Edit[] {
    const changes = [
      ...this.steps.map(({ edit, after }) => ({ ...after, growth: after.end - after.start - (edit.end - edit.start) })),
      ...later.map(({ start, end }) => ({ start, end, growth: 0 })),
    ].sort((a, b) => a.start - b.start);
    const stretches: typeof changes = [];
    for (const change of changes) {
      const last = stretches.at(-1);
      if (last === undefined || change.start > last.end) stretches.push(change);
      else [last.end, last.growth] = [Math.max(last.end, change.end), last.growth + change.growth];
    }
    let shift = 0;
    return stretches.map(({ start, end, growth }) => {
      const inside = later.filter((edit) => edit.start >= start && edit.end <= end);
      const local = inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
      const before = shift;
      shift += growth;
      return { start: start - before, end: end - shift, text: applyEdits(edited.slice(start, end), local) };
    });
  }
}
