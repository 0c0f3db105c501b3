import type { Console } from "../../shared/host.ts";
import type { IsUnfinished, Reader, Reading } from "../reader.ts";
import { CUTS, cut, DELETIONS, type Draft, insert, MOVES, move, moveByLine, textOf, withCursorAtEnd } from "./draft.ts";
import { History } from "./history.ts";
import { Keyboard, MARK_PASTES, type Stroke, UNMARK_PASTES } from "./keyboard.ts";
import { Screen } from "./screen.ts";

export interface EditorHooks {
  readonly isUnfinished: IsUnfinished;
  complete(textBeforeCursor: string): Promise<{ prefix: string; candidates: readonly string[] }>;
  /** Ctrl-C, when no input is being read. */
  interrupt(): void;
}

const EMPTY = withCursorAtEnd("");
const INDENT = "    ";

/** Edits one input at a time in a terminal. Node's readline will not do: its input is a single line. */
export class Editor implements Reader {
  private readonly console: Console;
  private readonly hooks: EditorHooks;
  private readonly keyboard: Keyboard;
  private readonly screen: Screen;
  private readonly history: History;
  private isReading = false;
  private draft = EMPTY;
  private undoable: Draft[] = [];
  private clipboard = "";
  /** The history and then the new input, each with the changes made to it, and the index of the one that is shown. */
  private entries: string[] = [];
  private entryIndex = 0;
  /** The draft as Up or Down recalled it. Until another key is pressed, they go by inputs and not by lines. */
  private recalled: Draft | undefined;

  constructor(console: Console, hooks: EditorHooks) {
    this.console = console;
    this.hooks = hooks;
    this.screen = new Screen(console.output);
    this.history = new History(console.historyFile);
    this.keyboard = new Keyboard(console.input, () => {
      if (!this.isReading) hooks.interrupt();
      return !this.isReading;
    });
    this.setRawMode(true);
  }

  async read(): Promise<Reading> {
    this.draft = EMPTY;
    this.undoable = [];
    this.entries = [...this.history.inputs, ""];
    this.entryIndex = this.entries.length - 1;
    this.isReading = true;
    try {
      for (;;) {
        if (!this.keyboard.isAhead) this.screen.draw(this.draft);
        const reading = await this.handle(await this.keyboard.next());
        if (reading) return reading;
      }
    } finally {
      this.isReading = false;
    }
  }

  close(): void {
    this.setRawMode(false);
    this.console.input.destroy();
  }

  private async handle(stroke: Stroke): Promise<Reading | undefined> {
    if (stroke === "end") return this.finish("end");
    if ("text" in stroke) return this.change(insert(this.draft, stroke.text));
    switch (stroke.key) {
      case "return":
      case "enter":
        return this.enter();
      case "meta-return":
      case "meta-enter":
        return this.change(insert(this.draft, "\n"));
      case "ctrl-c":
        return this.finish("cancel", "^C");
      case "ctrl-d":
        return textOf(this.draft) === "" ? this.finish("end") : this.edit(stroke.key);
      case "tab":
        return this.complete();
      case "up":
      case "ctrl-p":
        return this.goUpOrDown(-1);
      case "down":
      case "ctrl-n":
        return this.goUpOrDown(1);
      case "ctrl-y":
        return this.change(insert(this.draft, this.clipboard));
      // Ctrl-_
      case "\x1f":
        this.draft = this.undoable.pop() ?? this.draft;
        return;
      case "ctrl-l":
        this.screen.clear();
        return;
      case "ctrl-z":
        return this.suspend();
      default:
        return this.edit(stroke.key);
    }
  }

  private async enter(): Promise<Reading | undefined> {
    const text = textOf(this.draft);
    if (await this.hooks.isUnfinished(text)) return this.change(insert(this.draft, "\n"));
    const input = text.trimEnd();
    this.draft = withCursorAtEnd(input);
    this.history.add(input);
    return this.finish({ input });
  }

  private finish(reading: Reading, mark = ""): Reading {
    this.screen.leave(this.draft, mark);
    return reading;
  }

  private change(draft: Draft): undefined {
    this.undoable.push(this.draft);
    this.draft = draft;
  }

  private edit(key: string): undefined {
    const { draft } = this;
    const step = MOVES.get(key);
    if (step) this.draft = move(draft, step(draft));
    const reach = DELETIONS.get(key) ?? CUTS.get(key);
    if (reach === undefined) return;
    const { rest, removed } = cut(draft, reach(draft));
    if (CUTS.has(key) && removed !== "") this.clipboard = removed;
    this.change(rest);
  }

  private goUpOrDown(direction: -1 | 1): undefined {
    const moved = this.draft === this.recalled ? undefined : moveByLine(this.draft, direction);
    const text = this.entries[this.entryIndex + direction];
    if (moved) this.draft = moved;
    else if (text !== undefined) {
      this.entries[this.entryIndex] = textOf(this.draft);
      this.entryIndex += direction;
      this.draft = this.recalled = withCursorAtEnd(text);
    }
  }

  private async complete(): Promise<undefined> {
    const { draft } = this;
    if (/\n[ \t]*$/.test(draft.before)) return this.change(insert(draft, INDENT));
    const { prefix, candidates } = await this.hooks.complete(draft.before);
    const shared = commonStart(candidates);
    if (shared.length > prefix.length) return this.change(insert(draft, shared.slice(prefix.length)));
    if (candidates.length < 2) return;
    this.screen.leave(draft);
    this.screen.list(candidates);
  }

  /** A terminal in raw mode does not stop the job by itself. */
  private suspend(): undefined {
    if (process.platform === "win32") return;
    this.screen.leave(this.draft, "^Z");
    this.setRawMode(false);
    // This returns once the job is continued.
    process.kill(process.pid, "SIGTSTP");
    this.setRawMode(true);
  }

  private setRawMode(isRaw: boolean): void {
    this.console.input.setRawMode?.(isRaw);
    this.console.output.write(isRaw ? MARK_PASTES : UNMARK_PASTES);
  }
}

function commonStart([first = "", ...others]: readonly string[]): string {
  let start = first;
  while (others.some((word) => !word.startsWith(start))) start = start.slice(0, -1);
  return start;
}
