import { quote } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import { OpenedFile } from "../run/opened-file.ts";
import { Examiner } from "./examiner.ts";
import { digitsIn, tenTo } from "./inputs/amounts.ts";
import { clamp, type Domain, type Input, type NumberDomain, numbersOf } from "./inputs/domain.ts";
import { leavesOf, withDatum } from "./inputs/leaves.ts";
import { readDatum } from "./inputs/ranges.ts";
import type { SweepOptions } from "./options.ts";
import { plan } from "./plan.ts";
import { ProbeError, type Sweep, type SweepPoint } from "./report.ts";
import { Runner } from "./runs/runner.ts";
import { ALLOWANCE } from "./search/search.ts";
import { showExact, showValue } from "./showing.ts";

const DEFAULT_POINTS = 200;
/** A range that spans this factor or more is swept on a logarithmic scale. */
const WIDE = 1000n;
/** A point is rounded to this many digits, so that it can be read and typed. */
const SIGNIFICANT_DIGITS = 4;

/** Varies one parameter of a function while the others stay, for a plot of its error and its aborts. */
export function sweep(source: string, options: SweepOptions): Sweep {
  const { parameter, range = "", points = DEFAULT_POINTS, args } = options;
  const file = new OpenedFile(source, options);
  const functions =
    plan([file], { ...options, ranges: range === "" ? {} : { [parameter]: range } })[0]?.functions ?? [];
  const task = functions.find(({ name }) => name === options.function) ?? functions[0];
  if (task === undefined || "skipped" in task)
    throw new ProbeError(`${quote(options.function)} cannot be called: ${task?.skipped ?? file.problems[0]?.message}`);
  const { domains, parameters } = task;
  const index = parameters.findIndex(({ name }) => name === parameter);
  const numbers = index < 0 ? undefined : numbersOf(domains[index] as Domain);
  if (numbers === undefined) throw new ProbeError(`${quote(task.name)} has no numeric parameter ${quote(parameter)}`);
  if (args.length !== domains.length)
    throw new ProbeError(`${quote(task.name)} needs ${domains.length} arguments, and not ${args.length}`);

  const base = domains.map((domain, at) =>
    at === index && !holdsArray(domain) ? numbers.low : readDatum(parameters[at]?.name ?? "", domain, args[at] ?? ""),
  );
  const swept = leavesOf(domains, base).filter(({ path }) => path[0] === index);
  const { type } = numbers;
  const around = options.around === undefined ? undefined : (readDatum(parameter, numbers, options.around) as bigint);
  const { scale, values } = spread(numbers, points, around);
  const [examiner, ordinary] = [new Examiner(file, task, task.rules), new Runner(file, task)];
  return {
    scale,
    points: [...new Set(values)].map((value) => {
      const input = swept.reduce<Input>((each, { path }) => withDatum(each, path, value), base);
      return {
        input: showNumber(type, value),
        x: Number(value) / Number(type.scale),
        ...judge(examiner, ordinary, input),
      };
    }),
  };
}

function holdsArray(domain: Domain): boolean {
  return domain.kind === "optional" ? holdsArray(domain.inner) : domain.kind === "array";
}

function spread(domain: NumberDomain, points: number, around?: bigint): { scale: Sweep["scale"]; values: bigint[] } {
  const { low, high } = domain;
  const isWide = (least: bigint, most: bigint): boolean => most >= (least > 0n ? least : 1n) * WIDE;
  const scale = low >= 0n && isWide(low, high) ? "log" : "linear";
  const plain = (scale === "log" ? logarithmic : linear)(domain, points);
  if (around === undefined) return { scale, values: plain };
  const withOthers = (values: bigint[]): bigint[] =>
    [...values, clamp(domain, 0n), around].sort((a, b) => Number(a - b));
  if (low >= 0n || !(isWide(-high, -low) || isWide(low, high))) return { scale, values: withOthers(plain) };
  const side = (least: bigint, most: bigint): bigint[] =>
    most > 0n ? logarithmic({ ...domain, low: least > 0n ? least : 0n, high: most }, Math.ceil(points / 2) + 1) : [];
  return { scale: "symlog", values: withOthers([...side(-high, -low).map((value) => -value), ...side(low, high)]) };
}

function linear({ low, high }: NumberDomain, points: number): bigint[] {
  return Array.from({ length: points }, (_, index) => low + ((high - low) * BigInt(index)) / BigInt(points - 1));
}

/** From the low end or, if that is zero, from the least positive value. */
function logarithmic(domain: NumberDomain, points: number): bigint[] {
  const least = domain.low || 1n;
  const [first, last] = [Math.log10(Number(least)), Math.log10(Number(domain.high))];
  return Array.from({ length: points }, (_, index) => {
    if (index === 0 || index === points - 1) return index === 0 ? least : domain.high;
    const value = BigInt(Math.round(10 ** (first + ((last - first) * index) / (points - 1))));
    const unit = tenTo(Math.max(0, digitsIn(value) - SIGNIFICANT_DIGITS));
    return clamp(domain, ((value + unit / 2n) / unit) * unit);
  });
}

function judge(examiner: Examiner, ordinary: Runner, input: Input): Omit<SweepPoint, "input" | "x"> {
  const { ending, fault, loss, isExact } = examiner.examine(input, ALLOWANCE);
  if (ending === "undecided") return { outcome: "undecided" };
  if (fault?.kind === "endless") return { outcome: "endless" };
  const problem = ordinary.call(input, ALLOWANCE);
  if (problem) {
    const exact = fault?.kind === "avoidable-abort" && examiner.unlimited.outcome;
    const outcome = fault?.kind === "avoidable-abort" || fault?.kind === "property" ? fault.kind : "abort";
    return { outcome, message: problem.message, ...(exact && { exact }) };
  }
  const outcome = fault ? "property" : loss?.isFinding ? "precision-loss" : "ok";
  const actual = showValue(ordinary.product);
  if (loss === undefined) return { outcome, actual, ...(isExact && { exact: actual, error: 0 }) };
  const { type, exact, error } = loss;
  return {
    outcome,
    actual: showNumber(type, loss.actual),
    exact: showExact(type, exact),
    error: Math.min(error, Number.MAX_VALUE),
  };
}
