import { Halt } from "../diagnostics/problem.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { Manifest } from "./manifest.ts";
import { folderAbove, resolvePath } from "./paths.ts";
import { type FileStore, Unusable } from "./store.ts";

/** The `flow.json` files among the user's, each read when it is first asked for. */
export class Manifests {
  private readonly store: FileStore;
  private readonly known = new Map<string, Manifest | Halt | Unusable | undefined>();
  /** By folder, and then by contract. */
  private readonly listings = new Map<string, Map<string, Manifest | undefined>>();
  private readonly homes = new Map<string, Manifest | undefined>();

  constructor(store: FileStore) {
    this.store = store;
  }

  /** Nearest first. Throws a `Halt` on coming to a faulty one. */
  *above(start: string, span: Span = NOWHERE): Generator<Manifest, undefined> {
    for (let folder: string | undefined = start; folder !== undefined; folder = folderAbove(folder)) {
      if (!this.known.has(folder))
        this.known.set(folder, toManifest(this.store.read(resolvePath(folder, "flow.json")), folder));
      const found = this.known.get(folder);
      if (found instanceof Unusable) throw new Halt(found.problemAt(span));
      if (found instanceof Halt) throw found;
      if (found) yield found;
    }
  }

  /** That of the project in which a folder lies. */
  nearest(folder: string): Manifest | undefined {
    if (!this.homes.has(folder))
      this.homes.set(
        folder,
        unlessFaulty(() => this.above(folder).next().value),
      );
    return this.homes.get(folder);
  }

  /** Asks the nearest one that lists a contract. */
  about<Found>(contract: string, folder: string, ask: (manifest: Manifest) => Found): Found | undefined {
    const manifest = this.listing(contract, folder);
    return manifest && unlessFaulty(() => ask(manifest));
  }

  private listing(contract: string, folder: string): Manifest | undefined {
    const known = this.listings.get(folder) ?? new Map<string, Manifest | undefined>();
    this.listings.set(folder, known);
    if (!known.has(contract)) {
      const search = (): Manifest | undefined => {
        for (const manifest of this.above(folder)) if (manifest.lists(contract)) return manifest;
        return undefined;
      };
      known.set(contract, unlessFaulty(search));
    }
    return known.get(contract);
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
