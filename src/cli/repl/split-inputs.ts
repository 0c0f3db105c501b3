import { isDirective, isMultiline } from "./directives.ts";
import type { IsUnfinished } from "./reader.ts";

/**
 * A paste is one input, unless it holds directives: each of those is an input, and so is the code between them.
 * In unfinished code, a line that starts with a colon is code.
 */
export async function splitInputs(text: string, isUnfinished: IsUnfinished): Promise<string[]> {
  const inputs: { lines: string[]; isCode: boolean; takesMoreLines: boolean }[] = [];
  for (const line of text.split("\n")) {
    const last = inputs.at(-1);
    const isCode = !isDirective(line);
    const goesOn = isCode ? last?.takesMoreLines : last?.isCode && (await isUnfinished(last.lines.join("\n")));
    if (goesOn) last?.lines.push(line);
    else inputs.push({ lines: [line], isCode, takesMoreLines: isCode || isMultiline(line) });
  }
  return inputs.map(({ lines }) => lines.join("\n")).filter((input) => input.trim() !== "");
}
