import { takesAdvice, withAdviceTried } from "../advice/gate.ts";
import { newTopLevel } from "../checker/builtins/prelude.ts";
import { Context } from "../checker/context.ts";
import type { Module } from "../checker/modules.ts";
import { type Checked, checkParsed, checkProgram } from "../checker/program.ts";
import { isDeclaration } from "../checker/statements/blocks.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem } from "../diagnostics/problem.ts";
import { asInEntry } from "../diagnostics/relocate.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import type { DeclaredType } from "../types/declared.ts";
import { typesIn } from "./declared-types.ts";
import { withImportAdvice } from "./import-advice.ts";
import { Imports } from "./imports.ts";
import { type Earlier, Library, type LibraryOptions } from "./library.ts";
import type { SourceOptions } from "./options.ts";
import { folderOfEntry } from "./paths.ts";
import { RecentlyUsed } from "./recent.ts";
import { type Resolver, requestFor } from "./resolver.ts";
import { FileStore } from "./store.ts";
import { leadAlike, Unit } from "./unit.ts";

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

type EntryOptions = Pick<SourceOptions, "path" | "autoImport">;

interface CachedCheck extends EntryOptions {
  readonly entry: CheckedSource;
  /** The resolver's version when its imports were last seen to lead to the same units. */
  version: object;
}

/** In characters of source. Checked and compiled, each takes some hundred bytes. */
const CAPACITY = 2 ** 20;
/** How many checks of one text are kept. Its imports may differ from chain to chain. */
const MOST_CHECKS_OF_A_TEXT = 4;
/** How many problems in imported files get advice. Each costs a few checks of its file. */
const MOST_ADVISED_IN_IMPORTS = 3;

/** The one way in to the checker. It keeps what it has read, parsed and checked of the files that sources import. */
export class Codebase {
  private readonly store: FileStore;
  private readonly options: LibraryOptions;
  private current: Library;
  private readonly checked = new RecentlyUsed<CachedCheck[]>(CAPACITY);

  constructor({ files, cwd, contracts }: SourceOptions = {}, earlier?: Earlier) {
    this.store = new FileStore(files, cwd);
    this.options = { contracts, earlier };
    this.current = new Library(this.store, this.options);
  }

  get library(): Library {
    return this.current;
  }

  /**
   * Takes note that these files have changed. A contract on a chain is known by its text and its imports, so only the changed
   * ones, and those that import them, are checked again there.
   */
  invalidate(paths: Iterable<string>): void {
    for (const path of paths) this.store.forget(path);
    this.current = new Library(this.store, this.options, this.current.placements);
  }

  /** With a `resolver`, that decides what the imports mean, and not the files alone. */
  check(source: string, options: EntryOptions = {}, resolver?: Resolver): CheckedSource {
    const entry = this.checkOnce(source, options, resolver);
    return { ...entry, problems: entry.advise(entry.problems) };
  }

  /** As `check`, for a source that may come again. It is the same result for as long as its imports lead to the same. */
  recall(source: string, options: EntryOptions = {}, resolver?: Resolver): CheckedSource {
    const { path, autoImport } = options;
    const current = resolver ?? this.current;
    const known = this.checked.get(source) ?? [];
    const kept = known.find(
      (each) => each.path === path && each.autoImport === autoImport && this.stillHolds(each, current),
    );
    if (kept) return kept.entry;
    const entry = this.check(source, options, resolver);
    const fresh = { entry, path, autoImport, version: current.version };
    this.checked.set(source, [fresh, ...known.slice(0, MOST_CHECKS_OF_A_TEXT - 1)]);
    return entry;
  }

  private stillHolds(kept: CachedCheck, resolver: Resolver): boolean {
    const { links, folder, library } = kept.entry.imports;
    if (kept.version === resolver.version) return true;
    const now = links.map(({ request }) => ({ request, target: resolver.find(request, folder) }));
    if (library !== this.current || !leadAlike(links, now)) return false;
    kept.version = resolver.version;
    return true;
  }

  private checkOnce(source: string, options: EntryOptions, resolver: Resolver | undefined): CheckedSource {
    const parsed = parse(source);
    const syntax = parsed.program;
    const autoImport = options.autoImport ?? (syntax !== undefined && isSnippet(syntax));
    const recheck = (edited: string): CheckedSource => this.checkOnce(edited, options, resolver);
    return this.withImports(source, { ...options, autoImport }, resolver, (imports): CheckedSource => {
      const { sources } = imports;
      const top = newTopLevel(imports);
      const checked = checkParsed(new Context(sources, top), parsed);
      const problems = parsed.ok
        ? imports.blame(checked.problems).map((problem) => withImportAdvice(problem, imports))
        : checked.problems;
      const advise: CheckedSource["advise"] = (found) =>
        withAdviceTried(found, { source, recheck, checked: { ...checked, problems, sources } }).map((problem, index) =>
          index < MOST_ADVISED_IN_IMPORTS ? this.adviseInImport(problem, sources, resolver) : problem,
        );
      return { ...checked, problems, syntax, sources, imports, advise, declared: () => typesIn(top) };
    });
  }

