import { printableLine } from "../../diagnostics/printable.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { across, fix, rewrite, syntax } from "./compose.ts";
import { HORIZON, withExponent, withSuffix } from "./notation.ts";
import { rangeOperator } from "./ranges.ts";
import type { Stuck } from "./stuck.ts";

const DIGITS_OF_PREFIX = new Map([
  ["0b", "binary digits are 0 and 1"],
  ["0o", "octal digits are 0 to 7"],
  ["0x", "hexadecimal digits are 0 to 9 and a to f"],
]);

export function malformedNumber(token: Token, tokens: TokenList): Problem {
  const { image } = token;
  const prefix = image.slice(0, 2);
  const exponent = withExponent(token, tokens);
  if (exponent) return exponent;
  if (image.endsWith(".")) return rangeOperator(token, tokens) ?? withoutFraction(token, tokens.after(token));
  if (/^0[BOX]/.test(image)) {
    return syntax(token, `a number's prefix is lower case: ${quote(prefix.toLowerCase())}`, {
      label: `${quote(prefix)} is not a prefix`,
      ...rewrite(token, prefix.toLowerCase() + image.slice(2)),
    });
  }
  if (/^0[^\d_box]/.test(image)) {
    return syntax(token, `${quote(prefix)} is not a number prefix`, {
      label: "not a number",
      help: "the prefixes are `0b` for binary, `0o` for octal and `0x` for hexadecimal",
    });
  }
  if (/^0[box]_*$/.test(image)) {
    return syntax(token, `expected digits after ${quote(prefix)}`, { label: DIGITS_OF_PREFIX.get(prefix) });
  }
  const digits = image.slice(0, image.search(/[^_]_*$/) + 1);
  return syntax(token, "an underscore in a number must stand between digits", {
    label: "it starts or ends with `_`",
    ...rewrite(token, digits.replace(/^(0[box])_+/, "$1")),
  });
}

function withoutFraction(token: Token, next: Token): Problem {
  const whole = token.image.slice(0, -1);
  if (next.touches && /^[a-z]/i.test(next.image)) {
    return syntax(token, "a `.` directly after an integer is a decimal point", {
      label: "so digits must follow it, not a name",
      help: `put the number in parentheses: ${quote(`(${whole}).${next.image}`)}`,
      fix: fix(`Write ${quote(`(${whole})`)}`, token, `(${whole}).`),
    });
  }
  return syntax(token, "a fixed-point number needs a digit after its point", {
    label: "no digit follows the point",
    ...rewrite(token, `${whole}.0`),
  });
}

/** A number written as another language or country writes it, which the lexer has split into several tokens. */
export function foreignNumber(stuck: Stuck): Problem | undefined {
  const { tokens, found, previous, following } = stuck;
  if (previous.tokenType === t.Numeral) return continuedNumber(stuck);
  if (found.tokenType === t.Dot && following.tokenType === t.Numeral && following.touches) {
    return withoutWhole(found, following);
  }
  if (previous.tokenType !== t.Dot || found.tokenType !== t.Numeral) return undefined;
  const first = tokens.before(previous);
  if (first.tokenType !== t.Numeral || !previous.touches) return withoutWhole(previous, found);
  const written = across(first, found);
  return first.image.includes(".")
    ? syntax(written, "a number has one decimal point at most", { label: "two points", help: "group digits with `_`" })
    : syntax(written, "a fixed-point number is written in decimal", { label: "an integer with a prefix has no point" });
}

function withoutWhole(point: Token, digits: Token): Problem {
  const span = across(point, digits);
  return syntax(span, "a fixed-point number needs a digit before its point", {
    label: "no digit before the point",
    ...rewrite(span, `0.${digits.image}`),
  });
}

function continuedNumber({ tokens, found, previous }: Stuck): Problem | undefined {
  const ahead = tokens.text(previous.start, previous.end + HORIZON);
  const spanOfText = (written: string) => ({ start: previous.start, end: previous.start + written.length });
  const [grouped] = /^[1-9]\d{0,2}([ ,'’\u00a0\u2009\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?(?!\w)/.exec(ahead) ?? [];
  const [withComma] = /^[\d_]+,\d[\d_]*/.exec(ahead) ?? [];
  if (grouped && grouped !== withComma) {
    const separator = printableLine(grouped.replace(/^\d+/, "").charAt(0));
    const name = separator === " " ? "spaces" : /[,'’]/.test(separator) ? quote(separator) : "no-break or thin spaces";
    return syntax(spanOfText(grouped), `digits are grouped with \`_\`, not with ${name}`, {
      label: "Cadence does not read this as one number",
      ...rewrite(spanOfText(grouped), grouped.replace(/[^\d.]/g, "_")),
    });
  }
  if (withComma) {
    const decimal = withComma.replace(",", ".");
    // `1,000` is one or a thousand, by country, and a guess would cost money.
    const either = `write ${quote(decimal)} for a fraction, or ${quote(withComma.replace(",", "_"))} for thousands`;
    return syntax(
      spanOfText(withComma),
      grouped ? "a number cannot hold a comma" : "the decimal point is `.`, not a comma",
      {
        label: "a comma (U+002C) inside a number",
        ...(grouped ? { help: either } : rewrite(spanOfText(withComma), decimal)),
      },
    );
  }
  if (!found.touches || !/^\w/.test(found.image)) return undefined;
  const digits = DIGITS_OF_PREFIX.get(previous.image.slice(0, 2));
  if (digits === undefined) return withExponent(previous, tokens) ?? withSuffix(previous, found, tokens);
  return syntax(across(previous, found), `${quote(previous.image + found.image)} is not a number`, { label: digits });
}

export function invalidEscape(written: string, start: number): Problem {
  const span = { start, end: start + written.length };
  if (written === "\\u") {
    return syntax(span, "a Unicode escape is up to eight hexadecimal digits in braces", {
      label: "not followed by that",
      help: "write it like `\\u{e9}`",
    });
  }
  return syntax(span, `${printableLine(quote(written))} is not an escape`, {
    label: "unknown escape",
    notes: ["The escapes are \\0, \\n, \\r, \\t, \\\", \\', \\\\ and \\u{…}; \\(…) inserts a value."],
    help: "for a backslash itself, write `\\\\`",
    fix: fix("Escape the backslash", { start, end: start }, "\\"),
  });
}

export function unclosedString({ tokens, found, statementStart }: Stuck): Problem {
  const head = found.image.startsWith('"')
    ? found
    : tokens.tokens.findLast(({ index, tokenType }) => index < found.index && tokenType === t.TemplateHead);
  const { start } = head ?? found;
  // In `log("a)`, the `)` was meant to come after the string.
  const bracketed = /[([]/.test(tokens.text(statementStart.start, start));
  let { end } = found;
  while (bracketed && end > found.start + 1 && ")];".includes(tokens.text(end - 1, end))) end--;
  return syntax({ start, end: start + 1 }, "this string is never closed", {
    label: 'no `"` follows on its line',
    help: 'end it with `"`; for a line break inside it, write `\\n`',
    fix: fix('Add `"`', { start: end, end }, '"'),
  });
}
