import type { ImportRequest } from "../../checker/importer.ts";
import { problemFromThrown } from "../../diagnostics/limits.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { SourceFile } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { DEFAULT_ADDRESS, type Library } from "../../program/library.ts";
import { isCadencePath } from "../../program/manifest.ts";
import { MISSING_IMPORTS, notCadenceFile } from "../../program/messages.ts";
import { folderOf, resolvePath } from "../../program/paths.ts";
import type { ContractCode } from "../../program/placements.ts";
import { type Resolver, requestFor } from "../../program/resolver.ts";
import { Unusable } from "../../program/store.ts";
import { SERVICE_ADDRESS, SYSTEM_CONTRACTS, systemContractAt } from "../../program/system-contracts.ts";
import { Unit } from "../../program/unit.ts";
import { addressDigits } from "../../types/names.ts";
import { formatAddress } from "../../values/printer.ts";
import type { Blockchain, Rules } from "../blockchain.ts";

/** Hears of something that cadnum lets pass, and that `flow test` refuses. It may throw a `Halt`. */
export type Leniency = (reason: string, span: Span) => void;

type NamedFile = ContractCode & { readonly file: SourceFile };

/** What a test file's surroundings say about contracts, before any is deployed. */
export class TestProject {
  readonly library: Library;
  /** Where the test file lies. */
  readonly folder: string;
  readonly excuse: Leniency;
  private readonly system = new Map<string, Unit>();
  private readonly files = new Map<string, NamedFile>();
  private readonly declared = new Map<string, Unit>();

  constructor(library: Library, folder: string, excuse: Leniency) {
    this.library = library;
    this.folder = folder;
    this.excuse = excuse;
    library.serves(folder);
  }

  /** Where `flow test` has a contract: at its `testing` alias, or else where Flow keeps it. */
  addressOf(name: string): bigint | undefined {
    const alias = this.library.manifests.about(name, this.folder, (manifest) => manifest.aliasOf(name, "testing"));
    return alias ?? SYSTEM_CONTRACTS.get(name)?.address;
  }

  /** `import Crypto`, with no quotes, is Flow's own whatever `flow.json` says. */
  addressIn({ name = "", location }: ImportRequest): bigint | undefined {
    if (location.kind === "address") return location.value;
    return location.kind === "identifier" && name === "Crypto" ? SERVICE_ADDRESS : this.addressOf(name);
  }

  /** Where cadnum puts one that has no such address. */
  fallbackAddress(name: string): bigint {
    return this.library.aliasOf(name, this.folder) ?? DEFAULT_ADDRESS;
  }

  /** Whether there is a `flow.json`, and it does not list this name. */
  isUnlisted(name: string): boolean {
    const { manifests } = this.library;
    return manifests.nearest(this.folder) !== undefined && !manifests.about(name, this.folder, () => true);
  }

  /** One of Flow's own, as the chain has it from the start. The project's own work on such a contract is not that. */
  systemUnit(name: string, span: Span): Unit | Problem {
    const { library, folder } = this;
    return remember(this.system, name, span, () => {
      const isOwnWork = library.manifests.about(
        name,
        folder,
        (each) => each.listingsOf(name)[0]?.section === "contracts",
      );
      const file = (isOwnWork ? library.given(name, span) : undefined) ?? library.find(requestFor(name, span), folder);
      if (!(file instanceof Unit)) return file;
      return library.placements.place(file, SYSTEM_CONTRACTS.get(name)?.address ?? SERVICE_ADDRESS, (request) =>
        SYSTEM_CONTRACTS.has(request.name ?? "")
          ? this.systemUnit(request.name ?? "", request.span)
          : this.declaredUnit(request),
      );
    });
  }

  /** A contract as the project's files have it. An import of a path goes by the name that it imports, as in `flow test`. */
  declaredUnit(request: ImportRequest, from = this.folder): Unit | Problem {
    const { library, folder } = this;
    const { name = "", location, span } = request;
    const address = this.addressIn(request) ?? this.fallbackAddress(name);
    if (systemContractAt(address, name)) return this.systemUnit(name, span);
    return remember(this.declared, `${address} ${name}`, span, () => {
      const byName = library.find(requestFor(name, span), folder);
      const file = byName instanceof Unit || location.kind === "address" ? byName : library.find(request, from);
      if (!(file instanceof Unit)) return file;
      return library.placements.place(file, address, (inner) => this.declaredUnit(inner, file.folder));
    });
  }

