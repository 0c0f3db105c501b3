import type { Evaluation, Result } from "../../../src/index.ts";
import { asksForType, type Guess, type Line, type Mark, type Prediction } from "./exercise.ts";
import { endingOf, newSession, wrong } from "./marks.ts";

export function markGuesses({ lines }: Prediction, guesses: readonly Guess[]): Mark[] {
  const session = newSession();
  const runs = lines.map((line) => ({ line, evaluation: session.evaluate(line.code) }));
  const questions = runs.filter(({ line }) => line.claim !== undefined);
  return questions.map(({ line, evaluation }, index) => markGuess(line, evaluation, guesses[index]));
}

const AGAINST = {
  gives: "This line gives no value.",
  aborts: "This line does not abort.",
  "is rejected": "The checker accepts this line.",
};

/** A wrong guess is told what is wrong with it, and not the answer. */
function markGuess(line: Line, { outcome, result, diagnostics }: Evaluation, guess: Guess | undefined): Mark {
  const said = guess?.text.replaceAll("`", "").trim() ?? "";
  if (guess === undefined || (guess.ending === "gives" && said === "")) return wrong("This one has no answer yet.");
  if (guess.ending !== endingOf(outcome)) return wrong(AGAINST[guess.ending]);
  if (result === undefined) return { isRight: true, remark: diagnostics[0]?.message };
  if (!asksForType(line)) return markValue(said, result);
  const type = said.replace(/\s/g, "");
  if (type === result.type) return { isRight: true };
  return wrong(type.toLowerCase() === result.type.toLowerCase() ? "Mind the capitals." : "It has another type.");
}

/** `7 UInt8?` as the editor shows it, `7: UInt8?` as the command does, `7 as UInt8`, or `7 (UInt8)`. */
const WITH_TYPE = /^(.+?)(?:\s*:\s*|\s+as\s+|\s+\(|\s+)([a-z]\w*\?*)\)?$/i;
/** `Optional(7)`, `Some(7)` or `UInt8(7)`. */
const WRAPPED = /^([a-z]\w*)\((.+)\)$/i;

/** A value may come with its type, which must then be right. */
function markValue(said: string, { text, type }: Result): Mark {
  const types: string[] = [];
  let value = said;
  while (plain(value) !== plain(text)) {
    const [, wrapper, inner] = WRAPPED.exec(value) ?? [];
    const [, bare = inner, stated = wrapper] = wrapper === undefined ? (WITH_TYPE.exec(value) ?? []) : [];
    if (bare === undefined || stated === undefined) return wrong("It gives a value, but not that one.");
    types.push(stated.toLowerCase());
    value = bare.trim();
  }
  const own = type.toLowerCase();
  const holdsValue = own.endsWith("?") && text !== "nil";
  const isRight = (stated: string): boolean =>
    stated === own || (holdsValue && ["optional", "some", own.replace(/\?+$/, "")].includes(stated));
  return types.every(isRight) ? { isRight: true } : wrong("That is the value, but it has another type.");
}

/** `1_000.50` and `1000.5` are one answer. */
function plain(value: string): string {
  const text = value.toLowerCase().replace(/[\s_]/g, "").replace("−", "-");
  const [, sign, whole, fraction = ""] = /^(-?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  return whole === undefined ? text : `${sign}${whole || "0"}.${fraction}`;
}
