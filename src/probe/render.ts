import type { Place } from "../diagnostics/diagnostic.ts";
import { wrap } from "../diagnostics/layout.ts";
import { lines, type Markup, type Style, styled } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostic } from "../diagnostics/render.ts";
import { abridge, counted, quote, withCommas } from "../diagnostics/wording.ts";
import { byPlace, type Group, isSureFault, rankAmong } from "./grouping.ts";
import type { AbortReason, FunctionReport, ProbeAbort, ProbeFinding, ProbeReport } from "./report.ts";

export interface ProbeRenderOptions extends RenderOptions {
  /** The command that shows a finding. Without it, none is given. */
  readonly commandFor?: ((finding: ProbeFinding) => string) | undefined;
  /** Show every place, however many a function has. */
  readonly verbose?: boolean | undefined;
}

const ENDINGS: Record<AbortReason, string> = {
  refusal: "refused",
  "division-by-zero": "divided by zero",
  "out-of-range": "out of range",
  allowed: "excused",
  unsupported: "could not be run",
  "property-aborted": "aborted in the property",
  other: "aborted",
};

const LONGEST_ARGUMENTS = 90;
/** A long formula overflows at each of its steps. This many of a function's places of one kind are shown. */
const MOST_ALIKE = 3;
const SEE_ALL = "; --verbose shows all";

/**
 * The findings; then how each function's calls ended; then what was skipped. Of a function's findings of one kind, the
 * roundest is shown in full, if everyday amounts show it. The others take two lines each.
 */
export function renderProbe({ functions }: ProbeReport, options: ProbeRenderOptions = {}): Markup {
  const faults = byPlace(functions);
  const everyday = faults.filter(({ finding }) => !finding.extreme);
  const leading = everyday
    .filter((fault) => rankAmong(everyday, fault) === 0)
    .sort((a, b) => Number(isSureFault(b)) - Number(isSureFault(a)));
  const briefly = (some: readonly Group[]): Markup[] => {
    const shown = some.filter((fault) => options.verbose || rankAmong(some, fault) < MOST_ALIKE);
    const rest =
      shown.length < some.length
        ? `and at ${counted(some.length - shown.length, "more place")} in these functions${SEE_ALL}`
        : undefined;
    return [
      ...shown.flatMap(({ finding }) => renderBriefly(finding, options)),
      ...(rest ? hanging(rest, "  ", options, "dim") : []),
    ];
  };
  const probed = functions.filter(({ skipped }) => skipped === undefined);
  const hasAborts = probed.some(({ aborts }) => aborts.length > 0);
  const blocks = [
    ...leading.map((fault) => renderFault(fault, options)),
    ...section("At other places in the same functions:", briefly(everyday.filter((fault) => !leading.includes(fault)))),
    ...section(
      "Only in rare cases (a very large or small amount, or a result that fits by luck):",
      briefly(faults.filter(({ finding }) => finding.extreme)),
    ),
    ...section(
      hasAborts ? "The calls, with the aborts that are no findings and an input for each:" : undefined,
      renderCalls(probed, options),
    ),
    ...section(undefined, renderSkipped(functions, options)),
  ];
  return blocks.map((block) => [block, "\n"]);
}

/** One line, or two if nothing was found. */
export function summariseProbe(reports: readonly ProbeReport[]): string {
  const functions = reports.flatMap((report) => report.functions);
  const probed = functions.filter(({ skipped }) => skipped === undefined);
  const skipped = functions.length > probed.length ? `; ${functions.length - probed.length} skipped` : "";
  if (probed.length === 0) return `no function could be probed${skipped}`;
  const count = reports.reduce((sum, report) => sum + byPlace(report.functions).length, 0);
  const calls = counted(
    probed.reduce((sum, each) => sum + each.calls, 0),
    "call",
  );
  const effort = `${calls} of ${counted(probed.length, "function")}${skipped}`;
  if (count > 0) return `${counted(count, "finding")} in ${effort}`;
  const isProof = probed.every(
    ({ exhaustive, undecided, aborts }) =>
      exhaustive && undecided === 0 && aborts.every(({ reason }) => reason !== "unsupported"),
  );
  const caveat = isProof
    ? "That was every input in the ranges. It is no proof for any state but the one just after deployment."
    : "That is no proof: a fault may lie in the inputs that were not tried.";
  return `none found in ${effort}\n${caveat}`;
}

function section(heading: string | undefined, rows: Markup[]): Markup[] {
  return rows.length > 0 ? [lines([...(heading === undefined ? [] : [styled("strong", heading)]), ...rows])] : [];
}

function renderBriefly(finding: ProbeFinding, options: ProbeRenderOptions): Markup[] {
  const { kind, operation, call, actual, exact } = finding;
  const isResult = kind === "precision-loss" || (kind === "property" && !/^(aborts|finishes)/.test(actual));
  const gives = `Cadence ${isResult ? `gives ${actual}` : actual.replace(/: .*/s, "")}${exact === undefined ? "" : `; exact: ${exact}`}`;
  return [
    ...hanging(`${where(finding, options)}, ${kind} in ${quote(operation)}. ${gives}`, "  ", options),
    ["    ", styled("code", printableLine(options.commandFor?.(finding) ?? call))],
  ];
}

function where({ file, line }: Place, { firstLine = 1 }: RenderOptions): string {
  return file === undefined ? `line ${line + firstLine - 1}` : `${file}:${line}`;
}