  /** A .cdc file that a test names: beside the test, or else in the project's root. `undefined` if there is none. */
  read(path: string, span: Span): NamedFile | undefined {
    const found = this.files.get(path) ?? this.look(path, span);
    if (found) this.files.set(path, found);
    return found;
  }

  private look(path: string, span: Span): NamedFile | undefined {
    const { store, manifests } = this.library;
    if (!isCadencePath(path)) throw new Halt(notCadenceFile(path, span));
    for (const folder of [this.folder, manifests.nearest(this.folder)?.folder ?? store.cwd ?? ""]) {
      const full = resolvePath(folder, path);
      const file = store.read(full);
      if (file instanceof Unusable) throw new Halt(file.problemAt(span));
      if (file) return { file, folder: folderOf(full) };
    }
    return undefined;
  }
}

/** Only a unit is kept. A problem is found again, since its span is that of the import. */
function remember(memory: Map<string, Unit>, key: string, span: Span, find: () => Unit | Problem): Unit | Problem {
  const known = memory.get(key);
  if (known) return known;
  try {
    const found = find();
    if (found instanceof Unit) memory.set(key, found);
    return found;
  } catch (thrown) {
    return problemFromThrown(thrown, span);
  }
}

/** What a test file, and its helpers, get by an import. */
export class TestFileResolver implements Resolver {
  readonly version = {};
  private readonly project: TestProject;

  constructor(project: TestProject) {
    this.project = project;
  }

  find(request: ImportRequest, folder: string): Unit | Problem {
    const { library } = this.project;
    const { name, location } = request;
    const text = location.kind === "address" ? undefined : location.text;
    const builtIn = text === "Test" || text === "BlockchainHelpers" ? library.builtIn(text) : undefined;
    if (builtIn) return builtIn;
    if (name !== undefined && !text?.includes(HELPER)) return this.contract(request, folder);
    const file = library.find(request, folder);
    if (!(file instanceof Unit)) return file.feature === MISSING_IMPORTS ? asError(file) : file;
    return library.placements.place(file, DEFAULT_ADDRESS, (inner) => this.find(inner, file.folder));
  }

  private contract(request: ImportRequest, folder: string): Unit | Problem {
    const { name = "" } = request;
    const found = this.project.declaredUnit(request, folder);
    const isUnheardOf = !SYSTEM_CONTRACTS.has(name) && this.project.isUnlisted(name);
    return found instanceof Unit || found.feature !== MISSING_IMPORTS || !isUnheardOf ? found : asError(found);
  }
}

/** `flow test` takes an import whose path holds this for a file of helpers, and any other for a contract. */
export const HELPER = "_helper";

/** No installing would bring it, so `flow test` fails on it too. */
function asError({ feature: _, ...missing }: Problem): Problem {
  return { ...missing, code: "invalid-import" };
}

/** An import leads to what is deployed at its address, and to nothing else. */
export class EmulatorRules implements Rules {
  readonly library: Library;
  readonly isEmulated = true;
  /** Set while `deployContract` runs, whose contract may import one that the test never deployed. */
  isLenient = false;
  private readonly chain: Blockchain;
  private readonly project: TestProject;

  constructor(chain: Blockchain, project: TestProject) {
    this.library = project.library;
    this.chain = chain;
    this.project = project;
  }

  get version(): object {
    return this.chain.codeVersion.value;
  }

  find(request: ImportRequest, folder: string): Unit | Problem {
    const { project, chain } = this;
    const { name = "", location, span } = request;
    const listed = project.addressIn(request);
    const address = listed ?? project.fallbackAddress(name);
    const deployed = chain.deployment(address, name);
    if (deployed) return deployed.unit;
    if (systemContractAt(address, name)) return project.systemUnit(name, span);
    const declared = this.isLenient ? project.declaredUnit(request, folder) : undefined;
    if (declared instanceof Unit) {
      project.excuse(`${quote(name)} is imported before it is deployed`, span);
      return declared;
    }
    const spelled = location.kind === "address" || request.name !== undefined ? name : location.text;
    return {
      code: "invalid-import",
      span,
      message: `${quote(spelled)} is not deployed${listed === undefined ? "" : ` at ${formatAddress(address)}`}`,
      help:
        listed === undefined
          ? "give it a `testing` alias in `flow.json`, and deploy it"
          : "deploy it first, with `Test.deployContract`",
      phrase:
        listed === undefined
          ? "expecting an AddressLocation"
          : `cannot find declaration \`${name}\` in \`${addressDigits(address)}.${name}\``,
      isPhrasePartial: true,
    };
  }

  findSystem(name: string, span: Span): Unit | Problem {
    return this.project.systemUnit(name, span);
  }
}
