import { withVettedFixes } from "../advice/vet.ts";
import { Context } from "../checker/context.ts";
import type { Module } from "../checker/modules.ts";
import type { Checked } from "../checker/program.ts";
import { checkProgram } from "../checker/program.ts";
import { isDeclaration } from "../checker/statements/statements.ts";
import { TopLevel } from "../checker/top-level.ts";
import type { Files } from "../diagnostics/files.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { Halt } from "../diagnostics/problem.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import type { DeclaredType } from "../types/declared.ts";
import { Imports, typesIn } from "./imports.ts";
import { Library } from "./library.ts";
import { withImportAdvice } from "./messages.ts";
import type { SourceOptions } from "./options.ts";
import { folderOfEntry } from "./paths.ts";
import { FileStore } from "./store.ts";
import type { Unit } from "./unit.ts";

/** A source that has been checked. */
export interface CheckedSource extends Checked {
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

/** The one way in to the checker. It keeps what it has read, parsed and checked of the files that sources import. */
export class Codebase {
  private readonly files: Files | undefined;
  private store: FileStore | undefined;
  private library: Library | undefined;

  constructor(files?: Files) {
    this.files = files;
  }

  check(source: string, options: SourceOptions = {}): CheckedSource {
    const entry = this.checkOnce(source, options);
    return { ...entry, problems: entry.advise(entry.problems) };
  }

  private checkOnce(source: string, options: SourceOptions): CheckedSource {
    const parsed = parse(source);
    const syntax = parsed.program;
    const autoImport = options.autoImport ?? (syntax !== undefined && isSnippet(syntax));
    const recheck = (edited: string): CheckedSource => this.checkOnce(edited, options);
    const advise: CheckedSource["advise"] = (problems) => withVettedFixes(problems, { source, recheck });
    return this.withImports(source, { ...options, autoImport }, (imports): CheckedSource => {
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
  checkInside(source: string, code: string, options: SourceOptions = {}): CheckedSource {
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
    const recheck = (edited: string): CheckedSource => this.checkInside(source, edited, options);
    const advise: CheckedSource["advise"] = (problems) => withVettedFixes(problems, { source: code, recheck });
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
