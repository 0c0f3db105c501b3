import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Verdict } from "../exit.ts";

export interface CheckedFile extends Verdict {
  readonly file: string;
  /** As it is after any fixes. A file past the size limit has none. */
  readonly text?: string;
  readonly fixed: number;
}

export interface CheckReport {
  readonly checked: CheckedFile[];
  /** The files that could not be read or written. */
  readonly refused: { file: string; message: string }[];
}

export type Located = Diagnostic & { file: string };

export function allDiagnostics({ checked }: CheckReport): Located[] {
  return checked.flatMap(({ file, diagnostics }) => diagnostics.map((each) => ({ file, ...each })));
}

/** Whether it says only that something was not checked. */
export function isGap({ code }: Diagnostic): boolean {
  return code === "unsupported" || code === "limit";
}

/** For a report that shows no excerpt. */
export function fullText({ message, label, notes = [], help }: Diagnostic): string {
  const remarks = [...notes.map((note) => `note: ${note}`), ...(help === undefined ? [] : [`help: ${help}`])];
  return [message, ...(label === undefined ? [] : [label]), ...remarks].join("\n");
}
