import { TEST_CONTRACT } from "../checker/builtins/testing.ts";
import type { Importer, ImportRequest } from "../checker/importer.ts";
import type { Module } from "../checker/modules.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { isCadencePath, type Listing, Manifest } from "./manifest.ts";
import { declaresAnother, missingImport, notCadence } from "./messages.ts";
import { folderAbove, folderOf, resolvePath } from "./paths.ts";
import { type FileStore, Unusable } from "./store.ts";
import { type Linker, Unit } from "./unit.ts";

export const DEFAULT_ADDRESS = 1n;

/** Contracts that are no files of their own, by name. A document's earlier examples declare such. */
export type Earlier = ReadonlyMap<string, { readonly path: string; readonly text: string }>;

/** Finds the file behind an import, and keeps one `Unit` for each. */
export class Library implements Linker {
  readonly store: FileStore;
  private readonly earlier: Earlier | undefined;
  private readonly units = new Map<object, Unit>();
  /** The first unit that was read with each text. */
  private readonly originals = new Map<string, Unit>();
  private readonly manifests = new Map<string, Manifest | Halt | Unusable | undefined>();
  private testContract: Unit | undefined;
  /** The `flow.json` of the entries that it serves, once one of them has imported something. */
  private home: { readonly manifest: Manifest | undefined } | undefined;

  constructor(store: FileStore, earlier?: Earlier) {
    this.store = store;
    this.earlier = earlier;
  }

  get sources(): SourceMap {
    return this.store.sources;
  }

  /** A unit for a text that is given, and not read. */
  adopt(path: string, text: string, mayBeSnippet = false): Unit {
    const full = resolvePath(this.store.cwd ?? "", path);
    return new Unit(this.store.add(full, text), path === "" ? full : folderOf(full), this, mayBeSnippet);
  }

  /** Whether an entry in this folder belongs to the same project as those before it. */
  serves(folder: string): boolean {
    const manifest = this.projectOf(folder);
    this.home ??= { manifest };
    return this.home.manifest === manifest;
  }

  find(request: ImportRequest, folder: string): Unit | Problem {
    const { location, name = "", span } = request;
    const text = location.kind === "address" ? name : location.text;
    try {
      if (/^\w+$/.test(text)) return this.findByName(text, folder, span);
      if (!isCadencePath(text)) return notCadence(text, location);
      const path = resolvePath(folder, text);
      // A tutorial tells its reader to save a contract, and then imports that file.
      const found = this.unitAt(path, span) ?? this.earlierUnit(name);
      return found ?? missingImport(text, span, { looked: [this.store.shown(path)] });
    } catch (thrown) {
      return problemFromThrown(thrown, span);
    }
  }

  /** What a request gets from the unit that it leads to. */
  moduleFor({ name, span }: ImportRequest, unit: Unit): Module | Problem {
    const module = unit.module();
    const isAnother = !("code" in module) && name !== undefined && !module.names.includes(name);
    return isAnother ? declaresAnother(name, span, unit) : module;
  }

  importerOf(unit: Unit): Importer {
    return {
      load: (request) => {
        const target = unit.linkAt(request)?.target ?? this.find(request, unit.folder);
        return target instanceof Unit ? this.moduleFor(request, target) : target;
      },
      isBuiltIn: unit === this.testContract,
      implicitNames: () => [],
      addressOf: (contract) => this.aliasOf(contract, unit.folder) ?? unit.importedFrom ?? DEFAULT_ADDRESS,
    };
  }

  aliasOf(contract: string, folder: string): bigint | undefined {
    return unlessFaulty(() => {
      for (const manifest of this.manifestsAbove(folder, NOWHERE)) {
        if (manifest.lists(contract)) return manifest.aliasOf(contract);
      }
      return undefined;
    });
  }

  /** The names that can be imported by themselves. Throws a `Halt` for a faulty `flow.json`. */
  listedNames(folder: string): string[] {
    const [nearest] = this.manifestsAbove(folder, NOWHERE);
    return [...(nearest?.names() ?? []), ...(this.earlier?.keys() ?? [])];
  }

  private earlierUnit(name: string): Unit | undefined {
    const given = this.earlier?.get(name);
    return given && this.keep(given, () => this.adopt(given.path, given.text));
  }

