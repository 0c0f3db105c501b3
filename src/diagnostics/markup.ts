import { printable } from "./printable.ts";

/** What a piece of text is, with the terminal's select-graphic-rendition code for it. */
const ANSI_OF_STYLE = {
  error: "1;31",
  warning: "1;33",
  success: "32",
  /** Line numbers, rules and secondary labels. */
  frame: "1;34",
  strong: "1",
  dim: "2",
  type: "36",
  value: "1",
  code: "35",
};

export type Style = keyof typeof ANSI_OF_STYLE;

export interface Segment {
  readonly text: string;
  readonly style?: Style | undefined;
}

/** Styled text, for any medium. Lists nest freely, and a bare string has no style. */
export type Markup = string | Segment | readonly Markup[];

/** Turns markup into text for one medium. Every painter escapes what would be unsafe there. */
export type Painter = (markup: Markup) => string;

export function styled(style: Style, text: string): Segment {
  return { text, style };
}

/** Ends each line with a line feed. */
export function lines(rows: readonly Markup[]): Markup {
  return rows.map((row) => [row, "\n"]);
}

/** The markup as a flat list of printable segments. */
function segmentsOf(markup: Markup): Segment[] {
  const segments: Segment[] = [];
  const visit = (part: Markup): void => {
    if (typeof part === "string") visit({ text: part });
    else if (!("text" in part)) part.forEach(visit);
    else if (part.text !== "") segments.push({ ...part, text: printable(part.text) });
  };
  visit(markup);
  return segments;
}

function painter(paint: (segment: Segment) => string): Painter {
  return (markup) => segmentsOf(markup).map(paint).join("");
}

export const paintPlain: Painter = painter(({ text }) => text);

export const paintAnsi: Painter = painter(({ text, style }) =>
  style ? `\x1b[${ANSI_OF_STYLE[style]}m${text}\x1b[0m` : text,
);

/** For the inside of a `<pre>`. A style becomes the class `cadnum-<style>`. */
export const paintHtml: Painter = painter(({ text, style }) => {
  const escaped = text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return style ? `<span class="cadnum-${style}">${escaped}</span>` : escaped;
});

/** `1.50000000: UFix64` */
export function typedValue({ text, type }: { text: string; type: string }): Markup {
  return [styled("value", text), ": ", styled("type", type)];
}
