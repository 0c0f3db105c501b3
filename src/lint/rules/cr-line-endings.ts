import type { Problem } from "../../diagnostics/problem.ts";
import { scan } from "../../lexer/scan.ts";
import type { Subject } from "../subject.ts";

const LONE_CR = /\r(?=[ \t]*[^ \t\r\n])/g;

/** Only LF ends a line for Cadence. The first such CR stands for all, unless a later one hides code in a comment. */
export function crLineEndings({ source }: Subject): Problem[] {
  const offsets = Array.from(source.matchAll(LONE_CR), ({ index }) => index);
  if (offsets.length === 0) return [];
  const lexemes = scan(source);
  let next = 0;
  const ends = offsets.flatMap((start) => {
    while ((lexemes[next]?.end ?? Infinity) <= start) next++;
    const lexeme = lexemes[next];
    const inside = lexeme && lexeme.start < start ? lexeme : undefined;
    return inside?.kind === "string" ? [] : [{ start, hides: !!inside && source.startsWith("//", inside.start) }];
  });
  const end = ends.find(({ hides }) => hides) ?? ends[0];
  if (end === undefined) return [];
  return [
    {
      code: "cr-line-endings",
      span: { start: end.start, end: end.start + 1 },
      message: "this line ends in CR alone, which does not end a line in Cadence",
      label: end.hides ? "so the comment goes on, and hides what follows" : "so what follows is on the same line",
      help: "save the file with LF or CRLF line endings",
    },
  ];
}
