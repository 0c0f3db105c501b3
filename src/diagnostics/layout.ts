import { eastAsianWidth } from "get-east-asian-width";

/** How many terminal columns a printable text takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\u200c\u200d]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/**
 * Breaks text at spaces into lines of at most `width` columns, keeping its own line breaks.
 * Code in backticks stays on one line if it can, and a word is never broken, so both can be copied.
 * Nor is a line of code.
 */
export function wrapText(text: string, width: number): string[] {
  return text
    .split("\n")
    .flatMap((line) => (displayWidth(line) <= width || isCodeLine(line) ? [line] : wrapLine(line, width)));
}

export function isCodeLine(line: string): boolean {
  return line.startsWith("    ");
}

function wrapLine(text: string, width: number): string[] {
  const words = (text.trimEnd().match(/ *(?:`[^`]*`|[^ `]+|`)+/g) ?? []).flatMap((word) =>
    displayWidth(word.trimStart()) > width ? (word.match(/ *[^ ]+/g) ?? []) : [word],
  );
  const rows: string[] = [];
  let row = "";
  let used = 0;
  for (let word of words) {
    if (row !== "" && used + displayWidth(word) > width) {
      rows.push(row);
      [row, used, word] = ["", 0, word.trimStart()];
    }
    row += word;
    used += displayWidth(word);
  }
  return [...rows, row];
}
