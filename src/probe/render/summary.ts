import { counted } from "../../diagnostics/wording.ts";
import { describeGap, gapsIn, hasExamined } from "../gaps.ts";
import { byCause } from "../grouping.ts";
import type { ProbeReport } from "../report.ts";
import { MOST_ALIKE } from "./layout.ts";

/** One line and, if nothing was found, what that does not mean. */
export function summariseProbe(reports: readonly ProbeReport[]): string {
  const functions = reports.flatMap((report) => (report.sequences ? [] : report.functions));
  const probed = functions.filter(({ skipped }) => skipped === undefined);
  const searches = reports.flatMap(({ sequences }) => sequences ?? []);
  const skipped = functions.length > probed.length ? `; ${functions.length - probed.length} skipped` : "";
  if (probed.length + searches.length === 0) return `no function could be probed${skipped}`;
  const gaps = reports.flatMap(gapsIn);
  const known = sum(reports.flatMap((report) => report.functions.map((each) => each.known ?? 0)));
  const work = [
    ...(probed.length > 0
      ? [`${counted(sum(probed.map(({ calls }) => calls)), "call")} of ${counted(probed.length, "function")}`]
      : []),
    ...(searches.length > 0 ? [counted(sum(searches.map(({ calls }) => calls)), "action")] : []),
  ];
  const effort = [
    work.join(" and "),
    known > 0 ? `; ${known} in the baseline` : "",
    gaps.length > 0 ? `; ${gaps.length} not examined in full` : "",
    skipped,
  ].join("");
  const count = countCauses(reports);
  if (count > 0) return `${counted(count, "finding")} in ${effort}`;
  const listed = [
    ...gaps.slice(0, MOST_ALIKE).map((gap) => `  ${describeGap(gap)}`),
    ...(gaps.length > MOST_ALIKE ? [`  and ${gaps.length - MOST_ALIKE} more, as above`] : []),
  ];
  if (!reports.some(hasExamined))
    return [`no verdict: nothing was examined in ${work.join(" and ")}${skipped}`, ...listed].join("\n");
  const isProof =
    searches.length + gaps.length === 0 &&
    probed.every(
      ({ exhaustive, undecided, aborts }) =>
        exhaustive && undecided === 0 && aborts.every(({ reason }) => reason !== "unsupported"),
    );
  const caveat = isProof
    ? "That was every input in the ranges. It is no proof for any state but the one just after deployment."
    : `That is no proof: a fault may lie in the ${probed.length > 0 ? "inputs" : "sequences"} that were not tried.`;
  return [`${known > 0 ? "nothing new" : "none"} found in ${effort}`, ...listed, caveat].join("\n");
}

/** A finding in an imported file counts once. One without a `file` lies in its own report's file. */
function countCauses(reports: readonly ProbeReport[]): number {
  const functions = reports.flatMap((report, index) =>
    report.functions.map((each) => ({
      ...each,
      findings: each.findings.map((finding) => ({ file: `#${index}`, ...finding })),
    })),
  );
  return byCause(functions).length;
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
