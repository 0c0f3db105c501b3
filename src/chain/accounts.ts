import { UFIX64 } from "../numbers/table.ts";
import { SERVICE_ADDRESS } from "../program/system-contracts.ts";
import type { Unit } from "../program/unit.ts";
import type { ReferenceType } from "../types/types.ts";
import { type Journal, Register, Table } from "../values/journal.ts";
import { setEntry } from "../values/mutation.ts";
import type { Runtime } from "../values/runtime.ts";
import type { CapabilityValue, Described, HashValue, SignatureValue } from "../values/values.ts";
import { PathMap } from "../values/values.ts";

/** What stands behind a capability, for as long as it is not revoked. */
export interface Controller {
  readonly id: bigint;
  readonly borrow: ReferenceType;
  /** The identifier of its storage path; `undefined` if it leads to the account itself. */
  readonly target: string | undefined;
  readonly tag: string;
}

/** A capability in an inbox. */
export interface Offer {
  readonly recipient: bigint;
  readonly capability: CapabilityValue;
}

export interface AccountKey {
  readonly bytes: Uint8Array;
  readonly signatureAlgorithm: SignatureValue["algorithm"];
  readonly hashAlgorithm: HashValue["algorithm"];
  /** A UFix64, with no fraction. */
  readonly weight: bigint;
  readonly isRevoked: boolean;
}

export interface Deployment {
  readonly unit: Unit;
  /** A transaction put it there, so an import of that name and address means this unit and not a file's. */
  readonly isPlaced: boolean;
}

/** The ids below this are taken from the start: by the FLOW vault's capabilities and, in the service account, by Flow's. */
function firstCapabilityId(address: bigint): bigint {
  return address === SERVICE_ADDRESS ? 12n : 3n;
}

/** All that one account holds. Every change to it is in the journal. */
export class Account {
  readonly address: bigint;
  readonly storage: PathMap;
  readonly published: PathMap;
  readonly controllers: Table<bigint, Controller>;
  readonly nextCapabilityId: Register<bigint>;
  readonly inbox: Table<string, Offer>;
  readonly keys: Register<readonly AccountKey[]>;
  readonly contracts: Table<string, Deployment>;
  /** Its FLOW vault is made when something first looks for it. Until then, its paths only count as taken. */
  readonly awaitsVault: Register<boolean>;

  constructor(journal: Journal, address: bigint, keys: readonly AccountKey[], awaitsVault: boolean) {
    this.address = address;
    this.storage = new PathMap(address, "storage");
    this.published = new PathMap(address, "public");
    this.controllers = new Table(journal);
    this.nextCapabilityId = new Register(journal, firstCapabilityId(address));
    this.inbox = new Table(journal);
    this.keys = new Register(journal, keys);
    this.contracts = new Table(journal);
    this.awaitsVault = new Register(journal, awaitsVault);
  }
}

/** Puts a value at a path or, with `undefined`, empties that. */
export function writePath(runtime: Runtime, map: PathMap, identifier: string, value: Described | undefined): void {
  const entry = value === undefined ? value : { key: identifier, value, rank: runtime.rank++ };
  setEntry(runtime, map, identifier, map.table.get(identifier), entry);
}

const FULL_WEIGHT = 1000n * UFIX64.scale;

/** The generator of P-256, whose private key is 1: it stands for a key that cadnum never needs to sign with. */
const PUBLIC_KEY =
  "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296" +
  "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5";

/** That of each account that the host makes. */
export const HOST_KEY: AccountKey = {
  bytes: Uint8Array.from(PUBLIC_KEY.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)),
  signatureAlgorithm: "ECDSA_P256",
  hashAlgorithm: "SHA3_256",
  weight: FULL_WEIGHT,
  isRevoked: false,
};
