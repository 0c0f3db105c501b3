import { CATALOGUE, type CatalogueEntry } from "../diagnostics/catalogue.ts";
import { type Code, isCode, OUTCOME_OF_CODE, type Outcome } from "../diagnostics/codes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { check } from "../lint/check.ts";
import { evaluate } from "../run/evaluate.ts";

/** The manual's entry for a diagnostic code. */
export interface CodeExplanation extends CatalogueEntry {
  code: Code;
  /** What it makes of a program; `ok` for a warning. */
  outcome: Outcome;
  /** What the example really gives. Positions index `example`. */
  diagnostics: Diagnostic[];
}

export const CODES: readonly Code[] = Object.keys(OUTCOME_OF_CODE).filter(isCode);

/** `undefined` unless `code` is one of `CODES`. */
export function explainCode(code: string): CodeExplanation | undefined {
  if (!isCode(code)) return undefined;
  const entry = CATALOGUE[code];
  const outcome = OUTCOME_OF_CODE[code];
  const { diagnostics } = outcome === "ok" ? check(entry.example) : evaluate(entry.example, { args: entry.args });
  return { code, outcome, ...entry, diagnostics };
}
