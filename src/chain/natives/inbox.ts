import { address } from "../../interpreter/builtins/chain.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import { isSurelySubtype } from "../../interpreter/casts.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import { capabilityOf } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import {
  type AddressValue,
  type CapabilityValue,
  type Handle,
  NIL,
  Some,
  type Value,
  VOID,
} from "../../values/values.ts";
import type { Account, Offer } from "../accounts.ts";
import { typeValue } from "../chain-values.ts";
import { existingAccount } from "./accounts.ts";
import { notePublished } from "./capabilities.ts";
import { emitFlowEvent, type Natives, onChain, typeArgumentOf } from "./native.ts";

/** Takes an offer out of an inbox, as the type that the site asks for. */
function take(account: Account, name: string, { capability }: Offer, site: Site): Value {
  const [found, wanted] = [capability.type, capabilityOf(typeArgumentOf(site))];
  if (!isSurelySubtype(found, wanted, site.node)) {
    abort("force-cast-failed", site.node, `the inbox holds ${mentionOne(found)}, not ${mentionOne(wanted)}`, {
      phrase: `failed to force-cast value: expected type \`${typeName(wanted)}\`, got \`${typeName(found)}\``,
    });
  }
  account.inbox.set(name, undefined);
  return new Some(capability);
}

export const INBOX_NATIVES: Natives = {
  "Account.Inbox.publish": onChain(
    (
      execution,
      { node },
      { address: at }: Handle,
      capability: CapabilityValue,
      name: string,
      recipient: AddressValue,
    ) => {
      execution.runtime.charge(COST.record + name.length, node);
      existingAccount(execution, at, node).inbox.set(name, { recipient: recipient.value, capability });
      execution.offered.push({ address: at, name });
      notePublished(execution, capability, node);
      emitFlowEvent(execution, "InboxValuePublished", [address(at), recipient, name, typeValue(capability.type)], node);
      return VOID;
    },
  ),

  "Account.Inbox.unpublish": onChain((execution, site, { address: at }: Handle, name: string) => {
    const account = execution.account(at, site.node);
    const offer = account.inbox.get(name);
    if (offer === undefined) return NIL;
    const taken = take(account, name, offer, site);
    emitFlowEvent(execution, "InboxValueUnpublished", [address(at), name], site.node);
    return taken;
  }),

  "Account.Inbox.claim": onChain((execution, site, { address: at }: Handle, name: string, provider: AddressValue) => {
    const account = execution.account(provider.value, site.node);
    const offer = account.inbox.get(name);
    execution.recorder.looked?.(provider.value, `the offer "${name}"`, offer?.recipient === at);
    if (offer?.recipient !== at) return NIL;
    const taken = take(account, name, offer, site);
    emitFlowEvent(execution, "InboxValueClaimed", [provider, address(at), name], site.node);
    return taken;
  }),
};
