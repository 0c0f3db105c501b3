import { printable } from "./printable.ts";
import type { Position } from "./span.ts";
import { plural } from "./wording.ts";

export interface Annotation extends Partial<Position> {
  readonly level: "error" | "warning" | "notice";
  /** From the repository's root. */
  readonly file: string;
  readonly line: number;
  readonly title: string;
  readonly message: string;
}

/** GitHub shows this many annotations of each level in one step. The rest go only to the log, with no file or line. */
const MAX_SHOWN = 10;

/** GitHub Actions workflow commands, a line each. */
export function annotate(annotations: readonly Annotation[]): string[] {
  const counts = { error: 0, warning: 0, notice: 0 };
  const commands = annotations.map((annotation) => {
    const { level, file, line, message } = annotation;
    const text = ++counts[level] > MAX_SHOWN ? `${file}:${line}: ${message}` : message;
    return `::${level} ${propertiesOf(annotation)}::${percentEncode(text, /[%\r\n]/g)}`;
  });
  const unshown = (["error", "warning"] as const)
    .filter((level) => counts[level] > MAX_SHOWN)
    .map((level) => plural(counts[level] - MAX_SHOWN, `more ${level}`));
  if (unshown.length === 0) return commands;
  const notice = `GitHub shows ${MAX_SHOWN} annotations of each kind. This step's log has ${unshown.join(" and ")}.`;
  return [`::notice title=cadnum::${notice}`, ...commands];
}

function propertiesOf({ file, line, endLine = line, column, endColumn, title }: Annotation): string {
  // GitHub takes columns only within one line.
  const extent = endLine === line ? { col: column, endColumn } : { endLine };
  return Object.entries({ file, line, ...extent, title })
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${percentEncode(String(value), /[%\r\n:,]/g)}`))
    .join(",");
}

/** The runner decodes only the characters that would end the command or the property. */
function percentEncode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
