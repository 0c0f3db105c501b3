import { withVettedFixes } from "../advice/vet.ts";
import { Context } from "../checker/context.ts";
import type { Module } from "../checker/modules.ts";
import { type Checked, checkProgram } from "../checker/program.ts";
import { isDeclaration } from "../checker/statements/statements.ts";
import { TopLevel } from "../checker/top-level.ts";
import type { Files } from "../diagnostics/files.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem } from "../diagnostics/problem.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { echoingVariables } from "../interpreter/echoing.ts";
import type { Typed } from "../interpreter/execute.ts";
import type { Variant } from "../interpreter/variant.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import type { DeclaredType } from "../types/declared.ts";
import { VOID } from "../types/types.ts";
import type { Observer } from "../values/runtime.ts";
import type { Value } from "../values/values.ts";
import { type Recipient, readArguments } from "./arguments/arguments.ts";
import type { Reader } from "./arguments/reader.ts";
import { Engine } from "./engine.ts";
import { type Evaluation, echoTo, linesOf, type Result, Transcript, toEvaluation, toResult } from "./evaluation.ts";
import { Imports, typesIn } from "./imports/imports.ts";
import { Library } from "./imports/library.ts";
import { withImportAdvice } from "./imports/messages.ts";
import { folderOfEntry } from "./imports/paths.ts";
import { FileStore } from "./imports/store.ts";
import type { Unit } from "./imports/unit.ts";
import type { RunOptions, SourceOptions } from "./options.ts";

/** A source that has been checked. */
export interface Entry extends Checked {
  readonly syntax: ast.Program | undefined;
  /** Gives problems in this source the fixes that the checker accepts. */
  readonly advise: (problems: readonly Problem[]) => readonly Problem[];
  readonly sources: SourceMap;
  readonly imports: Imports;
  /** The types that it declares at its top level. */
  readonly declared: () => readonly DeclaredType[];
}

/** A source that has been read as an import is, so that each declaration is checked only when it is needed. */
export interface Opened {
  readonly module: Module;
  readonly unit: Unit;
  readonly imports: Imports;
}

/** Something to run: a program, or one function. */
export interface Job extends Pick<Entry, "sources" | "imports" | "declared"> {
  readonly advise?: Entry["advise"];
  /** Who takes the arguments. */
  readonly recipient: Recipient | undefined;
  /** Where the result comes from. */
  readonly span: Span;
  /** The call that starts it, which an error does not list. */
  readonly call: Span | undefined;
  /** Its result is printed as `log` would, and not as Cadence exports a script's. */
  readonly isSnippet?: boolean;
  /** Its code is compiled in this way, and for it alone. */
  readonly variant?: Variant | undefined;
  perform(reader: Reader, values: readonly Value[]): Typed | undefined;
}

/** Takes sources through the phases. It keeps what it has read, parsed, checked and compiled of their imports. */
export class Driver {
  private readonly files: Files | undefined;
  private store: FileStore | undefined;
  private library: Library | undefined;
  private engine: Engine | undefined;

  constructor(files?: Files) {
    this.files = files;
  }

  check(source: string, options: SourceOptions = {}): Entry {
    const entry = this.checkOnce(source, options);
    return { ...entry, problems: entry.advise(entry.problems) };
  }

  private checkOnce(source: string, options: SourceOptions): Entry {
    const parsed = parse(source);
    const syntax = parsed.program;
    const autoImport = options.autoImport ?? (syntax !== undefined && isSnippet(syntax));
    const recheck = (edited: string): Entry => this.checkOnce(edited, options);
    const advise: Entry["advise"] = (problems) => withVettedFixes(problems, { source, recheck });
    return this.withImports(source, { ...options, autoImport }, (imports): Entry => {
      const { sources } = imports;
      const top = new TopLevel(imports);
      const checked = syntax
        ? checkProgram(new Context(sources, top), syntax)
        : { program: undefined, problems: [], functions: [] };
      // What does parse is still worth warnings, but its errors could be echoes of what does not.
      const problems = parsed.ok
        ? imports.blame(checked.problems).map((problem) => withImportAdvice(problem, imports))
        : parsed.problems;
      return { ...checked, problems, syntax, sources, imports, advise, declared: () => typesIn(top) };
    });
  }

