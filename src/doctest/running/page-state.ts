import type { Place } from "../../chain/deployment/places.ts";
import { isBuiltIn } from "../../checker/builtins/prelude.ts";
import type { Program } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type * as ast from "../../parser/ast.ts";
import type { SubmitOptions } from "../../run/submission.ts";
import type { BranchOptions, Workspace } from "../../run/workspace.ts";
import { isResource } from "../../types/types.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { wordsOf } from "../reading/names.ts";
import { loggedBy } from "../reading/shapes.ts";
import { offsetInDocument } from "../story/earlier-contracts.ts";
import type { Story } from "../story/story.ts";
import { phaseOf } from "./error-claims.ts";
import { KnownValues, type Suspicion } from "./known-values.ts";
import { Notes } from "./notes.ts";
import { foremost, fragment, hostChoiceIn, outsideSubset, type StatementResult, type WhyUnknown } from "./results.ts";
import { StatementRun, type StatementScope, type TakeOptions } from "./statement-run.ts";
import { whyForgotten } from "./unknown-values.ts";

/** The document that a scope's statements stand in. */
export interface Document {
  readonly path: string;
  readonly source: string;
}

/** What the statements of a page, a script or a transaction have declared and computed, and how much of it is known. */
export class PageState implements Document, StatementScope {
  readonly story: Story;
  readonly path: string;
  readonly source: string;
  readonly workspace: Workspace;
  readonly sources: SourceMap;
  readonly values: KnownValues;
  readonly notes: Notes;
  /** The last statement to declare each name. */
  private declarations = new Map<string, ExampleStatement>();

  constructor(story: Story, { path, source }: Document, workspace: Workspace, parent?: PageState) {
    this.story = story;
    this.path = path;
    this.source = source;
    this.workspace = workspace;
    this.sources = workspace.sourcesOf(source);
    workspace.imports.sources = this.sources;
    this.values = new KnownValues(story, workspace, parent?.values);
    this.notes = parent?.notes ?? new Notes();
  }

  /** A scope that starts from this one's state. This one sees what it does only if it adopts it. */
  branch(options: BranchOptions, document: Document = this): PageState {
    const workspace = this.workspace.branch({ ...options, path: document.path });
    const branch = new PageState(this.story, document, workspace, this);
    if (options.keepsNames) branch.declarations = new Map(this.declarations);
    return branch;
  }

