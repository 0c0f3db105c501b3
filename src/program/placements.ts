import type { ImportRequest } from "../checker/importer.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { importCycle, missingImport } from "./messages.ts";
import { RecentlyUsed } from "./recent.ts";
import type { FileStore } from "./store.ts";
import type { Linker } from "./unit.ts";
import { leadAlike, linkLike, Unit } from "./unit.ts";

/** In characters of source. Checked and compiled, each takes some hundred bytes. */
const CAPACITY = 4 * 2 ** 20;

/** A contract's text, and where it came from. */
export interface ContractCode {
  readonly file: Pick<SourceFile, "path" | "text">;
  readonly folder: string;
}

/**
 * Contracts at a given address, with given imports. Whoever asks for the same text, address and imports gets the same unit,
 * so that a contract is checked and compiled once however many chains it is deployed on.
 */
export class Placements {
  private readonly store: FileStore;
  private readonly placed = new RecentlyUsed<{ readonly address: bigint; readonly unit: Unit }[]>(CAPACITY);
  private readonly units = new WeakMap<SourceFile, Unit>();
  private readonly underWay: ContractCode[] = [];

  constructor(store: FileStore) {
    this.store = store;
  }

  place(code: ContractCode, address: bigint, find: (request: ImportRequest) => Unit | Problem): Unit | Problem {
    const { text } = code.file;
    return this.guarded(code, () => {
      const known = this.placed.get(text) ?? [];
      const links = known[0]?.unit.links.map(({ request }) => ({ request, target: find(request) }));
      const same = links && known.find((each) => each.address === address && leadAlike(each.unit.links, links));
      if (same) return same.unit;
      const unit = this.newUnit(code, address, find);
      this.placed.set(text, [...known, { address, unit }]);
      return unit;
    });
  }

  /** The unit whose text this is, if it was placed here. */
  unitOf(file: SourceFile): Unit | undefined {
    return this.units.get(file);
  }

  /** The unit itself, if its imports still lead to the same. */
  relinked(unit: Unit, address: bigint, find: Linker["find"]): Unit | Problem {
    let isSame = false;
    const found = this.guarded(unit, () => {
      isSame = leadAlike(
        unit.links,
        unit.links.map(({ request }) => ({ request, target: find(request) })),
      );
      return unit;
    });
    return isSame || found !== unit ? found : this.place(unit, address, find);
  }

  private guarded(code: ContractCode, link: () => Unit): Unit | Problem {
    const first = this.underWay.findIndex(({ file }) => file.text === code.file.text);
    if (first >= 0) return importCycle(this.underWay.slice(first), NOWHERE);
    this.underWay.push(code);
    try {
      return link();
    } finally {
      this.underWay.pop();
    }
  }

  private newUnit({ file, folder }: ContractCode, address: bigint, find: Linker["find"]): Unit {
    const { sources } = this.store;
    const linker: Linker = { sources, find, addressOf: () => address };
    const unit = new Unit(sources.add(file.path, file.text), folder, "file", linker);
    unit.importedFrom = address;
    this.units.set(unit.file, unit);
    // Its imports mean what they mean now, and it must not keep alive the chain that said so.
    const { links } = unit;
    linker.find = (request) => linkLike(links, request)?.target ?? missing(request);
    return unit;
  }
}

function missing({ name = "", span }: ImportRequest): Problem {
  return missingImport(name, span, { looked: [], hasFiles: false });
}
