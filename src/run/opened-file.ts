import type { Blockchain } from "../chain/blockchain.ts";
import { Engine } from "../chain/engine.ts";
import { ProjectRules } from "../chain/project-rules.ts";
import { Stage } from "../chain/stage.ts";
import { resolved } from "../checker/bindings.ts";
import { Context } from "../checker/context.ts";
import { inFunction } from "../checker/declarations/functions.ts";
import { checkStatements } from "../checker/statements/blocks.ts";
import type { ExpressionOf, Statement, StatementOf, Variable } from "../checker/tree.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import { type Diagnostic, Locator, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, isInconclusive, type Problem } from "../diagnostics/problem.ts";
import { asInEntry } from "../diagnostics/relocate.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import { spannedParts } from "../parser/syntax-walk.ts";
import type { CheckedSource, Opened } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import { typesIn } from "../program/declared-types.ts";
import type { SourceOptions } from "../program/options.ts";
import { folderOfEntry } from "../program/paths.ts";
import { type Resolver, requestFor } from "../program/resolver.ts";
import { Unit } from "../program/unit.ts";
import type { DeclaredType } from "../types/declared.ts";
import { mentionOne } from "../types/names.ts";
import { isSubtype } from "../types/subtyping.ts";
import { ANY_STRUCT, type FunctionType, type Type } from "../types/types.ts";
import { deployWhole } from "./deploy-whole.ts";
import type { ChainStateOptions } from "./options.ts";
import { setUpChain } from "./set-up.ts";

/** A name that an expression may use. A later one hides an earlier one that is spelled alike. */
export interface Given {
  readonly name: string;
  readonly type: Type;
}

/** A file that is read as an import is, for those who call into it: what cannot run in it stops only what needs that. */
export class OpenedFile {
  readonly path: string | undefined;
  readonly sources: SourceMap;
  /** What keeps it from being read at all. It then declares nothing. */
  readonly problems: readonly Problem[];
  state: ChainStateOptions;
  private readonly opened: Opened | undefined;
  private readonly codebase: Codebase;
  private readonly folder: string;
  private readonly stages = new WeakMap<Engine, { readonly state: ChainStateOptions; readonly stage: Stage }>();
  /** That of the chain on which the set-ups have run, if there are any. */
  private resolver: Resolver | undefined;
  private trial: { readonly engine: Engine; readonly chain: Blockchain } | undefined;
  private listed: readonly (Unit | Problem)[] | undefined;
  private readonly source: string;
  private readonly locator: Locator;

  /** Files that share a `codebase` share the work on their imports. */
  constructor(source: string, options: SourceOptions & ChainStateOptions, codebase = new Codebase(options)) {
    const { path, set, blockTime, blockHeight, seed, setup, signers } = options;
    this.state = { set, blockTime, blockHeight, seed, setup, signers };
    this.path = path;
    this.codebase = codebase;
    this.folder = folderOfEntry(options);
    const opened = this.open(source, path);
    this.opened = "code" in opened ? undefined : opened;
    this.problems = "code" in opened ? [opened] : [];
    this.sources = opened.imports.sources;
    this.locator = new Locator(this.sources);
    this.source = source;
  }

  /** Its top-level types. */
  types(): DeclaredType[] {
    return this.opened ? typesIn(this.opened.module.top) : [];
  }

  /** Its top-level functions, each with its variable or with why it has none. */
  functions(): { name: string; span: Span; found: Variable | Problem }[] {
    return (this.opened?.unit.statements ?? []).flatMap((node) => {
      const found = node.kind === "function" ? this.find(node.name.text) : undefined;
      return found && node.kind === "function" ? { name: node.name.text, span: node.name, found } : [];
    });
  }

  /** Its top-level variables that can be given another value. */
  variables(): Variable[] {
    return (this.opened?.unit.statements ?? []).flatMap((node) => {
      const found = node.kind === "variable" && !node.constant ? this.find(node.name.text) : undefined;
      return found && !("code" in found) ? found : [];
    });
  }

  /** The checked declarations of its top-level functions and variables. Throws a `Halt` if one has an error. */
  definitions(): Statement[] {
    return (this.opened?.unit.statements ?? []).flatMap((node) => {
      const found = node.kind === "function" || node.kind === "variable" ? this.find(node.name.text) : undefined;
      if (found && "code" in found) throw new Halt(found);
      return found?.define?.() ?? [];
    });
  }

