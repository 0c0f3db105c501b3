import { SYSTEM_CONTRACTS } from "../../program/system-contracts.ts";
import { formatAddress } from "../../values/printer.ts";
import type { Example } from "../markdown/examples.ts";

const ADDRESS = /0x[\da-f]{1,16}\b/.source;
const IMPORT = new RegExp(String.raw`\bimport[ \t]+(\w+(?:,[ \t]*\w+){0,20})[ \t]+from[ \t]+(${ADDRESS})`, "gi");
const CONTRACT = /\bcontract[ \t]+(?:interface[ \t]+)?(\w+)/g;
/** Playgrounds number their few accounts from 1. */
const LAST_PLAYGROUND_ADDRESS = 0x10n;

/** "Signed by account 0x02", "switch to account 0x02", "0x02 signs"; but not "send it to account 0x02". */
const SIGNER_IN_PROSE = new RegExp(
  String.raw`\b(?:(?:signed by|signer(?: is|:)?|sign(?: \w+){0,2} (?:with|as)|switch to|select)(?: the)?(?: account)?` +
    `|(?:as|from|with|using) account) (${ADDRESS})|(${ADDRESS}) (?:signs|as the (?:only )?signer)`,
  "gi",
);

/** Where a page's contracts lie, and who signs its transactions, as its reader would take it. */
export class PageAccounts {
  /** The address from which the page first imports each name. */
  private readonly importedFrom = new Map<string, bigint>();
  private readonly first: bigint;
  private readonly hasSetUp: boolean;

  constructor(source: string, hasSetUp: boolean) {
    this.hasSetUp = hasSetUp;
    for (const [, names = "", address = ""] of source.matchAll(IMPORT))
      for (const name of names.split(/,\s*/))
        if (!this.importedFrom.has(name) && !SYSTEM_CONTRACTS.has(name)) this.importedFrom.set(name, BigInt(address));
    const own = new Set(Array.from(source.matchAll(CONTRACT), ([, name]) => name));
    const imports = [...this.importedFrom].filter(([, address]) => address > 0n);
    const [, first = 1n] =
      imports.find(([name]) => own.has(name)) ??
      imports.find(([, address]) => address <= LAST_PLAYGROUND_ADDRESS) ??
      [];
    this.first = first;
  }

  addressOf(contract: string): bigint {
    return this.importedFrom.get(contract) ?? this.first;
  }

  /** For a transaction whose fence names none. `undefined` leaves it to the chain, which has the set-up's signers. */
  guessSigners({ prose }: Example, count: number): string[] | undefined {
    const words = (prose.before ?? "").replace(/[`*_]/g, "").replace(/\s+/g, " ");
    const named = [...new Set(Array.from(words.matchAll(SIGNER_IN_PROSE), ([, a, b]) => BigInt(a ?? b ?? 0)))];
    if (named.length === count) return named.map(formatAddress);
    if (this.hasSetUp) return undefined;
    return Array.from({ length: count }, (_, index) => formatAddress(BigInt.asUintN(64, this.first + BigInt(index))));
  }
}
