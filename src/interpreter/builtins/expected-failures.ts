import type { Code } from "../../diagnostics/codes.ts";
import type { Problem } from "../../diagnostics/problem.ts";

// `Test.expectFailure` searches Cadence's own message, whose words are not cadnum's.

/** What stands around every message, besides the places of the error and of its calls. */
const FRAME = "Execution failed:\nerror: \n --> \nWas this error unhelpful?\nConsider suggesting an improvement here";

const WHOLE: Partial<Record<Code, string>> = {
  overflow: "overflow",
  underflow: "underflow",
  "division-by-zero": "division by zero",
  "negative-shift": "negative shift",
  "force-nil": "unexpectedly found nil while forcing an Optional value",
};

/** These go on with types and numbers. */
const BEGINNING: Partial<Record<Code, string>> = {
  "force-cast-failed": "failed to force-cast value: expected type ",
  "assertion-failed": "assertion failed",
};

function wholeMessage({ code, stage, said }: Problem): string | undefined {
  if (said === undefined) return WHOLE[code];
  if (code === "panic") return `panic: ${said}`;
  return `${stage ? `${stage}-condition` : "assertion"} failed${said && `: ${said}`}`;
}

/** Whether Cadence's message for an abort would hold this text; `undefined` if cadnum cannot tell. */
export function wouldMention(abort: Problem, text: string, contracts: readonly string[]): boolean | undefined {
  const whole = wholeMessage(abort);
  if (`error: ${whole ?? BEGINNING[abort.code] ?? ""}`.includes(text)) return true;
  const mayBePlace = /^[\w.:]+$/.test(text) && (/\d/.test(text) || contracts.some((name) => name.includes(text)));
  return whole === undefined || mayBePlace || text.includes("\n") || FRAME.includes(text) ? undefined : false;
}
