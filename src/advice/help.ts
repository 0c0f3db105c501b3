import type { Remedy } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";

/** Where a help is shown. */
export interface HelpPlace {
  readonly source: string;
  /** What the problem underlines. */
  readonly span: Span;
}

/** All that a help says of a remedy: what to write and where, what was found, the further steps, and its functions. */
export function helpWith(
  remedy: Remedy,
  { source, span }: HelpPlace,
  findings = remedy.risk,
  alternative = "",
): string {
  const { help, replaces = span, sequel, postscript } = remedy;
  const isUnderlined = replaces.start === span.start && replaces.end === span.end;
  const lead = isUnderlined ? help : `${help} in place of ${quote(source.slice(replaces.start, replaces.end))}`;
  const rest = [findings, sequel, alternative, postscript].filter(Boolean);
  // A help that declares functions is long, and reads better a part to a line.
  return rest.length > 0 ? [sentence(lead), ...rest].join(postscript ? "\n" : " ") : lead;
}

export function sentence(text: string): string {
  return /[.?}]$/.test(text) ? text : `${text}.`;
}
