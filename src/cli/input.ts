import { readText, readTextFile, type TextFile, type TooLarge } from "./files/read.ts";
import type { Host } from "./host.ts";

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
