import type { Problem } from "../../diagnostics/problem.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import { INT, UFIX64, UINT64 } from "../../numbers/table.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import { UNAUTHORIZED } from "../../types/authorization.ts";
import { referenceTo, type Type } from "../../types/types.ts";
import { type Journal, Register } from "../../values/journal.ts";
import type { Runtime } from "../../values/runtime.ts";
import { type Described, type Instance, NIL, Tagged } from "../../values/values.ts";
import { HOST_KEY } from "../accounts.ts";
import { FIRST_NEW_ADDRESS, LAST_SYSTEM_ADDRESS } from "../blockchain.ts";
import { capabilityTo, pathTo, typeValue } from "../chain-values.ts";
import { publicKeyOf } from "../natives/keys.ts";
import { FLOW_SUPPLY, VAULT_CAPABILITIES, vaultUuid } from "../system/flow-token.ts";

/** An event, for a test to ask for. */
export interface LoggedEvent {
  readonly identifier: string;
  /** The event itself; or the fields of one that no code here has emitted, as far as they are known. */
  readonly content: Instance | (() => Readonly<Record<string, Described>>) | Problem;
}

interface Batch {
  readonly events: readonly LoggedEvent[];
  readonly earlier: Batch | undefined;
}

/** The events of a chain's blocks. It goes back and forth with the chain. */
export class EventLog {
  private readonly committed: Register<Batch | undefined>;
  private readonly latest: Register<Batch | undefined>;

  constructor(journal: Journal) {
    this.committed = new Register<Batch | undefined>(journal, undefined);
    this.latest = new Register<Batch | undefined>(journal, undefined);
  }

  add(events: readonly LoggedEvent[]): void {
    if (events.length > 0) this.latest.value = { events, earlier: this.latest.value };
  }

  commit(): void {
    this.add(END_OF_BLOCK);
    this.committed.value = this.latest.value;
  }

  /** Oldest first, from the chain's very beginning. */
  all(beginning: readonly LoggedEvent[]): LoggedEvent[] {
    const lists: (readonly LoggedEvent[])[] = [];
    for (let batch = this.committed.value; batch; batch = batch.earlier) lists.push(batch.events);
    return [beginning, ...lists.reverse()].flat();
  }
}

const SERVICE = "A.0000000000000001";
const TOKEN = "A.0000000000000002.FungibleToken";
const FLOW = "A.0000000000000003.FlowToken";

const UNKNOWN = (): Record<string, Described> => ({});

function unknownEvents(identifier: string, count: number): LoggedEvent[] {
  return Array.from({ length: count }, () => ({ identifier, content: UNKNOWN }));
}

const END_OF_BLOCK = unknownEvents(`${SERVICE}.EVM.BlockExecuted`, 1);

const amountOf = (value: bigint): Tagged => new Tagged(UFIX64, value);
const idOf = (value: number | bigint): Tagged => new Tagged(UINT64, BigInt(value));

