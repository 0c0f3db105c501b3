import { CommandError } from "./exit.ts";
import { isTooLarge, readText, readTextFile, type TextFile, type TooLarge } from "./files/read.ts";
import type { Host } from "./host.ts";
import { adviceForPath, refuseOtherFormats } from "./mix-ups.ts";
import { printNote } from "./report.ts";
import type { Channel } from "./terminal.ts";

export const STDIN = "-";
/** What messages call code from the command line. */
export const EVAL_NAME = "<eval>";

/** What to call a path in messages. */
export function nameOf(path: string): string {
  return path === STDIN ? "<stdin>" : path;
}

export function readSource(path: string, host: Host, { remarks = true } = {}): TextFile | TooLarge {
  const file = path === STDIN ? readText(host.stdin, nameOf(path), "source") : readTextFile(path, "source");
  if (remarks && !isTooLarge(file)) noteLineEnds(host.stderr, file.path, file.text);
  return file;
}

/** Such a file looks right in an editor, and the errors that follow would not say what is wrong with it. */
export function noteLineEnds(stderr: Channel, name: string, text: string): void {
  if (!/\r[^\r\n]/.test(text) || !/\.cdc$|^</i.test(name)) return;
  const hidesCode = text.split("\n").some((line) => line.includes("//") && /\r./.test(line.slice(line.indexOf("//"))));
  const effect = "so a `//` comment runs on over the lines below it. Save the file with LF or CRLF";
  if (hidesCode) printNote(stderr, `lines of ${name} end in CR alone, which ends no line in Cadence, ${effect}`);
}

/** The same for a command that takes one program, and may have been given something else. */
export function readProgram(path: string, command: "run" | "explain", host: Host): TextFile | TooLarge {
  refuseOtherFormats(path);
  try {
    return readSource(path, host);
  } catch (thrown) {
    if (!(thrown instanceof CommandError)) throw thrown;
    throw new CommandError(thrown.message, thrown.help ?? adviceForPath(path, command));
  }
}
