import {
  type FunctionReport,
  type ListedFunction,
  listFunctions,
  ProbeError,
  probe,
  sweep,
} from "../../../src/index.ts";
import type { ProbeSettings } from "../state.ts";
import type { Curve, ProbeRequest, ProbeUpdate } from "./protocol.ts";

/** About one for every two pixels of a plot. */
const POINTS = 140;
const MAX_CURVES = 6;

/** Lists the functions and, given a search, probes them. Findings come first, and their plots after. */
export function handleProbe({ source, search }: ProbeRequest, report: (update: ProbeUpdate) => void): void {
  const { functions, diagnostics } = listFunctions(source);
  report({ stage: "listed", functions, isReadable: diagnostics.length === 0 });
  if (search === undefined) return;
  const chosen = functions.filter(({ name }) => search.function === "" || name === search.function);
  const names = chosen.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const ranges = Object.fromEntries(Object.entries(search.ranges).filter(([name]) => names.includes(name)));
  const property = search.property.trim() || undefined;
  try {
    const reports = probe(source, {
      ...(search.function !== "" && { functions: [search.function] }),
      ranges,
      property,
      onProgress: (progress) => report({ stage: "progress", progress }),
      onFunction: (probed) => report({ stage: "probed", probed }),
    }).functions;
    for (const { name, findings, skipped } of reports) {
      const subject = chosen.find((each) => each.name === name);
      if (subject === undefined || skipped !== undefined) continue;
      for (const [index, args] of argumentsToPlot(subject, findings, ranges).entries()) {
        report({ stage: "swept", name, index, curves: curvesOf(source, subject, args, ranges, property) });
      }
    }
    report({ stage: "finished" });
  } catch (thrown) {
    if (!(thrown instanceof ProbeError)) throw thrown;
    report({ stage: "refused", message: thrown.message });
  }
}

/** Each finding's. With none, a function of plain numbers is plotted around large ones. */
function argumentsToPlot(
  { parameters }: ListedFunction,
  findings: FunctionReport["findings"],
  ranges: ProbeSettings["ranges"],
): string[][] {
  if (findings.length > 0) return findings.map(({ args }) => args);
  if (!parameters.every(({ type, range }) => range && /^\w+$/.test(type))) return [];
  return [parameters.map(({ name, type }) => ranges[name]?.split("..")[1] ?? (type.includes("Fix") ? "100.0" : "100"))];
}

function curvesOf(
  source: string,
  { name, parameters }: ListedFunction,
  args: string[],
  ranges: ProbeSettings["ranges"],
  property: string | undefined,
): Curve[] {
  const numeric = parameters.filter(({ range }) => range).slice(0, MAX_CURVES);
  return numeric.map((swept) => ({
    parameter: swept.name,
    at: args[parameters.indexOf(swept)] ?? "",
    others: parameters.flatMap((each, index) => (each === swept ? [] : `${each.name}: ${args[index]}`)),
    ...sweep(source, {
      function: name,
      args,
      parameter: swept.name,
      range: ranges[swept.name],
      property,
      points: POINTS,
    }),
  }));
}
