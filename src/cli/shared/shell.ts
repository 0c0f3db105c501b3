// For the command lines that messages suggest, which are meant for a POSIX shell.
import { sep } from "node:path";

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Quotes a word only if it needs that. */
export function shellWord(text: string): string {
  return /^[\w./=@:+-]+$/.test(text.replaceAll(sep, "/")) ? text : shellQuote(text);
}
