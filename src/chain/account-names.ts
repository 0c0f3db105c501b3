import { Halt } from "../diagnostics/problem.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { parseAddress } from "../program/manifest.ts";
import { requestFor } from "../program/resolver.ts";
import { Unit } from "../program/unit.ts";
import { type Blockchain, FIRST_NEW_ADDRESS } from "./blockchain.ts";

/** What the user calls accounts. The new ones are numbered in the order in which they are first named, or needed. */
export class AccountNames {
  private readonly chain: Blockchain;
  private readonly folder: string;
  private readonly addresses = new Map<string, bigint>();
  private count = 0n;

  /** `folder` is where the project is looked for. */
  constructor(chain: Blockchain, folder: string) {
    this.chain = chain;
    this.folder = folder;
  }

  /** A copy for one run, whose new names the next run does not know. */
  branch(): AccountNames {
    const copy = new AccountNames(this.chain, this.folder);
    for (const [name, address] of this.addresses) copy.addresses.set(name, address);
    copy.count = this.count;
    return copy;
  }

  /** An address, an account of `flow.json`, the account that holds a contract, or else a new account of that name. */
  addressOf(who: string): bigint {
    const literal = /^(?:0x[\da-f]{1,16}|[\da-f]{16})$/i.test(who) ? parseAddress(who) : undefined;
    if (literal !== undefined) return literal;
    if (/^0x|^$|\s/i.test(who))
      throw new Halt({
        code: "invalid-argument",
        span: NOWHERE,
        message: `${quote(who)} is neither an address nor a name for an account`,
        notes: ["An address is `0x` and up to 16 hexadecimal digits. A name is one word."],
      });
    const address = this.addresses.get(who) ?? this.inProject(who) ?? this.newAddress();
    this.addresses.set(who, address);
    return address;
  }

  /** Gives a name its turn among the new accounts, unless it starts with a capital, as a contract that is yet to be deployed would. */
  reserve(who: string): void {
    if (!/^[A-Z]/.test(who)) this.addressOf(who);
  }

  /** The signers of a transaction that takes this many: those given or, if none is, the first new accounts. */
  signers(given: readonly string[] | undefined, wanted: number): bigint[] {
    if (given?.length) return given.map((who) => this.addressOf(who));
    if (this.count < wanted) this.count = BigInt(wanted);
    return Array.from({ length: wanted }, (_, index) => FIRST_NEW_ADDRESS + BigInt(index));
  }

  /** Makes the new accounts that have been named so far, so that none that a transaction makes takes their place. */
  open(): void {
    const { nextAddress } = this.chain;
    if (nextAddress.value < FIRST_NEW_ADDRESS + this.count) nextAddress.value = FIRST_NEW_ADDRESS + this.count;
  }

  /** The accounts before this address have been made in another way, and no new name may stand for one. */
  skipTo(address: bigint): void {
    if (this.count < address - FIRST_NEW_ADDRESS) this.count = address - FIRST_NEW_ADDRESS;
  }

  nameOf(address: string): string | undefined {
    for (const [name, known] of this.addresses) if (known === BigInt(address)) return name;
    return undefined;
  }

  /** A transaction may have made accounts since the last name was given. */
  private newAddress(): bigint {
    this.skipTo(this.chain.nextAddress.value);
    return FIRST_NEW_ADDRESS + this.count++;
  }

  private inProject(who: string): bigint | undefined {
    const { rules } = this.chain;
    const listed = rules.library.manifests.nearest(this.folder)?.accountNamed(who);
    if (listed !== undefined || !/^\w+$/.test(who)) return listed;
    const unit = rules.find(requestFor(who), this.folder);
    // A file of this name may be a transaction, or be found only because the disk ignores case.
    const isContract =
      unit instanceof Unit && unit.statements.some((node) => node.kind === "type" && node.name.text === who);
    return isContract ? unit.addressOf(who) : rules.library.aliasOf(who, this.folder);
  }
}
