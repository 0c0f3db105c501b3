import type { Importer, ImportRequest } from "../checker/importer.ts";
import type { Module } from "../checker/modules.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { Entitlement } from "../types/authorization.ts";
import type { CompositeType, DeclaredType, NamedType } from "../types/declared.ts";
import { isDeclared, typesIn } from "./declared-types.ts";
import { DEFAULT_ADDRESS, type Library } from "./library.ts";
import { importCycle } from "./messages.ts";
import type { Resolver } from "./resolver.ts";
import { type Link, Unit } from "./unit.ts";

/** A unit's place among one entry's imports. */
export interface ImportNode {
  readonly unit: Unit;
  /** Its turn to be deployed: after all that it imports. */
  readonly turn: number;
  /** The name that it was first imported by, if it was by one. */
  readonly name: string | undefined;
  readonly imports: readonly ImportNode[];
  readonly importers: ImportNode[];
}

interface Visit {
  readonly unit: Unit;
  readonly name: string | undefined;
  next: number;
}

/** What one entry imports, directly or not. The graph is whole and has no cycle, but its files may be yet unparsed. */
export class Imports implements Importer {
  readonly library: Library;
  resolver: Resolver;
  /** The entry's text, and the library's. */
  sources: SourceMap;
  /** Where the entry's imports are looked for. */
  folder: string;
  autoImport: boolean;
  /** Those that the entry names itself. */
  readonly roots: ImportNode[] = [];
  /** In the order of deployment. */
  readonly nodes: ImportNode[] = [];
  /** Set if the library serves another project, or has a file at another address than this entry would give it. */
  needsOwnLibrary = false;
  /** What kept `flow.json` from offering its names. */
  private manifestProblem: Problem | undefined;
  /** By where their text starts in the source map. */
  private readonly nodeOfFile = new Map<number, ImportNode>();
  /** Each import of the entry's, with what it led to. */
  readonly links: Link[] = [];
  private lacksRoot = false;
  private listed: { readonly folder: string; readonly names: readonly string[] } | undefined;

  constructor(library: Library, sources: SourceMap, folder: string, autoImport: boolean) {
    this.sources = sources;
    this.library = library;
    this.resolver = library;
    this.folder = folder;
    this.autoImport = autoImport;
  }

  load(request: ImportRequest): Module | Problem {
    const unit = this.resolver.find(request, this.folder);
    this.links.push({ request, target: unit });
    this.lacksRoot ||= !(unit instanceof Unit);
    if (!(unit instanceof Unit)) return unit;
    return this.include(unit, request) ?? unit.moduleFor(request);
  }

  implicitNames(): readonly string[] {
    return this.autoImport ? this.listedNames() : [];
  }

  addressOf(contract: string): bigint {
    return this.library.aliasOf(contract, this.folder) ?? DEFAULT_ADDRESS;
  }

  listedNames(): readonly string[] {
    const { folder } = this;
    try {
      if (this.listed?.folder !== folder) this.listed = { folder, names: this.library.listedNames(folder) };
      return this.listed.names;
    } catch (thrown) {
      this.manifestProblem = problemFromThrown(thrown, NOWHERE);
      return [];
    }
  }

  /** A name that seems undeclared may only be one that a faulty `flow.json` could not offer. */
  blame(problems: readonly Problem[]): readonly Problem[] {
    const { manifestProblem } = this;
    return manifestProblem && problems.some(({ code }) => code === "not-declared") ? [manifestProblem] : problems;
  }

  /** `undefined` for a type that the entry declares itself. */
  nodeOf({ span }: DeclaredType): ImportNode | undefined {
    const file = this.library.sources.fileAt(span.start);
    return file && this.nodeOfFile.get(file.start);
  }

  /** Throws a `Halt` if the file that was imported by that name is faulty. */
  contractNamed(name: string): CompositeType | undefined {
    for (const { unit } of this.nodes.filter((node) => node.name === name || node.name === undefined)) {
      const module = unit.module();
      if ("code" in module) throw new Halt(module);
      const found = module.contracts.find((contract) => contract.name === name);
      if (found) return found;
    }
    return undefined;
  }

