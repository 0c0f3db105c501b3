import { CATALOGUE } from "../../diagnostics/catalogue.ts";
import { OUTCOME_OF_CODE, type Outcome } from "../../diagnostics/codes.ts";
import { lines, styled } from "../../diagnostics/markup.ts";
import { quote } from "../../diagnostics/wording.ts";
import { CODES, explainCode, renderCodeExplanation } from "../../index.ts";
import { CommandError, EXIT, type ExitCode } from "../shared/exit.ts";
import type { ScriptFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { print, printJson } from "../shared/terminal.ts";

export function showCode(code: string, { json }: Pick<ScriptFlags, "json">, { stdout }: Host): ExitCode {
  const entry = explainCode(code);
  if (entry === undefined)
    throw new CommandError(`no diagnostic has the code ${quote(code)}`, `the codes are ${CODES.join(", ")}`);
  if (json) printJson(stdout, entry);
  else print(stdout, renderCodeExplanation(entry, { width: stdout.width }));
  return EXIT.ok;
}

const HEADING_OF_OUTCOME: Record<Outcome, string> = {
  "syntax-error": "Errors found before anything runs",
  "type-error": "Errors found before anything runs",
  "runtime-error": "Errors at run time",
  unsupported: "No verdict",
  limit: "No verdict",
  ok: "Warnings",
};

export function listCodes({ json }: Pick<ScriptFlags, "json">, { stdout }: Host): ExitCode {
  const codes = CODES.map((code) => ({ code, outcome: OUTCOME_OF_CODE[code], title: CATALOGUE[code].title }));
  const width = Math.max(...CODES.map(({ length }) => length));
  const rows = [...new Set(Object.values(HEADING_OF_OUTCOME))].flatMap((heading) => [
    styled("strong", heading),
    ...codes
      .filter(({ outcome }) => HEADING_OF_OUTCOME[outcome] === heading)
      .map(({ code, title }) => ["  ", styled("code", code.padEnd(width)), "  ", title]),
    "",
  ]);
  if (json) printJson(stdout, { codes });
  else print(stdout, lines([...rows, "For an entry in full: `cadnum explain --code overflow`"]));
  return EXIT.ok;
}
