import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { wrapText } from "../../diagnostics/layout.ts";
import { lines, type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Evaluation, Output } from "../../index.ts";
import { renderChanges } from "../../run/render-changes.ts";
import type { CommandError } from "./exit.ts";
import type { ReadFile } from "./files/project-files.ts";
import { type Channel, print } from "./terminal.ts";

/** A source and what to call it. A file past the size limit has no text. */
export interface Origin {
  readonly path: string;
  readonly text?: string;
  /** For excerpts from what it imports. */
  readonly files?: ReadFile;
}

/** An expression is echoed beside its value only to say which one it is. */
const MAX_ECHO_LENGTH = 48;
/** An error may quote the command line, which may hold a whole program. */
const MAX_ERROR_LENGTH = 1_000;

export function renderOptions({ path, text, files }: Origin, { width }: Channel): RenderOptions {
  return { source: text, path, files, width };
}

export function printDiagnostics(channel: Channel, diagnostics: readonly Diagnostic[], origin: Origin): void {
  if (diagnostics.length > 0) print(channel, renderDiagnostics(diagnostics, renderOptions(origin, channel)));
}

export function printError(channel: Channel, { message, help }: Pick<CommandError, "message" | "help">): void {
  const paragraph = (head: Markup, text: string): Markup[] =>
    headed(channel, head, "error: ".length, abridge(text, MAX_ERROR_LENGTH));
  const advice = help === undefined ? [] : paragraph([" ", styled("strong", "help"), ": "], help);
  print(channel, lines([...paragraph([styled("error", "error"), ": "], message), ...advice]));
}

export function printEvents(channel: Channel, events: Evaluation["events"]): void {
  for (const event of events) print(channel, [styled("dim", "event "), event, "\n"]);
}

export function printChanges(channel: Channel, changes: Evaluation["changes"]): void {
  if (changes) print(channel, renderChanges(changes));
}

export function printAssumptions(channel: Channel, assumptions: Evaluation["assumptions"]): void {
  for (const { message } of assumptions) printNote(channel, message);
}

export function printNote(channel: Channel, text: string): void {
  print(channel, lines(headed(channel, [styled("strong", "note"), ": "], "note: ".length, text)));
}

/** Wraps text to the channel's width, with `head` before the first line and the rest indented by `hang`. */
function headed({ width = Number.POSITIVE_INFINITY }: Channel, head: Markup, hang: number, text: string): Markup[] {
  return wrapText(printableLine(text), width - hang).map((row, i) => [i === 0 ? head : " ".repeat(hang), row]);
}

/** A log as it is; `fee: UFix64 = 1.50000000`; or `fee * 2.0 → 3.00000000: UFix64`, given the source to echo from. */
export function renderOutput(output: Output, source?: string): Markup {
  if (output.kind === "log") return output.text;
  const { name, type, text, span } = output;
  // A function prints as its type, which need not be said twice.
  if (name !== undefined)
    return [name, ": ", styled("type", type), text === type ? "" : [" = ", styled("value", text)]];
  const value = text === type ? styled("type", type) : typedValue(output);
  if (source === undefined) return value;
  const echo = abridge(source.slice(span.start, span.end).replace(/\s+/g, " "), MAX_ECHO_LENGTH);
  return [echo, styled("dim", " → "), value];
}
