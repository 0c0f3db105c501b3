import { resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { CheckedFunction } from "../../lint/check.ts";
import type { FileError, Verdict } from "../shared/exit.ts";

export interface CheckedFile extends Verdict {
  readonly file: string;
  /** As it is after any fixes. A file past the size limit has none. */
  readonly text?: string;
  readonly fixed: number;
  readonly functions?: readonly CheckedFunction[];
}

export interface CheckReport {
  readonly checked: CheckedFile[];
  readonly refused: FileError[];
}

export type Located = Diagnostic & { file: string };

export function allDiagnostics({ checked }: CheckReport): Located[] {
  return checked.flatMap(({ file, diagnostics }) => diagnostics.map((each) => withFile(each, file)));
}

/** No `file` means the checked file. If the diagnostic lies in an import, its related places need theirs filled in too. */
function withFile(diagnostic: Diagnostic, file: string): Located {
  const { related } = diagnostic;
  const leavesEntry = related && diagnostic.file !== undefined;
  return { file, ...diagnostic, ...(leavesEntry && { related: related.map((each) => ({ file, ...each })) }) };
}

/** A filter that passes each diagnostic once: a fault in a contract is found again by every file that imports it. */
export function duplicateFilter(): (diagnostic: Diagnostic, entry: string) => boolean {
  const seen = new Set<string>();
  return ({ file, line, column, code, message }, entry) => {
    const key = JSON.stringify([resolve(file ?? entry), line, column, code, message]);
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
}

/** For a report that shows no excerpt. */
export function fullText({ message, label, notes = [], help }: Diagnostic): string {
  const remarks = [...notes.map((note) => `note: ${note}`), ...(help === undefined ? [] : [`help: ${help}`])];
  return [message, ...(label === undefined ? [] : [label]), ...remarks].join("\n");
}

/** It costs nothing but a little computation, and real contracts have it by the dozen. */
export const STYLE_WARNING = "prefer-static-cast";

/** A warning that cannot cost money: the code does what it seems to, or is refused before it runs. */
export function isMinor({ code }: Diagnostic): boolean {
  return [STYLE_WARNING, "missing-access", "not-in-release", "cr-line-endings"].includes(code);
}
