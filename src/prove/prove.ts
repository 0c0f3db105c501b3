import { helpOf } from "../diagnostics/problem.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Domain } from "../probe/inputs/domain.ts";
import { domainOf } from "../probe/inputs/domain.ts";
import { narrowed } from "../probe/inputs/ranges.ts";
import { plan } from "../probe/plan.ts";
import { ProbeError } from "../probe/report.ts";
import type { Skipped } from "../probe/subjects.ts";
import { OpenedFile } from "../run/opened-file.ts";
import { ANY_STRUCT } from "../types/types.ts";
import { Deployment } from "./claim/deployment.ts";
import type { Claim } from "./claim/formula.ts";
import type { ProveOptions } from "./options.ts";
import { checkLimits, DEFAULT_TIMEOUT, DEFAULT_UNROLL } from "./options.ts";
import { proveFunction } from "./prove-function.ts";
import type { FunctionVerdict, ProveReport, Verdict } from "./report.ts";
import type { Solver } from "./solver/solver.ts";

/** A file's functions, each with its claim or with why it has none. */
export interface ProofPlan {
  readonly file: OpenedFile;
  readonly functions: readonly (Claim | Skipped)[];
}

/** Throws a `ProbeError` for a request that cannot be met, as `plan` does. */
export function planProofs(files: readonly OpenedFile[], options: ProveOptions): ProofPlan[] {
  checkLimits(options);
  const ranges = Object.entries(options.ranges ?? {});
  const ofFields = ranges.filter(([name]) => name.includes("."));
  const { function: name, functions, property, set } = options;
  const ofParameters = Object.fromEntries(ranges.filter((range) => !ofFields.includes(range)));
  const plans = plan(files, { function: name, functions, property, set, ranges: ofParameters }, { builds: true });
  const readable = files.filter(({ problems }) => problems.length === 0);
  const unknown = ofFields.find(([field]) => !readable.some((file) => knowsField(file, field)));
  if (unknown && readable.length === files.length)
    throw new ProbeError(
      `the range for ${quote(unknown[0])} names no field of a contract`,
      "write it as `Contract.field=low..high`",
    );
  return plans.map(({ file, functions }) => {
    const deployment = new Deployment(file);
    const known = ofFields.filter(([field]) => knowsField(file, field));
    const fieldDomains = new Map(
      known.map(([field, range]) => [field, domainOfField(file, deployment, field, String(range))]),
    );
    return { file, functions: functions.map((task) => ("rules" in task ? { task, deployment, fieldDomains } : task)) };
  });
}

function knowsField(file: OpenedFile, name: string): boolean {
  return /^\w+\.\w+$/.test(name) && file.knowsContract(name.slice(0, name.indexOf(".")));
}

function domainOfField(file: OpenedFile, deployment: Deployment, name: string, range: string): Domain {
  const wrong = (why: string, help?: string): ProbeError =>
    new ProbeError(`the range for ${quote(name)} is wrong: ${why}`, help);
  const checked = file.checkExpression(name, "--range", [], ANY_STRUCT);
  if ("code" in checked) throw wrong(checked.message, helpOf(checked));
  const [statement] = checked.body;
  const written = statement?.kind === "return" ? statement.value : undefined;
  const read = written?.kind === "borrow" ? written.operand : written;
  const domain = read?.kind === "field" ? domainOf(read.member.type) : undefined;
  if (read?.kind !== "field" || domain === undefined) throw wrong("it is no field that holds numbers");
  const declared = `${read.member.owner.name}.${read.member.name}`;
  if (declared !== name) throw wrong(`here that is another name for ${quote(declared)}`);
  if (deployment.isSet(name)) throw wrong("`--set` fixes it already");
  if (deployment.isConstant(read.member)) throw wrong("it cannot change", "give it another value with `--set`");
  return narrowed(name, domain, range);
}

export async function carryOutProofs(
  { file, functions }: ProofPlan,
  solver: Solver,
  options: ProveOptions,
): Promise<ProveReport> {
  const { timeout = DEFAULT_TIMEOUT, unroll = DEFAULT_UNROLL, onProgress, onFunction } = options;
  const verdicts: FunctionVerdict[] = [];
  for (const [index, each] of functions.entries()) {
    const { name, span } = "task" in each ? each.task : each;
    onProgress?.({ name, index, count: functions.length });
    // Restarting a solver that had to be ended must not count against this function's timeout.
    await solver.start();
    const verdict: Verdict =
      "task" in each
        ? await proveFunction(file, each, solver, { timeout, unroll })
        : { verdict: "unknown", cause: "unsupported", reason: each.skipped };
    const report = { name, ...verdict, ...file.place(span) };
    verdicts.push(report);
    onFunction?.(report);
  }
  return { functions: verdicts, diagnostics: file.diagnostics() };
}

/** With a solver that the caller keeps. */
export function proveWith(solver: Solver, source: string, options: ProveOptions): Promise<ProveReport> {
  const [only] = planProofs([new OpenedFile(source, options)], options);
  return carryOutProofs(only as ProofPlan, solver, options);
}
