import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import { Locator } from "../../diagnostics/diagnostic.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { cadenceMessage } from "../wording.ts";

// A test searches the message of a failed result, so that is laid out as `flow test` has it.

/** A transaction, a script or a deployment that failed. */
export interface ChainFailure {
  readonly problem: Problem;
  /** Its entry is the text that was sent. */
  readonly sources: SourceMap;
  readonly kind: "transaction" | "script" | "deployment";
}

export interface Wording {
  readonly text: string;
  /** If not, the real message may say something that this one lacks. */
  readonly isWhole: boolean;
}

export const ENDING =
  "\nWas this error unhelpful?\nConsider suggesting an improvement here: https://github.com/onflow/cadence/issues.\n";

/** Cadence cuts a longer line short. */
const LONGEST_LINE = 500;

function excerptOf(span: Span, sources: SourceMap, locator: Locator): string {
  const { file = "", line, column } = locator.place(span);
  const { text = sources.entry, start = 0 } = sources.fileAt(span.start) ?? {};
  const at = span.start - start;
  const end = text.indexOf("\n", at);
  const quoted = text.slice(text.lastIndexOf("\n", at - 1) + 1, end < 0 ? undefined : end).slice(0, LONGEST_LINE);
  const name = /(\w+)(?:\.cdc)?$/.exec(file)?.[1] ?? "";
  return ` --> ${name}:${line}:${column - 1}\n  |\n${line} | ${quoted}\n  |\n`;
}

/** As Cadence words an abort: the calls that led to it, and then the error with its line. */
function abortWording(problem: Problem, sources: SourceMap): Wording {
  const { text, isWhole } = cadenceMessage(problem);
  const locator = new Locator(sources);
  const calls = (problem.calls ?? []).slice(0, MOST_CALLS).toReversed();
  const trace = calls.map((call) => `${excerptOf(call, sources, locator)}\n`).join("");
  // Where its words are unknown, ours at least tell whoever prints the message what went wrong.
  const aside = isWhole ? "" : ` (${problem.message})`;
  return {
    text: `Execution failed:\n${trace}error: ${text}${aside}\n${excerptOf(problem.span, sources, locator)}${ENDING}`,
    isWhole,
  };
}

const MOST_CALLS = 50;

export function failureWording({ problem, sources, kind }: ChainFailure): Wording {
  if (problem.code === "syntax") return { text: `Parsing failed:\nerror: ${problem.message}\n`, isWhole: false };
  if (problem.limit === "steps") return { text: "[Error Code: 1110] computation limit exceeded", isWhole: false };
  if (problem.isOutsideCadence) return { text: problem.phrase ?? problem.message, isWhole: !problem.isPhrasePartial };
  const { text, isWhole } = abortWording(problem, sources);
  const isStatic = OUTCOME_OF_CODE[problem.code] === "type-error" && problem.code !== "invalid-argument";
  const phase = kind === "script" ? "" : `transaction ${isStatic ? "preprocess" : "execute"} failed: `;
  const code = "[Error Code: 1101]";
  return {
    text: `${code} error caused by: 1 error occurred:\n\t* ${phase}${code} cadence runtime error: ${text}\n\n`,
    isWhole,
  };
}

/** `Test.logs` keeps what lies between a line's first and last quote, or else the line behind the rest of its label. */
export function asKeptLog(text: string): string {
  return /"(.*)"/s.exec(text)?.[1] ?? `\x1b[1;34m\x1b[0m ${text}`;
}