  /** By its qualified name, among the entry's own types and the imported ones. */
  typeNamed(qualifiedName: string, declared: readonly DeclaredType[]): DeclaredType | Entitlement | undefined {
    const [outermost, ...inner] = qualifiedName.split(".");
    const imported = this.nodes.filter(({ name }) => name === outermost || name === undefined).flatMap(typesOf);
    const found = inner.reduce<NamedType | undefined>(
      (outer, name) => (isDeclared(outer) ? outer.nested.get(name) : undefined),
      [...declared, ...imported].find(({ name }) => name === outermost),
    );
    return isDeclared(found) || found?.kind === "entitlement" ? found : undefined;
  }

  /** These types and those of the files up to `last`, or of all files, with the types nested in them. */
  typesUpTo(last: ImportNode | undefined, declared: readonly DeclaredType[]): DeclaredType[] {
    return withNested([...this.nodes.slice(0, last && last.turn + 1).flatMap(typesOf), ...declared]);
  }

  /** Whether some import leads to no file, or to one that does not parse. */
  get isIncomplete(): boolean {
    const leadsNowhere = ({ target }: Link): boolean => !(target instanceof Unit);
    return this.lacksRoot || this.nodes.some(({ unit }) => unit.links.some(leadsNowhere) || "code" in unit.module());
  }

  /** Adds a root, with all that it imports, unless there is a cycle among those, or one is past a limit. It needs no stack. */
  include(root: Unit, request?: ImportRequest): Problem | undefined {
    const path: Visit[] = [];
    const onPath = new Set<Unit>();
    const enter = (unit: Unit, by: ImportRequest | undefined): void => {
      if (this.nodeOfFile.has(unit.file.start)) return;
      this.noteAddress(unit, by);
      path.push({ unit, name: by?.name, next: 0 });
      onPath.add(unit);
    };
    if (!this.library.serves(this.folder)) this.needsOwnLibrary = true;
    enter(root, request);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const link = visit.unit.links[visit.next++];
      if (link === undefined) {
        this.addNode(visit);
        onPath.delete(visit.unit);
        path.pop();
      } else if (link.target instanceof Unit) {
        const units = onPath.has(link.target) ? path.map(({ unit }) => unit) : undefined;
        if (units) return importCycle(units.slice(units.indexOf(link.target)), link.request.span);
        enter(link.target, link.request);
      } else if (link.target.code === "limit") return link.target;
    }
    const node = this.nodeOfFile.get(root.file.start);
    if (node) this.roots.push(node);
    return undefined;
  }

  /** Returns the way back to the graph as it is now. */
  savepoint(): () => void {
    const [roots, nodes, links] = [this.roots.length, this.nodes.length, this.links.length];
    return () => {
      this.roots.length = roots;
      this.links.length = links;
      for (const { unit, imports } of this.nodes.splice(nodes)) {
        this.nodeOfFile.delete(unit.file.start);
        for (const { importers } of imports) importers.pop();
      }
    };
  }

  private noteAddress(unit: Unit, request: ImportRequest | undefined): void {
    const address = request?.location.kind === "address" ? request.location.value : DEFAULT_ADDRESS;
    unit.importedFrom ??= address;
    const hasAlias = (): boolean => this.library.aliasOf(request?.name ?? "", unit.folder) !== undefined;
    if (unit.importedFrom !== address && !hasAlias()) this.needsOwnLibrary = true;
  }

  private addNode({ unit, name }: Visit): void {
    const imports = unit.links.flatMap(
      ({ target }) => (target instanceof Unit ? this.nodeOfFile.get(target.file.start) : undefined) ?? [],
    );
    const node: ImportNode = { unit, turn: this.nodes.length, name, imports, importers: [] };
    for (const { importers } of imports) importers.push(node);
    this.nodes.push(node);
    this.nodeOfFile.set(unit.file.start, node);
  }
}

function typesOf({ unit }: ImportNode): DeclaredType[] {
  const module = unit.module();
  return "code" in module ? [] : typesIn(module.top);
}

function withNested(types: readonly DeclaredType[]): DeclaredType[] {
  const all = new Set(types);
  for (const { nested } of all) for (const inner of nested.values()) if (isDeclared(inner)) all.add(inner);
  return [...all];
}
