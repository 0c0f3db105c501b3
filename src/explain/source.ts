import { LineIndex, type Span, spanOf } from "../diagnostics/span.ts";
import { abridge } from "../diagnostics/wording.ts";
import type { Place } from "./explanation.ts";

/** Code is quoted only to say which expression is meant. */
const MAX_CODE_LENGTH = 60;

export function oneLine(code: string): string {
  return abridge(abridge(code, 8 * MAX_CODE_LENGTH).replace(/\s*\n\s*/g, " "), MAX_CODE_LENGTH);
}

/** The text that a typed tree's spans index. */
export class Source {
  readonly text: string;
  private readonly lines: LineIndex;

  constructor(text: string) {
    this.text = text;
    this.lines = new LineIndex(text);
  }

  code({ start, end }: Span): string {
    return oneLine(this.text.slice(start, end));
  }

  place(span: Span): Place {
    return { span: spanOf(span), line: this.lines.lineAt(span.start), code: this.code(span) };
  }
}
