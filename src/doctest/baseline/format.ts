import { printableJson } from "../../diagnostics/printable.ts";

/** A known failure. It holds no line number, so it survives edits elsewhere on its page. */
export interface BaselineEntry {
  readonly file: string;
  /** The line of code, and any claim, with each run of white space as one space. */
  readonly subject: string;
  /** An error's code, `claim`, `unread`, or `skipped: ` and a reason. */
  readonly fault: string;
  /** How many such the file has, if more than one. */
  readonly count?: number;
}

const VERSION = 1;

export function keyOf({ file, subject, fault }: BaselineEntry): string {
  return [file, subject, fault].join("\0");
}

/** Makes one of those that are alike, and sorts them by code unit, which is the same on every host. */
export function consolidated(entries: readonly BaselineEntry[]): BaselineEntry[] {
  const merged = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    const { file, subject, fault } = entry;
    const earlier = merged.get(keyOf(entry));
    const count = (entry.count ?? 1) + (earlier ? (earlier.count ?? 1) : 0);
    merged.set(keyOf(entry), { file, subject, fault, ...(count > 1 && { count }) });
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

export function formatBaseline(entries: readonly BaselineEntry[]): string {
  return `${printableJson({ version: VERSION, failures: consolidated(entries) })}\n`;
}

export type ParsedBaseline = { ok: true; entries: BaselineEntry[] } | { ok: false; reason: string };

export function parseBaseline(text: string): ParsedBaseline {
  const refused = (reason: string): ParsedBaseline => ({ ok: false, reason });
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    return refused(/^<{7} /m.test(text) ? "it holds a merge conflict" : "it is not JSON");
  }
  if (!isObject(document) || typeof document.version !== "number") return refused("it has no `version` number");
  const { version, failures } = document;
  if (version !== VERSION) return refused(`it is of version ${version}, and this cadnum reads version ${VERSION}`);
  if (!Array.isArray(failures)) return refused("it has no list of `failures`");
  if (failures.every(isEntry)) return { ok: true, entries: failures };
  const position = failures.findIndex((each) => !isEntry(each)) + 1;
  return refused(`entry ${position} needs a \`file\`, a \`subject\` and a \`fault\`, and any \`count\` must be from 1`);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isEntry(value: unknown): value is BaselineEntry {
  if (!isObject(value)) return false;
  const { file, subject, fault, count = 1 } = value;
  const isCount = typeof count === "number" && Number.isSafeInteger(count) && count > 0;
  return isCount && [file, subject, fault].every((each) => typeof each === "string");
}
