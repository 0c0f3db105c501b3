/** The input being edited, cut at the cursor. It may have several lines. */
export interface Draft {
  readonly before: string;
  readonly after: string;
}

export const textOf = ({ before, after }: Draft): string => before + after;

export const withCursorAtEnd = (text: string): Draft => ({ before: text, after: "" });

export const insert = ({ before, after }: Draft, text: string): Draft => ({ before: before + text, after });

/** How far a key reaches from the cursor, in UTF-16 units. Backward is negative. */
type Reach = (draft: Draft) => number;

const lineBefore = ({ before }: Draft): string => before.slice(before.lastIndexOf("\n") + 1);

const back = (pattern: RegExp): Reach => {
  // At the start of a line, the line break is what lies behind.
  return (draft) => -(pattern.exec(lineBefore(draft))?.[0].length || Math.min(1, draft.before.length));
};
const forward = (pattern: RegExp): Reach => {
  return ({ after }) => pattern.exec(after)?.[0].length ?? 0;
};

const characterBack = back(/\P{M}\p{M}*$/u);
const characterForward = forward(/^.\p{M}*/su);
const wordBack = back(/(\w+|[^\w\s]+)?\s*$/);
const wordForward = forward(/^\s*(\w+|[^\w\s]+)?/);
const lineStart: Reach = (draft) => -lineBefore(draft).length;
const lineEnd = forward(/^[^\n]*/);

/** The keys are those of readline. */
export const MOVES = new Map<string, Reach>([
  ["left", characterBack],
  ["ctrl-b", characterBack],
  ["right", characterForward],
  ["ctrl-f", characterForward],
  ["ctrl-left", wordBack],
  ["meta-left", wordBack],
  ["meta-b", wordBack],
  ["ctrl-right", wordForward],
  ["meta-right", wordForward],
  ["meta-f", wordForward],
  ["home", lineStart],
  ["ctrl-a", lineStart],
  ["end", lineEnd],
  ["ctrl-e", lineEnd],
]);

export const DELETIONS = new Map<string, Reach>([
  ["backspace", characterBack],
  ["delete", characterForward],
  ["ctrl-d", characterForward],
]);

/** Deletions that Ctrl-Y puts back. */
export const CUTS = new Map<string, Reach>([
  ["ctrl-w", wordBack],
  ["meta-backspace", wordBack],
  ["meta-d", wordForward],
  ["ctrl-delete", wordForward],
  ["ctrl-u", lineStart],
  ["ctrl-k", forward(/^(\n|[^\n]*)/)],
]);

export function move(draft: Draft, distance: number): Draft {
  const text = textOf(draft);
  const cursor = draft.before.length + distance;
  return { before: text.slice(0, cursor), after: text.slice(cursor) };
}

export function cut(draft: Draft, distance: number): { rest: Draft; removed: string } {
  const [first, second] = distance < 0 ? [move(draft, distance), draft] : [draft, move(draft, distance)];
  return { rest: { before: first.before, after: second.after }, removed: first.after.slice(0, Math.abs(distance)) };
}

/** To the same column of the line above or below. `undefined` if there is no such line. */
export function moveByLine(draft: Draft, direction: -1 | 1): Draft | undefined {
  const column = [...lineBefore(draft)].length;
  const edge = move(draft, direction < 0 ? lineStart(draft) : lineEnd(draft));
  if ((direction < 0 ? edge.before : edge.after) === "") return undefined;
  const beyond = move(edge, direction);
  const start = move(beyond, lineStart(beyond));
  return move(start, [...start.after.slice(0, lineEnd(start))].slice(0, column).join("").length);
}
