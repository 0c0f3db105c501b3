import type { Place } from "../../chain/deployment/places.ts";
import { type Files, readFrom } from "../../diagnostics/files.ts";
import type { SourceOptions } from "../../program/options.ts";
import { requestFor } from "../../program/resolver.ts";
import { Unit } from "../../program/unit.ts";
import type { ChainStateOptions } from "../../run/options.ts";
import { Workspace } from "../../run/workspace.ts";
import type { Snapshot } from "../../values/journal.ts";
import type { WhyUnknown } from "../running/results.ts";
import { PageAccounts } from "./accounts.ts";
import { BuiltState } from "./built-state.ts";
import { EarlierContracts } from "./earlier-contracts.ts";

/** Where a document stands, and the chain that it starts on. */
export interface StoryOptions
  extends Pick<SourceOptions, "files" | "cwd" | "contracts">,
    Omit<ChainStateOptions, "signers"> {
  readonly path: string;
  readonly maxSteps: number;
}

/** The one chain of a page, with all that its examples have deployed and sent. */
export class Story {
  readonly options: StoryOptions;
  /** The chain as the page finds it. Nothing is submitted to this one: examples run in its branches. */
  readonly start: Workspace;
  readonly accounts: PageAccounts;
  readonly contracts = new EarlierContracts();
  readonly built: BuiltState;
  /** By name, the page's contracts that leave something in an account as they are deployed, imported or not. */
  readonly residents = new Map<string, Unit>();
  /** What a script sees: the chain after the last transaction. */
  sent: Snapshot;
  /** What code that did not run may have changed on the chain since then. */
  readonly lostSinceSent = new Map<Place, WhyUnknown>();

  constructor(source: string, options: StoryOptions) {
    const hasSetUp = (options.setup ?? []).length > 0;
    const files: Files = (path) => this.contracts.files.get(path) ?? readFrom(options.files, path);
    this.options = options;
    this.accounts = new PageAccounts(source, hasSetUp);
    this.built = new BuiltState(hasSetUp);
    this.start = new Workspace({ ...options, files, earlier: this.contracts.byName });
    this.sent = this.start.state;
  }

  /** Whether an account may hold something that the page put there. */
  get hasStorage(): boolean {
    return !this.built.isEmpty || this.residents.size > 0 || this.built.hasFlow;
  }

  /** The file that an import of this name alone would find, if the page or the project lists one. */
  unitNamed(name: string): Unit | undefined {
    const { imports } = this.start;
    if (!this.contracts.byName.has(name) && !imports.listedNames().includes(name)) return undefined;
    const found = imports.resolver.find(requestFor(name), imports.folder);
    return found instanceof Unit ? found : undefined;
  }

  noteSent({ state }: Workspace): void {
    this.sent = state;
    this.lostSinceSent.clear();
  }
}