  adopt(branch: PageState): void {
    this.workspace.state = branch.workspace.state;
    this.values.adopt(branch.values);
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
      this.notes.hoisted.add(statement);
      this.noteDeclarations(statement);
    }
  }

  /** Checks a statement and, if all that it needs is known, runs it. */
  take(statement: ExampleStatement, options: TakeOptions): StatementResult {
    const { node } = statement;
    const result = node
      ? this.submit(statement, this.observable(node, options), options)
      : this.refuse(statement, options);
    this.noteDeclarations(statement);
    if (result.kind === "skipped" && node?.kind === "type") this.notes.partlyKnown.set(statement, result.why);
    return result;
  }

  /** Goes past a statement that may well be right, and so may have changed what it uses. */
  pass(statement: ExampleStatement, why: WhyUnknown): StatementResult {
    const { node, declares } = statement;
    const checked =
      node && this.workspace.submit([node], { source: this.source, rebind: true, run: false, keep: false });
    const words = [...wordsOf(statement)];
    for (const place of this.values.skip({ statement, program: checked?.program, uses: checked?.uses ?? words }, why)) {
      // It may have been moved, so even to mention it could be an error.
      const isAtRisk = place.kind === "variable" && place.role !== "self" && isResource(place.type);
      if (isAtRisk && this.workspace.bindingOf(place.name) === place) this.hide([place.name], why);
    }
    this.hide(declares, why);
    this.values.effects.noteUnchecked(declares, words);
    this.noteDeclarations(statement);
    return { kind: "skipped", why };
  }

  /** Gives names the unknown type. */
  hide(names: readonly string[], why: WhyUnknown): void {
    const cause: Problem = { code: "unsupported", span: { start: 0, end: 0 }, message: `${names} is unknown` };
    this.notes.excused.set(cause, why);
    for (const name of names) if (!isBuiltIn(name)) this.workspace.declareUnknown(name, cause);
  }

  /** Makes it as if nothing had declared this name. */
  undeclare(name: string): void {
    this.workspace.forget(name);
    this.declarations.delete(name);
  }

  /** From now on these names mean the contracts that an import finds, and not the page's declarations of them. */
  useDeployed(names: Iterable<string>): void {
    const { top, imports } = this.workspace;
    for (const name of imports.autoImport ? names : []) {
      const type = top.types.own(name);
      if ((type?.kind === "composite" || type?.kind === "interface") && type.category === "contract")
        this.undeclare(name);
    }
  }

  forget(places: Iterable<Place>, why: WhyUnknown): void {
    this.values.forget(places, why);
  }

  /** Why the value of a name cannot be known, if it cannot. */
  whyUnknown(name: string): WhyUnknown | undefined {
    const { workspace } = this;
    const binding = workspace.bindingOf(name);
    if (binding?.kind !== "variable" && binding?.kind !== "unknown name") return undefined;
    const cause = binding.type.kind === "unknown" ? binding.type.cause : undefined;
    workspace.rollBack();
    const cell = binding.kind === "variable" ? workspace.chain.heap.cellOf(binding) : undefined;
    return foremost([
      cause && this.whyNoFault(cause),
      cell?.value === undefined ? whyForgotten(cell?.unknown) : undefined,
    ]);
  }

  /** What the values that a statement used, or that a name holds, rest on. */
  suspicionOf(subject: ExampleStatement | string): Partial<Suspicion> {
    if (typeof subject !== "string") return this.notes.suspicions.get(subject) ?? {};
    const binding = this.workspace.bindingOf(subject);
    return binding?.kind === "variable" ? this.values.suspicionOfVariable(binding) : {};
  }

  /** Evaluates an expression, and takes back all that it did. */
  preview(expression: ast.Expression, onResult?: SubmitOptions["onResult"]): StatementResult {
    const { start, end } = expression;
    const { problems, result, logs, assumptions } = this.workspace.submit(
      [{ kind: "expression", start, end, expression }],
      { source: this.source, keep: false, onResult },
    );
    const why = foremost([...problems.map((each) => this.whyNoFault(each)), hostChoiceIn(assumptions)]);
    if (why) return { kind: "skipped", why };
    return problems.length > 0 ? { kind: "failed", problems } : { kind: "ran", result, logs, returned: false };
  }

  declarationOf(name: string): ExampleStatement | undefined {
    return this.declarations.get(name);
  }

  /** The names that a statement used, each with its declaration of that time. */
  namesUsedBy(statement: ExampleStatement): ReadonlyMap<string, ExampleStatement> {
    return this.notes.namesUsed.get(statement) ?? new Map();
  }

  /** The typed tree of a statement that has been taken. */
  programOf(statement: ExampleStatement): Program | undefined {
    return this.notes.programs.get(statement);
  }

  /** Why a statement that passed here might not in full: it uses a type that is shown in part, or a state that is not. */
  whyMayYetFail(statement: ExampleStatement): WhyUnknown | undefined {
    const partly = Array.from(this.namesUsedBy(statement).values(), (each) => this.notes.partlyKnown.get(each));
    return foremost([...partly, this.suspicionOf(statement).whyUnbuilt]);
  }

  /** Why a problem gives no verdict; `undefined` for a fault. */
  whyNoFault(problem: Problem): WhyUnknown | undefined {
    const known = this.notes.excused.get(problem) ?? whyForgotten(problem);
    if (known || problem.code === "unsupported") return known ?? outsideSubset(problem);
    // Any fault in it was reported at its own turn, and all else comes of its being a file of its own.
    const { start } = problem.span;
    const isInExample = (offsetInDocument(start, this.sources) ?? start) !== start;
    if (!isInExample) return undefined;
    if (problem.whileDeploying !== undefined) return fragment("it imports an earlier example that cannot be deployed");
    return phaseOf(problem) === "static"
      ? fragment("it imports an earlier example that is not valid by itself")
      : undefined;
  }

  private noteDeclarations(statement: ExampleStatement): void {
    for (const name of statement.declares) {
      const binding = this.workspace.bindingOf(name) ?? this.workspace.top.types.own(name);
      // A listing of something built in declares nothing.
      if (binding) this.declarations.set(name, statement);
    }
  }

  private submit(statement: ExampleStatement, node: ast.Statement, options: TakeOptions): StatementResult {
    const result = new StatementRun(this, statement, options).submit(node);
    return result.kind === "failed" ? this.fail(statement, result.problems) : result;
  }

  /** For a statement that does not parse. */
  private refuse(statement: ExampleStatement, { excuse, isMeantToFail }: TakeOptions): StatementResult {
    const whys = statement.problems.map((problem) => excuse?.(problem, { program: undefined }));
    const faults = statement.problems.filter((_, index) => !whys[index]);
    if (faults.length === 0) return this.pass(statement, foremost(whys) ?? {});
    if (!isMeantToFail) this.values.noteMistake({ statement, program: undefined, uses: [] });
    return this.fail(statement, faults);
  }

  /** A statement that is wrong changes nothing, but what it would have declared hides what was there. */
  private fail(statement: ExampleStatement, problems: readonly Problem[]): StatementResult {
    // Functions above it may already refer to it.
    for (const name of this.notes.hoisted.has(statement) ? statement.declares : []) {
      const binding = this.workspace.bindingOf(name);
      if (binding?.kind === "variable" && !binding.define) this.forget([binding], {});
    }
    // A program that cadnum had to stop may have gone on in Cadence.
    if (problems.some(({ code }) => code === "limit")) this.pass(statement, {});
    else this.hide(statement.declares, {});
    return { kind: "failed", problems };
  }

  /** A claim on `log(x)` is about `x`, so that takes its place wherever it is as valid. */
  private observable(node: ast.Statement, { phase }: TakeOptions): ast.Statement {
    const expression = loggedBy(node);
    if (!expression) return node;
    const alone: ast.Statement = { kind: "expression", start: node.start, end: node.end, expression };
    const isValid = (each: ast.Statement): boolean =>
      this.workspace.submit([each], { source: this.source, phase, run: false, keep: false }).outcome === "ok";
    return isValid(node) && isValid(alone) ? alone : node;
  }
}
