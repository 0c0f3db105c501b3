import { Halt } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import { addressDigits } from "../../types/names.ts";
import { formatAddress } from "../../values/printer.ts";
import type { Blockchain } from "../blockchain.ts";
import { refuseTest } from "./refusals.ts";

/** The service account pays, and so always signs. */
export function requireSigned(authorizers: readonly bigint[], signers: readonly bigint[], span: Span): void {
  const signing = signers.filter((at) => at !== SERVICE_ADDRESS && authorizers.includes(at));
  if (new Set(signing).size < signing.length)
    refuseTest(span, "an account cannot sign a transaction twice", "duplicated signature for key", true);
  const unsigned = authorizers.find((at) => at !== SERVICE_ADDRESS && !signing.includes(at));
  if (unsigned !== undefined)
    refuseTest(
      span,
      `${formatAddress(unsigned)} authorises the transaction, but is none of its signers`,
      "authorizer signature on either payload or envelope is missing",
      true,
    );
}

export function requireKey(chain: Blockchain, at: bigint): void {
  if (at === SERVICE_ADDRESS || !chain.account(at).keys.value[0]?.isRevoked) return;
  const phrase = `[Error Code: 1008] invalid payload key: public key 0 on account ${addressDigits(at)} does not have a valid signature: account key has been revoked`;
  throw new Halt({
    code: "chain-refused",
    span: NOWHERE,
    message: `the key of ${formatAddress(at)} has been revoked`,
    phrase,
    isOutsideCadence: true,
    isPhrasePartial: true,
  });
}