  /** Remedies for a problem in an imported file are tried on that file. It gets the help, and no fix. */
  private adviseInImport(problem: Problem, sources: SourceMap, resolver: Resolver | undefined): Problem {
    const file = sources.fileAt(problem.span.start);
    if (file === undefined || !file.path.endsWith(".cdc") || !takesAdvice(problem)) return problem;
    const recheck = (edited: string): CheckedSource => this.checkOnce(edited, { path: file.path }, resolver);
    const [advised] = withAdviceTried([asInEntry(problem, file)], { source: file.text, recheck });
    return { ...problem, help: advised?.help, remedies: undefined };
  }

  /** Checks `code` as if it stood in `source`, which is read as an import is. It may use what is private there. */
  checkInside(source: string, code: string, options: EntryOptions = {}, resolver?: Resolver): CheckedSource {
    const opened = this.open(source, options, code, resolver);
    const { imports } = opened;
    const { sources } = imports;
    const parsed = parse(code);
    const failed = (problems: readonly Problem[]): Checked => ({ program: undefined, problems, functions: [] });
    const check = ({ top }: Module): Checked => {
      const context = new Context(sources, top);
      context.ignoresAccess = true;
      return parsed.ok ? checkProgram(context, parsed.program) : failed(parsed.problems);
    };
    const recheck = (edited: string): CheckedSource => this.checkInside(source, edited, options, resolver);
    const advise: CheckedSource["advise"] = (problems) => withAdviceTried(problems, { source: code, recheck });
    const checked = "code" in opened ? failed([opened]) : check(opened.module);
    return { ...checked, syntax: parsed.program, sources, imports, advise, declared: () => [] };
  }

  /** Its spans lie among the imported files', under `path`. `imports.sources` locates a problem. */
  open(
    source: string,
    options: EntryOptions = {},
    entry = "",
    resolver?: Resolver,
  ): Opened | (Problem & Pick<Opened, "imports">) {
    return this.withImports(entry, options, resolver, (imports) => {
      try {
        const own = imports.library.adopt(options.path ?? "", source, "snippet");
        const unit = resolver ? asResolved(own, resolver, imports.library) : own;
        const module = imports.include(unit) ?? unit.module();
        if ("code" in module) throw new Halt(module);
        return { module, unit, imports };
      } catch (thrown) {
        return { ...problemFromThrown(thrown, NOWHERE), imports };
      }
    });
  }

  /**
   * What an import leads to, and its address, can depend on the entry. One that differs gets a library of its own, unless a
   * resolver is given, whose chain already holds contracts from this one.
   */
  withImports<Made>(
    source: string,
    { path, autoImport = false }: EntryOptions,
    resolver: Resolver | undefined,
    make: (imports: Imports) => Made,
  ): Made {
    const sources = new SourceMap(source, this.store.sources);
    const folder = folderOfEntry({ path, cwd: this.store.cwd });
    const imports = new Imports(this.current, sources, folder, autoImport);
    if (resolver) imports.resolver = resolver;
    const made = make(imports);
    // What is kept of the entry must not keep a chain alive.
    imports.resolver = this.current;
    if (resolver || !imports.needsOwnLibrary) return made;
    this.current = new Library(this.store, this.options);
    return make(new Imports(this.current, sources, folder, autoImport));
  }
}

/** The unit that a chain has for this text, if it has one, or else the text with the imports that the chain gives it. */
function asResolved(own: Unit, resolver: Resolver, library: Library): Unit {
  const contract = own.statements.find((node) => node.kind === "type" && node.category === "contract");
  const name = contract && "name" in contract ? contract.name.text : "";
  const known = contract && resolver.find(requestFor(name), own.folder);
  if (known instanceof Unit && known.file.text === own.file.text) return known;
  const relinked = library.placements.relinked(own, own.addressOf(name), (request) =>
    resolver.find(request, own.folder),
  );
  return relinked instanceof Unit ? relinked : own;
}

/** Whether it has loose statements, unlike a script or another file of declarations. */
function isSnippet({ kind, statements }: ast.Program): boolean {
  const isLoose = (node: ast.Statement): boolean =>
    node.kind === "variable" || node.kind === "function" ? node.access === undefined : !isDeclaration(node);
  return kind === "snippet" && statements.some(isLoose);
}
