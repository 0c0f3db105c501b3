import { Engine } from "../chain/engine.ts";
import { Execution } from "../chain/execution.ts";
import { quote } from "../diagnostics/wording.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { typeName } from "../types/names.ts";
import { Catalogue } from "./building/catalogue.ts";
import type { Rules } from "./examiner.ts";
import { helpWithName, namesIn } from "./names.ts";
import { checkNumbers, type ProbeOptions } from "./options.ts";
import { ProbeError } from "./report.ts";
import { propertyInHarness, type SequencePlan } from "./sequences/plan.ts";
import { describeObstacle, functionsOf, isSubject, type Skipped, type Subject } from "./subjects.ts";
import { checkComments, contextOf, inputNames, taskOf } from "./task.ts";

/** A function to probe, with its ranges applied. */
export interface Task extends Subject {
  readonly rules: Rules;
  /** Why the copy that it was to be compared with has no version of it. */
  readonly notCompared?: string | undefined;
}

export function isTask(each: Task | Skipped): each is Task {
  return "rules" in each;
}

export interface Plan {
  readonly file: OpenedFile;
  readonly functions: readonly (Task | Skipped)[];
  readonly catalogue: Catalogue | undefined;
}

export interface PlanScope {
  /** The test files that the same request is for. */
  readonly harnesses?: readonly SequencePlan[];
  /** Whether to take on the functions whose values must be built. */
  readonly builds?: boolean;
  /** Gives a file's other version or, if there is none, the reason. */
  readonly otherVersionOf?: ((file: OpenedFile) => OpenedFile | string) | undefined;
}

/**
 * Applies a request to these files. A name, a range or a property may suit only some of their functions, but one that
 * suits none is a mistake: that throws a `ProbeError`, before anything has run.
 */
export function plan(
  files: readonly OpenedFile[],
  options: ProbeOptions,
  { harnesses = [], builds = false, otherVersionOf }: PlanScope = {},
): Plan[] {
  checkNumbers(options);
  if (options.property !== undefined && files.length === 0 && harnesses.length > 0) throw propertyInHarness();
  shareSettings(files, options.set ?? {});
  const catalogues = files.map((file) => (builds ? catalogueOf(file) : undefined));
  const declared = files.map((file, index) => deployedFunctionsOf(file, catalogues[index]));
  const names = namesIn(options);
  const elsewhere = harnesses.flatMap((each) => each.declared);
  // A file that does not parse may well hold what is asked for, and its own error says more.
  const isSure =
    files.every(({ problems }) => problems.length === 0) &&
    harnesses.every(({ diagnostics }) => diagnostics.length === 0);
  if (isSure) for (const name of names) requireFunction(name, [...declared.flat(), ...elsewhere]);
  const chosen = declared.map((all) => all.filter((each) => names.length === 0 || names.some(isNameOf(each))));
  const subjects = chosen.flat().filter(isSubject);
  if (isSure && subjects.length + elsewhere.length > 0)
    for (const name of Object.keys(options.ranges ?? {})) requireParameter(name, [...subjects, ...elsewhere]);

  const misfits: { readonly subject: Subject; readonly error: ProbeError }[] = [];
  const plans = files.map((file, index): Plan => {
    const context = contextOf(file, options);
    const isUnsuited = checkComments(context, declared[index] ?? []);
    const compared = comparing(otherVersionOf?.(file));
    const functions = (chosen[index] ?? []).map((subject): Task | Skipped => {
      if ("skipped" in subject) return subject;
      try {
        return compared(taskOf(subject, context, isUnsuited));
      } catch (error) {
        if (!(error instanceof ProbeError)) throw error;
        misfits.push({ subject, error });
        return { name: subject.name, span: subject.span, skipped: error.message };
      }
    });
    return { file, functions, catalogue: catalogues[index] };
  });
  const tasks = plans.flatMap(({ functions }) => functions).filter(isTask);
  const unmet = Object.keys(options.ranges ?? {}).filter((name) => ![...tasks, ...elsewhere].some(hasParameter(name)));
  const misfit =
    misfits.find(({ subject }) => unmet.some((name) => hasParameter(name)(subject))) ??
    (tasks.length === 0 || names.length > 0 ? misfits[0] : undefined);
  if (misfit) throw misfit.error;
  return plans;
}

