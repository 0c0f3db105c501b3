import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { wrap } from "../diagnostics/layout.ts";
import { lines, type Markup, styled, typedValue } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";
import { renderDiagnostics } from "../diagnostics/render.ts";
import { abridge } from "../diagnostics/wording.ts";
import type { Output } from "../index.ts";
import type { Refusal } from "./exit.ts";
import { type Channel, print } from "./terminal.ts";

/** A source and what to call it. A file past the size limit has no text. */
export interface Origin {
  readonly path: string;
  readonly text?: string;
}

/** An expression is echoed beside its value only to say which one it is. */
const MAX_ECHO_LENGTH = 48;
/** A refusal quotes the command line, which may hold a whole program. */
const MAX_REFUSAL_LENGTH = 1_000;

export function printDiagnostics(channel: Channel, diagnostics: readonly Diagnostic[], { path, text }: Origin): void {
  if (diagnostics.length > 0)
    print(channel, renderDiagnostics(diagnostics, { source: text, path, width: channel.width }));
}

export function printRefusal(channel: Channel, { message, help }: Pick<Refusal, "message" | "help">): void {
  const paragraph = (head: Markup, text: string): Markup[] => {
    const hang = " ".repeat("error: ".length);
    const width = (channel.width ?? Number.POSITIVE_INFINITY) - hang.length;
    return wrap(printableLine(abridge(text, MAX_REFUSAL_LENGTH)), width).map((row, i) => [i === 0 ? head : hang, row]);
  };
  const advice = help === undefined ? [] : paragraph([" ", styled("strong", "help"), ": "], help);
  print(channel, lines([...paragraph([styled("error", "error"), ": "], message), ...advice]));
}

/** A log as it is; `fee: UFix64 = 1.50000000`; or `fee * 2.0 → 3.00000000: UFix64`, given the source to echo from. */
export function renderOutput(output: Output, source?: string): Markup {
  if (output.kind === "log") return output.text;
  const { name, type, text, span } = output;
  // A function prints as its type, which need not be said twice.
  if (name !== undefined)
    return [name, ": ", styled("type", type), text === type ? "" : [" = ", styled("value", text)]];
  if (source === undefined) return typedValue(output);
  const echo = abridge(source.slice(span.start, span.end).replace(/\s+/g, " "), MAX_ECHO_LENGTH);
  return [echo, styled("dim", " → "), typedValue(output)];
}