/** To make an account, Flow pays a fee of nothing out of the payer's vault, and gives the new one a vault of its own. */
export function accountOpened(at: bigint, payer: bigint, payerBalance: bigint, vaultType: () => Type): LoggedEvent[] {
  const [amount, type, own] = [amountOf(0n), `${FLOW}.Vault`, vaultUuid(at)];
  const [fee, rest] = [idOf(own + 2), idOf(own + 3)];
  const logged = (identifier: string, fields: () => Record<string, Described>): LoggedEvent => ({
    identifier,
    content: fields,
  });
  const withdrawal = (from: Described, fromUUID: Tagged, withdrawnUUID: Tagged, balance: bigint): LoggedEvent[] => [
    logged(`${FLOW}.TokensWithdrawn`, () => ({ amount, from })),
    logged(`${TOKEN}.Withdrawn`, () => ({
      type,
      amount,
      from,
      fromUUID,
      withdrawnUUID,
      balanceAfter: amountOf(balance),
    })),
  ];
  const deposit = (to: bigint, depositedUUID: Tagged): LoggedEvent[] => [
    logged(`${FLOW}.TokensDeposited`, () => ({ amount, to: address(to) })),
    logged(`${TOKEN}.Deposited`, () => ({
      type,
      amount,
      to: address(to),
      toUUID: idOf(vaultUuid(to)),
      depositedUUID,
      balanceAfter: amount,
    })),
  ];
  const capabilities = VAULT_CAPABILITIES.flatMap((identifier, index) => {
    const id = BigInt(index + 1);
    const borrow = (): Type => referenceTo(vaultType(), UNAUTHORIZED);
    return [
      logged("flow.StorageCapabilityControllerIssued", () => ({
        id: idOf(id),
        address: address(at),
        type: typeValue(borrow()),
        path: pathTo("storage", "flowTokenVault"),
      })),
      logged("flow.CapabilityPublished", () => ({
        address: address(at),
        path: pathTo("public", identifier),
        capability: capabilityTo(at, id, borrow()),
      })),
    ];
  });
  return [
    ...withdrawal(address(payer), idOf(vaultUuid(payer)), fee, payerBalance),
    ...withdrawal(NIL, fee, rest, 0n),
    ...deposit(FEES_ADDRESS, fee),
    logged("A.0000000000000004.FlowFees.TokensDeposited", () => ({ amount })),
    ...capabilities,
    ...deposit(at, rest),
  ];
}

const FEES_ADDRESS = 4n;

/** As `accountOpened`, for one that the test's framework makes, with its key. */
export function hostAccountOpened(
  runtime: Runtime,
  at: bigint,
  payerBalance: bigint,
  vaultType: () => Type,
): LoggedEvent[] {
  const key = (): Record<string, Described> => ({
    address: address(at),
    publicKey: publicKeyOf(runtime, HOST_KEY, NOWHERE),
    weight: amountOf(HOST_KEY.weight),
    hashAlgorithm: { kind: "hash", algorithm: HOST_KEY.hashAlgorithm },
    keyIndex: new Tagged(INT, 0n),
  });
  return [
    ...accountOpened(at, SERVICE_ADDRESS, payerBalance, vaultType),
    { identifier: "flow.AccountCreated", content: () => ({ address: address(at) }) },
    { identifier: "flow.AccountKeyAdded", content: key },
  ];
}

/** How many of each the chain of `flow test` has emitted as it set up its bridge to the EVM. */
const BRIDGE_EVENTS: Readonly<Record<string, number>> = {
  "flow.AccountContractAdded": 27,
  "flow.StorageCapabilityControllerIssued": 4,
  "flow.CapabilityPublished": 3,
  "flow.InboxValuePublished": 1,
  "flow.InboxValueClaimed": 1,
  [`${SERVICE}.EVM.BridgeAccessorUpdated`]: 1,
  [`${SERVICE}.EVM.CadenceOwnedAccountCreated`]: 1,
  [`${SERVICE}.EVM.TransactionExecuted`]: 18,
  [`${SERVICE}.FlowEVMBridgeConfig.AssociationUpdated`]: 1,
  [`${SERVICE}.FlowEVMBridgeConfig.BridgeFeeUpdated`]: 2,
  [`${SERVICE}.FlowEVMBridgeConfig.BridgePauseStatusUpdated`]: 1,
  [`${SERVICE}.FlowEVMBridgeConfig.HandlerConfigured`]: 2,
  [`${SERVICE}.FlowEVMBridgeHandlerInterfaces.HandlerEnabled`]: 1,
  [`${SERVICE}.FlowEVMBridgeTemplates.Updated`]: 2,
  [`${SERVICE}.EVM.BlockExecuted`]: 1,
};

/** Those of the blocks before any test ran. */
export function genesisEvents(runtime: Runtime, vaultType: () => Type): LoggedEvent[] {
  const events = Object.entries(BRIDGE_EVENTS).flatMap(([identifier, count]) => unknownEvents(identifier, count));
  for (let at = LAST_SYSTEM_ADDRESS + 1n; at < FIRST_NEW_ADDRESS; at++)
    events.push(...hostAccountOpened(runtime, at, FLOW_SUPPLY, vaultType), ...END_OF_BLOCK, ...END_OF_BLOCK);
  return events;
}
