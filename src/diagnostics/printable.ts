/** What would move a terminal's cursor, reorder a line or hide in it. Tabs and line feeds are left to the caller. */
const UNSAFE = /[^\t\n -~\u00a0-\uffff]|[\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff]/g;

const hex = (character: string): string => (character.codePointAt(0) ?? 0).toString(16);

/** As a Cadence string spells it: `\u{1b}`. */
export function escapeCharacter(character: string): string {
  return `\\u{${hex(character)}}`;
}

/** Spells control, bidirectional and invisible characters as Cadence escapes. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => (character === "\r" ? "\\r" : escapeCharacter(character)));
}

/** For text that must stay on its line, such as a file name. */
export function printableLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

/** JSON that is safe on a terminal, and parses to the same data. */
export function printableJson(data: unknown, indent = 2): string {
  return JSON.stringify(data, null, indent).replace(UNSAFE, (character) => `\\u${hex(character).padStart(4, "0")}`);
}
