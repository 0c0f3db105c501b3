// What a probe has not examined, though it may have made many calls.
import { counted, quote } from "../diagnostics/wording.ts";
import type { ActionReport, FunctionReport, Located, ProbeReport } from "./report.ts";

export interface Gap extends Located {
  readonly name: string;
  /** Why it was not examined in full. */
  readonly reason: string;
}

export function gapsIn({ functions, sequences }: ProbeReport): Gap[] {
  const gapAt = (each: FunctionReport | ActionReport, reason: string | undefined): Gap[] => {
    const { name, file, line, column, endLine, endColumn, span } = each;
    return reason === undefined
      ? []
      : [{ name, reason, ...(file && { file }), line, column, endLine, endColumn, span }];
  };
  return [
    ...functions.flatMap((each) => gapAt(each, gapInFunction(each))),
    ...(sequences?.actions ?? []).flatMap((each) => gapAt(each, gapInAction(each))),
  ];
}

export function describeGap({ name, reason }: Gap): string {
  return `${quote(name)}: ${reason}`;
}

/** Whether "none found" would say anything at all. */
export function hasExamined({ functions, sequences }: ProbeReport): boolean {
  if (functions.some(({ findings, known = 0 }) => findings.length + known > 0)) return true;
  const senders = sequences?.actions.filter(({ transactions }) => transactions > 0) ?? [];
  if (senders.length > 0 && senders.every((each) => gapInAction(each) !== undefined)) return false;
  return functions.some((each) => each.returned > abortsOfProperty(each) && each.arithmetic !== "unreached");
}

function gapInFunction(report: FunctionReport): string | undefined {
  const { skipped, findings, returned, arithmetic } = report;
  if (skipped !== undefined) return undefined;
  if (abortsOfProperty(report) > 0)
    return `the property aborted after ${counted(abortsOfProperty(report), "call")}, and so was not decided`;
  if (findings.length > 0) return undefined;
  if (report.notCompared !== undefined) return `it was not compared, as ${report.notCompared}`;
  if (returned === 0) return "no call returned";
  return arithmetic === "unreached" ? "no call got as far as its arithmetic" : undefined;
}

function gapInAction({ calls, aborted, transactions, succeeded }: ActionReport): string | undefined {
  if (calls === 0) return "it was never called";
  if (aborted === calls) return "it aborted each time";
  return transactions > 0 && succeeded === 0 ? "none of its transactions succeeded" : undefined;
}

function abortsOfProperty({ aborts }: FunctionReport): number {
  return aborts.reduce((sum, { reason, count }) => sum + (reason === "property-aborted" ? count : 0), 0);
}
