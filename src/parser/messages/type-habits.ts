// Where other languages put a type, or leave one out.

import { tokenMatcher } from "chevrotain";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import { CLOSERS, isCloser } from "../recovery/layout.ts";
import { across, rewrite, syntax } from "./compose.ts";
import { DECLARATION, expectsNextStatement } from "./expected.ts";
import type { Habit } from "./stuck.ts";
import { converts, endsStatement, endsValue, firstTaking, numberTypeNamed, withSign } from "./surroundings.ts";

const FIXED_POINT = ["UFix64", "Fix64", "UFix128", "Fix128"];
const FOREIGN_TYPES = new Map(
  Object.entries({
    long: ["Int64"],
    short: ["Int16"],
    boolean: ["Bool"],
    float: FIXED_POINT,
    double: FIXED_POINT,
    decimal: FIXED_POINT,
  }),
);

/** The Cadence types that a word may mean, the likeliest first: `uint256` is `UInt256`. */
function typesMeant({ image }: Token): readonly string[] {
  const word = image.toLowerCase();
  const names = [...NUMBER_TYPES.map(({ name }) => name), "Bool", "String"];
  return FOREIGN_TYPES.get(word) ?? names.filter((name) => name.toLowerCase() === word);
}

/** `(UInt8) 3` */
export const castInParentheses: Habit = ({ tokens, found, previous }) => {
  const open = tokens.before(previous, 2);
  const isGroup = open.tokenType === t.OpenParen && (open.onNewLine || !endsValue(tokens.before(open)));
  if (!isGroup || previous.tokenType !== t.CloseParen || !/^\w/.test(found.image)) return undefined;
  const meant = typesMeant(tokens.before(previous));
  const type = numberTypeNamed(meant[0]);
  if (type === undefined) return undefined;
  const last = endOfOperand(found, tokens);
  const isSure =
    meant.length === 1 &&
    (found.tokenType === t.Numeral ? converts(type, found.image) : found.tokenType === t.Identifier);
  return syntax(across(open, previous), "a type in parentheses is not a cast", {
    label: "from another language",
    ...(isSure && last
      ? rewrite(across(open, last), `${type.name}(${tokens.text(found.start, last.end)})`)
      : { help: `to convert a number, call the type, as in ${quote(`${type.name}(x)`)}` }),
  });
};

/** The last token of `a.b(c)[d]!`, unless a bracket is left open. */
function endOfOperand(first: Token, tokens: TokenList): Token | undefined {
  let last = first;
  for (let depth = 0; last.tokenType !== t.End; ) {
    const next = tokens.after(last);
    const goesOn = next.touches && (/^(?:[([.!]|\?\.)$/.test(next.image) || tokenMatcher(last, t.MemberOperator));
    if (depth === 0 && !goesOn) return last;
    depth += CLOSERS.has(next.tokenType) ? 1 : isCloser(next.tokenType) ? -1 : 0;
    last = next;
  }
  return undefined;
}

/** `int x = 1` */
export const typeBeforeName: Habit = ({ tokens, found, expected, statementStart }) => {
  if (!expectsNextStatement(expected)) return undefined;
  const word = expected === DECLARATION && tokens.after(found).tokenType === t.Identifier ? found : statementStart;
  const name = tokens.after(word);
  const assign = tokens.after(name);
  const meant = typesMeant(word);
  if (meant.length === 0 || (found !== word && found !== name) || name.tokenType !== t.Identifier) return undefined;
  if (name.onNewLine || !(assign.tokenType === t.Assign || endsStatement(assign))) return undefined;

  const last = tokens.after(assign, tokens.after(assign).tokenType === t.Minus ? 2 : 1);
  const isLone = assign.tokenType === t.Assign && endsStatement(tokens.after(last));
  const type = isLone ? typeOfLiteral(meant, last, tokens) : undefined;
  const head = `${isAssignedAgain(name, tokens) ? "var" : "let"} ${name.image}: ${type ?? meant[0]}`;
  return syntax(across(word, name), "a declaration starts with `let` or `var`, and its type follows the name", {
    label: "from another language",
    ...(type
      ? rewrite(across(word, last), `${head} = ${tokens.text(tokens.after(assign).start, last.end)}`)
      : { help: `write ${quote(`${head} = …`)}` }),
  });
};

function typeOfLiteral(meant: readonly string[], literal: Token, tokens: TokenList): string | undefined {
  const first = withSign(literal, tokens);
  if (literal.tokenType === t.Numeral) return firstTaking(meant, tokens.text(first.start, literal.end))?.name;
  const own = literal.tokenType === t.PlainString ? "String" : tokenMatcher(literal, t.BoolKeyword) && "Bool";
  return meant.find((name) => name === own && first === literal);
}

function isAssignedAgain(name: Token, tokens: TokenList): boolean {
  return tokens
    .spelling(name.image)
    .some((token) => token.index > name.index && tokens.after(token).tokenType === t.Assign);
}

/** `rounding: .towardZero` */
export const ruleWithoutType: Habit = ({ tokens, found, previous, following }) => {
  if (found.tokenType !== t.Dot || endsValue(previous) || !tokenMatcher(following, t.Word)) return undefined;
  const rule = ROUNDING_RULES.find((name) => name.toLowerCase() === following.image.toLowerCase());
  const isLabelled = previous.tokenType === t.Colon && tokens.before(previous).image === "rounding";
  if (rule === undefined && !isLabelled) return undefined;
  const span = across(found, following);
  return syntax(span, "a rounding rule is written with its type", {
    label: "nothing comes before the `.`",
    ...(rule
      ? rewrite(span, `RoundingRule.${rule}`)
      : { help: `write \`RoundingRule.\` and one of ${ROUNDING_RULES.map(quote).join(", ")}` }),
  });
};
