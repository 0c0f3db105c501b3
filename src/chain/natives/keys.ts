import { preludeType } from "../../checker/builtins/prelude.ts";
import type { Span } from "../../diagnostics/span.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import { byteArray } from "../../interpreter/builtins/numbers.ts";
import { showNumber } from "../../numbers/exact.ts";
import { INT, UFIX64 } from "../../numbers/table.ts";
import { COST } from "../../values/costs.ts";
import { abort, type Runtime } from "../../values/runtime.ts";
import {
  type FunctionValue,
  type Handle,
  type HashValue,
  type Instance,
  NIL,
  Some,
  type Value,
  VOID,
} from "../../values/values.ts";
import type { AccountKey } from "../accounts.ts";
import { existingAccount } from "./accounts.ts";
import { partsOfKey } from "./cryptography.ts";
import { emitFlowEvent, type Natives, onChain, refuseUse, someOrNil, visit } from "./native.ts";

export function publicKeyOf(runtime: Runtime, { bytes, signatureAlgorithm }: AccountKey, span: Span): Instance {
  const fields = [byteArray(runtime, bytes, span), { kind: "signature", algorithm: signatureAlgorithm } as const];
  return runtime.newInstance(preludeType("PublicKey"), fields, span);
}

function accountKeyOf({ runtime, node }: Site, key: AccountKey, index: number): Instance {
  const hash = { kind: "hash", algorithm: key.hashAlgorithm } as const;
  const fields = [BigInt(index), publicKeyOf(runtime, key, node), hash, key.weight, key.isRevoked];
  return runtime.newInstance(preludeType("AccountKey"), fields, node);
}

/** The fields of the event that tells of a new key. */
function keyAdded(runtime: Runtime, at: bigint, key: AccountKey, index: number, span: Span): Value[] {
  const hash = { kind: "hash", algorithm: key.hashAlgorithm } as const;
  return [address(at), publicKeyOf(runtime, key, span), key.weight, hash, BigInt(index)];
}

function indexOf(keyIndex: bigint, span: Span): number {
  if (BigInt.asUintN(32, keyIndex) === keyIndex) return Number(keyIndex);
  return abort("overflow", span, `a key's index must fit in UInt32, but is ${showNumber(INT, keyIndex)}`);
}

export const KEY_NATIVES: Natives = {
  "Account.Keys.count": onChain((execution, { node }, { address: at }: Handle) =>
    BigInt(existingAccount(execution, at, node).keys.value.length),
  ),

  "Account.Keys.get": onChain((execution, site, { address: at }: Handle, keyIndex: bigint) => {
    const index = indexOf(keyIndex, site.node);
    const key = existingAccount(execution, at, site.node).keys.value[index];
    return someOrNil(key && accountKeyOf(site, key, index));
  }),

  "Account.Keys.forEach": onChain((execution, site, { address: at }: Handle, action: FunctionValue) => {
    const { keys } = existingAccount(execution, at, site.node);
    keys.value.every((_, index) => visit(site, action, [accountKeyOf(site, keys.value[index] as AccountKey, index)]));
    return VOID;
  }),

  "Account.Keys.add": onChain(
    (execution, site, { address: at }: Handle, publicKey: Instance, hash: HashValue, weight: bigint) => {
      const { runtime, node } = site;
      const { keys } = existingAccount(execution, at, node);
      const { bytes, algorithm } = partsOfKey(publicKey);
      if (hash.algorithm !== "SHA2_256" && hash.algorithm !== "SHA3_256")
        refuseUse(
          node,
          `an account's key hashes with SHA2_256 or SHA3_256, and not ${hash.algorithm}`,
          "hashing algorithm type not supported",
        );
      const whole = weight - (weight % UFIX64.scale);
      const key = {
        bytes,
        signatureAlgorithm: algorithm,
        hashAlgorithm: hash.algorithm,
        weight: whole,
        isRevoked: false,
      };
      const index = keys.value.length;
      runtime.charge(COST.record + COST.element * index, node);
      keys.value = [...keys.value, key];
      emitFlowEvent(execution, "AccountKeyAdded", keyAdded(runtime, at, { ...key, weight }, index, node), node);
      return accountKeyOf(site, key, index);
    },
  ),

  "Account.Keys.revoke": onChain((execution, site, { address: at }: Handle, keyIndex: bigint) => {
    const index = indexOf(keyIndex, site.node);
    const { keys } = existingAccount(execution, at, site.node);
    const key = keys.value[index];
    if (key === undefined) return NIL;
    const revoked = { ...key, isRevoked: true };
    site.runtime.charge(COST.record + COST.element * keys.value.length, site.node);
    keys.value = keys.value.with(index, revoked);
    emitFlowEvent(execution, "AccountKeyRemoved", [address(at), keyIndex], site.node);
    return new Some(accountKeyOf(site, revoked, index));
  }),
};
