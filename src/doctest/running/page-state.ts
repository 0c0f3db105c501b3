import { isBuiltIn } from "../../checker/builtins/prelude.ts";
import type { Program } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type * as ast from "../../parser/ast.ts";
import { type Checking, type SubmitOptions, Workspace, type WorkspaceOptions } from "../../run/workspace.ts";
import { isResource } from "../../types/types.ts";
import { offsetInDocument } from "../earlier-contracts.ts";
import { changedNames, wordsOf } from "../reading/names.ts";
import { loggedBy, runsNoCode } from "../reading/shapes.ts";
import type { ExampleStatement } from "../reading/statements.ts";
import { type AbsentMember, absentMembers } from "./absent-members.ts";
import { phaseOf } from "./error-claims.ts";
import { ANY_USE, type Footprint, footprintOf, type Holder, IMPORTS } from "./footprint.ts";
import { foremost, fragment, hostChoiceIn, outsideSubset, type StatementResult, type WhyUnknown } from "./results.ts";
import { StaleValues } from "./stale-values.ts";
import { UnknownValues } from "./unknown-values.ts";

export interface TakeOptions {
  readonly rebind: boolean;
  /** A reason to check the statement and not run it. */
  readonly whyNotRun?: WhyUnknown | undefined;
  readonly returns?: ast.TypeAnnotation | undefined;
  /** Whether its author knows that it may fail, and so expects it to change nothing. */
  readonly isMeantToFail?: boolean;
  /** Whether an error is no fault of the statement's, and why. */
  readonly excuse?: ((problem: Problem, absent?: AbsentMember) => WhyUnknown | undefined) | undefined;
}

/** What the statements of one page, or of one script, have declared and computed, and how much of it is known. */
export class PageState {
  readonly source: string;
  readonly workspace: Workspace;
  readonly sources: SourceMap;
  private readonly unknownValues = new UnknownValues();
  private readonly staleValues = new StaleValues();
  /** The checker brings up the cause of an unknown type wherever that goes. These are the ones that were no fault. */
  private readonly excused = new WeakMap<Problem, WhyUnknown>();
  /** The last statement to declare each name. */
  private readonly declarations = new Map<string, ExampleStatement>();
  private readonly namesUsed = new WeakMap<ExampleStatement, Map<string, ExampleStatement>>();
  private readonly partlyKnown = new WeakMap<ExampleStatement, WhyUnknown>();
  private readonly hoisted = new WeakSet<ExampleStatement>();

  constructor(source: string, options: WorkspaceOptions) {
    this.source = source;
    this.workspace = new Workspace(options);
    this.sources = this.workspace.sourcesOf(source);
  }

  /** Lets these declarations be used ahead of their place. A name that is declared twice must wait for its turns. */
  hoist(statements: readonly ExampleStatement[], rebind: boolean): void {
    const counts = new Map<string, number>();
    for (const name of statements.flatMap(({ declares }) => declares)) counts.set(name, (counts.get(name) ?? 0) + 1);
    const chosen = statements.filter(
      ({ node, declares }) => node && node.kind !== "variable" && declares.every((name) => counts.get(name) === 1),
    );
    this.workspace.hoist(
      chosen.flatMap(({ node }) => node ?? []),
      this.source,
      rebind,
    );
    for (const statement of chosen) {
      this.hoisted.add(statement);
      for (const name of statement.declares) this.declarations.set(name, statement);
    }
  }

  /** Why the state of imported contracts cannot be known. A script takes it from its page, where a transaction may stand. */
  get whyImportsUnknown(): WhyUnknown | undefined {
    return this.unknownValues.why([IMPORTS]);
  }

  set whyImportsUnknown(why: WhyUnknown | undefined) {
    if (why) this.unknownValues.add(IMPORTS, why);
  }

  /** Checks a statement and, if all that it needs is known, runs it. */
  take(statement: ExampleStatement, options: TakeOptions): StatementResult {
    const { node } = statement;
    const result = node ? this.submit(statement, this.observable(node), options) : this.refuse(statement, options);
    for (const name of statement.declares) this.declarations.set(name, statement);
    if (result.kind === "skipped" && node?.kind === "type") this.partlyKnown.set(statement, result.why);
    return result;
  }

  /** Goes past a statement that may well be right, and so may have changed what it uses. */
  pass(statement: ExampleStatement, why: WhyUnknown): StatementResult {
    const { node, declares } = statement;
    const checked =
      node && this.workspace.submit([node], { source: this.source, rebind: true, run: false, keep: false });
    const footprint = this.footprintOf(checked?.program, checked?.uses ?? wordsOf(statement));
    if (!runsNoCode(statement)) {
      this.unknownValues.assumeRan(footprint.uses, why);
      for (const [holder, { isAltered }] of footprint.uses) {
        // It may have been moved, so even to mention it could be an error.
        if (isAltered && "role" in holder && isResource(holder.type)) this.hide([holder.name], why);
      }
    }
    this.unknownValues.link({ ...footprint, declares: [this.hide(declares, why)] });
    for (const name of declares) this.declarations.set(name, statement);
    return { kind: "skipped", why };
  }

