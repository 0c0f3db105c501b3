import { displayWidth } from "../../../diagnostics/layout.ts";
import { printable } from "../../../diagnostics/printable.ts";
import type { Console } from "../../shared/host.ts";
import { CONTINUATION_PROMPT, PROMPT } from "../reader.ts";
import { type Draft, textOf } from "./draft.ts";

/** It erases from the second column, because tmux copies the screen to its history on an erase from the top left corner. */
const ERASE_BELOW = "\r\x1b[K \x1b[J\r";
const ERASE_ALL = "\x1b[H\x1b[2J";
const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : "");
const toColumn = (column: number): string => `\x1b[${column + 1}G`;

interface Row {
  readonly text: string;
  /** Otherwise the terminal wraps to it by itself, so that a long line can be copied whole. */
  readonly startsLine: boolean;
}

/** Draws the input being edited, under whatever has been printed. */
export class Screen {
  private readonly output: Console["output"];
  private drawn: Draft | undefined;

  constructor(output: Console["output"]) {
    this.output = output;
  }

  draw(draft: Draft): void {
    const { rows, cursor } = this.layOut(draft);
    const text = rows.map(({ text, startsLine }, index) => (startsLine && index > 0 ? `\r\n${text}` : text)).join("");
    this.output.write(this.erasure() + text + up(rows.length - 1 - cursor.row) + toColumn(cursor.column));
    this.drawn = draft;
  }

  /** Leaves all of the input on the screen, however long, with the cursor under it. */
  leave(draft: Draft, ending = ""): void {
    this.output.write(`${this.erasure()}${linesOf(textOf(draft)).join("\r\n")}${ending}\r\n`);
    this.drawn = undefined;
  }

  clear(): void {
    this.output.write(ERASE_ALL);
    this.drawn = undefined;
  }

  /** In columns, as a shell lists completions. */
  list(words: readonly string[]): void {
    const width = Math.max(...words.map(displayWidth)) + 2;
    const perRow = Math.max(1, Math.floor(this.columns / width));
    for (let first = 0; first < words.length; first += perRow) {
      const cells = words.slice(first, first + perRow).map((word) => printable(word).padEnd(width));
      this.output.write(`${cells.join("").trimEnd()}\r\n`);
    }
  }

  private get columns(): number {
    return this.output.columns || 80;
  }

  /** Laid out anew, because a terminal rewraps its lines when its width changes. */
  private erasure(): string {
    return this.drawn ? `${up(this.layOut(this.drawn).cursor.row)}${ERASE_BELOW}` : "";
  }

  /** The cursor cannot go above the screen, so of a taller input only the rows around the cursor are shown. */
  private layOut(draft: Draft): { rows: Row[]; cursor: { row: number; column: number } } {
    const rows = this.rowsOf(textOf(draft));
    const upToCursor = this.rowsOf(draft.before);
    const row = upToCursor.length - 1;
    const height = this.output.rows || 24;
    const top = Math.max(0, Math.min(row - Math.floor(height / 2), rows.length - height));
    const column = displayWidth(upToCursor.at(-1)?.text ?? " ") - 1;
    return { rows: rows.slice(top, top + height), cursor: { row: row - top, column } };
  }

  /** Each line ends in a space, which is where the cursor stands after its last character. */
  private rowsOf(text: string): Row[] {
    return linesOf(text).flatMap((line) =>
      breakAt(`${line} `, this.columns).map((part, index) => ({ text: part, startsLine: index === 0 })),
    );
  }
}

function linesOf(text: string): string[] {
  return printable(text)
    .replaceAll("\t", "    ")
    .split("\n")
    .map((line, index) => (index === 0 ? PROMPT : CONTINUATION_PROMPT) + line);
}

function breakAt(line: string, columns: number): string[] {
  if (displayWidth(line) <= columns) return [line];
  const parts: string[] = [];
  let part = "";
  let used = 0;
  for (const character of line) {
    const width = displayWidth(character);
    if (used + width > columns) {
      parts.push(part);
      [part, used] = ["", 0];
    }
    part += character;
    used += width;
  }
  return [...parts, part];
}
