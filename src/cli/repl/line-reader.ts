import { createInterface, type Interface } from "node:readline";
import { Readable } from "node:stream";
import { decodeStream } from "../shared/files/stream.ts";
import type { Console } from "../shared/host.ts";
import { CONTINUATION_PROMPT, type IsUnfinished, PROMPT, type Reader, type Reading } from "./reader.ts";

/** Up to this length, an input is parsed after every line to see whether it has ended. */
const SHORT_INPUT_LENGTH = 10_000;
/** A program that writes a line and waits for the answer must get one, so the next line is awaited no longer. */
const NEXT_LINE_TIMEOUT_MS = 25;

const IS_BLANK = /^\s*(\/\/.*)?$/;
/** No input starts with one of these. `*` and `:` need a space after them, since `*r` and `:help` do start one. */
const ONLY_CONTINUES = /^\s*(else\b|as\b|[+%^|.?=>{]|[*&:]\s|&&|!=|<(?!-)|\/(?![/*]))/;

/** Reads whole lines: from a pipe or a file, or with prompts from a terminal that cannot move its cursor. */
export class LineReader implements Reader {
  private readonly console: Console;
  private readonly isUnfinished: IsUnfinished;
  private readonly readline: Interface;
  private readonly lines: AsyncIterator<string>;
  private readonly ahead: Promise<string | undefined>[] = [];

  constructor(console: Console, isUnfinished: IsUnfinished) {
    this.console = console;
    this.isUnfinished = isUnfinished;
    const input = Readable.from(decodeStream(console.input, "<stdin>"));
    // A read error reaches `this.lines`. Closing may raise one more, which is harmless.
    input.on("error", () => {});
    this.readline = createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY });
    this.lines = this.readline[Symbol.asyncIterator]();
  }

  /** An input that the end cuts short is passed on, for its error. */
  async read(): Promise<Reading> {
    let input = await this.take(PROMPT);
    if (input === undefined) return "end";
    if (IS_BLANK.test(input) || input.trimStart().startsWith(":")) return { input };
    let parsedLength = 0;
    for (let last = input; ; input += `\n${last}`) {
      // Parsing a long input after every line would take quadratic time.
      if (input.length < SHORT_INPUT_LENGTH || /^[)\]}]/.test(last) || input.length > 1.1 * parsedLength) {
        if (!(await this.isUnfinished(input)) && !(await this.isContinued(input))) break;
        parsedLength = input.length;
      }
      const next = await this.take(CONTINUATION_PROMPT);
      if (next === undefined) break;
      last = next;
    }
    return { input };
  }

  close(): void {
    this.readline.close();
    this.console.input.destroy();
  }

  /** Whether the next line of code goes on from a whole input. One that starts with `-` could do either. */
  private async isContinued(input: string): Promise<boolean> {
    for (let index = 0; ; index++) {
      const line = await unlessSlow(this.peek(index));
      if (line === undefined) return false;
      if (IS_BLANK.test(line)) continue;
      if (!/^\s*-/.test(line)) return ONLY_CONTINUES.test(line);
      return line.search(/\S/) > input.search(/\S/) || /\n\s*[-+*/%]\s.*$/.test(input);
    }
  }

  private peek(index: number): Promise<string | undefined> {
    this.ahead[index] ??= this.lines.next().then(({ done, value }) => (done ? undefined : value));
    return this.ahead[index];
  }

  private take(prompt: string): Promise<string | undefined> {
    if (this.console.isInteractive) this.console.output.write(prompt);
    const line = this.peek(0);
    this.ahead.shift();
    return line;
  }
}

function unlessSlow<Result>(promise: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    // Timers come before input in the event loop, so what has arrived meanwhile gets its turn first.
    const timer = setTimeout(() => setImmediate(resolve, undefined), NEXT_LINE_TIMEOUT_MS);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
