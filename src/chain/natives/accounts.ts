import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Implementation, Site } from "../../interpreter/builtins/implementation.ts";
import type { CompositeType } from "../../types/declared.ts";
import { addressDigits } from "../../types/names.ts";
import { type ReferenceType, withoutOptionals } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { formatAddress } from "../../values/printer.ts";
import { ownerOf } from "../../values/transfer.ts";
import { type AddressValue, type Handle, type Instance, NIL, type Reference, Some } from "../../values/values.ts";
import type { Account } from "../accounts.ts";
import { LAST_SYSTEM_ADDRESS } from "../blockchain.ts";
import { AccountHandle, accountAs } from "../chain-values.ts";
import type { Execution } from "../execution.ts";
import { flowBalance } from "../system/flow-token.ts";
import { emitFlowEvent, type Natives, onChain, refuseUse } from "./native.ts";

/** An account that must have been made, as for anything that is written to it. */
export function existingAccount(execution: Execution, at: bigint, span: Span): Account {
  if (execution.chain.exists(at)) return execution.account(at, span);
  const phrase = `[Error Code: 1201] account not found for address ${addressDigits(at)}`;
  return refuseUse(span, `there is no account ${formatAddress(at)}`, phrase);
}

/** Where a chain's own accounts hold much that cadnum's do not. */
export function requireOrdinaryAccount({ chain }: Execution, at: bigint, what: string, span: Span): void {
  if (chain.rules.isEmulated && at <= LAST_SYSTEM_ADDRESS && at > 0n)
    throw new Halt(unsupported(`listing the ${what} of one of Flow's own accounts`, span));
}

const returnedReference = ({ node }: Site): ReferenceType => withoutOptionals(node.signature.returns) as ReferenceType;

const part: Implementation = ({ compiler, node }) => {
  const type = node.signature.returns as CompositeType;
  compiler.cost += COST.reference;
  return ({ address: at }: Handle) => new AccountHandle(type, at);
};

const anyAccount: Implementation = (site) => {
  site.compiler.cost += 2 * COST.reference;
  return ({ value }: AddressValue) => accountAs(returnedReference(site), value, site.runtime);
};

const balance = onChain((execution, { node }, { address: at }: Handle) => flowBalance(execution, at, node));

export const ACCOUNT_NATIVES: Natives = {
  getAccount: anyAccount,
  getAuthAccount: anyAccount,

  Account: onChain((execution, site, payer: Reference) => {
    const { chain, runtime } = execution;
    runtime.charge(COST.account, site.node);
    const { address: at } = chain.createAccount([]);
    execution.recorder.accountCreated?.(at, (payer.target as Handle).address, site.node);
    emitFlowEvent(execution, "AccountCreated", [address(at)], site.node);
    return accountAs(returnedReference(site), at, runtime);
  }),

  "contract.account": (site) => (contract: Instance) =>
    accountAs(returnedReference(site), contract.type.address ?? 0n, site.runtime, true),

  "resource.owner": (site) => (resource: Instance) => {
    const owner = ownerOf(site.runtime, resource, site.node);
    return owner === undefined ? NIL : new Some(accountAs(returnedReference(site), owner, site.runtime));
  },

  "Account.address":
    ({ runtime, node }) =>
    (account: AccountHandle) => {
      if (account.isOfContract) runtime.host.assume("location", node);
      return address(account.address);
    },
  "Account.balance": balance,
  // No storage is paid for, so none of the balance is reserved.
  "Account.availableBalance": balance,
  "Account.storage": part,
  "Account.contracts": part,
  "Account.keys": part,
  "Account.inbox": part,
  "Account.capabilities": part,
  "Account.Capabilities.storage": part,
  "Account.Capabilities.account": part,
};
