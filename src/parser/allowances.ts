import type { Span } from "../diagnostics/span.ts";
import { scan } from "../lexer/scan.ts";
import { parse } from "./parse.ts";
import { spannedParts } from "./syntax-walk.ts";

const DIRECTIVE = /^\/[/*]+\s*cadnum-allow[ \t]+([a-z][a-z, \t-]*)/;

/** Whether a finding of this code, at this place, is excused. */
export type Allows = (code: string, span: Span) => boolean;

interface Directive {
  readonly codes: readonly string[];
  /** The comment's line if code stands before it; else where the next code starts. */
  readonly covers: Span | number;
}

/**
 * Reads the comments of the form `// cadnum-allow code, code: any reason`. After code, one covers its own line. On a line
 * of its own, it covers the statement or declaration below, with all that is inside. `offset` is where the source's spans start.
 */
export function readAllowances(source: string, offset = 0): Allows {
  const directives = source.includes("cadnum-allow") ? directivesIn(source) : [];
  if (directives.length === 0) return () => false;
  const ends = endsByStart(source);
  const regions = new Map<string, Span[]>();
  for (const { codes, covers } of directives) {
    const region =
      typeof covers === "number" ? { start: covers, end: ends.get(covers) ?? lineEnd(source, covers) } : covers;
    for (const code of codes) if (!regions.get(code)?.push(region)) regions.set(code, [region]);
  }
  return (code, { start, end }) =>
    regions.get(code)?.some((region) => start - offset < region.end && end - offset > region.start) ?? false;
}

function directivesIn(source: string): Directive[] {
  const directives: Directive[] = [];
  let waiting: string[] = [];
  let line = { start: 0, hasCode: false };
  let read = 0;
  for (const { kind, start, end } of scan(source)) {
    if (source.slice(read, start).includes("\n")) line = { start, hasCode: false };
    read = end;
    if (kind === "comment") {
      const codes = DIRECTIVE.exec(source.slice(start, end))?.[1]?.match(/[a-z-]+/g) ?? [];
      if (!line.hasCode) for (const code of codes) waiting.push(code);
      else if (codes.length > 0) directives.push({ codes, covers: { start: line.start, end: start } });
      continue;
    }
    line.hasCode = true;
    if (waiting.length === 0) continue;
    directives.push({ codes: waiting, covers: start });
    waiting = [];
  }
  return directives;
}

/** For each offset at which something starts, the end of the largest such thing. */
function endsByStart(source: string): Map<number, number> {
  const ends = new Map<number, number>();
  for (const { start, end } of spannedParts(parse(source).program))
    ends.set(start, Math.max(end, ends.get(start) ?? 0));
  return ends;
}

function lineEnd(source: string, offset: number): number {
  const end = source.indexOf("\n", offset);
  return end < 0 ? source.length : end;
}
