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
    return unlessFaulty(() => this.above(folder).next().value);
  }

  /** Asks the nearest one that lists a contract. */
  about<Found>(contract: string, folder: string, ask: (manifest: Manifest) => Found): Found | undefined {
    return unlessFaulty(() => {
      for (const manifest of this.above(folder)) if (manifest.lists(contract)) return ask(manifest);
      return undefined;
    });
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
