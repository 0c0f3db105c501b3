import type { ImportRequest } from "../checker/importer.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { Library } from "../program/library.ts";
import { MISSING_IMPORTS } from "../program/messages.ts";
import { requestFor } from "../program/resolver.ts";
import { Unit } from "../program/unit.ts";
import type { Genesis, Rules } from "./blockchain.ts";
import { Blockchain } from "./blockchain.ts";

/** Imports lead to a project's files, which deploy themselves; but to what a transaction has deployed, where it has. */
export class ProjectRules implements Rules {
  readonly library: Library;
  readonly isEmulated = false;
  private readonly chain: Blockchain;
  /** Where the project lies. */
  private readonly home: string;

  constructor(chain: Blockchain, library: Library, home: string) {
    this.chain = chain;
    this.library = library;
    this.home = home;
  }

  get version(): object {
    return this.chain.hasPlacedCode.value ? this.chain.codeVersion.value : this.library.version;
  }

  find(request: ImportRequest, folder: string): Unit | Problem {
    const { name, location } = request;
    const added = name !== undefined && location.kind === "address" ? this.placed(location.value, name) : undefined;
    if (added) return added;
    const found = this.inFiles(request, folder);
    if (!this.chain.hasPlacedCode.value) return found;
    if (found instanceof Unit) return this.asDeployed(found, name);
    return (location.kind === "address" ? undefined : this.onlyOneNamed(name)) ?? found;
  }

  findSystem(name: string, span: Span): Unit | Problem {
    return this.find(requestFor(name, span), this.home);
  }

  /** A set-up that lies outside the project imports from the project all the same. */
  private inFiles(request: ImportRequest, folder: string): Unit | Problem {
    const found = this.library.find(request, folder);
    if (found instanceof Unit || folder === this.home || found.feature !== MISSING_IMPORTS) return found;
    const atHome = this.library.find(request, this.home);
    return atHome instanceof Unit ? atHome : found;
  }

  private placed(address: bigint, name: string): Unit | undefined {
    const deployment = this.chain.deployment(address, name);
    return deployment?.isPlaced ? deployment.unit : undefined;
  }

  /** A file's contract as this chain has it or, if it imports one that has changed, as it would have it. */
  private asDeployed(unit: Unit, name: string | undefined): Unit | Problem {
    if (unit.kind !== "file") return unit;
    const address = unit.addressOf(name ?? "");
    const deployment = name === undefined ? undefined : this.chain.deployment(address, name);
    if (deployment && (deployment.isPlaced || deployment.unit === unit)) return deployment.unit;
    return this.library.placements.relinked(unit, address, (request) => this.find(request, unit.folder));
  }

  private onlyOneNamed(name: string | undefined): Unit | undefined {
    const [unit, another] = this.chain.allAccounts().flatMap(({ address }) => this.placed(address, name ?? "") ?? []);
    return another ? undefined : unit;
  }
}

export function projectChain(genesis: Genesis, library: Library, home: string): Blockchain {
  return new Blockchain(genesis, (chain) => new ProjectRules(chain, library, home));
}
