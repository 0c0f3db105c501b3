import type { ImportRequest } from "../checker/importer.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { BUILT_IN_MODULES } from "./built-in-modules.ts";
import { isCadencePath, type Listing, type Manifest } from "./manifest.ts";
import { Manifests } from "./manifests.ts";
import { missingImport, notCadence, notCadenceFile } from "./messages.ts";
import type { SourceOptions } from "./options.ts";
import { folderOf, resolvePath } from "./paths.ts";
import { Placements } from "./placements.ts";
import type { Resolver } from "./resolver.ts";
import { type FileStore, Unusable } from "./store.ts";
import { SYSTEM_CONTRACTS } from "./system-contracts.ts";
import { leadAlike, Unit, type UnitKind } from "./unit.ts";

export const DEFAULT_ADDRESS = 1n;

/** Contracts that are no files of their own, by name. A document's earlier examples declare such. */
export type Earlier = ReadonlyMap<string, EarlierFile>;

export interface EarlierFile {
  readonly path: string;
  readonly text: string;
  /** It lies there, whichever address it is imported from. */
  readonly address: bigint;
}

export interface LibraryOptions extends Pick<SourceOptions, "contracts"> {
  readonly earlier?: Earlier | undefined;
}

/** Finds the file behind an import, as a project's folders and `flow.json` have it, and keeps one `Unit` for each. */
export class Library implements Resolver {
  readonly store: FileStore;
  readonly manifests: Manifests;
  readonly placements: Placements;
  private readonly options: LibraryOptions;
  private readonly units = new Map<object, Unit>();
  private readonly named = new Map<string, Unit>();
  /** The first unit that was read with each text. */
  private readonly originals = new Map<string, Unit>();
  /** The address that an import first gave a contract for which `flow.json` has none. */
  private readonly claimed = new Map<Unit, bigint>();
  /** The `flow.json` of the entries that it serves, once one of them has imported something. */
  private home: { readonly manifest: Manifest | undefined } | undefined;

  constructor(store: FileStore, options: LibraryOptions = {}, placements = new Placements(store)) {
    this.store = store;
    this.manifests = new Manifests(store);
    this.placements = placements;
    this.options = options;
  }

  get sources(): SourceMap {
    return this.store.sources;
  }

  /** Constant, since what an import leads to never changes within one library. */
  get version(): object {
    return this;
  }

  /** A unit for a text that is given, and not read. */
  adopt(path: string, text: string, kind: UnitKind = "file"): Unit {
    const full = resolvePath(this.store.cwd ?? "", path);
    return this.newUnit(this.store.add(full, text), path === "" ? full : folderOf(full), kind);
  }

  /** Whether an entry in this folder belongs to the same project as those before it. */
  serves(folder: string): boolean {
    const manifest = this.manifests.nearest(folder);
    this.home ??= { manifest };
    return this.home.manifest === manifest;
  }

  find(request: ImportRequest, folder: string): Unit | Problem {
    const { location, name = "", span } = request;
    const text = location.kind === "address" ? name : location.text;
    try {
      if (/^\w+$/.test(text) || this.manifests.about(text, folder, () => true)) {
        const unit = this.findByName(text, folder, span);
        const isPlaced = location.kind === "address" && unit instanceof Unit && !this.options.earlier?.has(name);
        return isPlaced ? this.atAddress(unit, name, location.value, folder) : unit;
      }
      if (!isCadencePath(text)) return notCadence(text, location);
      const path = resolvePath(folder, text);
      // A tutorial tells its reader to save a contract, and then imports that file.
      const found = this.unitAt(path, span) ?? this.earlierUnit(name);
      return found ?? missingImport(text, span, { looked: [this.store.shown(path)] });
    } catch (thrown) {
      return problemFromThrown(thrown, span);
    }
  }

  /** Where a contract lies if no import says: at its `testing` alias, where Flow keeps it, or at its `emulator` alias. */
  aliasOf(contract: string, folder: string): bigint | undefined {
    const on = (network: string): bigint | undefined =>
      this.manifests.about(contract, folder, (manifest) => manifest.aliasOf(contract, network));
    return on("testing") ?? SYSTEM_CONTRACTS.get(contract)?.address ?? on("emulator");
  }

  /** The names that can be imported by themselves. Throws a `Halt` for a faulty `flow.json`. */
  listedNames(folder: string): string[] {
    const [nearest] = this.manifests.above(folder);
    const { earlier, contracts = {} } = this.options;
    return [...(nearest?.names() ?? []), ...(earlier?.keys() ?? []), ...Object.keys(contracts)];
  }

  /** The contract of this name that the `contracts` option gives. */
  given(name: string, span: Span): Unit | undefined {
    const { contracts = {} } = this.options;
    const path = Object.hasOwn(contracts, name) ? contracts[name] : undefined;
    return path === undefined ? undefined : this.unitAt(resolvePath(this.store.cwd ?? "", path), span);
  }

  /** One of the modules that cadnum itself has. */
  builtIn(name: string): Unit | undefined {
    const module = BUILT_IN_MODULES.get(name);
    return module && this.keep(module, () => this.adopt(`${name}.cdc`, module.text, module.kind));
  }

