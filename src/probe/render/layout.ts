import type { FilePosition } from "../../diagnostics/diagnostic.ts";
import { wrapText } from "../../diagnostics/layout.ts";
import { lines, type Markup, type Style, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import type { RenderOptions } from "../../diagnostics/render.ts";
import type { UnreachedBranch } from "../report.ts";

/** A formula overflows at each of its steps, and a contract has many branches. This many of one kind are shown. */
export const MOST_ALIKE = 3;
export const SEE_ALL = "; --verbose shows all";
export const CUT_SHORT = " (fewer than the budget, as they were long)";

export function section(heading: string | undefined, rows: Markup[]): Markup[] {
  return rows.length > 0 ? [lines([...(heading === undefined ? [] : [styled("strong", heading)]), ...rows])] : [];
}

export function where({ file, line }: FilePosition, { firstLine = 1 }: RenderOptions): string {
  return file === undefined ? `line ${line + firstLine - 1}` : `${file}:${line}`;
}

export function notReached(branch: UnreachedBranch, options: RenderOptions): string {
  return `not reached at ${where(branch, options)}: ${branch.message}`;
}

export function wrapped(text: string, indent: number, { width = Number.POSITIVE_INFINITY }: RenderOptions): string[] {
  return wrapText(printableLine(text), Math.max(width - indent, 30));
}

export function hanging(text: string, indent: string, options: RenderOptions, style?: Style): Markup[] {
  return wrapped(text, 4, options).map((row, index) => [index === 0 ? indent : "    ", { text: row, style }]);
}

/** A name leaves out what it shares with the one before it: "Pool.a", "b", "c". */
export function shortNames(functions: readonly { name: string }[]): string[] {
  const ownerOf = (name = ""): string => name.slice(0, name.lastIndexOf(".") + 1);
  return functions.map(({ name }, index) =>
    index > 0 && ownerOf(name) === ownerOf(functions[index - 1]?.name) ? name.slice(ownerOf(name).length) : name,
  );
}
