import { isInconclusive } from "../../diagnostics/problem.ts";
import { countDiagnostics } from "../../diagnostics/render.ts";
import { plural } from "../../diagnostics/wording.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import { EXIT, exitCodeOf } from "../shared/exit.ts";
import type { CheckFlags } from "../shared/flags.ts";
import { type CheckedFile, STYLE_WARNING } from "./report.ts";

const MAX_REASONS = 4;
const HOW_TO_INSTALL = " If the missing contracts are deployed, `flow dependencies install` brings them.";

/** A file that is merely unsupported is not said to have errors. */
export function summarise(checked: readonly CheckedFile[], flags: CheckFlags): string {
  const found = checked.flatMap(({ diagnostics }) => diagnostics).filter((each) => !isInconclusive(each));
  const unjudged = checked.filter((each) => exitCodeOf(each) === EXIT.noVerdict).length;
  const fixed = checked.reduce((sum, each) => sum + each.fixed, 0);
  const findings = [countDiagnostics(found), unjudged > 0 ? `no verdict on ${plural(unjudged, "file")}` : ""].filter(
    (finding) => finding !== "",
  );
  const fixes = flags.fix ? ` and fixed ${plural(fixed, "warning")}` : "";
  const verdict = findings.join("; ") || (fixed > 0 ? "no problems left" : "no problems");
  return `Checked ${plural(checked.length, "file")}${fixes}: ${verdict}.`;
}

/** A line for the warnings that were counted and not shown, if there are any. */
export function describeStyle(checked: readonly CheckedFile[], { verbose, reporter }: CheckFlags): string[] {
  const count = checked.flatMap(({ diagnostics }) => diagnostics).filter(({ code }) => code === STYLE_WARNING).length;
  if (verbose || reporter !== "pretty" || count === 0) return [];
  return [
    `Not shown: ${plural(count, `${STYLE_WARNING} warning`)}, of style only. --verbose lists them, and --fix mends them.`,
  ];
}

/** A line on how far the functions were checked, if there are any. */
export function describeFunctions(checked: readonly CheckedFile[]): string[] {
  const functions = checked.flatMap((each) => each.functions ?? []);
  if (functions.length === 0) return [];
  const partial = functions.filter(({ unsupported }) => unsupported.length > 0);
  const inFull = `${plural(functions.length - partial.length, "function")} checked in full`;
  if (partial.length === 0) return [`${inFull}.`];
  const features = partial.flatMap((each) => each.unsupported);
  const advice = features.includes(MISSING_IMPORTS) ? HOW_TO_INSTALL : "";
  return [`${inFull}, and ${partial.length} in part for using ${commonest(features)}.${advice}`];
}

/** "accounts (12), capabilities (3)". */
function commonest(features: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const feature of features) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  const named = [...counts].sort(([, a], [, b]) => b - a).map(([feature, count]) => `${feature} (${count})`);
  const rest = named.length - MAX_REASONS;
  return rest > 1 ? `${named.slice(0, MAX_REASONS).join(", ")} and ${rest} other features` : named.join(", ");
}
