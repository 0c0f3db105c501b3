import { Engine } from "../chain/engine.ts";
import { declarationOf, initializerOf } from "../checker/declarations/declaration.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { type Allows, readAllowances } from "../parser/allowances.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { ProbeComment, PropertyComment, RangeComment } from "./comments.ts";
import { Comments, covers, malformed } from "./comments.ts";
import type { Rules } from "./examiner.ts";
import { narrowed } from "./inputs/ranges.ts";
import { namesIn, offer } from "./names.ts";
import { checkNumbers, DEFAULT_TOLERANCE, type ProbeOptions } from "./options.ts";
import { checkProperty } from "./properties.ts";
import { ProbeError } from "./report.ts";
import type { SequencePlan } from "./sequences/plan.ts";
import { describeObstacle, functionsOf, type Skipped, type Subject } from "./subjects.ts";

/** A function to probe, with its ranges applied. */
export interface Task extends Subject {
  readonly rules: Rules;
}

export interface Plan {
  readonly file: OpenedFile;
  readonly functions: readonly (Task | Skipped)[];
}

/**
 * Applies a request to these files. A name, a range or a property may suit only some of their functions, but one that
 * suits none is a mistake: that throws a `ProbeError`, before anything has run.
 */
export function plan(
  files: readonly OpenedFile[],
  options: ProbeOptions,
  harnesses: readonly SequencePlan[] = [],
): Plan[] {
  checkNumbers(options);
  if (options.property !== undefined && files.length === 0 && harnesses.length > 0)
    throw new ProbeError("a test file has no properties", "write it as a function whose name starts with `invariant`");
  shareSettings(files, options.set ?? {});
  const declared = files.map(deployedFunctionsOf);
  const names = namesIn(options);
  const elsewhere = harnesses.flatMap((each) => each.declared);
  // A file that does not parse may well hold what is asked for, and its own error says more.
  const isSure =
    files.every(({ problems }) => problems.length === 0) &&
    harnesses.every(({ diagnostics }) => diagnostics.length === 0);
  if (isSure) for (const name of names) requireFunction(name, [...declared.flat(), ...elsewhere]);
  const chosen = declared.map((all) => all.filter((each) => names.length === 0 || names.some(isNameOf(each))));
  const subjects = chosen.flat().filter((each): each is Subject => !("skipped" in each));
  if (isSure && subjects.length + elsewhere.length > 0)
    for (const name of Object.keys(options.ranges ?? {})) requireParameter(name, [...subjects, ...elsewhere]);

  const misfits: { readonly subject: Subject; readonly error: ProbeError }[] = [];
  const plans = files.map((file, index): Plan => {
    const context = { file, options, allows: allowancesOf(file), comments: new Comments(file.sources) };
    const unfit = checkComments(context, declared[index] ?? []);
    const functions = (chosen[index] ?? []).map((subject): Task | Skipped => {
      if ("skipped" in subject) return subject;
      try {
        return taskOf(subject, context, unfit);
      } catch (error) {
        if (!(error instanceof ProbeError)) throw error;
        misfits.push({ subject, error });
        return { name: subject.name, span: subject.span, skipped: error.message };
      }
    });
    return { file, functions };
  });
  const tasks = plans.flatMap(({ functions }) => functions).filter((each): each is Task => "rules" in each);
  const unmet = Object.keys(options.ranges ?? {}).filter((name) => ![...tasks, ...elsewhere].some(hasParameter(name)));
  const misfit =
    misfits.find(({ subject }) => unmet.some((name) => hasParameter(name)(subject))) ??
    (tasks.length === 0 || names.length > 0 ? misfits[0] : undefined);
  if (misfit) throw misfit.error;
  return plans;
}

/** A file gets the settings of the contracts that it knows. One that no file knows is left for each to refuse. */
function shareSettings(files: readonly OpenedFile[], set: Readonly<Record<string, string>>): void {
  const knows = (file: OpenedFile, key: string): boolean => file.knowsContract(key.split(".")[0] ?? "");
  for (const file of files) {
    const own = Object.entries(set).filter(([key]) => knows(file, key) || !files.some((other) => knows(other, key)));
    file.state = { ...file.state, set: own.length > 0 ? Object.fromEntries(own) : undefined };
  }
}

/** Nothing can be called in a file whose deployment fails. */
function deployedFunctionsOf(file: OpenedFile): (Subject | Skipped)[] {
  const functions = functionsOf(file);
  if (functions.every((each) => "skipped" in each)) return functions;
  const engine = new Engine();
  const problem = engine.runtime.attempt(() => file.start(engine));
  if (problem === undefined) return functions;
  if (problem.code === "invalid-argument") throw new ProbeError(problem.message, problem.help);
  const skipped = `the file cannot be deployed, since ${describeObstacle(file, problem)}`;
  return functions.map((each) => ("skipped" in each ? each : { name: each.name, span: each.span, skipped }));
}

function isNameOf({ name }: { name: string }): (wanted: string) => boolean {
  return (wanted) => name === wanted || name.endsWith(`.${wanted}`);
}

function hasParameter(wanted: string): (subject: Pick<Subject, "parameters">) => boolean {
  return ({ parameters }) => parameters.some(({ name }) => name === wanted);
}

