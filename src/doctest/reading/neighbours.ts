import type { ExampleStatement } from "./example-code.ts";
import { firstLine, lastLine, lineBefore, type Paragraph, runFrom } from "./layout.ts";
import { changedNames, mentionsIn } from "./names.ts";

/** The statements on either side of a comment. It touches one if no blank line parts them. */
export interface Sides {
  readonly above: ExampleStatement | undefined;
  readonly below: ExampleStatement | undefined;
  readonly touchesAbove: boolean;
  readonly touchesBelow: boolean;
}

/**
 * The statements that a comment may speak of, by the index of the first one after it. However many claims speak of the
 * same statements, those are gone through once, and the claims get the same list.
 */
export class Neighbours {
  private readonly statements: readonly ExampleStatement[];
  private readonly interrupted: ReadonlySet<number>;
  private readonly firstDeclarations: ReadonlyMap<string | undefined, ExampleStatement>;

  constructor(statements: readonly ExampleStatement[], paragraphs: readonly Paragraph[]) {
    this.statements = statements;
    this.interrupted = new Set(paragraphs.filter(({ place }) => place !== "inside").map(({ next }) => next));
    this.firstDeclarations = new Map(
      statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])),
    );
  }

  readonly runBelow = memoized((next: number) => runFrom(this.statements, next, this.interrupted));
  readonly lineAbove = memoized((next: number) => lineBefore(this.statements, next, this.interrupted));
  readonly justAbove = memoized((next: number) => this.statements.slice(next - 1, next));
  readonly around = memoized((next: number) => [...this.justAbove(next), ...this.runBelow(next).slice(0, 1)]);

  /** The names that the run below may change after its first statement. */
  readonly changedLater = memoized((next: number) => {
    const later = this.runBelow(next).slice(1);
    return new Set(later.flatMap(changedNames));
  });

  private readonly mentionsOf = memoized(({ tokens }: ExampleStatement) => mentionsIn(tokens));

  sidesOf({ comments, next, place }: Paragraph): Sides {
    const [above, below] = [this.statements[next - 1], this.statements[next]];
    const touchesAbove = above !== undefined && (comments[0]?.line ?? 0) <= lastLine(above) + 1;
    const touchesBelow =
      below !== undefined && place === "apart" && firstLine(below) <= (comments.at(-1)?.endLine ?? 0) + 1;
    return { above, below, touchesAbove, touchesBelow };
  }

  /** Up to `count` statements that end with the one before `next`. */
  last(count: number, next: number): ExampleStatement[] {
    return this.statements.slice(Math.max(next - count, 0), next);
  }

  introduces(statement: ExampleStatement | undefined, name: string | undefined): boolean {
    return statement !== undefined && this.firstDeclarations.get(name) === statement;
  }

  effectOn(name: string, statement: ExampleStatement): "sets" | "may-change" | undefined {
    const { declares, node, tokens } = statement;
    if (declares.includes(name)) return "sets";
    const mention = this.mentionsOf(statement).get(name);
    if (mention === undefined) return undefined;
    const isTarget = node?.kind === "assignment" ? tokens[0]?.text === name : node?.kind === "swap" && mention.assigned;
    if (isTarget) return "sets";
    return mention.assigned || mention.touched ? "may-change" : undefined;
  }
}

function memoized<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const result = results.get(key) ?? compute(key);
    results.set(key, result);
    return result;
  };
}