  isBuiltIn(unit: Unit): boolean {
    return [...BUILT_IN_MODULES.values()].some(({ text }) => text === unit.file.text);
  }

  /** `undefined` if there is no such file. Throws a `Halt` if there is one that cannot be used. */
  unitAt(path: string, span: Span): Unit | undefined {
    if (!isCadencePath(path)) throw new Halt(notCadenceFile(this.store.shown(path), span));
    const file = this.store.read(path);
    if (file instanceof Unusable) throw new Halt(file.problemAt(span));
    return (
      file &&
      this.keep(file, () => {
        const unit = this.newUnit(file, folderOf(path), "file");
        // For a cycle of imports to find, while its links are compared.
        this.units.set(file, unit);
        return this.originalOf(unit);
      })
    );
  }

  private newUnit(file: SourceFile, folder: string, kind: UnitKind): Unit {
    const unit: Unit = new Unit(file, folder, kind, {
      sources: this.sources,
      find: (request) => this.find(request, folder),
      addressOf: (contract) => this.aliasOf(contract, folder) ?? unit.importedFrom ?? DEFAULT_ADDRESS,
    });
    return unit;
  }

  /** One name at two addresses is two contracts, unless both are that of one entry of `flow.json`, or of Flow's own. */
  private atAddress(unit: Unit, name: string, address: bigint, folder: string): Unit | Problem {
    const known = this.manifests.about(name, folder, (manifest) => manifest.addressesOf(name)) ?? [];
    if (known.length === 0 && !this.claimed.has(unit)) this.claimed.set(unit, address);
    if (SYSTEM_CONTRACTS.has(name) || known.includes(address) || this.claimed.get(unit) === address) return unit;
    return this.placements.place(unit, address, (request) => this.find(request, unit.folder));
  }

  private earlierUnit(name: string): Unit | undefined {
    const given = this.options.earlier?.get(name);
    if (given === undefined) return undefined;
    const unit = this.keep(given, () => this.adopt(given.path, given.text));
    unit.importedFrom = given.address;
    return unit;
  }

  /** Caches `search`, since a project's files mostly import the same few names. */
  private findByName(name: string, folder: string, span: Span): Unit | Problem {
    // A page may declare a contract again, so this is never kept.
    const earlier = this.earlierUnit(name);
    if (earlier) return earlier;
    const key = `${name} ${folder}`;
    const known = this.named.get(key);
    // Whoever listens for reads must hear of each path that was tried, and the project decides what an inner one borrows.
    const isKept = this.store.onRead === undefined && this.home !== undefined;
    if (known && isKept) return known;
    const found = this.search(name, folder, span);
    if (found instanceof Unit && isKept) this.named.set(key, found);
    return found;
  }

  private search(name: string, folder: string, span: Span): Unit | Problem {
    const looked = new Set<string>();
    const listings: Listing[] = [];
    const tryPath = (path: string | undefined): Unit | undefined => {
      if (path === undefined) return undefined;
      looked.add(this.store.shown(path));
      return this.unitAt(path, span);
    };
    const tryListed = (manifest: Manifest): Unit | undefined => {
      // Only for its `Halt`: this is the import that a faulty alias is blamed on.
      manifest.aliasOf(name, "testing") ?? manifest.aliasOf(name, "emulator");
      for (const listing of manifest.listingsOf(name)) {
        listings.push(listing);
        if (listing.canonical !== undefined && listing.canonical !== name)
          throw new Halt(unsupported("a contract that `flow.json` deploys under a second name", span));
        const found = tryPath(listing.path) ?? tryPath(listing.otherPath);
        if (found) return found;
      }
      return undefined;
    };
    const manifests = this.manifests.above(folder, span);
    const nearest = manifests.next().value;
    const home = this.home?.manifest;
    // A chain has one of each contract. So where an inner project depends on one, it gets the entry's, not a second copy.
    const isBorrowed = nearest?.listingsOf(name)[0]?.section === "dependencies" || SYSTEM_CONTRACTS.has(name);
    const shared = home && home !== nearest && isBorrowed ? tryListed(home) : undefined;
    let found = shared ?? (nearest && tryListed(nearest)) ?? tryPath(resolvePath(folder, `${name}.cdc`));
    // A project that lies inside another, as a submodule does, seldom has its own dependencies installed.
    for (let outer = found ? undefined : manifests.next().value; outer && !found; outer = manifests.next().value)
      found = tryListed(outer);
    return (
      found ??
      this.given(name, span) ??
      this.builtIn(name) ??
      missingImport(name, span, { looked: [...looked], listings, nearest, hasFiles: this.store.hasFiles })
    );
  }

  /** A project has one of each contract, even where a symbolic link or a copy gives it a second path. */
  private originalOf(unit: Unit): Unit {
    const original = this.originals.get(unit.file.text);
    if (original === undefined) this.originals.set(unit.file.text, unit);
    const { manifests } = this;
    if (original === undefined || manifests.nearest(original.folder) !== manifests.nearest(unit.folder)) return unit;
    return leadAlike(unit.links, original.links) ? original : unit;
  }

  private keep(key: object, make: () => Unit): Unit {
    const unit = this.units.get(key) ?? make();
    this.units.set(key, unit);
    return unit;
  }
}
