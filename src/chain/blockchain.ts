import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { Library } from "../program/library.ts";
import type { Resolver } from "../program/resolver.ts";
import type { Unit } from "../program/unit.ts";
import type { CompositeType } from "../types/declared.ts";
import { Heap } from "../values/heap.ts";
import { Register, type Snapshot, Table } from "../values/journal.ts";
import type { Instance } from "../values/values.ts";
import { Account, type AccountKey, type Deployment, HOST_KEY } from "./accounts.ts";
import { Blocks, DEFAULT_TIME } from "./blocks.ts";
import { type Random, seeded } from "./crypto/random.ts";
import type { DeploymentRecord } from "./deployment/record.ts";

/** Flow's own accounts come first, and then the twenty that `flow test` makes. */
export const LAST_SYSTEM_ADDRESS = 5n;
export const FIRST_NEW_ADDRESS = 0x1an;

/** How a chain finds code, and how closely it follows that of `flow test`. */
export interface Rules extends Resolver {
  readonly library: Library;
  /** Addresses are then what they are in `flow test`, and an account exists only once it has been made. */
  readonly isEmulated: boolean;
  /** The contract of this name that is Flow's own. */
  findSystem(name: string, span: Span): Unit | Problem;
}

/** What the host decides, as far as the user has said. */
export interface Genesis {
  /** A UFix64. */
  readonly time: bigint | undefined;
  readonly height: bigint | undefined;
  readonly seed: string | undefined;
}

/** Why what an account holds is unknown. */
export interface UnknownAccount {
  readonly problem: (span: Span) => Problem;
}

/** Stands for every account, among those whose contents are unknown. */
export const ANY_ACCOUNT = -1n;

/** All the state of one chain. It changes only through its journal, so one snapshot covers all of it. */
export class Blockchain {
  readonly heap = new Heap();
  readonly journal = this.heap.journal;
  readonly genesis: Genesis;
  readonly blocks: Blocks;
  readonly random: Register<Random>;
  readonly nextUuid = new Register(this.journal, 1);
  readonly nextAddress = new Register(this.journal, FIRST_NEW_ADDRESS);
  /** A new object whenever a contract comes, changes or goes. */
  readonly codeVersion = new Register<object>(this.journal, {});
  /** Whether a transaction has added or updated a contract. */
  readonly hasPlacedCode = new Register(this.journal, false);
  readonly unknownAccounts = new Table<bigint, UnknownAccount>(this.journal);
  /** What is known of each contract that was deployed on demand. */
  readonly records = new Table<Instance, DeploymentRecord>(this.journal);
  /** The files whose contracts an `init` may have put within the reach of others, by way of an account. */
  readonly exposed = new Table<Unit, true>(this.journal);
  /** The units that are known to be deployed, with all that they import. */
  readonly complete = new Table<Unit, true>(this.journal);
  /** The last block that `RandomBeaconHistory` has a source for, once that is deployed. */
  readonly beacon = new Register<{ readonly type: CompositeType; readonly height: bigint } | undefined>(
    this.journal,
    undefined,
  );
  rules: Rules;
  private readonly accounts = new Table<bigint, Account>(this.journal);

  constructor(genesis: Genesis, rulesFor: (chain: Blockchain) => Rules) {
    this.genesis = genesis;
    this.blocks = new Blocks(this.journal, genesis.time ?? DEFAULT_TIME, genesis.height);
    this.random = new Register(this.journal, seeded(genesis.seed ?? ""));
    this.rules = rulesFor(this);
  }

  /** Outside `flow test`, a contract or a signer may have any address, so every account is taken to exist. */
  exists(address: bigint): boolean {
    return !this.rules.isEmulated || (address > 0n && address < this.nextAddress.value);
  }

  account(address: bigint): Account {
    return this.accounts.get(address) ?? this.open(address, [HOST_KEY], this.exists(address));
  }

  /** Without making a record of one that nothing has touched. */
  findAccount(address: bigint): Account | undefined {
    return this.accounts.get(address);
  }

  allAccounts(): Account[] {
    return this.accounts.entries().map(([, account]) => account);
  }

  createAccount(keys: readonly AccountKey[]): Account {
    const address = this.nextAddress.value++;
    const account = this.account(address);
    account.keys.value = keys;
    account.awaitsVault.value ||= account.storage.size === 0;
    return account;
  }

  deployment(address: bigint, name: string): Deployment | undefined {
    return this.accounts.get(address)?.contracts.get(name);
  }

  /** `undefined` removes it. */
  setDeployment(address: bigint, name: string, deployment: Deployment | undefined): void {
    this.account(address).contracts.set(name, deployment);
    this.codeVersion.value = {};
    if (deployment?.isPlaced) this.hasPlacedCode.value = true;
  }

  /** Looks at the state of a snapshot, and comes back. What `look` changes is lost. */
  visit<Seen>(snapshot: Snapshot, look: () => Seen): Seen {
    const present = this.journal.snapshot();
    this.journal.restore(snapshot);
    try {
      return look();
    } finally {
      this.journal.restore(present);
    }
  }

  private open(address: bigint, keys: readonly AccountKey[], awaitsVault: boolean): Account {
    const account = new Account(this.journal, address, keys, awaitsVault);
    this.accounts.set(address, account);
    return account;
  }
}
