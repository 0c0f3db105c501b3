import type { Problem } from "../../diagnostics/problem.ts";
import * as t from "../../lexer/tokens.ts";
import { unbalanced } from "./brackets.ts";
import { strayCharacter } from "./characters.ts";
import { describeToken, fix, justAfter, syntax } from "./compose.ts";
import { DECLARATION, EXPRESSION, expectsCloser, expectsNextStatement, SEPARATOR } from "./expected.ts";
import { HABITS } from "./habits.ts";
import { foreignNumber, unclosedString } from "./literals.ts";
import { rangeOperator } from "./ranges.ts";
import { Stuck } from "./stuck.ts";

/** More to say, by what was expected. */
const HELP = new Map([
  ["`{`", "a body needs its braces, even around one statement"],
  ["`=` and a value", "a variable is given its value where it is declared, as in `var total = 0`"],
  ["`:` and a type", "every parameter has a type, as in `amount: UFix64`"],
  [DECLARATION, "a source that declares `fun main` is a script, whose statements go inside its functions"],
]);

const STATEMENT_KEYWORDS = new Set([t.Let, t.Var, t.If, t.Guard, t.While, t.For, t.Switch, t.Return]);
const VALUE = /^(?:[\d"]|(?:true|false|nil)$)/;

/** Turns the place where the grammar got stuck into the likeliest account of what the writer did. */
export function diagnose(stuck: Stuck): { problem: Problem; incomplete: boolean } {
  const { tokens, found, previous, statementStart } = stuck;
  if (keywordWasOperand(stuck)) return diagnose(new Stuck(tokens, previous, EXPRESSION, statementStart));
  const { tokenType } = found;
  if (tokenType === t.UnclosedComment) return { problem: unclosedComment(stuck), incomplete: true };
  const mistake = knownMistake(stuck);
  return { problem: mistake ?? unbalanced(stuck) ?? unexpected(stuck), incomplete: !mistake && tokenType === t.End };
}

/** After `1 +`, Cadence takes the `let` of the next line for a variable, and gets stuck only behind it. */
function keywordWasOperand({ found, previous, expected, statementStart }: Stuck): boolean {
  const afterOperand = expectsNextStatement(expected) || expectsCloser(expected, ")") || expectsCloser(expected, "]");
  const startsStatement = previous.startsLine && STATEMENT_KEYWORDS.has(previous.tokenType);
  return afterOperand && startsStatement && previous !== statementStart && found.tokenType !== t.End;
}

function knownMistake(stuck: Stuck): Problem | undefined {
  if (stuck.found.tokenType === t.UnclosedString) return unclosedString(stuck);
  const { previous, tokens } = stuck;
  const known = (previous.tokenType === t.Dot ? rangeOperator(previous, tokens) : undefined) ?? foreignNumber(stuck);
  if (known) return known;

  for (const habit of HABITS) {
    const problem = habit(stuck);
    if (problem) return problem;
  }
  return stuck.found.tokenType === t.Stray ? strayCharacter(stuck) : undefined;
}

function unclosedComment({ found }: Stuck): Problem {
  const nests = found.image.includes("/*", 2);
  return syntax({ start: found.start, end: found.start + 2 }, "this comment is never closed", {
    label: "opened here",
    notes: nests ? ["Block comments nest, so each `/*` inside it needs a `*/` of its own."] : undefined,
    help: "close it with `*/`",
  });
}

function unexpected({ found, previous, following, expected, statementStart }: Stuck): Problem {
  if (expected === SEPARATOR) {
    // After a lone word or number, a slip is likelier than a second statement; and so it is before a bare value.
    const isWhole = statementStart !== previous || /^(?:break|continue)$/.test(previous.image);
    const acts = found.tokenType === t.Identifier ? /^(?:[(=]|<->?)$/.test(following.image) : !VALUE.test(found.image);
    const likely = isWhole && (acts || previous.tokenType === t.CloseBrace);
    return syntax(found, `expected ${SEPARATOR} before ${describeToken(found)}`, {
      label: "a second statement starts here",
      help: "put `;` between two statements on one line, or an operator between two values",
      fix: likely ? fix("Add `;`", justAfter(previous), ";") : undefined,
    });
  }
  const atEnd = found.tokenType === t.End && found !== previous;
  return syntax(atEnd ? previous : found, `expected ${expected}, found ${describeToken(found)}`, {
    label: atEnd ? "the source ends after this" : `expected ${expected}`,
    help: HELP.get(expected),
  });
}
