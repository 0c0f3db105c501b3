import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { fix, rewrite, syntax } from "./compose.ts";
import type { Stuck } from "./stuck.ts";

/** What word processors, web pages and other keyboards put in: its name, and what to type for it. */
const PASTED = new Map<string, readonly [name: string, plain: string]>([
  ["\u2212", ["a Unicode minus sign", "-"]],
  ["\u2010", ["a Unicode hyphen", "-"]],
  ["\u2011", ["a no-break hyphen", "-"]],
  ["\u2012", ["a figure dash", "-"]],
  ["\u2013", ["an en dash", "-"]],
  ["\u2014", ["an em dash", "-"]],
  ["\u00d7", ["a multiplication sign", "*"]],
  ["\u00b7", ["a middle dot", "*"]],
  ["\u22c5", ["a dot operator", "*"]],
  ["\u2217", ["an asterisk operator", "*"]],
  ["\u00f7", ["a division sign", "/"]],
  ["\u2044", ["a fraction slash", "/"]],
  ["\u2215", ["a division slash", "/"]],
  ["\u2260", ["a not-equal sign", "!="]],
  ["\u2264", ["a less-or-equal sign", "<="]],
  ["\u2265", ["a greater-or-equal sign", ">="]],
  ["\u2190", ["an arrow", "<-"]],
  ["\u037e", ["a Greek question mark", ";"]],
  ["\u00a0", ["a no-break space", " "]],
  ["\u202f", ["a narrow no-break space", " "]],
  ["\u2009", ["a thin space", " "]],
  ["\u3000", ["an ideographic space", " "]],
  ["\u2028", ["a line separator", "\n"]],
  ["\u2029", ["a paragraph separator", "\n"]],
  ["\u200b", ["a zero-width space", ""]],
  ["\u200c", ["a zero-width non-joiner", ""]],
  ["\u200d", ["a zero-width joiner", ""]],
  ["\u2060", ["a word joiner", ""]],
  ["\ufeff", ["a byte order mark", ""]],
  ["\u00ad", ["a soft hyphen", ""]],
]);

/** Each with the characters that could close it. */
const QUOTES = new Map<string, readonly [name: string, closers: string]>([
  ["'", ["a single quote", "'"]],
  ["`", ["a backtick", "`"]],
  ["\u2018", ["a curly quote", "\u2019\u2018'"]],
  ["\u2019", ["a curly quote", "\u2019'"]],
  ["\u201c", ["a curly quote", '\u201d\u201c"']],
  ["\u201d", ["a curly quote", '\u201d"']],
  ["\u201e", ["a curly quote", '\u201c\u201d"']],
  ["\u00ab", ["an angle quote", "\u00bb"]],
]);

const HELP = new Map([
  ["\\", "a backslash belongs in a string; a long expression needs none to go on in the next line"],
  ["$", 'to put a value in a string, write "\\(value)"'],
  ["\u2026", "an ellipsis stands for code that is left out"],
  ["\ufffd", "the text was damaged when it was decoded; save it as UTF-8"],
]);

const INVISIBLE = /[\p{C}\p{Z}\p{M}]/u;

function lookalike(character: string): readonly [name: string, plain: string] | undefined {
  if (/[\uff01-\uff5e]/.test(character)) return ["a full-width character", character.normalize("NFKC")];
  if (/\s/.test(character)) return ["an unusual space", " "];
  return /\p{Cf}/u.test(character) ? ["an invisible character", ""] : undefined;
}

export function strayCharacter(stuck: Stuck): Problem {
  const { found } = stuck;
  const character = found.image;
  const codePoint = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = INVISIBLE.test(character) || character === "`" ? codePoint : `${quote(character)}, ${codePoint}`;

  const quoteMark = QUOTES.get(character);
  if (quoteMark) return wrongQuotes(stuck, `${quoteMark[0]} (${shown})`, quoteMark[1]);

  const pasted = PASTED.get(character) ?? lookalike(character);
  if (pasted) {
    const [name, plain] = pasted;
    const verb = plain === "" ? "emove it" : `eplace it with a plain ${plain === " " ? "space" : "line break"}`;
    return syntax(found, `${name} (${shown}) is not part of Cadence`, {
      label: "probably pasted from formatted text",
      ...(plain.trim() ? rewrite(found, plain) : { help: `r${verb}`, fix: fix(`R${verb}`, found, plain) }),
    });
  }
  const named = INVISIBLE.test(character) ? `the character ${codePoint}` : `${quote(character)} (${codePoint})`;
  return syntax(found, `${named} cannot stand outside a string or a comment`, {
    label: "not part of Cadence",
    help: /[\p{L}\p{M}]/u.test(character) ? "a name holds only ASCII letters, digits and `_`" : HELP.get(character),
  });
}

function wrongQuotes({ tokens, found }: Stuck, name: string, closers: string): Problem {
  const rest = tokens.text(found.end, tokens.span.end);
  const length = rest.search(new RegExp(`[${closers}\n]`));
  const closed = length >= 0 && rest[length] !== "\n";
  const text = rest.slice(0, length).replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part));
  const span = closed ? { start: found.start, end: found.end + length + 1 } : found;
  return syntax(span, `a string starts with \`"\`, not with ${name}`, {
    label: "not a Cadence string",
    ...(closed ? rewrite(span, `"${text}"`) : { help: 'put the text between straight double quotes: "text"' }),
  });
}
