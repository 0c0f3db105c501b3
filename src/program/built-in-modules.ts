import { CRYPTO_CONTRACT } from "./crypto-contract.ts";
import { BLOCKCHAIN_HELPERS, TEST_CONTRACT } from "./test-contract.ts";
import type { UnitKind } from "./unit.ts";

/** What can be imported though no project has a file for it. */
export const BUILT_IN_MODULES: ReadonlyMap<string, { readonly text: string; readonly kind: UnitKind }> = new Map([
  ["Test", { text: TEST_CONTRACT, kind: "built-in" }],
  ["BlockchainHelpers", { text: BLOCKCHAIN_HELPERS, kind: "file" }],
  ["Crypto", { text: CRYPTO_CONTRACT, kind: "file" }],
]);
