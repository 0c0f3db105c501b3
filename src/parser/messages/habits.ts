// What programmers bring from other languages. Each habit is looked for only where the grammar is already stuck.

import { tokenMatcher } from "chevrotain";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { CLOSERS, isCloser } from "../recovery/layout.ts";
import { across, between, describeToken, fix, rewrite, syntax } from "./compose.ts";
import { expectsEndOfTest, expectsEndOfType, expectsNextStatement } from "./expected.ts";
import { authWithoutEntitlements, functionTypeWithoutFun } from "./obsolete.ts";
import { commentLine } from "./rules.ts";
import type { Habit, Stuck } from "./stuck.ts";
import { castInParentheses, ruleWithoutType, typeBeforeName } from "./type-habits.ts";

/** Another language's spelling, and Cadence's. */
const OPERATORS = new Map(
  Object.entries({ "===": "==", "!==": "!=", "<>": "!=", "=<": "<=", ":=": "=", and: "&&", or: "||", mod: "%" }),
);
const FIRST_WORDS = new Map(
  Object.entries({
    const: "let",
    val: "let",
    "let mut": "var",
    def: "fun",
    fn: "fun",
    func: "fun",
    function: "fun",
    elif: "else if",
    elseif: "else if",
    public: "access(all)",
    private: "access(self)",
  }),
);
const COMPOUND = ["+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&&=", "||=", "??="];

/** The one or two touching tokens that end with `last` and spell one of `spellings`. */
function spelling(tokens: TokenList, last: Token, spellings: Iterable<string>) {
  const first = tokens.before(last);
  for (const text of spellings) {
    if (last.image === text) return { text, first: last, last };
    if (last.touches && first.image + last.image === text) return { text, first, last };
  }
  return undefined;
}

const foreignOperator: Habit = ({ tokens, found, following }) => {
  const written = spelling(tokens, found, OPERATORS.keys()) ?? spelling(tokens, following, [":="]);
  if (!written) return undefined;
  const span = across(written.first, written.last);
  return syntax(span, `Cadence has no ${quote(written.text)} operator`, {
    label: "not an operator",
    ...rewrite(span, OPERATORS.get(written.text) ?? ""),
  });
};

const foreignKeyword: Habit = ({ tokens, found, previous, statementStart }) => {
  const first = FIRST_WORDS.has(found.image) && statementStart !== previous ? found : statementStart;
  const last = first === found ? found : previous;
  const written = last.index - first.index < 2 ? tokens.text(first.start, last.end) : "";
  const ours = FIRST_WORDS.get(written);
  if (!ours || !tokenMatcher(tokens.after(last), t.Word)) return undefined;
  return syntax(across(first, last), `Cadence spells ${quote(written)} as ${quote(ours)}`, {
    label: "from another language",
    ...rewrite(across(first, last), ours),
  });
};

const compoundAssignment: Habit = (stuck) => {
  const { tokens, found, following } = stuck;
  const written = spelling(tokens, found, COMPOUND);
  if (!written) return undefined;
  const operator = written.text.slice(0, -1);
  const target = targetBefore(written.first, stuck);
  const value = restOfStatement(following, tokens);
  const span = across(written.first, found);
  const longhand = target && value && `${target} = ${target} ${operator} ${value.operand}`;
  return syntax(span, `Cadence has no ${quote(written.text)} operator`, {
    label: "no compound assignment",
    ...(longhand
      ? rewrite(across(stuck.statementStart, value.last), longhand)
      : { help: `write it out, as in ${quote(`x = x ${operator} 1`)}` }),
  });
};

const increment: Habit = (stuck) => {
  const { tokens, found, previous, following } = stuck;
  // `x--` is a subtraction and a negation until the token after it.
  if (found.tokenType === t.Stray) return undefined;
  const written = [found, previous, following].map((last) => spelling(tokens, last, ["++", "--"])).find(Boolean);
  if (!written) return undefined;
  const { text, first, last } = written;
  const name = tokens.after(last);
  const prefixes = first === found && tokenMatcher(name, t.Word) && restOfStatement(name, tokens)?.last === name;
  const target = prefixes ? name.image : targetBefore(first, stuck);
  const statement = prefixes ? across(first, name) : across(stuck.statementStart, last);
  const longhand = (variable: string) => `${variable} = ${variable} ${text.charAt(0)} 1`;
  return syntax(across(first, last), `Cadence has no ${quote(text)} operator`, {
    label: text === "++" ? "no increment" : "no decrement",
    ...(target ? rewrite(statement, longhand(target)) : { help: `write it out, as in ${quote(longhand("x"))}` }),
  });
};

/** The statement so far, if it is a variable, member or element that can safely be written twice. */
function targetBefore(operator: Token, { tokens, statementStart }: Stuck): string | undefined {
  const text = tokens.text(statementStart.start, tokens.before(operator).end);
  return statementStart.index < operator.index && /^[a-z_][\w.]*(?:\[[\w.[\] +*/%-]*\])?$/i.test(text)
    ? text
    : undefined;
}

