import { counted, quote, withCommas } from "../../../../src/diagnostics/wording.ts";
import type { FunctionReport } from "../../../../src/index.ts";

/** What a search shows besides its findings. Only `clean` is good news. */
export interface ProbeVerdict {
  readonly kind: "clean" | "thin" | "unexamined" | "property-aborts";
  readonly text: string;
}

/** With results from fewer of the calls than this, the search saw little of the function. */
const THIN_SHARE = 0.05;

/** `undefined` where the findings say it all. */
export function verdictOf({
  skipped,
  findings,
  calls,
  returned,
  exhaustive,
  aborts,
  arithmetic,
}: FunctionReport): ProbeVerdict | undefined {
  if (skipped !== undefined) return { kind: "unexamined", text: `Not examined: ${skipped}.` };
  const [abort] = aborts.filter(({ reason }) => reason === "property-aborted");
  if (abort) {
    const text = `The property itself aborts, so it was not tested there. At ${quote(abort.call)}: ${abort.message}.`;
    return { kind: "property-aborts", text };
  }
  if (findings.length > 0) return undefined;
  if (returned === 0) {
    const [commonest] = aborts.toSorted((a, b) => b.count - a.count);
    const cause = commonest ? `Most ended at line ${commonest.line}: ${commonest.message}` : "None had a verdict";
    return { kind: "unexamined", text: `Nothing was examined: no result came of ${counted(calls, "call")}. ${cause}.` };
  }
  if (arithmetic === "unreached")
    return { kind: "unexamined", text: "Nothing was examined: no call got as far as its arithmetic." };
  const tried = exhaustive ? `all ${counted(calls, "input")}` : counted(calls, "call");
  if (returned === calls) return { kind: "clean", text: `None found in ${tried}.` };
  return returned < calls * THIN_SHARE
    ? {
        kind: "thin",
        text: `Little was examined: only ${withCommas(returned)} of ${tried} gave a result. Narrow the ranges.`,
      }
    : { kind: "clean", text: `None found in ${tried}, of which ${withCommas(returned)} gave a result.` };
}

/** The status line after a whole probe. */
export function summaryOf(reports: readonly FunctionReport[]): string {
  const findings = reports.reduce((sum, report) => sum + report.findings.length, 0);
  const count = (kind: ProbeVerdict["kind"]): number => reports.filter((each) => verdictOf(each)?.kind === kind).length;
  const [unexamined, thin, aborting] = [count("unexamined"), count("thin"), count("property-aborts")];
  if (unexamined === reports.length) return "Nothing was examined.";
  return [
    findings > 0 && `${counted(findings, "finding")}.`,
    aborting > 0 && `The property aborts in ${counted(aborting, "function")}.`,
    findings + aborting === 0 && count("clean") > 0 && "None found. That is no proof.",
    thin > 0 && `Hardly examined: ${counted(thin, "function")}.`,
    unexamined > 0 && `Not examined: ${counted(unexamined, "function")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