  /** Whether a file that it does not import can be deployed beside it, with nothing left unknown. */
  canDeploy(unit: Unit): boolean {
    const { opened, codebase, folder, state } = this;
    if (opened === undefined) return false;
    const engine = this.trial?.engine ?? new Engine();
    const chain = this.trial?.chain ?? setUpChain(engine, codebase, folder, state).chain;
    this.trial = { engine, chain };
    chain.rules = new ProjectRules(chain, opened.imports.library, folder);
    return deployWhole(engine, chain, opened.imports, unit);
  }

  /** Itself and all that it imports, each after its own imports. */
  units(): Unit[] {
    return this.opened?.imports.nodes.map(({ unit }) => unit) ?? [];
  }

  /** The contracts that it declares or imports, directly or not. */
  contractNames(): string[] {
    return [...this.types(), ...(this.opened?.imports.nodes ?? [])].flatMap(({ name }) => name ?? []);
  }

  topLevelNames(): string[] {
    return (this.opened?.unit.statements ?? []).flatMap((node) =>
      node.kind === "function" || node.kind === "variable" ? node.name.text : [],
    );
  }

  /** The files that it imports, directly or not, and the other contracts that its project lists or its set-ups deploy. */
  neighbours(): { readonly imported: readonly Unit[]; readonly others: readonly Unit[] } {
    const { opened, resolver, folder } = this;
    if (opened === undefined) return { imported: [], others: [] };
    const imported = opened.imports.nodes.map(({ unit }) => unit).filter((unit) => unit !== opened.unit);
    this.listed ??= opened.imports
      .listedNames()
      .map((name) => (resolver ?? opened.imports.library).find(requestFor(name), folder));
    const isOther = (unit: Unit | Problem): unit is Unit =>
      unit instanceof Unit && unit.file.text !== this.source && !imported.includes(unit);
    return { imported, others: this.listed.filter(isOther) };
  }

  /** Whether it declares or imports a contract of this name. */
  knowsContract(name: string): boolean {
    const declares = this.opened?.module.contracts.some((contract) => contract.name === name);
    return declares || (this.opened?.imports.nodes.some((node) => node.name === name) ?? false);
  }

  /** Begins a run from the state in which it has just been deployed. It can throw, as `Stage.start` can. `others` are files
   * that it does not import, which an engine's first run deploys too, if it can. */
  start(engine: Engine, others: readonly Unit[] = []): void {
    const { opened, state, codebase, folder } = this;
    if (opened === undefined) return;
    let known = this.stages.get(engine);
    if (known?.state !== state) {
      const { chain } = setUpChain(engine, codebase, folder, state);
      chain.rules = new ProjectRules(chain, opened.imports.library, folder);
      for (const unit of others) deployWhole(engine, chain, opened.imports, unit);
      known = { state, stage: new Stage(engine, chain) };
      this.stages.set(engine, known);
    }
    if (!known.stage.repeat()) known.stage.start(opened.imports, { set: state.set });
  }

