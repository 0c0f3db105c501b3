import { preludeType } from "../checker/builtins/prelude.ts";
import type { CompositeType } from "../types/declared.ts";
import type { PathDomain, ReferenceType, Type } from "../types/types.ts";
import { capabilityOf } from "../types/types.ts";
import { formatAddress } from "../values/printer.ts";
import type { Runtime } from "../values/runtime.ts";
import type { CapabilityValue, PathValue, TypeValue } from "../values/values.ts";
import { Handle, Reference } from "../values/values.ts";

// The values that stand for things on a chain.

/** An account, or one of the parts through which it is used, such as `Account.Storage`. */
export class AccountHandle extends Handle {
  /** It came from a contract's `account`, and so lies wherever that was deployed. */
  readonly isOfContract: boolean;

  constructor(type: CompositeType, address: bigint, isOfContract = false) {
    super(type, address);
    this.isOfContract = isOfContract;
  }

  override get text(): string {
    return `${this.type.qualifiedName}(${formatAddress(this.address)})`;
  }
}

let accountType: CompositeType | undefined;

export function accountAs(type: ReferenceType, at: bigint, runtime: Runtime, isOfContract = false): Reference {
  accountType ??= preludeType("Account");
  return new Reference(type, new AccountHandle(accountType, at, isOfContract), runtime.clock);
}

export function capabilityTo(address: bigint, id: bigint, borrow: Type): CapabilityValue {
  return { kind: "capability", type: capabilityOf(borrow), address, id };
}

export function pathTo(domain: PathDomain, identifier: string): PathValue {
  return { kind: "path", domain, identifier };
}

export function typeValue(type: Type): TypeValue {
  return { kind: "type", type };
}
