import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import type { Console } from "../host.ts";
import { addToHistory, HISTORY_LENGTH, loadHistory } from "./history.ts";

/** A line; or Ctrl-C; or the end of the input. */
export type Reading = { line: string } | "cancel" | "end";

export interface LineReader {
  read(prompt: string): Promise<Reading>;
  close(): void;
}

export interface EditorHooks {
  complete(textBeforeCursor: string): Promise<{ prefix: string; candidates: readonly string[] }>;
  /** Ctrl-C, when no line is being read. */
  interrupt(): void;
}

const CTRL_C = "\x03";

/** Reads a pipe or a file, without prompts. */
export function pipeReader({ input }: Console): LineReader {
  const readline = createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY });
  const lines = readline[Symbol.asyncIterator]();
  return {
    read: async () => {
      const { done, value } = await lines.next();
      return done ? "end" : { line: value.replace(/^\ufeff/, "") };
    },
    close: () => {
      readline.close();
      input.destroy();
    },
  };
}

/**
 * Reads a terminal, with editing, history and completion. Readline is handed keys only while a line is wanted,
 * so pasted lines appear one at a time, each after its prompt and before its result.
 */
export class LineEditor implements LineReader {
  private readonly console: Console;
  private readonly hooks: EditorHooks;
  private readonly keys = new PassThrough();
  private readonly readline: Interface;
  private typedAhead = "";
  private hasEnded = false;
  private answer: ((reading: Reading) => void) | undefined;

  constructor(console: Console, hooks: EditorHooks) {
    this.console = console;
    this.hooks = hooks;
    const { input, output, historyFile } = console;
    this.readline = createInterface({
      input: Object.assign(this.keys, { setRawMode: (isRaw: boolean) => input.setRawMode?.(isRaw) }),
      output,
      terminal: true,
      history: loadHistory(historyFile),
      historySize: HISTORY_LENGTH,
      completer: (text: string, done: (error: null, completions: [string[], string]) => void) => {
        hooks.complete(text).then(
          ({ prefix, candidates }) => done(null, [[...candidates], prefix]),
          () => done(null, [[], ""]),
        );
      },
    })
      .on("line", (line) => {
        addToHistory(historyFile, line);
        this.settle({ line });
      })
      .on("SIGINT", () => this.cancelLine())
      .on("SIGCONT", () => this.readline.prompt(true))
      .on("close", () => {
        this.hasEnded = true;
        if (this.answer) output.write("\n");
        this.settle("end");
      });
    // Readline pauses its input while it waits for completions.
    this.readline.on("resume", () => setImmediate(() => this.feed()));
    input
      .setEncoding("utf8")
      .on("data", (keys: string) => this.receive(keys))
      .on("end", () => this.readline.close())
      .on("error", () => this.readline.close());
  }

  read(prompt: string): Promise<Reading> {
    if (this.hasEnded) return Promise.resolve("end");
    return new Promise((resolve) => {
      this.answer = resolve;
      this.readline.setPrompt(prompt);
      this.readline.prompt();
      this.feed();
    });
  }

  close(): void {
    this.readline.close();
    this.console.input.destroy();
  }

  private receive(keys: string): void {
    if (this.answer === undefined && keys.includes(CTRL_C)) {
      this.typedAhead = keys.slice(keys.lastIndexOf(CTRL_C) + 1);
      this.hooks.interrupt();
      return;
    }
    this.typedAhead += keys;
    this.feed();
  }

  /** Passes on the keys up to the first that ends a line. */
  private feed(): void {
    while (this.answer && this.typedAhead !== "" && !this.keys.isPaused()) {
      const end = new RegExp(`\r\n?|\n|${CTRL_C}|$`).exec(this.typedAhead);
      const length = end ? end.index + end[0].length : this.typedAhead.length;
      const keys = this.typedAhead.slice(0, length);
      this.typedAhead = this.typedAhead.slice(length);
      this.keys.write(keys);
    }
  }

  private cancelLine(): void {
    this.readline.write(null, { ctrl: true, name: "e" });
    this.readline.write(null, { ctrl: true, name: "u" });
    this.console.output.write("^C\n");
    this.settle("cancel");
  }

  private settle(reading: Reading): void {
    const { answer } = this;
    this.answer = undefined;
    answer?.(reading);
  }
}