  /**
   * Checks an expression as if it stood in the file, but with no heed to access. It becomes a function of the `given` names,
   * whose span is the expression's. It may use `before`. `name` is what messages call the text.
   */
  checkExpression(
    text: string,
    name: string,
    given: readonly Given[],
    wanted: Type,
  ): ExpressionOf<"closure"> | Problem {
    const { start } = this.sources.add(name, text);
    const span = { start, end: start + text.length };
    const parsed = parse(text, { offset: start });
    if (!parsed.ok) return parsed.problem;
    const [statement, another] = parsed.program.statements;
    if (statement?.kind !== "expression" || another)
      return { code: "syntax", span, message: "it must be one expression" };
    if (this.opened === undefined) return this.problems[0] as Problem;
    const context = new Context(this.sources, this.opened.module.top);
    context.ignoresAccess = true;
    const parameters = given.map(({ name, type }, index) => {
      const isHidden = name === "" || given.findLastIndex((other) => other.name === name) > index;
      return { label: undefined, name: isHidden ? `#${index}` : name, type };
    });
    const type: FunctionType = {
      kind: "function",
      view: false,
      parameters,
      required: parameters.length,
      returns: ANY_STRUCT,
    };
    const head = { ...span, parameters: parameters.map(({ name }) => ({ name: { ...span, text: name } })) };
    try {
      const closure = inFunction(context, head, type, undefined, () => {
        const befores: StatementOf<"declaration">[] = [];
        // A condition can hold no function, so the expression is made one only if it has to be.
        if (/\bbefore\s*\(/.test(text)) context.condition = { kind: "post", entry: context.scope, befores };
        return { befores, body: checkStatements(context, [{ ...span, kind: "return", value: statement.expression }]) };
      });
      const problem = context.problems.find((each) => !isInconclusive(each)) ?? context.problems[0];
      const [returned] = closure.body;
      const actual = returned?.kind === "return" ? returned.value?.type : undefined;
      if (problem || actual === undefined || isSubtype(actual, wanted)) return problem ?? closure;
      return { code: "type-mismatch", span, message: `it is ${mentionOne(actual)}, and must be ${mentionOne(wanted)}` };
    } catch (thrown) {
      return problemFromThrown(thrown, span);
    }
  }

  /** The help for a problem in this file, if a remedy for it passes the gate. */
  remedyFor(problem: Problem): string | undefined {
    const file = this.sources.fileAt(problem.span.start);
    if (file === undefined || !this.holds(problem.span)) return undefined;
    const [advised] = this.checkAsEntry().advise([asInEntry(problem, file)]);
    return advised?.fix || advised?.suggestion ? advised.help : undefined;
  }

  /** The first error that `check` finds in it, even in a declaration that nothing needs. */
  firstError(): Diagnostic | undefined {
    const { problems, sources } = this.checkAsEntry(this.resolver);
    const errors = problems.filter(({ code }) => OUTCOME_OF_CODE[code] === "type-error");
    return toDiagnostics(sources, errors.slice(0, 1))[0];
  }

  /** This file or one that it imports, checked as an entry is, so that its spans start at 0. */
  checkWhole({ text, path }: SourceFile): CheckedSource {
    return text === this.source ? this.checkAsEntry() : this.codebase.check(text, { path });
  }

  holds(span: Span): boolean {
    return this.sources.fileAt(span.start)?.text === this.source;
  }

  /** The whole of each function that it declares, by where its name starts. */
  extents(): Map<number, Span> {
    const parts = [...spannedParts(this.opened?.unit.statements)];
    return new Map(
      parts.flatMap((part) => ("definition" in part && "name" in part ? [[(part.name as Span).start, part]] : [])),
    );
  }

  /** The declaration of the function in which a place lies, in this file or in one that it imports. */
  functionAround({ start, end }: Span): Span | undefined {
    const file = this.sources.fileAt(start);
    const statements = this.units().find((unit) => unit.file === file)?.statements;
    for (const part of spannedParts(statements))
      if ("definition" in part && part.start <= start && end <= part.end) return part;
    return undefined;
  }

  /** The names of the parameters of all functions in a part of it. */
  parametersIn({ start, end }: Span): string[] {
    return [...spannedParts(this.opened?.unit.statements)].flatMap((part) =>
      "definition" in part && part.start >= start && part.end <= end
        ? (part.definition as ast.FunctionExpression).parameters.map(({ name }) => name.text)
        : [],
    );
  }

  /** With no `file` if it lies in this one. */
  place(span: Span): ReturnType<Locator["place"]> {
    const { file, ...place } = this.locator.place(span);
    return file === undefined || this.holds(span) ? place : { file, ...place };
  }

  diagnostics(): Diagnostic[] {
    return toDiagnostics(this.sources, this.problems).map(({ file, ...diagnostic }, index) =>
      file === undefined || this.holds((this.problems[index] as Problem).span) ? diagnostic : { file, ...diagnostic },
    );
  }

  private checkAsEntry(resolver?: Resolver): CheckedSource {
    return this.codebase.recall(this.source, { path: this.path }, resolver);
  }

  /** After set-ups, it is the very contract that they have used, with the state that they left in it. */
  private open(source: string, path: string | undefined): ReturnType<Codebase["open"]> {
    const { codebase, state, folder } = this;
    if (!state.setup?.length) {
      const alone = codebase.open(source, { path });
      // A contract that the project lists must be the one that the project's other contracts import.
      const isListed =
        !("code" in alone) &&
        alone.unit.statements.some(
          (node) => node.kind === "type" && alone.imports.listedNames().includes(node.name.text),
        );
      return isListed ? codebase.open(source, { path }, "", codebase.library) : alone;
    }
    try {
      const { chain } = setUpChain(new Engine(), codebase, folder, state);
      this.resolver = chain.rules;
      return codebase.open(source, { path }, "", chain.rules);
    } catch (thrown) {
      const imports = codebase.withImports("", { path }, undefined, (made) => made);
      return { ...problemFromThrown(thrown, NOWHERE), imports };
    }
  }

  private find(name: string): Variable | Problem | undefined {
    const binding = resolved(this.opened?.module.top.outer.own(name));
    if (binding?.kind === "unknown name") return binding.type.cause;
    return binding?.kind === "variable" ? binding : undefined;
  }
}