  /** Checks `code` as if it stood in `source`, which is read as an import is. It may use what is private there. */
  checkInside(source: string, code: string, options: SourceOptions = {}): Entry {
    const opened = this.open(source, options, code);
    const { imports } = opened;
    const { sources } = imports;
    const parsed = parse(code);
    const failed = (problems: readonly Problem[]): Checked => ({ program: undefined, problems, functions: [] });
    const check = ({ top }: Module): Checked => {
      const context = new Context(sources, top);
      context.ignoresAccess = true;
      return parsed.ok ? checkProgram(context, parsed.program) : failed(parsed.problems);
    };
    const recheck = (edited: string): Entry => this.checkInside(source, edited, options);
    const advise: Entry["advise"] = (problems) => withVettedFixes(problems, { source: code, recheck });
    const checked = "code" in opened ? failed([opened]) : check(opened.module);
    return { ...checked, syntax: parsed.program, sources, imports, advise, declared: () => [] };
  }

  /** Its spans lie among the imported files', under `path`. `imports.sources` locates a problem. */
  open(source: string, options: SourceOptions = {}, entry = ""): Opened | (Problem & Pick<Opened, "imports">) {
    return this.withImports(entry, options, (imports) => {
      try {
        const unit = imports.library.adopt(options.path ?? "", source, true);
        const module = imports.include(unit) ?? unit.module();
        if ("code" in module) throw new Halt(module);
        return { module, unit, imports };
      } catch (thrown) {
        return { ...problemFromThrown(thrown, NOWHERE), imports };
      }
    });
  }

  /** Gives the entry's problems, if it has any. The observer hears of imported functions, but not of their deployment. */
  run(entry: Entry, options: RunOptions = {}, observer?: Observer): Evaluation {
    const { sources, program, problems } = entry;
    if (program === undefined || problems.length > 0) return toEvaluation(sources, problems);
    const { main } = program;
    const echo = echoTo(main ? options.onVariable : options.onOutput, linesOf(sources.entry, 0, 1));
    const job: Job = {
      ...entry,
      recipient: main && { name: "main", span: main.variable.span, parameters: main.value.parameters },
      span: main?.variable.span ?? program.statements.at(-1) ?? NOWHERE,
      call: main,
      isSnippet: main === undefined,
      variant: main && echo && echoingVariables(program, echo),
      perform: ({ interpreter }, values) =>
        main
          ? interpreter.runScript(sources, program, values)
          : interpreter.runSnippet(sources, program, VOID, echo).result,
    };
    return this.perform(job, options, observer);
  }

  /** Each job starts from the freshly deployed state. */
  perform(job: Job, options: RunOptions, observer?: Observer): Evaluation {
    // A listener may start another job, which must leave this one's state alone.
    const engine = job.variant ? new Engine(job.variant) : (this.engine ?? new Engine());
    this.engine = undefined;
    const { runtime } = engine;
    const { set, blockTime, blockHeight, maxSteps } = options;
    const { declared } = job;
    const transcript = new Transcript(options.onOutput);
    let problems: readonly Problem[] = [];
    let result: Result | undefined;
    const problem = runtime.attempt(() => {
      const reader = engine.start(job.imports, {
        set,
        blockTime,
        blockHeight,
        maxSteps,
        declared,
        observer,
        transcript,
      });
      const given = readArguments(reader, job.recipient, options);
      problems = given.problems;
      const typed = problems.length === 0 ? job.perform(reader, given.values) : undefined;
      result = typed && toResult(runtime, typed, job.span, job.isSnippet);
    }, job.call);
    if (!job.variant) this.engine = engine;
    if (problem) problems = job.advise?.([problem]) ?? [problem];
    return toEvaluation(job.sources, problems, transcript, result);
  }

  /** What an import leads to, and its address, can depend on the entry. One that differs gets a library of its own. */
  withImports<Made>(source: string, options: SourceOptions, make: (imports: Imports) => Made): Made {
    this.store ??= new FileStore(this.files, options.cwd);
    this.library ??= new Library(this.store);
    const sources = new SourceMap(source, this.store.sources);
    const importsFrom = (library: Library): Imports =>
      new Imports(library, sources, folderOfEntry(options), options.autoImport ?? false);
    const imports = importsFrom(this.library);
    const made = make(imports);
    if (!imports.needsOwnLibrary) return made;
    this.library = new Library(this.store);
    return make(importsFrom(this.library));
  }
}

/** As against a script, or another file of declarations. */
function isSnippet({ kind, statements }: ast.Program): boolean {
  const isLoose = (node: ast.Statement): boolean =>
    node.kind === "variable" || node.kind === "function" ? node.access === undefined : !isDeclaration(node);
  return kind === "snippet" && statements.some(isLoose);
}
