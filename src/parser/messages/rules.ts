// Messages for the rules that the grammar checks by itself, where it already knows what is wrong.

import { limit, MAX_TOKENS } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { edit } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Name } from "../ast.ts";
import { across, between, describeToken, fix, justAfter, syntax } from "./compose.ts";

/** Each of a source's many errors may carry a fix of this many edits. */
const MAX_RENAMED = 500;

export function reservedName(name: Name, tokens: TokenList): Problem {
  const { text } = name;
  const renamed = `${text}_`;
  // Where the grammar has no use for the keyword, every use of it but a member's is this name.
  const all = tokens.spelling(text);
  const uses = all.length > MAX_RENAMED ? [] : all.filter((token) => tokens.before(token).tokenType !== t.Dot);
  const isOnlyName = uses.length === 1 || (uses.length > 0 && !t.KEYWORD_TYPES.has(text));
  const canRename = isOnlyName && tokens.spelling(renamed).length === 0;
  return syntax(name, `${quote(text)} is a keyword, so it cannot be a name`, {
    label: "reserved by Cadence",
    isOutright: true,
    help: `choose another name, such as ${quote(renamed)}`,
    fix: canRename ? { title: `Rename to ${quote(renamed)}`, edits: uses.map((use) => edit(use, renamed)) } : undefined,
  });
}

export function spaceAfter(token: Token, next: Token): Problem {
  const gap = between(token, next);
  if (next.tokenType === t.End) {
    return syntax(token, `expected a name after ${describeToken(token)}, found ${describeToken(next)}`, {
      label: "a name must follow this",
    });
  }
  return syntax(token, `no space may follow ${describeToken(token)} here`, {
    label: `${describeToken(next)} must touch this`,
    help: next.onNewLine
      ? `to go on in the next line, break the line before the ${describeToken(token)}`
      : "remove the space",
    fix: next.onNewLine ? undefined : fix("Remove the space", gap, ""),
  });
}

export function tooDeep(what: "expression" | "type", most: number, token: Token): Problem {
  return syntax(token, `this ${what} is nested more than ${most} deep`, {
    label: "Cadence stops reading here",
    notes:
      what === "expression"
        ? ["Parentheses, arguments, closures, prefixes and each right operand count; a flat `a + b + c` does not."]
        : undefined,
    help: what === "expression" ? "compute a part of it first, in a `let`" : undefined,
  });
}

export function tooAmbiguous(less: Token, scope: "one" | "all"): Problem {
  const message =
    scope === "one"
      ? "Cadence cannot tell soon enough whether this `<` opens type arguments"
      : "this program has more `<` comparisons than Cadence accepts";
  return syntax(less, message, {
    label: "Cadence gives up here",
    notes: ["Cadence first tries to read each `<` as the start of type arguments, and limits how much it reads twice."],
    help: "write `b > a` in place of `a < b`",
  });
}

export function mistakenForTypeArguments(less: Token, greater: Token, tokens: TokenList): Problem {
  return syntax(less, "Cadence reads this `<` as the start of type arguments, as in `f<T>(x)`", {
    label: "meant as a comparison",
    related: [{ span: across(greater, tokens.after(greater)), text: "this looks like their end" }],
    help: "write `b > a` in place of `a < b`, or compute the right side first, in a `let`",
  });
}

export function tooManyTokens({ tokens, end }: TokenList): Problem {
  const excess = tokens.find(({ ordinal }) => ordinal >= MAX_TOKENS) ?? end;
  return {
    ...limit("tokens", spanOf(excess)),
    code: "syntax",
    label: "it stops reading here",
    notes: ["Each stretch of white space counts as a token, and so does each comment."],
    help: "split the source into several files",
  };
}

export function braceAfterType(brace: Token, tokens: TokenList): Problem {
  const restricts = /^\{[\w.]+(?:, ?[\w.]+)*\}/.test(tokens.text(brace.start, brace.start + 200));
  return syntax(brace, "a `{` that touches a type needs a space", {
    label: "Cadence reads this as a restricted type, `T{I}`",
    isOutright: restricts,
    help: restricts
      ? "restricted types were removed in Cadence 1.0: write the type alone, or the intersection `{I}` alone"
      : "put a space before the `{`",
    fix: restricts ? undefined : fix("Add a space", brace, " {"),
  });
}

export function notANamedType(type: Span): Problem {
  return syntax(type, "expected the name of a type", { label: "only a plain name can stand here" });
}

export function invalidArraySize(size: Span): Problem {
  return syntax(size, "an array's size must be an integer literal that is not negative", {
    label: "not such a literal",
    help: "write the size out, as in `[Int; 3]`, or leave it out, as in `[Int]`",
  });
}

export function invalidLabel(label: Span): Problem {
  return syntax(label, "an argument's label must be a name", { label: "the `:` after this makes it a label" });
}

export function nestedTemplate(inner: Token, outer: Token): Problem {
  return syntax(inner, "string templates do not nest", {
    label: "a second template starts here",
    related: [{ span: spanOf(outer), text: "inside this one" }],
    help: "build the inner string first, in a `let`",
  });
}

/** `token` would have gone on with the expression, but for the comment lines before it. */
export function commentLine(token: Token, tokens: TokenList): Problem {
  const gap = between(tokens.before(token), token);
  const joined = tokens
    .text(gap.start, gap.end)
    .replace(/\s+/g, (space, at: number, text: string) =>
      /^\/[/*]/.test(text.slice(at + space.length)) ? " " : space,
    );
  return syntax(token, "a comment on a line of its own ends the expression before it", {
    label: "so Cadence does not reach this",
    help: "move the comment to the end of the line before, or above the statement",
    fix: fix("Move the comment to the line before", gap, joined),
  });
}

export function afterVoid(close: Token, next: Token): Problem {
  return syntax(next, "after `()`, an indented line needs a `;` before it", {
    label: "Cadence takes this to be on the same line as the `()`",
    help: "write `();`",
    fix: fix("Add `;`", justAfter(close), ";"),
  });
}

/** A `*` with no left operand parses, but is seldom meant. */
export function dereferenceNote(star: Token, tokens: TokenList): string | undefined {
  const before = tokens.before(star).tokenType;
  if (star.touches && before === t.Star) {
    return "Cadence has no `**`: it reads `a ** b` as `a * (*b)`. For a power, multiply, or call `pow` on a UFix64 or UFix128.";
  }
  if (before === t.Percent) return "`%` is the remainder of a division, not a percentage. For 5%, write `0.05`.";
  return star.commentLines > 0
    ? "A comment on a line of its own ends the expression before it, so this `*` does not multiply. Move the comment."
    : undefined;
}