/** The expression that starts at `first`, in parentheses if an operator put before it could split it. */
function restOfStatement(first: Token, tokens: TokenList): { last: Token; operand: string } | undefined {
  const isOperator = (token: Token) =>
    tokenMatcher(token, t.BinaryOperator) || tokenMatcher(token, t.CastOperator) || /^[?:]$/.test(token.image);
  let depth = 0;
  let splits = false;
  let token = first;
  for (; token.tokenType !== t.End; token = tokens.after(token)) {
    if (depth === 0 && token !== first) {
      const goesOn = isOperator(token) || tokenMatcher(token, t.MemberOperator) || isOperator(tokens.before(token));
      if (isCloser(token.tokenType) || token.tokenType === t.Semicolon || (token.onNewLine && !goesOn)) break;
      splits ||= isOperator(token);
    }
    depth += CLOSERS.has(token.tokenType) ? 1 : isCloser(token.tokenType) ? -1 : 0;
  }
  if (token === first) return undefined;
  const last = tokens.before(token);
  const text = tokens.text(first.start, last.end);
  return { last, operand: splits ? `(${text})` : text };
}

const commentBeforeOperator: Habit = ({ tokens, found, previous }) => {
  const continues = [t.BinaryOperator, t.MemberOperator, t.Question].some((type) => tokenMatcher(found, type));
  const afterValue = /[\w")\]!]$/.test(previous.image);
  return found.commentLines > 0 && continues && afterValue ? commentLine(found, tokens) : undefined;
};

const unaryPlus: Habit = ({ found }) =>
  found.tokenType === t.Plus
    ? syntax(found, "Cadence has no unary `+`", {
        label: "nothing comes before this to add to",
        help: "remove the `+`",
        fix: fix("Remove `+`", found, ""),
      })
    : undefined;

const trailingComma: Habit = ({ found, previous }) =>
  previous.tokenType === t.Comma && /^[\])}>]$/.test(found.image)
    ? syntax(previous, `no comma may come before this ${describeToken(found)}`, {
        label: "nothing follows this comma",
        help: "remove the comma",
        fix: fix("Remove the comma", previous, ""),
      })
    : undefined;

const arrowBeforeReturnType: Habit = ({ found, previous }) =>
  found.tokenType === t.Arrow && previous.tokenType === t.CloseParen
    ? syntax(found, "a return type follows `:`, not `->`", {
        label: "from another language",
        help: "write `:` before the type",
        fix: fix("Write `:`", { start: previous.end, end: found.end }, ":"),
      })
    : undefined;

/** `Int ?`, `as ?`, `> >` and `InclusiveRange <Int>`. */
const splitBySpace: Habit = ({ tokens, found, previous, expected }) => {
  const splitsOperator = ["as?", "as!", ">>", "<<", ">=", "<=", "==", "!="].includes(previous.image + found.image);
  const splitsType = /^[?<]$/.test(found.image) && expectsEndOfType(expected);
  if (found.touches || found.onNewLine || !(splitsOperator || splitsType)) return undefined;
  const gap = between(previous, found);
  return syntax(
    found,
    `${describeToken(found)} must touch the ${splitsOperator ? describeToken(previous) : "type"} before it`,
    {
      label: "a space comes before this",
      help: `write ${quote(previous.image + found.image)}`,
      fix: tokens.text(gap.start, gap.end).trim() === "" ? fix("Remove the space", gap, "") : undefined,
    },
  );
};

const assignmentAsTest: Habit = ({ found, expected, statementStart }) =>
  found.tokenType === t.Assign && /^(?:if|while|guard)$/.test(statementStart.image) && expectsEndOfTest(expected)
    ? syntax(found, "`=` assigns, and a condition cannot", { label: "not a comparison", ...rewrite(found, "==") })
    : undefined;

const countingLoop: Habit = ({ found, previous }) =>
  previous.tokenType === t.For && found.tokenType === t.OpenParen
    ? syntax(found, "a `for` loop has no parentheses", {
        label: "expected a name",
        help: "write `for x in xs { … }`, or count with `for i in InclusiveRange(0, 9) { … }`",
      })
    : undefined;

const strayElse: Habit = ({ previous, statementStart }) =>
  previous === statementStart && previous.tokenType === t.Else
    ? syntax(previous, "this `else` follows no `if`", { label: "it must come directly after the `}` of an `if`" })
    : undefined;

const bitwiseNot: Habit = ({ found }) =>
  found.image === "~"
    ? syntax(found, "Cadence has no `~` operator", {
        label: "no bitwise not",
        help: "to flip every bit, write `x ^ T.max` for a sized unsigned type `T`, or `x ^ -1` for a signed one",
      })
    : undefined;

const hashComment: Habit = ({ tokens, statementStart, expected }) =>
  statementStart.tokenType === t.Hash && !tokens.after(statementStart).touches && expectsNextStatement(expected)
    ? syntax(statementStart, "a comment starts with `//`, not `#`", {
        label: "`#` starts a pragma",
        ...rewrite(statementStart, "//"),
      })
    : undefined;

/** The more particular come first. */
export const HABITS: readonly Habit[] = [
  authWithoutEntitlements,
  functionTypeWithoutFun,
  hashComment,
  bitwiseNot,
  foreignOperator,
  foreignKeyword,
  castInParentheses,
  typeBeforeName,
  ruleWithoutType,
  compoundAssignment,
  increment,
  commentBeforeOperator,
  unaryPlus,
  trailingComma,
  arrowBeforeReturnType,
  splitBySpace,
  assignmentAsTest,
  countingLoop,
  strayElse,
];