  /** Gives names the unknown type. Returns the problem that stands in for their declaration. */
  hide(names: readonly string[], why: WhyUnknown): Problem {
    const cause: Problem = { code: "unsupported", span: { start: 0, end: 0 }, message: `${names} is unknown` };
    this.excused.set(cause, why);
    for (const name of names) if (!isBuiltIn(name)) this.workspace.declareUnknown(name, cause);
    return cause;
  }

  /** Declares a variable that has a type and no value. */
  assume(parameter: ast.Parameter, why: WhyUnknown): void {
    const { text } = parameter.name;
    const problems = this.workspace.assume(parameter, this.source);
    if (problems.length > 0) this.hide([text], foremost(problems.map((each) => this.whyNoFault(each))) ?? {});
    else for (const holder of this.holdersNamed(text)) this.unknownValues.add(holder, why);
  }

  /** Why the value of a name cannot be known, if it cannot. */
  whyUnknown(name: string): WhyUnknown | undefined {
    const holders = this.holdersNamed(name);
    const causes = holders.flatMap((holder) => ("code" in holder ? holder : []));
    return foremost([...causes.map((cause) => this.whyNoFault(cause)), this.unknownValues.why(holders)]);
  }

  /** Whether a statement used, or a name holds, a value that a statement which failed by mistake was to change. */
  followsFailure(subject: ExampleStatement | string): boolean {
    const { staleValues } = this;
    return typeof subject === "string"
      ? staleValues.hasAny(this.holdersNamed(subject))
      : staleValues.areUsedBy(subject);
  }

  /** Evaluates an expression, and takes back all that it did. */
  preview(expression: ast.Expression, onResult?: SubmitOptions["onResult"]): StatementResult {
    const { start, end } = expression;
    let why: WhyUnknown | undefined;
    const { problems, result, logs, assumptions } = this.workspace.submit(
      [{ kind: "expression", start, end, expression }],
      {
        source: this.source,
        keep: false,
        onResult,
        decide: ({ program, problems, uses }) => {
          why = this.unknownValues.why(this.footprintOf(program, uses).uses.keys());
          return why || problems.length > 0 ? "drop" : "run";
        },
      },
    );
    why = foremost([why, ...problems.map((each) => this.whyNoFault(each)), hostChoiceIn(assumptions)]);
    if (why) return { kind: "skipped", why };
    return problems.length > 0 ? { kind: "failed", problems } : { kind: "ran", result, logs, returned: false };
  }

  /** The names that a statement used, each with its declaration of that time. */
  namesUsedBy(statement: ExampleStatement): ReadonlyMap<string, ExampleStatement> {
    return this.namesUsed.get(statement) ?? new Map();
  }

  /** Why a statement that passed here might not in full: it uses a type of which a part is unknown or not shown. */
  whyMayYetFail(statement: ExampleStatement): WhyUnknown | undefined {
    return foremost(Array.from(this.namesUsedBy(statement).values(), (each) => this.partlyKnown.get(each)));
  }

  /** Why a problem gives no verdict; `undefined` for a fault. */
  whyNoFault(problem: Problem): WhyUnknown | undefined {
    const known = this.excused.get(problem);
    if (known || problem.code === "unsupported") return known ?? outsideSubset(problem);
    // Any fault in it was reported at its own turn, and all else comes of its being a file of its own.
    const { start } = problem.span;
    const isInExample = (offsetInDocument(start, this.sources) ?? start) !== start;
    return isInExample && phaseOf(problem) === "static"
      ? fragment("it imports an earlier example that is not valid by itself")
      : undefined;
  }

  private declarationsOf(names: Iterable<string>): Map<string, ExampleStatement> {
    const found = new Map<string, ExampleStatement>();
    for (const name of names) {
      const declaration = this.declarations.get(name);
      if (declaration) found.set(name, declaration);
    }
    return found;
  }

