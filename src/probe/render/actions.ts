import { type Markup, styled } from "../../diagnostics/markup.ts";
import { abridge, counted, withCommas } from "../../diagnostics/wording.ts";
import type { ProbeRenderOptions } from "../render.ts";
import type { ActionReport, ActionStop, FunctionReport, SequencesReport } from "../report.ts";
import { CUT_SHORT, hanging, MOST_ALIKE, notReached, SEE_ALL, section, where } from "./layout.ts";

/** How far the sequences got: a harness whose transactions are all refused tests nothing. */
export function renderSequences(
  { actions, depth, unreached }: SequencesReport,
  invariants: readonly FunctionReport[],
  options: ProbeRenderOptions,
): Markup[] {
  const shown = options.verbose ? unreached : unreached.slice(0, 2 * MOST_ALIKE);
  const notes = [
    ...shown.map((branch) => notReached(branch, options)),
    ...(shown.length < unreached.length ? [`and ${unreached.length - shown.length} more branches${SEE_ALL}`] : []),
  ];
  return [
    ...section(`The actions, in sequences of up to ${depth}:`, [
      ...actions.flatMap((action) => renderAction(action, options)),
      ...notes.flatMap((text) => hanging(text, "", options, "dim")),
    ]),
    ...section(
      undefined,
      invariants.filter(({ name }) => actions.every((action) => action.name !== name)).map(renderInvariant),
    ),
  ];
}

function renderAction(
  { name, calls, transactions, succeeded, aborted, failure, abort }: ActionReport,
  options: ProbeRenderOptions,
): Markup[] {
  const share = `${withCommas(succeeded)} of ${counted(transactions, "transaction")} succeeded (${percent(succeeded, transactions)})`;
  const parts = [
    counted(calls, "call"),
    ...(transactions > 0 ? [share] : []),
    ...(aborted > 0 ? [`${withCommas(aborted)} aborted, and were taken back`] : []),
  ];
  const stop = (verb: string, each: ActionStop | undefined): Markup[] =>
    each
      ? hanging(
          `${withCommas(each.count)} ${verb} at ${where(each, options)}: ${abridge(each.message)}`,
          "  ",
          options,
          "dim",
        )
      : [];
  return [[styled("strong", name), `: ${parts.join("; ")}`], ...stop("failed", failure), ...stop("aborted", abort)];
}

/** Only none is 0%, and only all is 100%. */
function percent(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? "0%" : "100%";
  return `${Math.min(99, Math.max(1, Math.round((100 * part) / whole)))}%`;
}

function renderInvariant({ name, findings, known, returned, undecided, cutShort }: FunctionReport): Markup {
  const verdict =
    findings.length > 0 || known
      ? `broken${known ? ", as the baseline lists" : ""}`
      : `held after each of ${counted(returned, "action")}`;
  const gap = undecided > 0 ? `; cadnum had no answer after ${counted(undecided, "other")}` : "";
  return [styled("strong", name), `: ${verdict}${gap}${cutShort ? CUT_SHORT : ""}`];
}
