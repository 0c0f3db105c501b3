import { isCodeLine } from "../diagnostics/layout.ts";
import { lines, type Markup, type Style, styled } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostic } from "../diagnostics/render.ts";
import { abridge, counted, quote, withCommas } from "../diagnostics/wording.ts";
import { byCause, type Group, type Occurrence } from "./grouping.ts";
import { renderSequences } from "./render/actions.ts";
import {
  CUT_SHORT,
  hanging,
  MOST_ALIKE,
  notReached,
  SEE_ALL,
  section,
  shortNames,
  where,
  wrapped,
} from "./render/layout.ts";
import type { AbortReason, BlamedRounding, FunctionReport, ProbeAbort, ProbeFinding, ProbeReport } from "./report.ts";

export interface ProbeRenderOptions extends RenderOptions {
  /** The command that shows a finding. Without it, none is given. */
  readonly commandFor?: ((finding: ProbeFinding) => string | undefined) | undefined;
  /** Whether another file's report has shown its cause already. */
  readonly isShown?: ((finding: ProbeFinding) => boolean) | undefined;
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
  unbuilt: "never got to it, most often stopped",
  other: "aborted",
};

const LONGEST_ARGUMENTS = 90;

/**
 * One finding for each cause, the likeliest first; then how each function's calls ended; then what was skipped. Those that
 * only rare inputs show take two lines each.
 */
export function renderProbe({ functions, sequences }: ProbeReport, options: ProbeRenderOptions = {}): Markup {
  const faults = byCause(functions).filter(({ finding }) => !options.isShown?.(finding));
  // The input of one that needs built values does not fit in a line.
  const isInFull = ({ finding }: Group): boolean =>
    !finding.extreme || (options.verbose === true && finding.built === true);
  const briefly = (occurrences: readonly Occurrence[]): Markup[] =>
    occurrences.flatMap((each) => renderBriefly(each, options));
  const probed = functions.filter(({ skipped }) => skipped === undefined);
  const hasAborts = probed.some(({ aborts }) => aborts.length > 0);
  const blocks = [
    ...faults.filter(isInFull).map((fault) => renderFault(fault, options)),
    ...section(
      "Only in rare cases (a very large or small amount, or a result that fits by luck):",
      briefly(faults.filter((fault) => !isInFull(fault))),
    ),
    ...section(
      "The same formulas overflow at other steps too:",
      briefly(options.verbose ? faults.flatMap(({ elsewhere }) => elsewhere) : []),
    ),
    ...(sequences
      ? renderSequences(sequences, functions, options)
      : section(
          hasAborts ? "The calls, with the aborts that are no findings and an input for each:" : undefined,
          renderCalls(probed, options),
        )),
    ...section(undefined, renderSkipped(functions, options)),
  ];
  return blocks.map((block) => [block, "\n"]);
}

function renderBriefly({ finding, owner }: Occurrence, options: ProbeRenderOptions): Markup[] {
  const { kind, operation, call, actual, ending, exact } = finding;
  const outcome = ending === "value" ? `gives ${actual}` : ending === "abort" ? "aborts" : actual;
  const gives = `Cadence ${outcome}${exact === undefined ? "" : `; exact: ${exact}`}`;
  return [
    ...hanging(`${where(finding, options)}, ${kind} in ${quote(operation)}. ${gives}`, "  ", options),
    [
      "    ",
      finding.built
        ? styled("dim", `in ${owner.name}, with values that --verbose shows`)
        : styled("code", printableLine(options.commandFor?.(finding) ?? call)),
    ],
  ];
}

export function renderFault(
  { finding, others, elsewhere = [] }: Pick<Group, "finding" | "others"> & Partial<Group>,
  options: ProbeRenderOptions,
): Markup {
  const { kind, detail, call, actual, exact, help, sequence, rounding, ...shown } = finding;
  const indent = " ".repeat(String(finding.endLine + (options.firstLine ?? 1) - 1).length + 1);
  const row = (name: string, text: string | undefined, style?: Style): Markup[] => {
    if (text === undefined) return [];
    // What is styled is meant to be copied, and so stays on one line.
    const rows = style ? [styled(style, printableLine(text))] : wrapped(text, indent.length + 9, options);
    return rows.map((each, index) => [indent, styled("dim", (index === 0 ? name : "").padEnd(9)), each]);
  };
  const callers = options.verbose || others.length <= MOST_ALIKE + 1 ? others : others.slice(0, MOST_ALIKE);
  const also = [
    ...callers.map(callInOneLine),
    ...(callers.length < others.length ? [`and ${others.length - callers.length} more functions${SEE_ALL}`] : []),
    ...(elsewhere.length > 0 && !options.verbose
      ? [`at ${counted(elsewhere.length, "more step")} of this formula${SEE_ALL}`]
      : []),
  ];
  return [
    renderDiagnostic({ ...shown, severity: "error", code: kind, label: detail }, options),
    lines([
      ...(sequence
        ? sequence.flatMap(({ call, failure }, index) => [
            ...row(index === 0 ? "steps" : "", `${index + 1}. ${call}`, "value"),
            ...row("", failure && `   which fails: ${abridge(failure)}`),
          ])
        : call.split("\n").flatMap((line, index) => row(index === 0 ? "input" : "", line, "value"))),
      ...row("rounding", rounding && describeRounding(rounding, options)),
      ...row("Cadence", kind === "invariant" ? undefined : actual),
      ...row("exact", exact),
      ...also.flatMap((text, index) => row(index === 0 ? "also" : "", text)),
      ...(help?.split("\n") ?? []).flatMap((line, index) =>
        row(index === 0 ? "help" : "", line, isCodeLine(line) ? "code" : undefined),
      ),
      ...row("see", options.commandFor?.(finding), "code"),
    ]),
  ];
}