/** Gives each file the `--set` values of the contracts that it knows. A value that no file knows goes to all, to be refused. */
function shareSettings(files: readonly OpenedFile[], set: Readonly<Record<string, string>>): void {
  const knows = (file: OpenedFile, key: string): boolean => file.knowsContract(key.split(".")[0] ?? "");
  for (const file of files) {
    const own = Object.entries(set).filter(([key]) => knows(file, key) || !files.some((other) => knows(other, key)));
    file.state = { ...file.state, set: own.length > 0 ? Object.fromEntries(own) : undefined };
  }
}

function catalogueOf(file: OpenedFile): Catalogue {
  return new Catalogue(file, () => {
    const engine = new Engine();
    if (engine.runtime.attempt(() => file.start(engine)) || !(engine.runtime.host instanceof Execution))
      return undefined;
    const { chain, deployer } = engine.runtime.host;
    engine.runtime.attempt(() => deployer.deployEarlier());
    return chain;
  });
}

/** Gives each task the function of its name in the other version of its file. */
function comparing(other: OpenedFile | string | undefined): (task: Task) => Task {
  if (other === undefined) return (task) => task;
  if (typeof other === "string") return (task) => ({ ...task, notCompared: other });
  const functions = deployedFunctionsOf(other, catalogueOf(other));
  const typesOf = ({ parameters }: Subject): string => parameters.map(({ type }) => typeName(type)).join();
  return (task) => {
    const subject = functions.find(({ name }) => name === task.name);
    if (subject === undefined)
      return {
        ...task,
        notCompared: other.problems[0]
          ? `the other version cannot be read: ${other.problems[0].message}`
          : "the other version has no such function",
      };
    if ("skipped" in subject) return { ...task, notCompared: `in the other version ${subject.skipped}` };
    if (typesOf(subject) !== typesOf(task)) return { ...task, notCompared: "the other version has other parameters" };
    if ((subject.callee.kind === "value") !== (task.callee.kind === "value"))
      return { ...task, notCompared: "in the other version it belongs to another kind of type" };
    return { ...task, rules: { ...task.rules, against: { file: other, subject } } };
  };
}

/** Nothing can be called in a file whose deployment fails. */
function deployedFunctionsOf(file: OpenedFile, catalogue: Catalogue | undefined): (Subject | Skipped)[] {
  const functions = functionsOf(file, catalogue);
  if (functions.every((each) => "skipped" in each)) return functions;
  const engine = new Engine();
  const problem = engine.runtime.attempt(() => file.start(engine));
  if (problem === undefined) return functions;
  if (problem.code === "invalid-argument") throw new ProbeError(problem.message, problem.help);
  const skipped = `the file cannot be deployed, since ${describeObstacle(file, problem)}`;
  return functions.map((each) =>
    "skipped" in each ? each : { name: each.name, span: each.span, hasArithmetic: each.hasArithmetic, skipped },
  );
}

function isNameOf({ name }: { name: string }): (wanted: string) => boolean {
  return (wanted) => name === wanted || name.endsWith(`.${wanted}`);
}

type WithInputs = Pick<Subject, "name" | "parameters"> & Partial<Subject>;

function hasParameter(wanted: string): (subject: WithInputs) => boolean {
  return (subject) => inputNames(subject).includes(wanted);
}

function requireFunction(wanted: string, functions: readonly { name: string }[]): void {
  if (functions.some((each) => isNameOf(each)(wanted))) return;
  const names = functions.map(({ name }) => name);
  const spellings = wanted.includes(".") ? names : names.map((name) => name.slice(name.lastIndexOf(".") + 1));
  throw new ProbeError(`there is no function ${quote(wanted)}`, helpWithName(wanted, spellings, "functions"));
}

function requireParameter(wanted: string, subjects: readonly WithInputs[]): void {
  if (subjects.some(hasParameter(wanted))) return;
  const parameters = subjects.flatMap((subject) => subject.parameters);
  const owner = subjects.length === 1 ? `${quote(subjects[0]?.name ?? "")} has no` : "no function to be probed has a";
  const labelled = parameters.find(({ label }) => label === wanted)?.name;
  const names = parameters.flatMap(({ name }) => name ?? []);
  throw new ProbeError(
    `${owner} parameter ${quote(wanted)}`,
    labelled
      ? `that is a label; the parameter's name is ${quote(labelled)}`
      : helpWithName(wanted, names, "parameters"),
  );
}
