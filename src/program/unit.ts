import { type Importer, type ImportRequest, requestsOf } from "../checker/importer.ts";
import { Module } from "../checker/modules.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type * as ast from "../parser/ast.ts";
import { type ParsedProgram, parse, parseFile } from "../parser/parse.ts";
import type { CompositeType } from "../types/declared.ts";

/** An import, with the file that it leads to or the reason why it leads to none. */
export interface Link {
  readonly request: ImportRequest;
  readonly target: Unit | Problem;
}

/** What a unit needs of the library that holds it. */
export interface Linker {
  readonly sources: SourceMap;
  find(request: ImportRequest, folder: string): Unit | Problem;
  importerOf(unit: Unit): Importer;
}

/** A shorter file takes little longer to parse whole than its imports do alone. */
const WORTH_CUTTING = 1_000;

/** A file that can be imported. It is parsed, and its names are declared, only when they are needed. */
export class Unit {
  readonly file: SourceFile;
  /** Where its own imports are looked for. */
  readonly folder: string;
  /** The address that it was first imported from, or the default. Unset until it has been imported. */
  importedFrom: bigint | undefined;
  /** Set once its `init`, or that of a file which imports it, has been partly skipped. */
  isWithinReachOfChain = false;
  private readonly linker: Linker;
  /** It may then have statements among its declarations, which never run. */
  private readonly mayBeSnippet: boolean;
  private parsed: ParsedProgram | undefined;
  private linked: readonly Link[] | undefined;
  private declared: Module | undefined;
  private isDeclaring = false;

  constructor(file: SourceFile, folder: string, linker: Linker, mayBeSnippet = false) {
    this.mayBeSnippet = mayBeSnippet;
    this.file = file;
    this.folder = folder;
    this.linker = linker;
  }

  get links(): readonly Link[] {
    this.linked ??= this.head()
      .flatMap((node) => (node.kind === "import" ? requestsOf(node) : []))
      .map((request) => ({ request, target: this.linker.find(request, this.folder) }));
    return this.linked;
  }

  /** The link of a request in its own text. */
  linkAt({ name, span }: ImportRequest): Link | undefined {
    return this.links.find(({ request }) => request.span.start === span.start && request.name === name);
  }

  get statements(): readonly ast.Statement[] {
    return this.parse().program?.statements ?? [];
  }

  /** Its contracts, if anything has needed it yet. */
  get contractsSoFar(): readonly CompositeType[] {
    return this.declared?.contracts ?? [];
  }

  /** Its declarations, or the error that leaves them in doubt. */
  module(): Module | Problem {
    const parsed = this.parse();
    if (!parsed.ok) return parsed.problem;
    if (this.declared === undefined) {
      if (this.isDeclaring) throw new Error(`the import cycle through ${this.file.path} went unnoticed`);
      this.isDeclaring = true;
      try {
        this.declared = new Module(this.linker.sources, parsed.program.statements, this.linker.importerOf(this));
      } finally {
        this.isDeclaring = false;
      }
    }
    return this.declared.error ?? this.declared;
  }

  private parse(): ParsedProgram {
    this.parsed ??= (this.mayBeSnippet ? parse : parseFile)(this.file.text, { offset: this.file.start });
    return this.parsed;
  }

  /**
   * Statements among which are all its imports. Most files in a project's graph are needed for nothing else, so it is
   * cut at the first declaration after the last `import`. If that part parses alone, the cut fell between statements.
   */
  private head(): readonly ast.Statement[] {
    const { text, start } = this.file;
    const last = [...text.matchAll(/\bimport\b/g)].at(-1);
    if (last === undefined) return [];
    if (text.length < WORTH_CUTTING) return this.statements;
    const declaration = /^(?:access|contract|pub)\b/gm;
    declaration.lastIndex = last.index;
    const end = declaration.exec(text)?.index;
    const head = end === undefined || this.parsed ? undefined : parseFile(text.slice(0, end), { offset: start });
    return head?.ok ? head.program.statements : this.statements;
  }
}