/** A call whose values are built takes several lines, so its function's name stands for it. */
function callInOneLine({ finding, owner }: Occurrence): string {
  return finding.built ? owner.name : finding.call;
}

function describeRounding(rounding: BlamedRounding, options: ProbeRenderOptions): string {
  const { step, operation, detail } = rounding;
  return `at step ${step + 1}, ${detail}, in ${quote(operation)} at ${where(rounding, options)}. With no digits dropped, the invariant would hold`;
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

function verdictOn(report: FunctionReport): string {
  const { findings, known, calls, returned, exhaustive, cutShort } = report;
  const nothing = known === undefined ? (returned === 0 ? "nothing examined" : "none found") : "nothing new";
  const found = findings.length === 0 ? nothing : counted(byCause([report]).length, "finding");
  return `${found} in ${counted(calls, "call")}${exhaustive ? " (every input)" : ""}${cutShort ? CUT_SHORT : ""}`;
}

function detailsOf(
  { aborts, undecided, unreached, returned, arithmetic, notCompared }: FunctionReport,
  options: ProbeRenderOptions,
): Markup[] {
  const rarer = aborts
    .filter(({ reason }) => reason === "out-of-range")
    .sort((a, b) => b.count - a.count)
    .slice(MOST_ALIKE);
  const hidden = options.verbose || rarer.length < 2 ? [] : rarer;
  const count = hidden.reduce((sum, each) => sum + each.count, 0);
  const texts = [
    ...(returned === 0 ? ["no call returned, so no result was examined"] : []),
    ...(arithmetic === "unreached" ? ["no call got as far as its arithmetic"] : []),
    ...(notCompared === undefined ? [] : [`not compared, as ${notCompared}`]),
    ...aborts.filter((abort) => !hidden.includes(abort)).map((abort) => describeCountedAbort(abort, options)),
    ...(count > 0 ? [`${withCommas(count)} out of range at ${hidden.length} more places${SEE_ALL}`] : []),
    ...(undecided > 0 ? [`${withCommas(undecided)} undecided: the allowance of steps ran out`] : []),
    ...unreached.map((branch) => notReached(branch, options)),
  ];
  return texts.flatMap((text) => hanging(text, "  ", options, "dim"));
}

function describeCountedAbort(abort: ProbeAbort, options: ProbeRenderOptions): string {
  const { reason, count, args, message, operation, precondition } = abort;
  const isArithmetic = reason === "division-by-zero" || reason === "out-of-range" || reason === "allowed";
  const what = isArithmetic ? quote(operation) : (precondition ?? abridge(message));
  const input = args.length === 0 || abort.built ? "" : ` (${abridge(args.join(", "), LONGEST_ARGUMENTS)})`;
  return `${withCommas(count)} ${ENDINGS[reason]} at ${where(abort, options)}${input}: ${what}`;
}

function renderSkipped(functions: readonly FunctionReport[], options: ProbeRenderOptions): Markup[] {
  const reasonOf = ({ skipped, unfit }: FunctionReport): string | undefined =>
    unfit ? `${unfit.ofInit ? "its struct's `init`" : "it"} takes a value that no way was found to make` : skipped;
  return [...new Set(functions.flatMap((each) => reasonOf(each) ?? []))].flatMap((reason) => {
    const alike = functions.filter((each) => reasonOf(each) === reason);
    const names = shortNames(alike).map((name, index) => {
      const { unfit } = alike[index] as FunctionReport;
      return unfit ? `${name} (${unfit.type})` : name;
    });
    return hanging(`skipped, as ${reason}: ${names.join(", ")}`, "", options, "dim");
  });
}
