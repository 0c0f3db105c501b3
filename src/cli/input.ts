import { Refusal } from "./exit.ts";
import { readText, readTextFile, type TextFile, type TooLarge } from "./files/read.ts";
import type { Host } from "./host.ts";
import { adviceForPath, refuseMarkdown } from "./mix-ups.ts";

export const STDIN = "-";
/** What messages call code from the command line. */
export const EVAL_NAME = "<eval>";

/** What to call a path in messages. */
export function nameOf(path: string): string {
  return path === STDIN ? "<stdin>" : path;
}

export function readSource(path: string, host: Host): TextFile | TooLarge {
  return path === STDIN ? readText(host.stdin, nameOf(path), "source") : readTextFile(path, "source");
}

/** The same for a command that takes one program, and may have been given something else. */
export function readProgram(path: string, command: "run" | "explain", host: Host): TextFile | TooLarge {
  refuseMarkdown(path);
  try {
    return readSource(path, host);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    throw new Refusal(thrown.message, thrown.help ?? adviceForPath(path, command));
  }
}
