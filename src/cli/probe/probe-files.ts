import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { lines, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { counted, quote, withCommas } from "../../diagnostics/wording.ts";
import { describeGap, gapsIn, hasExamined } from "../../probe/gaps.ts";
import { byCause, isSameCause } from "../../probe/grouping.ts";
import type { ProbeOptions } from "../../probe/options.ts";
import { type Plan, plan } from "../../probe/plan.ts";
import { carryOut } from "../../probe/probe.ts";
import { summariseProbe } from "../../probe/render/summary.ts";
import { renderProbe } from "../../probe/render.ts";
import type { ActionReport, ProbeFinding, ProbeProgress, ProbeReport, SequencesReport } from "../../probe/report.ts";
import { isHarness, planSequences, type SequencePlan } from "../../probe/sequences/plan.ts";
import { probeSequences } from "../../probe/sequences/probe-sequences.ts";
import { OpenedFile } from "../../run/opened-file.ts";
import { EXIT, type ExitCode, mostSevere } from "../shared/exit.ts";
import type { ChainFlags, PathFlags, PROBE_REPORTERS } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { Progress } from "../shared/progress.ts";
import { chainOptions, placeOf } from "../shared/project.ts";
import { printDiagnostics, renderOptions } from "../shared/report.ts";
import { nameOf } from "../shared/sources.ts";
import { print, printJson } from "../shared/terminal.ts";
import { openOtherVersion } from "./against.ts";
import { type BaselineFlags, openBaseline, type ProbeBaseline } from "./baseline.ts";
import { explainCommand } from "./explain-command.ts";
import { asCommandError, newCodebase } from "./library.ts";
import { annotateFindings, type CiReport, findingsToSarif } from "./reporters.ts";
import { TestSaver } from "./save-tests.ts";
import { readSources, type Source, type Sources } from "./sources.ts";

export interface ProbeFlags
  extends ChainFlags,
    PathFlags,
    BaselineFlags,
    Pick<ProbeOptions, "property" | "calls" | "depth" | "seed" | "tolerance" | "exactIntegers" | "failOn"> {
  readonly range?: Readonly<Record<string, string>>;
  /** A folder. */
  readonly against?: string;
  readonly saveTests?: string;
  readonly verbose?: boolean;
  readonly reporter: (typeof PROBE_REPORTERS)[number];
}

/** Each file's report is printed as soon as it is done. A file that cannot be read does not stop the others. */
export function probeFiles(paths: readonly string[], flags: ProbeFlags, host: Host, inputs: Inputs): ExitCode {
  const { stdout, stderr } = host;
  const baseline = openBaseline(flags, inputs);
  const saver = flags.saveTests === undefined ? undefined : new TestSaver(flags.saveTests);
  const read = readSources("probe", paths, flags.exclude, host, inputs);
  const { sources } = read;
  const options = probeOptions(flags, inputs);
  const progress = new Progress(stderr);
  const reports: ProbeReport[] = [];
  for (const [index, planned] of planAll(sources, options, flags.against, inputs).entries()) {
    const { path, text } = sources[index] as Source;
    const prefix = sources.length > 1 ? `file ${index + 1}/${sources.length}, ` : "";
    const watched = { ...options, onProgress: (now: ProbeProgress) => progress.show(prefix + describeProgress(now)) };
    const whole =
      "file" in planned
        ? carryOut(planned, watched, (finding, evidence) => saver?.evidence.set(finding, evidence))
        : probeSequences(planned, watched);
    progress.clear();
    const report = baseline?.apply(path, whole) ?? whole;
    saver?.add(planned, report);
    const earlier = reports.flatMap(({ functions }) => functions.flatMap(({ findings }) => findings));
    reports.push(inFile(report, nameOf(path)));
    if (flags.reporter !== "pretty") continue;
    const origin = { path: nameOf(path), text, files: inputs.files };
    printDiagnostics(stderr, report.diagnostics, origin);
    if (sources.length > 1 && report.functions.length > 0) print(stdout, lines([styled("frame", nameOf(path))]));
    const commandFor = (finding: ProbeFinding) =>
      "file" in planned ? explainCommand(path, finding, planned.file.state, flags.contracts) : undefined;
    const isShown = (finding: ProbeFinding) =>
      earlier.some((other) => isSameCause(other, { file: nameOf(path), ...finding }));
    print(
      stdout,
      renderProbe(report, { ...renderOptions(origin, stdout), commandFor, isShown, verbose: flags.verbose }),
    );
    stdout.flush();
  }
  if (baseline && flags.writeBaseline !== undefined) print(stderr, `${baseline.write()}\n`);
  if (saver) print(stderr, lines(saver.write(newCodebase(options, inputs))));
  const exitCode = mostSevere([
    read.refused.length > 0 ? EXIT.usage : EXIT.ok,
    reports.some(hasFindings) ? EXIT.wrong : EXIT.ok,
    reports.some(hasExamined) && !reports.some(isIdleHarness) ? EXIT.ok : EXIT.noVerdict,
  ]);
  printSummary(reports, read, baseline, flags, exitCode, host);
  return exitCode;
}

function probeOptions(flags: ProbeFlags, inputs: Inputs): ProbeOptions {
  const { function: functions, range: ranges, property, calls, depth, seed, tolerance, exactIntegers, failOn } = flags;
  return {
    ...chainOptions(flags, inputs),
    functions,
    ranges,
    property,
    calls,
    depth,
    seed,
    tolerance,
    exactIntegers,
    failOn,
  };
}

/** One plan for each source. Nothing is searched until all of them have been made. */
function planAll(
  sources: readonly Source[],
  options: ProbeOptions,
  against: string | undefined,
  inputs: Inputs,
): (Plan | SequencePlan)[] {
  const { set, blockTime, blockHeight } = options;
  const codebase = newCodebase(options, inputs);
  try {
    const opened = sources.map(({ path, text }) =>
      isHarness(text)
        ? planSequences(
            {
              text,
              path: placeOf(path).path,
              codebase: newCodebase(options, inputs),
              state: { set, blockTime, blockHeight },
            },
            options,
          )
        : new OpenedFile(text, { ...options, ...placeOf(path) }, codebase),
    );
    const otherVersionOf =
      against === undefined
        ? undefined
        : (file: OpenedFile) =>
            openOtherVersion((sources[opened.indexOf(file)] as Source).path, against, options, inputs.files);
    const harnesses = opened.filter((each): each is SequencePlan => !(each instanceof OpenedFile));
    const plans =
      opened.length === 0
        ? []
        : plan(
            opened.filter((each) => each instanceof OpenedFile),
            options,
            { harnesses, builds: true, otherVersionOf },
          );
    return opened.map((each) => (each instanceof OpenedFile ? (plans.shift() as Plan) : each));
  } catch (thrown) {
    throw asCommandError(thrown);
  }
}

function printSummary(
  reports: readonly ProbeReport[],
  { sources, refused }: Sources,
  baseline: ProbeBaseline | undefined,
  { reporter }: ProbeFlags,
  exitCode: ExitCode,
  host: Host,
): void {
  const { stdout } = host;
  const mended = baseline?.mended;
  if (reporter === "json") {
    const searches = reports.flatMap(({ sequences }) => sequences ?? []);
    const sequences = searches.reduce<SequencesReport | undefined>(
      (all, each) => (all ? joined(all, each) : each),
      undefined,
    );
    const functions = reports.flatMap((each) => each.functions);
    const diagnostics = reports.flatMap((each) => each.diagnostics);
    printJson(stdout, { functions, diagnostics, sequences, mended, ...(refused.length > 0 && { refused }) });
    return;
  }
  if (reporter === "sarif") {
    printJson(stdout, findingsToSarif(forCi(reports, refused), host));
    return;
  }
  if (reporter === "github") annotateFindings(forCi(reports, refused), host);
  if (reports.length === 0) return;
  const [summary = "", ...caveats] = summariseProbe(reports).split("\n");
  const faulty =
    sources.length > 1 && reporter === "pretty"
      ? sources.filter((_, index) => hasFindings(reports[index] as ProbeReport))
      : [];
  print(
    stdout,
    lines([
      ...(mended ?? []).map(({ file, subject, fault }) =>
        styled("dim", printableLine(`in the baseline, but not found: ${file}, ${fault} in ${subject}`)),
      ),
      styled(exitCode === EXIT.ok && reports.flatMap(gapsIn).length === 0 ? "success" : "strong", summary),
      ...caveats,
      ...faulty.map(({ path }) => `  see ${nameOf(path)} above`),
    ]),
  );
}

function joined(a: SequencesReport, b: SequencesReport): SequencesReport {
  return {
    calls: a.calls + b.calls,
    depth: a.depth,
    actions: [...a.actions, ...b.actions],
    unreached: [...a.unreached, ...b.unreached],
  };
}

function forCi(reports: readonly ProbeReport[], refused: Sources["refused"]): CiReport {
  const functions = reports.flatMap((each) => each.functions);
  const gaps = [
    ...reports.flatMap(({ diagnostics }) =>
      diagnostics.map((each) => ({ ...each, message: `This file was not probed: ${each.message}` })),
    ),
    ...reports.flatMap(gapsIn).map((gap) => ({ ...gap, message: `Not examined in full: ${describeGap(gap)}` })),
    ...functions.flatMap((each) =>
      each.skipped === undefined ? [] : { ...each, message: `${quote(each.name)} was skipped, as ${each.skipped}` },
    ),
  ];
  return {
    findings: byCause(functions).map(({ finding }) => ({ file: "", ...finding })),
    gaps: gaps.map((gap) => ({ file: "", ...gap })),
    refused,
  };
}

function describeProgress({ name, index, count, calls, budget, findings }: ProbeProgress): string {
  const found = findings > 0 ? `, ${counted(findings, "finding")}` : "";
  return `function ${index + 1}/${count}: ${name}, ${withCommas(calls)} of ${counted(budget, "call")}${found}`;
}

/** The reports of several files share one list, so each place names its file. */
function inFile({ functions, diagnostics, sequences }: ProbeReport, file: string): ProbeReport {
  const placed = <Placed extends Pick<Diagnostic, "file">>(each: Placed): Placed => ({
    ...each,
    file: each.file ?? file,
  });
  const placedAction = (action: ActionReport): ActionReport => ({
    ...placed(action),
    ...(action.failure && { failure: placed(action.failure) }),
    ...(action.abort && { abort: placed(action.abort) }),
  });
  return {
    functions: functions.map((each) => ({
      ...placed(each),
      findings: each.findings.map(placed),
      aborts: each.aborts.map(placed),
      unreached: each.unreached.map(placed),
    })),
    diagnostics: diagnostics.map(placed),
    ...(sequences && { sequences: { ...sequences, actions: sequences.actions.map(placedAction) } }),
  };
}

function hasFindings({ functions }: ProbeReport): boolean {
  return functions.some(({ findings }) => findings.length > 0);
}

/** Other files' results must not hide that a harness has tested nothing. */
function isIdleHarness(report: ProbeReport): boolean {
  return report.sequences !== undefined && !hasExamined(report);
}
