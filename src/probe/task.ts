// Applies the ranges and properties of the options and of the comments to one function.

import { declarationOf, initializerOf } from "../checker/declarations/declaration.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import { encloses, type Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { type Allows, readAllowances } from "../parser/allowances.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { nestedNames, withNested } from "./building/nested.ts";
import type { ProbeComment, PropertyComment, RangeComment } from "./comments.ts";
import { Comments, malformed } from "./comments.ts";
import { narrowed } from "./inputs/ranges.ts";
import { helpWithName } from "./names.ts";
import { DEFAULT_TOLERANCE, type ProbeOptions } from "./options.ts";
import type { Task } from "./plan.ts";
import { checkProperty } from "./properties.ts";
import { ProbeError } from "./report.ts";
import { CLOCK, countInitParameters, isSubject, type Skipped, type Subject } from "./subjects.ts";

/** The form of a range, whatever its type: `5`, `1..5`, `1..` or `..5`. */
const RANGE = /^(?=.*\d)(-?\d\w*(\.\d[\w-]*)?|-?\d\w*-\d+)?(\.\.(-?\d[\w.-]*)?)?$/;

interface PlanContext {
  readonly file: OpenedFile;
  readonly options: ProbeOptions;
  readonly allows: Allows;
  readonly comments: Comments;
}

export function contextOf(file: OpenedFile, options: ProbeOptions): PlanContext {
  return { file, options, allows: allowancesOf(file), comments: new Comments(file.sources) };
}

/** The names that a range can have: those of its parameters, of the calls that build its values, and of the clock. */
export function inputNames({
  parameters,
  domains = [],
  extras,
}: Pick<Subject, "parameters"> & Partial<Subject>): string[] {
  return [
    ...parameters.flatMap(({ name }) => name ?? []),
    ...nestedNames(domains),
    ...(extras?.clock === undefined ? [] : [CLOCK]),
  ];
}

/** Whether a property that stands above a type is not meant for this function, since it does not check there. */
type IsUnsuited = (comment: PropertyComment, subject: Subject) => boolean;

export function taskOf(
  subject: Subject,
  { file, options, allows, comments }: PlanContext,
  isUnsuited: IsUnsuited,
): Task {
  const { ranges = {}, tolerance = DEFAULT_TOLERANCE, exactIntegers = false, failOn = [] } = options;
  const given = (name: string): string | undefined => (Object.hasOwn(ranges, name) ? String(ranges[name]) : undefined);
  const nested = withNested(subject.domains, (name, span, domain) => {
    const own = comments.rangeAt(subject.span, name);
    const range = given(name) ?? (own?.isAboveType === false ? own : (comments.rangeAt(span, name) ?? own))?.range;
    // A range that was meant for another parameter of this name may not suit this one.
    return range === undefined || errorOf(() => narrowed(name, domain, range)) ? domain : narrowed(name, domain, range);
  });
  const domains = nested.map((domain, index) => {
    const name = nameAt(subject, index);
    const range = given(name) ?? commentOn(subject, index, comments)?.range;
    if (range === undefined) return domain;
    // With a range for the clock, some time always passes, so nil is dropped.
    return narrowed(name, index === subject.extras?.clock && domain.kind === "optional" ? domain.inner : domain, range);
  });
  const texts =
    options.property === undefined
      ? comments.propertiesAt(subject.span).flatMap((comment) => (isUnsuited(comment, subject) ? [] : comment.text))
      : [options.property];
  const properties = texts.map((text) => checkProperty(file, subject, text));
  return { ...subject, domains, rules: { tolerance: tolerance / 100, exactIntegers, properties, failOn, allows } };
}

function nameAt({ parameters, extras }: Subject, index: number): string {
  return index === extras?.clock ? CLOCK : (parameters[index]?.name ?? "");
}

/** A parameter of a struct's `init` takes the range that stands above the method, or else the one above that `init`. */
function commentOn(subject: Subject, index: number, comments: Comments): RangeComment | undefined {
  const { span, callee } = subject;
  const name = nameAt(subject, index);
  const own = comments.rangeAt(span, name);
  const isOfInit = callee.kind === "struct" && index < countInitParameters(subject);
  const init = isOfInit && own?.isAboveType !== false ? initializerOf(declarationOf(callee.owner)) : undefined;
  return (init && comments.rangeAt(init.name, name)) ?? own;
}

/** Throws a `ProbeError` for a comment that suits no function below it, whichever functions were asked for. */
export function checkComments({ file, comments }: PlanContext, functions: readonly (Subject | Skipped)[]): IsUnsuited {
  const subjects = functions.filter(isSubject);
  const unsuited = new Map<ProbeComment, Subject[]>();
  for (const comment of functions[0] ? comments.inFileOf(functions[0].span) : []) {
    const below = subjects.filter(({ span }) => encloses(comment.covers, span));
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
      const names = [...file.parametersIn(comment.covers), ...below.flatMap(inputNames)];
      if (!RANGE.test(comment.range)) throw malformed(comment, `${quote(comment.range)} is not \`low..high\``);
      if (!names.includes(comment.name) && comment.name !== CLOCK)
        throw malformed(
          comment,
          `there is no parameter ${quote(comment.name)} below it`,
          helpWithName(comment.name, names, "parameters"),
        );
    }
    const [first] = errors.values();
    if (first && ![...errors.values()].includes(undefined)) throw malformed(comment, first.message, first.help);
    unsuited.set(
      comment,
      below.filter((subject) => errors.get(subject)),
    );
  }
  return (comment, subject) => unsuited.get(comment)?.includes(subject) ?? false;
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
