import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Variant } from "../../interpreter/variant.ts";
import { showNumber } from "../../numbers/exact.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { withoutSome } from "../../values/values.ts";
import type { RecipeDomain } from "../inputs/domain.ts";
import { chosen, type Datum, type Domain, type Input } from "../inputs/domain.ts";
import type { Ending } from "../report.ts";
import { endingWith, showLiteral, showValue } from "../showing.ts";
import type { Subject } from "../subjects.ts";
import { canonicalText } from "./canonical.ts";
import { numbersIn } from "./contents.ts";
import { Runner } from "./runner.ts";

/** A function as another copy of the project has it. */
export interface Version {
  readonly file: OpenedFile;
  readonly subject: Subject;
}

/** What each of two versions does with one input, in words. */
export interface Change {
  readonly now: string;
  readonly before: string;
  /** Of this version. */
  readonly ending: Ending;
  readonly otherAborts: boolean;
  /** What the other version gives, if a literal spells that: its result or, with a path, a number of the receiver. */
  readonly expected?: { readonly path: string; readonly literal: string } | undefined;
}

/** Gives the other version of a function the inputs of this one. */
export class OtherVersion {
  readonly runner: Runner;
  /** The inputs on which both had a verdict. */
  compared = 0;
  private readonly own: Subject;
  private readonly other: Subject;

  constructor(own: Subject, { file, subject }: Version, variant?: Variant) {
    this.runner = new Runner(file, subject, variant);
    this.own = own;
    this.other = subject;
  }

  /** `now` must just have been called with the input. Two aborts count as equal, whatever their messages. */
  change(input: Input, now: Runner, problem: Problem | undefined, steps: number): Change | undefined {
    const translated = hasVerdict(now, problem) ? this.translated(input) : undefined;
    if (translated === undefined) return undefined;
    const before = this.runner;
    const earlier = before.call(translated, steps);
    if (!hasVerdict(before, earlier)) return undefined;
    this.compared++;
    if (problem && earlier) return undefined;
    if (problem || earlier || canonicalText(now.result) !== canonicalText(before.result)) {
      const show = (runner: Runner, stop: Problem | undefined) =>
        stop ? `aborts: ${stop.message}` : showValue(runner.result);
      const literal = earlier ? undefined : showLiteral(withoutSome(before.result));
      const expected = literal === undefined ? undefined : { path: "", literal };
      return {
        now: show(now, problem),
        before: show(before, earlier),
        ending: problem ? "abort" : endingWith(now.result),
        otherAborts: earlier !== undefined,
        expected,
      };
    }
    // A field that only one of them has is no change of behaviour.
    const kept = new Map(numbersIn(before.receiver).map((held) => [held.path, held]));
    for (const { path, type, value } of numbersIn(now.receiver)) {
      const was = kept.get(path);
      if (was?.type === type && was.value !== value)
        return {
          now: `self${path} is ${showNumber(type, value)}`,
          before: `self${path} is ${showNumber(type, was.value)}`,
          ending: "value",
          otherAborts: false,
          expected: { path, literal: showNumber(type, was.value) },
        };
    }
    return undefined;
  }

  private translated(input: Input): Input | undefined {
    const { own, other } = this;
    const data = own.parameters.map((_, index) =>
      translate(input[index] as Datum, own.domains[index], other.domains[index]),
    );
    for (const extra of ["receiver", "history", "clock"] as const) {
      const [from, to] = [own.extras?.[extra], other.extras?.[extra]];
      const datum = from === undefined ? (extra === "history" ? [] : null) : (input[from] as Datum);
      if (to !== undefined)
        data[to] = from === undefined ? datum : translate(datum, own.domains[from], other.domains[to]);
      else if (datum !== null && (datum as Input).length !== 0) return undefined;
    }
    return data.every((datum) => datum !== undefined) ? data : undefined;
  }
}

function hasVerdict({ isBuilding }: Runner, problem: Problem | undefined): boolean {
  return problem === undefined || (!isBuilding && OUTCOME_OF_CODE[problem.code] === "runtime-error");
}

/** The datum that stands for the same Cadence in another domain, if there is one. */
function translate(datum: Datum, from: Domain | undefined, to: Domain | undefined): Datum | undefined {
  if (from === undefined || to === undefined) return undefined;
  if (from.kind === "union") {
    const [option, inner] = chosen(from, datum);
    return translate(inner, option, to);
  }
  if (to.kind === "union") {
    const all = to.options.map((option) => translate(datum, from, option));
    const index = all.findIndex((each) => each !== undefined);
    return index < 0 ? undefined : [index, all[index] as Datum];
  }
  // A range for the clock makes its optional a plain number, in this version alone.
  if (from.kind === "number" && to.kind === "optional") return translate(datum, from, to.inner);
  if (from.kind === "number") return to.kind === "number" && to.type === from.type ? datum : undefined;
  if (from.kind === "choice") {
    const index =
      to.kind === "choice" ? to.options.findIndex(({ text }) => text === from.options[datum as number]?.text) : -1;
    return index < 0 ? undefined : index;
  }
  if (from.kind === "optional")
    return to.kind !== "optional" ? undefined : datum === null ? null : translate(datum, from.inner, to.inner);
  if (from.kind === "recipe" && (to.kind !== "recipe" || nameOf(from) !== nameOf(to))) return undefined;
  if (to.kind !== from.kind) return undefined;
  const partOf = (domain: Domain, index: number) =>
    domain.kind === "recipe" ? domain.parts[index] : "element" in domain ? domain.element : undefined;
  const parts = (datum as Input).map((part, index) => translate(part, partOf(from, index), partOf(to, index)));
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

function nameOf({ recipe, parts }: RecipeDomain): string {
  const name =
    "name" in recipe
      ? recipe.name
      : recipe.kind === "held"
        ? recipe.holding.text
        : recipe.kind === "used"
          ? recipe.type.qualifiedName
          : "";
  return `${recipe.kind} ${name} ${parts.length}`;
}
