import { type Markup, paintAnsi, paintPlain } from "../../diagnostics/markup.ts";
import { toJsonDocument } from "./json.ts";

/** Standard output or standard error. */
export interface Channel {
  /** Writes text as it is: the caller must have escaped control characters. */
  write(text: string): void;
  /** Sends on whatever `write` has held back. */
  flush(): void;
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  /** Columns, on a terminal. */
  readonly width: number | undefined;
  /** Whether the reader has gone, as `head` does. What is written after that is dropped. */
  readonly isClosed: boolean;
}

export function print(channel: Channel, markup: Markup): void {
  channel.write((channel.hasColour ? paintAnsi : paintPlain)(markup));
}

export function printJson(channel: Channel, data: unknown): void {
  channel.write(`${toJsonDocument(data)}\n`);
}

/** As Node has it: `FORCE_COLOR`, even if empty, outranks the rest. An empty `NO_COLOR` counts as unset. */
export function wantsColour(isTerminal: boolean, env: NodeJS.ProcessEnv): boolean {
  if (env.FORCE_COLOR !== undefined) return ["", "1", "2", "3", "true"].includes(env.FORCE_COLOR);
  return isTerminal && !env.NO_COLOR && env.NODE_DISABLE_COLORS === undefined && env.TERM !== "dumb";
}