function requireFunction(wanted: string, functions: readonly { name: string }[]): void {
  if (functions.some((each) => isNameOf(each)(wanted))) return;
  const names = functions.map(({ name }) => name);
  const spellings = wanted.includes(".") ? names : names.map((name) => name.slice(name.lastIndexOf(".") + 1));
  throw new ProbeError(`there is no function ${quote(wanted)}`, offer(wanted, spellings, "functions"));
}

function requireParameter(wanted: string, subjects: readonly Pick<Subject, "name" | "parameters">[]): void {
  if (subjects.some(hasParameter(wanted))) return;
  const parameters = subjects.flatMap((subject) => subject.parameters);
  const owner = subjects.length === 1 ? `${quote(subjects[0]?.name ?? "")} has no` : "no function to be probed has a";
  const labelled = parameters.find(({ label }) => label === wanted)?.name;
  const names = parameters.flatMap(({ name }) => name ?? []);
  throw new ProbeError(
    `${owner} parameter ${quote(wanted)}`,
    labelled ? `that is a label; the parameter's name is ${quote(labelled)}` : offer(wanted, names, "parameters"),
  );
}

interface PlanContext {
  readonly file: OpenedFile;
  readonly options: ProbeOptions;
  readonly allows: Allows;
  readonly comments: Comments;
}

/** Whether a property that stands above a type is not meant for this function, since it does not check there. */
type IsUnfit = (comment: PropertyComment, subject: Subject) => boolean;

function taskOf(subject: Subject, { file, options, allows, comments }: PlanContext, isUnfit: IsUnfit): Task {
  const { ranges = {}, tolerance = DEFAULT_TOLERANCE, exactIntegers = false, failOn = [] } = options;
  const domains = subject.domains.map((domain, index) => {
    const name = subject.parameters[index]?.name ?? "";
    const range = Object.hasOwn(ranges, name) ? String(ranges[name]) : commentOn(subject, index, comments)?.range;
    return range === undefined ? domain : narrowed(name, domain, range);
  });
  const texts =
    options.property === undefined
      ? comments.propertiesAt(subject.span).flatMap((comment) => (isUnfit(comment, subject) ? [] : comment.text))
      : [options.property];
  const properties = texts.map((text) => checkProperty(file, subject, text));
  return { ...subject, domains, rules: { tolerance: tolerance / 100, exactIntegers, properties, failOn, allows } };
}

/** A parameter of a struct's `init` takes the range that stands above the method, or else the one above that `init`. */
function commentOn(
  { span, callee, parameters, signature }: Subject,
  index: number,
  comments: Comments,
): RangeComment | undefined {
  const name = parameters[index]?.name ?? "";
  const own = comments.rangeAt(span, name);
  const isOfInit = callee.kind === "struct" && index < parameters.length - signature.parameters.length;
  const init = isOfInit && own?.isAboveType !== false ? initializerOf(declarationOf(callee.owner)) : undefined;
  return (init && comments.rangeAt(init.name, name)) ?? own;
}

/** Each comment must suit some function below it, whichever functions were asked for. */
function checkComments({ file, comments }: PlanContext, functions: readonly (Subject | Skipped)[]): IsUnfit {
  const subjects = functions.filter((each): each is Subject => !("skipped" in each));
  const unfit = new Map<ProbeComment, Subject[]>();
  for (const comment of functions[0] ? comments.inFileOf(functions[0].span) : []) {
    const below = subjects.filter(({ span }) => covers(comment, span));
    const errors = new Map<Subject, ProbeError | undefined>();
    if (comment.kind === "property") {
      for (const subject of below)
        errors.set(
          subject,
          errorOf(() => checkProperty(file, subject, comment.text)),
        );
    } else {
      for (const subject of subjects) {
        for (const [index, domain] of subject.domains.entries())
          if (commentOn(subject, index, comments) === comment)
            errors.set(
              subject,
              errorOf(() => narrowed(comment.name, domain, comment.range)),
            );
      }
      const names = [
        ...file.parametersIn(comment.covers),
        ...below.flatMap(({ parameters }) => parameters.flatMap(({ name }) => name ?? [])),
      ];
      if (!names.includes(comment.name))
        throw malformed(
          comment,
          `there is no parameter ${quote(comment.name)} below it`,
          offer(comment.name, names, "parameters"),
        );
    }
    const [first] = errors.values();
    if (first && ![...errors.values()].includes(undefined)) throw malformed(comment, first.message, first.help);
    unfit.set(
      comment,
      below.filter((subject) => errors.get(subject)),
    );
  }
  return (comment, subject) => unfit.get(comment)?.includes(subject) ?? false;
}

function errorOf(attempt: () => unknown): ProbeError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof ProbeError) return error;
    throw error;
  }
}

/** The `cadnum-allow` comments of whichever file a span lies in. */
function allowancesOf({ sources }: OpenedFile): Allows {
  const byFile = new Map<SourceFile, Allows>();
  return (code: string, span: Span) => {
    const file = sources.fileAt(span.start);
    if (file === undefined) return false;
    const allows = byFile.get(file) ?? readAllowances(file.text, file.start);
    byFile.set(file, allows);
    return allows(code, span);
  };
}
