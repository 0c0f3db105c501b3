import type { ExampleStatement, Sequence } from "./example-code.ts";
import type { Token } from "./tokens.ts";

// How comments and statements lie on an example's lines.

/** Comments on consecutive lines of their own, or one that shares a line with code. */
export interface Paragraph {
  readonly comments: Token[];
  /** The index of the first statement that starts after it. */
  readonly next: number;
  readonly place: "inside" | "beside" | "apart";
}

export function paragraphsOf({ statements, comments }: Sequence): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let next = 0;
  for (const comment of comments) {
    while ((statements[next]?.start ?? Number.POSITIVE_INFINITY) < comment.start) next++;
    const above = statements[next - 1];
    const isBeside = above !== undefined && lastLine(above) === comment.line;
    const place = above !== undefined && comment.start < above.end ? "inside" : isBeside ? "beside" : "apart";
    const last = paragraphs.at(-1);
    const adjoins = last?.next === next && comment.line <= (last.comments.at(-1)?.endLine ?? 0) + 1;
    if (adjoins && place === "apart" && last.place !== "inside" && !startsAnew(last, statements[next], comment)) {
      last.comments.push(comment);
    } else paragraphs.push({ comments: [comment], next, place });
  }
  return paragraphs;
}

/** Whether a line under a statement's own comment is a new paragraph rather than the rest of that comment. */
function startsAnew({ place }: Paragraph, below: ExampleStatement | undefined, comment: Token): boolean {
  return place === "beside" && comment.indent <= (below?.tokens[0]?.indent ?? 0);
}

/** The statements from `first` up to the next blank line or comment. */
export function runFrom(
  statements: readonly ExampleStatement[],
  first: number,
  interrupted: ReadonlySet<number>,
): ExampleStatement[] {
  const run: ExampleStatement[] = [];
  for (let index = first, statement = statements[index]; statement; statement = statements[++index]) {
    const previous = run.at(-1);
    if (previous && (interrupted.has(index) || firstLine(statement) > lastLine(previous) + 1)) break;
    run.push(statement);
  }
  return run;
}

/** The statements that share a line with the one before `next`, back to any other comment. */
export function lineBefore(
  statements: readonly ExampleStatement[],
  next: number,
  interrupted: ReadonlySet<number>,
): ExampleStatement[] {
  const run: ExampleStatement[] = [];
  for (let index = next - 1, statement = statements[index]; statement; statement = statements[--index]) {
    const following = run.at(-1);
    if (following && (interrupted.has(index + 1) || lastLine(statement) < firstLine(following))) break;
    run.push(statement);
  }
  return run.reverse();
}

export function firstLine({ tokens }: ExampleStatement): number {
  return tokens[0]?.line ?? 0;
}

export function lastLine({ tokens }: ExampleStatement): number {
  return tokens.at(-1)?.endLine ?? 0;
}
