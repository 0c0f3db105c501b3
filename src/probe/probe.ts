import { encloses, type Span } from "../diagnostics/span.ts";
import { showNumber } from "../numbers/exact.ts";
import { Codebase } from "../program/codebase.ts";
import { OpenedFile } from "../run/opened-file.ts";
import { typeName } from "../types/names.ts";
import type { Parameter } from "../types/types.ts";
import { Catalogue } from "./building/catalogue.ts";
import { domainOf, isPlain, numbersOf } from "./inputs/domain.ts";
import { DEFAULT_CALLS, DEFAULT_SEED, type FileOptions, type ProbeOptions } from "./options.ts";
import { isTask, type Plan, plan, type Task } from "./plan.ts";
import type { SearchSettings } from "./probe-function.ts";
import { probeFunction, skippedReport } from "./probe-function.ts";
import type { ListedFunction, ListedParameter, ProbeReport } from "./report.ts";
import { isHarness, planSequences } from "./sequences/plan.ts";
import { probeSequences } from "./sequences/probe-sequences.ts";
import { functionsOf } from "./subjects.ts";

/**
 * Searches for the inputs on which the arithmetic of a file's functions goes wrong or, in a test file, for the sequences
 * of actions that break its invariants. Throws a `ProbeError` for a wrong
 * range, an unknown function or a property that does not check.
 */
export function probe(source: string, options: ProbeOptions = {}): ProbeReport {
  if (isHarness(source)) {
    const { path, set, blockTime, blockHeight } = options;
    const harness = planSequences(
      { text: source, path, codebase: new Codebase(options), state: { set, blockTime, blockHeight } },
      options,
    );
    plan([], options, { harnesses: [harness] });
    return probeSequences(harness, options);
  }
  const { against } = options;
  const otherVersionOf = against && (() => new OpenedFile(against.source, { ...options, ...against }));
  const [only] = plan([new OpenedFile(source, options)], options, { builds: true, otherVersionOf });
  return carryOut(only as Plan, options);
}

export function carryOut(
  { file, functions, catalogue }: Plan,
  options: ProbeOptions,
  onFinding?: SearchSettings["onFinding"],
): ProbeReport {
  const { calls: budget = DEFAULT_CALLS, seed = DEFAULT_SEED, onProgress, onFunction } = options;
  const tasks = functions.filter(isTask);
  const extents = file.extents();
  const liesIn = (task: Task, span: Span): boolean => {
    const extent = extents.get(task.span.start);
    return extent !== undefined && encloses(extent, span);
  };
  const probeTask = (task: Task) => {
    const progress = { name: task.name, index: tasks.indexOf(task), count: tasks.length, budget };
    onProgress?.({ ...progress, calls: 0, findings: 0 });
    // A helper's branches belong to the helper's own report, if it has one. A function without parameters reports only
    // its own, since its one call leaves most of a helper's untaken.
    const owns = (span: Span): boolean =>
      liesIn(task, span) || (task.domains.length > 0 && file.holds(span) && !tasks.some((each) => liesIn(each, span)));
    return probeFunction(file, task, {
      calls: budget,
      seed,
      owns,
      onFinding,
      constants:
        file.state.setup?.length || !task.domains.every(isPlain) ? () => catalogue?.numbers() ?? [] : undefined,
      onProgress: (calls, findings) => onProgress?.({ ...progress, calls, findings }),
    });
  };
  const reports = functions.map((each) => {
    const report = isTask(each) ? probeTask(each) : skippedReport(file, each);
    onFunction?.(report);
    return report;
  });
  return { functions: reports, diagnostics: file.diagnostics() };
}

/** The functions of a file, and what a probe would give them. Nothing runs. */
export function listFunctions(
  source: string,
  options: FileOptions = {},
): { functions: ListedFunction[]; diagnostics: ProbeReport["diagnostics"] } {
  const file = new OpenedFile(source, options);
  const functions = functionsOf(file, new Catalogue(file, () => undefined)).map((each) => ({
    name: each.name,
    ...file.place(each.span),
    parameters: ("skipped" in each ? (each.signature?.parameters ?? []) : each.parameters).map(listParameter),
    returns: each.signature ? typeName(each.signature.returns) : "",
    ...("skipped" in each && { skipped: each.skipped }),
  }));
  return { functions, diagnostics: file.diagnostics() };
}

function listParameter({ name = "", type }: Parameter): ListedParameter {
  const domain = domainOf(type);
  const numbers = domain && numbersOf(domain);
  const range = numbers && { low: showNumber(numbers.type, numbers.low), high: showNumber(numbers.type, numbers.high) };
  return { name, type: typeName(type), ...(range && { range }) };
}
