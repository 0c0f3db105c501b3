import { type FunctionReport, type ListedFunction, ProbeError, sweep } from "../../../src/index.ts";
import type { Curve } from "./protocol.ts";

/** About one for every two pixels of a plot. */
const POINTS = 140;
const MAX_CURVES = 6;

export interface Rules {
  readonly ranges: Readonly<Record<string, string>>;
  readonly property: string | undefined;
}

/** The curves for each finding, in turn. A curve that would not show its finding is left out. */
export function plotsOf(source: string, subject: ListedFunction, report: FunctionReport, rules: Rules): Curve[][] {
  const showsFinding = ({ at, points }: Curve): boolean =>
    report.findings.length === 0 || points.some(({ input, outcome }) => input === at && outcome !== "ok");
  return argumentsToPlot(subject, report, rules.ranges).map((args) => {
    try {
      return curvesOf(source, subject, args, rules).filter(showsFinding);
    } catch (thrown) {
      // A sweep takes only literals, and a finding may need a value that is built.
      if (thrown instanceof ProbeError) return [];
      throw thrown;
    }
  });
}

/** Each finding's. With none, a function of plain numbers that gave results is plotted around large ones. */
function argumentsToPlot(
  { parameters }: ListedFunction,
  { findings, returned }: FunctionReport,
  ranges: Rules["ranges"],
): string[][] {
  if (findings.length > 0) return findings.map(({ args }) => args);
  if (returned === 0 || !parameters.every(({ type, range }) => range && /^\w+$/.test(type))) return [];
  const large = (name: string, type: string): string => {
    const [low, high] = ranges[name]?.split("..") ?? [];
    return high || (Number(low) > 100 && low) || (type.includes("Fix") ? "100.0" : "100");
  };
  return [parameters.map(({ name, type }) => large(name, type))];
}

function curvesOf(source: string, { name, parameters }: ListedFunction, args: string[], rules: Rules): Curve[] {
  const curves = parameters.flatMap((swept, position) => {
    // A sweep gives all the numbers of an array one value, so it passes through no other array, nor through `nil`.
    const [at, another] = new Set(args[position]?.match(/(?<!\w)-?\d[\w.]*/g));
    return swept.range && at !== undefined && another === undefined ? { swept, at } : [];
  });
  return curves.slice(0, MAX_CURVES).map(({ swept, at }) => ({
    parameter: swept.name,
    at,
    others: parameters.flatMap((each, index) => (each === swept ? [] : `${each.name}: ${args[index]}`)),
    ...sweep(source, {
      function: name,
      args,
      parameter: swept.name,
      range: rules.ranges[swept.name],
      property: rules.property,
      points: POINTS,
      around: at,
    }),
  }));
}
