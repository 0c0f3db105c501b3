import { printableLine } from "../../diagnostics/printable.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Channel } from "./terminal.ts";

/** A short run shows nothing. */
const FIRST_AFTER_MS = 400;
const REDRAW_AFTER_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal that says how far a long run has come. Elsewhere it is silent. */
export class Progress {
  private readonly channel: Channel;
  private readonly now: () => number;
  private due: number;
  private isShown = false;

  constructor(channel: Channel, now: () => number = Date.now) {
    this.channel = channel;
    this.now = now;
    this.due = now() + FIRST_AFTER_MS;
  }

  show(text: string): void {
    if (!this.channel.isTerminal || this.now() < this.due) return;
    this.due = this.now() + REDRAW_AFTER_MS;
    this.isShown = true;
    // A line that wraps could not be cleared, and a character may take two columns.
    const line = printableLine(text);
    const room = Math.floor(((this.channel.width || 80) - 1) / (/^[ -~]*$/.test(line) ? 1 : 2));
    this.channel.write(CLEAR_LINE + abridge(line, Math.max(room, 3)));
    this.channel.flush();
  }

  clear(): void {
    if (this.isShown) this.channel.write(CLEAR_LINE);
    this.isShown = false;
  }
}
