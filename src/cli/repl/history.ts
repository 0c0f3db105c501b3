import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { printable } from "../../diagnostics/printable.ts";

export const HISTORY_LENGTH = 1_000;

/** Newest first, as readline wants it. */
export function loadHistory(file: string | undefined): string[] {
  let lines: string[] = [];
  ifPossible(file, (path) => {
    lines = printable(readFileSync(path, "utf8"))
      .split("\n")
      .filter((line) => line !== "");
    if (lines.length > 2 * HISTORY_LENGTH) writeFileSync(path, `${lines.slice(-HISTORY_LENGTH).join("\n")}\n`);
  });
  return lines.slice(-HISTORY_LENGTH).reverse();
}

/** Appends, so that REPLs that are open at once all keep their lines. */
export function addToHistory(file: string | undefined, line: string): void {
  if (line.trim() !== "") ifPossible(file, (path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
}

function ifPossible(file: string | undefined, use: (path: string) => void): void {
  try {
    if (file !== undefined) use(file);
  } catch {
    // A missing or read-only history is no reason to refuse to calculate.
  }
}
