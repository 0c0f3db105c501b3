import { PREDECLARED } from "../checker/builtins/prelude.ts";
import { type Importer, type ImportRequest, requestsOf } from "../checker/importer.ts";
import { Module } from "../checker/modules.ts";
import { Halt, type Problem } from "../diagnostics/problem.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type * as ast from "../parser/ast.ts";
import { type ParsedProgram, parse, parseBuiltIn, parseFile } from "../parser/parse.ts";
import type { CompositeType, DeclaredType } from "../types/declared.ts";
import { typesIn } from "./declared-types.ts";
import { declaresAnother } from "./messages.ts";

/** An import, with the file that it leads to or the reason why it leads to none. */
export interface Link {
  readonly request: ImportRequest;
  readonly target: Unit | Problem;
}

/** For two texts with the same imports: whether each import leads to the same unit, or the same problem. */
export function leadAlike(a: readonly Link[], b: readonly Link[]): boolean {
  return a.every(({ target }, index) => {
    const other = b[index]?.target;
    return target instanceof Unit || other instanceof Unit ? target === other : target.message === other?.message;
  });
}

/** The link that imports the same name from the same place, wherever in a source the request stands. */
export function linkLike(links: readonly Link[], { name, location }: ImportRequest): Link | undefined {
  const placeOf = (from: ast.ImportLocation): bigint | string => (from.kind === "address" ? from.value : from.text);
  return links.find(({ request }) => request.name === name && placeOf(request.location) === placeOf(location));
}

/** What a unit needs to know of its surroundings. */
export interface Linker {
  readonly sources: SourceMap;
  find(request: ImportRequest): Unit | Problem;
  addressOf(contract: string): bigint;
}

/** A `snippet` may have statements among its declarations, which never run. A `built-in` may have natives. */
export type UnitKind = "file" | "snippet" | "built-in";

const PARSERS = { file: parseFile, snippet: parse, "built-in": parseBuiltIn };

/** A shorter file takes little longer to parse whole than its imports do alone. */
const WORTH_CUTTING = 1_000;

/** A file that can be imported. It is parsed, and its names are declared, only when they are needed. */
export class Unit {
  readonly file: SourceFile;
  /** Where its own imports are looked for. */
  readonly folder: string;
  /** The address that it was first imported from, or the default. Unset until it has been imported. */
  importedFrom: bigint | undefined;
  readonly kind: UnitKind;
  private readonly linker: Linker;
  private parsed: ParsedProgram | undefined;
  private linked: readonly Link[] | undefined;
  private declared: Module | undefined;
  private ownContracts: readonly DeclaredType[] | undefined;
  private isDeclaring = false;

  constructor(file: SourceFile, folder: string, kind: UnitKind, linker: Linker) {
    this.kind = kind;
    this.file = file;
    this.folder = folder;
    this.linker = linker;
  }

  get links(): readonly Link[] {
    this.linked ??= this.head()
      .flatMap((node) => (node.kind === "import" ? requestsOf(node) : []))
      .map((request) => ({ request, target: this.linker.find(request) }));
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

  /** The contracts and contract interfaces that it declares. Throws a `Halt` if it is faulty. */
  get deployables(): readonly DeclaredType[] {
    const module = this.module();
    if ("code" in module) throw new Halt(module);
    this.ownContracts ??= typesIn(module.top).filter(({ category }) => category === "contract");
    return this.ownContracts;
  }

  /** Its declarations, or the error that keeps them from being known. */
  module(): Module | Problem {
    const parsed = this.parse();
    if (!parsed.ok) return parsed.problem;
    if (this.declared === undefined) {
      if (this.isDeclaring) throw new Error(`the import cycle through ${this.file.path} went unnoticed`);
      this.isDeclaring = true;
      try {
        this.declared = new Module(this.linker.sources, parsed.program.statements, this.importer(), PREDECLARED);
      } finally {
        this.isDeclaring = false;
      }
    }
    return this.declared.error ?? this.declared;
  }

  /** What a request that leads here gets. */
  moduleFor({ name, span }: ImportRequest): Module | Problem {
    const module = this.module();
    const isAnother = !("code" in module) && name !== undefined && !module.names.includes(name);
    return isAnother ? declaresAnother(name, span, this) : module;
  }

  /** Of a contract that it declares. */
  addressOf(contract: string): bigint {
    return this.linker.addressOf(contract);
  }

  private importer(): Importer {
    return {
      load: (request) => {
        const target = this.linkAt(request)?.target ?? this.linker.find(request);
        return target instanceof Unit ? target.moduleFor(request) : target;
      },
      isBuiltIn: this.kind === "built-in",
      implicitNames: () => [],
      addressOf: (contract) => this.addressOf(contract),
    };
  }

  private parse(): ParsedProgram {
    this.parsed ??= PARSERS[this.kind](this.file.text, { offset: this.file.start });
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
    if (text.length < WORTH_CUTTING || this.kind === "built-in") return this.statements;
    const declaration = /^(?:access|contract|pub)\b/gm;
    declaration.lastIndex = last.index;
    const end = declaration.exec(text)?.index;
    const head = end === undefined || this.parsed ? undefined : parseFile(text.slice(0, end), { offset: start });
    return head?.ok ? head.program.statements : this.statements;
  }
}
