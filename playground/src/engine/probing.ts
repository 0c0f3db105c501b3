import { didYouMean } from "../../../src/checker/messages/spelling.ts";
import {
  type FunctionReport,
  type ListedFunction,
  listFunctions,
  ProbeError,
  type ProbeOptions,
  type ProbeProgress,
  probe,
} from "../../../src/index.ts";
import { chosenFunctions, rangedParameters } from "../probe-ranges.ts";
import { withoutCommandLine } from "./page-wording.ts";
import { plotsOf, type Rules } from "./plotting.ts";
import { findSequenceTarget, LISTED_SEQUENCES, probeSequences } from "./probing-sequences.ts";
import { importedNames, keepOnly, splitProgram } from "./program-parts.ts";
import type { ProbeRequest, ProbeUpdate } from "./protocol.ts";

/** Lists the functions and, given a search, probes them. Findings come first, and their plots after. */
export function handleProbe({ source: whole, search }: ProbeRequest, report: (update: ProbeUpdate) => void): void {
  const source = probedText(whole);
  const target = findSequenceTarget(whole);
  const listed = listFunctions(source);
  // Where the whole program is a test file, its functions are probed only in sequences, and not one by one.
  const functions = [...(target ? [LISTED_SEQUENCES] : []), ...(target?.text === source ? [] : listed.functions)];
  report({ stage: "listed", functions: functions.map(withPageReason), isReadable: listed.diagnostics.length === 0 });
  if (search === undefined) return;
  const chosen = chosenFunctions(functions, search.function);
  const subjects = chosen.filter((each) => each !== LISTED_SEQUENCES);
  const shown = rangedParameters(chosen);
  const ranges = Object.fromEntries(Object.entries(search.ranges).filter(([name]) => shown.has(name)));
  const property = search.property.trim() || undefined;
  const onProgress = (progress: ProbeProgress): void => report({ stage: "progress", progress });
  try {
    if (target && chosen.includes(LISTED_SEQUENCES))
      probeSequences(target, { onProgress, property: subjects.length > 0 ? undefined : property }, report);
    const named = subjects.filter(({ name }) => name === search.function).map(({ name }) => name);
    if (subjects.length > 0)
      probeFunctions(source, subjects, { functions: named, ranges, property, onProgress }, report);
    report({ stage: "finished" });
  } catch (thrown) {
    if (!(thrown instanceof ProbeError)) throw thrown;
    const { message, help } = propertyError(source, subjects, property) ?? thrown;
    report({ stage: "refused", message, help: withoutCommandLine(help) });
  }
}

function probeFunctions(
  source: string,
  subjects: readonly ListedFunction[],
  options: ProbeOptions & Rules,
  report: (update: ProbeUpdate) => void,
): void {
  const onFunction = (probed: FunctionReport): void => report({ stage: "probed", probed: reportForPage(probed) });
  for (const probed of probe(source, { ...options, onFunction }).functions) {
    const subject = subjects.find(({ name }) => name === probed.name);
    if (subject === undefined) continue;
    for (const [index, curves] of plotsOf(source, subject, probed, options).entries())
      report({ stage: "swept", name: subject.name, index, curves });
  }
}

/** Of a program in parts, its contracts. In one text they need no imports of each other. */
function probedText(source: string): string {
  const contracts = splitProgram(source)?.filter(({ kind }) => kind === "contract");
  if (!contracts?.length) return source;
  const isOwn = (name: string): boolean => contracts.some((part) => part.name === name);
  const dropped = contracts.flatMap(({ statements }) => statements).filter((node) => importedNames(node).some(isOwn));
  const kept = contracts.flatMap((part) => {
    const gaps = dropped.filter((node) => part.statements.includes(node));
    return [part.start, ...gaps.map(({ end }) => end)].map((start, index) => ({
      start,
      end: gaps[index]?.start ?? part.end,
    }));
  });
  return keepOnly(source, kept);
}

function withPageReason<Listed extends { skipped?: string }>(listed: Listed): Listed {
  const { skipped } = listed;
  return skipped === undefined
    ? listed
    : { ...listed, skipped: withoutCommandLine(skipped) ?? "this page cannot set it up" };
}

function reportForPage(report: FunctionReport): FunctionReport {
  const findings = report.findings.map((finding) => ({ ...finding, help: withoutCommandLine(finding.help) }));
  return withPageReason({ ...report, findings });
}

/** A property that suits no function is blamed on the one that it was meant for: that whose parameters it names, or nearly. */
function propertyError(source: string, chosen: readonly ListedFunction[], property?: string): ProbeError | undefined {
  if (property === undefined) return undefined;
  const words = [...new Set(property.match(/\w+/g))];
  const likeness = ({ parameters }: ListedFunction): number => {
    const names = parameters.map(({ name }) => name);
    return words.reduce((sum, word) => sum + (names.includes(word) ? 2 : didYouMean(word, names) ? 1 : 0), 0);
  };
  const errorIn = ({ name }: ListedFunction): ProbeError | undefined =>
    errorOf(source, { functions: [name], property, calls: 1 });
  const errors = chosen.toSorted((a, b) => likeness(b) - likeness(a)).map(errorIn);
  return errors.includes(undefined) ? undefined : errors[0];
}

function errorOf(source: string, options: ProbeOptions): ProbeError | undefined {
  try {
    probe(source, options);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof ProbeError) return thrown;
    throw thrown;
  }
}