  private findByName(name: string, folder: string, span: Span): Unit | Problem {
    const earlier = this.earlierUnit(name);
    if (earlier) return earlier;
    const looked = new Set<string>();
    const listings: Listing[] = [];
    const tryPath = (path: string): Unit | undefined => {
      looked.add(this.store.shown(path));
      return this.unitAt(path, span);
    };
    const tryListed = (manifest: Manifest): Unit | undefined => {
      // Only for its `Halt`: this is the import that a faulty alias is blamed on.
      manifest.aliasOf(name);
      for (const listing of manifest.listingsOf(name)) {
        listings.push(listing);
        if (listing.canonical !== undefined && listing.canonical !== name)
          throw new Halt(unsupported("a contract that `flow.json` deploys under a second name", span));
        const found = listing.path === undefined ? undefined : tryPath(listing.path);
        if (found) return found;
      }
      return undefined;
    };
    const manifests = this.manifestsAbove(folder, span);
    const nearest = manifests.next().value;
    const home = this.home?.manifest;
    // A chain has one of each contract. So where an inner project depends on one, it gets the entry's, not a second copy.
    const defers = home !== nearest && nearest?.listingsOf(name)[0]?.section === "dependencies";
    const shared = defers && home ? tryListed(home) : undefined;
    let found = shared ?? (nearest && tryListed(nearest)) ?? tryPath(resolvePath(folder, `${name}.cdc`));
    // A project that lies inside another, as a submodule does, seldom has its own dependencies installed.
    for (let outer = found ? undefined : manifests.next().value; outer && !found; outer = manifests.next().value)
      found = tryListed(outer);
    if (found === undefined && name === "Test" && listings.length === 0) {
      this.testContract ??= this.adopt("Test.cdc", TEST_CONTRACT);
      return this.testContract;
    }
    return (
      found ?? missingImport(name, span, { looked: [...looked], listings, nearest, hasFiles: this.store.hasFiles })
    );
  }

  private unitAt(path: string, span: Span): Unit | undefined {
    const file = this.store.read(path);
    if (file instanceof Unusable) throw new Halt(file.problemAt(span));
    return (
      file &&
      this.keep(file, () => {
        const unit = new Unit(file, folderOf(path), this);
        // For a cycle of imports to find, while its links are compared.
        this.units.set(file, unit);
        return this.originalOf(unit);
      })
    );
  }

  /** A project has one of each contract, even where a symbolic link or a copy gives it a second path. */
  private originalOf(unit: Unit): Unit {
    const original = this.originals.get(unit.file.text);
    if (original === undefined) this.originals.set(unit.file.text, unit);
    if (original === undefined || this.projectOf(original.folder) !== this.projectOf(unit.folder)) return unit;
    const targetsOf = ({ links }: Unit) => links.map(({ target }) => target instanceof Unit && target);
    const targets = targetsOf(original);
    return targetsOf(unit).every((target, index) => target === targets[index]) ? original : unit;
  }

  private keep(key: object, make: () => Unit): Unit {
    const unit = this.units.get(key) ?? make();
    this.units.set(key, unit);
    return unit;
  }

  private projectOf(folder: string): Manifest | undefined {
    return unlessFaulty(() => this.manifestsAbove(folder, NOWHERE).next().value);
  }

  /** Nearest first. Each is read only if it is asked for. */
  private *manifestsAbove(start: string, span: Span): Generator<Manifest, undefined> {
    for (let folder: string | undefined = start; folder !== undefined; folder = folderAbove(folder)) {
      if (!this.manifests.has(folder))
        this.manifests.set(folder, toManifest(this.store.read(resolvePath(folder, "flow.json")), folder));
      const found = this.manifests.get(folder);
      if (found instanceof Unusable) throw new Halt(found.problemAt(span));
      if (found instanceof Halt) throw found;
      if (found) yield found;
    }
  }
}

/** A fault in `flow.json` is left to the import that meets it. */
function unlessFaulty<Found>(read: () => Found): Found | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Halt) return undefined;
    throw thrown;
  }
}

function toManifest(file: SourceFile | Unusable | undefined, folder: string): Manifest | Halt | Unusable | undefined {
  if (file === undefined || file instanceof Unusable) return file;
  try {
    return new Manifest(file, folder);
  } catch (thrown) {
    if (thrown instanceof Halt) return thrown;
    throw thrown;
  }
}