  private submit(statement: ExampleStatement, node: ast.Statement, options: TakeOptions): StatementResult {
    const { rebind, returns, excuse } = options;
    let footprint: Footprint = { uses: new Map(), declares: [], handsOver: false };
    let gap: WhyUnknown | undefined;
    let whyNotRun = options.whyNotRun;
    const faults: Problem[] = [];
    const sift = (problems: readonly Problem[], program?: Program): void => {
      const absences = absentMembers(problems, program);
      for (const problem of problems) {
        const why = this.whyNoFault(problem) ?? excuse?.(problem, absences.get(problem));
        if (why) this.excused.set(problem, why);
        else faults.push(problem);
        gap = foremost([gap, why]);
      }
    };
    let hasRun = false;
    const decide = ({ program, problems, uses }: Checking) => {
      sift(problems, program);
      footprint = this.footprintOf(program, uses);
      this.namesUsed.set(statement, this.declarationsOf(uses));
      whyNotRun ??= this.unknownValues.why(footprint.uses.keys());
      // A function with an unknown part is good until a call gets there, as it is in an import.
      const mayRun = problems.length === 0 || (runsNoCode(statement) && problems.every(leavesUnknownNode));
      hasRun = faults.length === 0 && mayRun && !whyNotRun;
      return faults.length > 0 ? "drop" : hasRun ? "run" : "keep";
    };
    const mayKeep = (problem: Problem): boolean => {
      sift([problem]);
      hasRun = false;
      return faults.length === 0;
    };
    const submission = this.workspace.submit([node], { source: this.source, rebind, returns, decide, mayKeep });

    if (faults.length > 0) {
      if (!options.isMeantToFail) this.staleValues.noteMistake(statement, footprint);
      return this.fail(statement, faults);
    }
    this.staleValues.note(statement, footprint);
    const why = hasRun ? hostChoiceIn(submission.assumptions) : foremost([gap, whyNotRun]);
    if (why && !runsNoCode(statement)) this.unknownValues.assumeRan(footprint.uses, why);
    this.unknownValues.link(footprint);
    if (why) for (const holder of footprint.declares) this.unknownValues.add(holder, why);
    const { result, logs, returned } = submission;
    if (gap) return { kind: "skipped", why: gap };
    return why ? { kind: "checked", result, why } : { kind: "ran", result, logs, returned };
  }

  /** For a statement that does not parse. */
  private refuse(statement: ExampleStatement, { excuse, isMeantToFail }: TakeOptions): StatementResult {
    const whys = statement.problems.map((problem) => excuse?.(problem));
    const faults = statement.problems.filter((_, index) => !whys[index]);
    if (faults.length === 0) return this.pass(statement, foremost(whys) ?? {});
    if (!isMeantToFail) this.staleValues.noteMistake(statement, this.footprintOf(undefined, changedNames(statement)));
    return this.fail(statement, faults);
  }

  /** A statement that is wrong changes nothing, but what it would have declared hides what was there. */
  private fail(statement: ExampleStatement, problems: readonly Problem[]): StatementResult {
    // Functions above it may already refer to it.
    if (this.hoisted.has(statement))
      for (const holder of statement.declares.flatMap((name) => this.holdersNamed(name)))
        if (holder !== IMPORTS) this.unknownValues.add(holder, {});
    // A program that cadnum had to stop may have gone on in Cadence.
    if (problems.some(({ code }) => code === "limit")) this.pass(statement, {});
    else this.hide(statement.declares, {});
    return { kind: "failed", problems };
  }

  /** A claim on `log(x)` is about `x`, so that takes its place wherever it is as valid. */
  private observable(node: ast.Statement): ast.Statement {
    const expression = loggedBy(node);
    if (!expression) return node;
    const alone: ast.Statement = { kind: "expression", start: node.start, end: node.end, expression };
    const isValid = (each: ast.Statement): boolean =>
      this.workspace.submit([each], { source: this.source, run: false, keep: false }).outcome === "ok";
    return isValid(node) && isValid(alone) ? alone : node;
  }

  /** Anything may be done to a name that is mentioned where there is no tree: in what is faulty, or does not parse. */
  private footprintOf(program: Program | undefined, names: Iterable<string>): Footprint {
    const footprint = footprintOf(program?.statements ?? [], ({ span }) => span.start > this.source.length);
    for (const name of names) {
      const unseen = this.holdersNamed(name).filter((each) => !footprint.uses.has(each));
      // The tree shows where a type's code is run, and a name of one may be no more than an annotation.
      for (const holder of unseen) if (!program || "role" in holder) footprint.uses.set(holder, ANY_USE);
    }
    return footprint;
  }

  private holdersNamed(name: string): Holder[] {
    const binding = this.workspace.bindingOf(name);
    switch (binding?.kind) {
      case "variable":
        if (binding.define) return [IMPORTS];
        return binding.type.kind === "unknown" && binding.type.cause ? [binding, binding.type.cause] : [binding];
      case "type name":
        return [binding.imported ? IMPORTS : binding.declared];
      case "unknown name":
        return binding.type.cause ? [binding.type.cause] : [];
      default:
        return [];
    }
  }
}

function leavesUnknownNode({ code }: Problem): boolean {
  return code === "unsupported" || code === "not-declared";
}
