import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { abort } from "../../values/runtime.ts";

export function refuseTest(span: Span, message: string, phrase: string, isPhrasePartial = false): never {
  return abort("chain-refused", span, message, { phrase, isPhrasePartial });
}

export function refuseMissingFile(path: string, span: Span): never {
  return abort("chain-refused", span, `there is no file ${quote(path)}`, {
    notes: ["It was looked for beside the test file, and in the project's root."],
    phrase: "no such file or directory",
    isPhrasePartial: true,
  });
}

export const BLOCK_IS_OPEN = "pending block is currently being executed";