function renderFault({ finding, others }: Group, options: ProbeRenderOptions): Markup {
  const { kind, detail, call, actual, exact, help, ...shown } = finding;
  const indent = " ".repeat(String(finding.endLine + (options.firstLine ?? 1) - 1).length + 1);
  const row = (name: string, text: string | undefined, style?: Style): Markup[] => {
    if (text === undefined) return [];
    // What is styled is meant to be copied, and so stays on one line.
    const rows = style ? [styled(style, printableLine(text))] : wrapped(text, indent.length + 9, options);
    return rows.map((each, index) => [indent, styled("dim", (index === 0 ? name : "").padEnd(9)), each]);
  };
  return [
    renderDiagnostic({ ...shown, severity: "error", code: kind, label: detail }, options),
    lines([
      ...row("input", call, "value"),
      ...row("Cadence", actual),
      ...row("exact", exact),
      ...others.flatMap((other, index) => row(index === 0 ? "also" : "", other.call)),
      ...row("help", help),
      ...row("see", options.commandFor?.(finding), "code"),
    ]),
  ];
}

function wrapped(text: string, indent: number, { width = Number.POSITIVE_INFINITY }: RenderOptions): string[] {
  return wrap(printableLine(text), Math.max(width - indent, 30));
}

function renderCalls(functions: readonly FunctionReport[], options: ProbeRenderOptions): Markup[] {
  const entries = functions.map((each) => ({
    name: each.name,
    verdict: verdictOn(each),
    details: detailsOf(each, options),
  }));
  const plain = entries.filter(({ details }) => details.length === 0);
  return entries.flatMap((entry): Markup[] => {
    const { name, verdict, details } = entry;
    // The functions of which there is no more to say share a line.
    const alike = details.length > 0 ? [] : plain.filter((each) => each.verdict === verdict);
    if (alike.length > 1)
      return alike[0] === entry ? hanging(`${shortNames(alike).join(", ")}: ${verdict}`, "", options) : [];
    return [[styled("strong", name), `: ${verdict}`], ...details];
  });
}

function verdictOn({ findings, calls, exhaustive, cutShort }: FunctionReport): string {
  const found = findings.length === 0 ? "none found" : counted(findings.length, "finding");
  return `${found} in ${counted(calls, "call")}${exhaustive ? " (every input)" : ""}${cutShort ? " (fewer than the budget, as they were long)" : ""}`;
}

function detailsOf({ aborts, undecided, unreached, returned }: FunctionReport, options: ProbeRenderOptions): Markup[] {
  const rarer = aborts
    .filter(({ reason }) => reason === "out-of-range")
    .sort((a, b) => b.count - a.count)
    .slice(MOST_ALIKE);
  const hidden = options.verbose || rarer.length < 2 ? [] : rarer;
  const count = hidden.reduce((sum, each) => sum + each.count, 0);
  const texts = [
    ...(returned === 0 ? ["no call returned, so no result was examined"] : []),
    ...aborts.filter((abort) => !hidden.includes(abort)).map((abort) => describeAbort(abort, options)),
    ...(count > 0 ? [`${withCommas(count)} out of range at ${hidden.length} more places${SEE_ALL}`] : []),
    ...(undecided > 0 ? [`${withCommas(undecided)} undecided: the allowance of steps ran out`] : []),
    ...unreached.map((branch) => `not reached at ${where(branch, options)}: ${branch.message}`),
  ];
  return texts.flatMap((text) => hanging(text, "  ", options, "dim"));
}

function describeAbort(abort: ProbeAbort, options: ProbeRenderOptions): string {
  const { reason, count, args, message, operation } = abort;
  const isArithmetic = reason === "division-by-zero" || reason === "out-of-range" || reason === "allowed";
  const what = isArithmetic ? quote(operation) : abridge(message.replace(/^precondition failed: /, ""));
  const input = args.length === 0 ? "" : ` (${abridge(args.join(", "), LONGEST_ARGUMENTS)})`;
  return `${withCommas(count)} ${ENDINGS[reason]} at ${where(abort, options)}${input}: ${what}`;
}

function renderSkipped(functions: readonly FunctionReport[], options: ProbeRenderOptions): Markup[] {
  const reasonOf = ({ skipped, unfit }: FunctionReport): string | undefined =>
    unfit ? `${unfit.ofInit ? "its struct's `init`" : "it"} takes more than numbers, Bools and enums` : skipped;
  return [...new Set(functions.flatMap((each) => reasonOf(each) ?? []))].flatMap((reason) => {
    const alike = functions.filter((each) => reasonOf(each) === reason);
    const names = shortNames(alike).map((name, index) => {
      const { unfit } = alike[index] as FunctionReport;
      return unfit && !unfit.ofInit ? `${name} (${unfit.type})` : name;
    });
    return hanging(`skipped, as ${reason}: ${names.join(", ")}`, "", options, "dim");
  });
}

/** A name leaves out what it shares with the one before it: "Pool.a", "b", "c". */
function shortNames(functions: readonly { name: string }[]): string[] {
  const ownerOf = (name = ""): string => name.slice(0, name.lastIndexOf(".") + 1);
  return functions.map(({ name }, index) =>
    index > 0 && ownerOf(name) === ownerOf(functions[index - 1]?.name) ? name.slice(ownerOf(name).length) : name,
  );
}

function hanging(text: string, indent: string, options: ProbeRenderOptions, style?: Style): Markup[] {
  return wrapped(text, 4, options).map((row, index) => [index === 0 ? indent : "    ", { text: row, style }]);
}
