import { Locator } from "../diagnostics/diagnostic.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge } from "../diagnostics/wording.ts";
import type { CodeLocation } from "./explanation.ts";

/** Code is quoted only to say which expression is meant. */
const MAX_CODE_LENGTH = 60;

export function oneLine(code: string): string {
  return abridge(abridge(code, 8 * MAX_CODE_LENGTH).replace(/\s*\n\s*/g, " "), MAX_CODE_LENGTH);
}

/** The texts that a typed tree's spans index. */
export class Source {
  private readonly sources: SourceMap;
  private readonly locator: Locator;

  constructor(sources: SourceMap) {
    this.sources = sources;
    this.locator = new Locator(sources);
  }

  slice(start: number, end: number): string {
    return this.sources.slice(start, end);
  }

  code(span: Span): string {
    return oneLine(this.sources.text(span));
  }

  place(node: Span): CodeLocation {
    const { file, span, line } = this.locator.place(node);
    return { ...(file !== undefined && { file }), span, line, code: this.code(node) };
  }
}
