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

export function readSource(path: string, host: Host): TextFile | TooLarge {
  return path === STDIN ? readText(host.stdin, nameOf(path), "source") : readTextFile(path, "source");
}

/** Notes a lone CR that hides code in a comment. The file looks right in an editor, and no error would say why it is not. */
export function noteLineEnds(stderr: Channel, name: string, text: string): void {
  if (!/\r[^\r\n]/.test(text) || !/\.cdc$|^</i.test(name)) return;
  const hidesCode = text.split("\n").some((line) => line.includes("//") && /\r./.test(line.slice(line.indexOf("//"))));
  const effect = "so a `//` comment runs on over the lines below it. Save the file with LF or CRLF";
  if (hidesCode) printNote(stderr, `lines of ${name} end in CR alone, which ends no line in Cadence, ${effect}`);
}

/** Reads the one file that a command runs. If the operand is something else, the error says which command takes it. */
export function readProgram(path: string, command: "run" | "explain", host: Host): TextFile | TooLarge {
  refuseOtherFormats(path);
  try {
    const file = readSource(path, host);
    if (!isTooLarge(file)) noteLineEnds(host.stderr, file.path, file.text);
    return file;
  } catch (thrown) {
    if (!(thrown instanceof CommandError)) throw thrown;
    throw new CommandError(thrown.message, thrown.help ?? adviceForPath(path, command));
  }
}
