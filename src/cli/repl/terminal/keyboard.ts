import { emitKeypressEvents, type Key } from "node:readline";
import type { Readable } from "node:stream";

/** Text to insert; or a key, named as in "up", "ctrl-a" and "meta-return"; or the end of the input. */
export type Stroke = { readonly text: string } | { readonly key: string } | "end";

/** Asks a terminal to mark the start and the end of each paste, and to stop. */
export const MARK_PASTES = "\x1b[?2004h";
export const UNMARK_PASTES = "\x1b[?2004l";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

/** The pieces of a long paste that is not marked come closer together than this. Typing does not. */
const PASTE_GAP_MS = 30;
/** Several lines of plain text in one read. */
const IS_PASTE = /^(?=[^\r\n]*[\r\n]+[^\r\n])[\t\r\n -~\u00a0-\uffff]+$/;

/** Turns a terminal's bytes into strokes. A paste is one stroke, followed by Return if it ends in a line break. */
export class Keyboard {
  private readonly strokes: Stroke[] = [];
  /** The keys of the read at hand. */
  private readonly keys: Key[] = [];
  private paste: { text: string; readonly isMarked: boolean } | undefined;
  private pasteTimer: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;
  private readonly onInterrupt: () => boolean;

  /** `onInterrupt` is called at once on Ctrl-C. If it returns false, the key is queued like any other. */
  constructor(input: Readable, onInterrupt: () => boolean) {
    this.onInterrupt = onInterrupt;
    emitKeypressEvents(input);
    input
      .on("keypress", (_text, key: Key) => this.keys.push(key))
      .on("data", () => this.receive())
      .on("end", () => this.push("end"))
      .on("error", () => this.push("end"));
  }

  /** Whether more strokes are waiting, so that the screen need not be drawn yet. */
  get isAhead(): boolean {
    return this.strokes.length > 0;
  }

  async next(): Promise<Stroke> {
    while (this.strokes.length === 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.strokes[0] === "end" ? "end" : (this.strokes.shift() ?? "end");
  }

  private receive(): void {
    const keys = this.keys.splice(0);
    if (IS_PASTE.test(keys.map(({ sequence }) => sequence).join(""))) this.paste ??= { text: "", isMarked: false };
    for (const key of keys) this.press(key);
    clearTimeout(this.pasteTimer);
    if (this.paste?.isMarked === false) this.pasteTimer = setTimeout(() => this.endPaste(), PASTE_GAP_MS);
  }

  private press({ sequence = "", name, ctrl, meta }: Key): void {
    const isText = !meta && /^[^\p{Cc}]+$/u.test(sequence);
    if (this.paste?.isMarked === false && !isText && !/^[\t\r\n]$/.test(sequence)) this.endPaste();

    if (sequence === PASTE_START) this.paste ??= { text: "", isMarked: true };
    else if (sequence === PASTE_END) this.endPaste();
    else if (ctrl && name === "c") this.interrupt();
    else if (this.paste) this.paste.text += sequence;
    else if (isText) this.push({ text: sequence });
    else this.push({ key: `${ctrl ? "ctrl-" : ""}${meta ? "meta-" : ""}${name ?? sequence}` });
  }

  private interrupt(): void {
    this.paste = undefined;
    if (this.onInterrupt()) this.strokes.length = 0;
    else this.push({ key: "ctrl-c" });
  }

  private endPaste(): void {
    const text = this.paste?.text.replace(/\r\n?/g, "\n").replace(/^\ufeff/, "") ?? "";
    this.paste = undefined;
    this.push({ text: text.replace(/\n$/, "") });
    if (text.endsWith("\n")) this.push({ key: "return" });
  }

  private push(stroke: Stroke): void {
    if (stroke === "end" && this.paste) this.endPaste();
    this.strokes.push(stroke);
    this.wake?.();
  }
}
