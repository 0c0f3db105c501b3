import { hasTestFileName } from "../../unit-tests/test-files.ts";
import type { ChainOptions } from "../shared/flags.ts";

/** As in `flow test`, the clock of a `*_test.cdc` file starts at the present, unless a time is given. */
export function blockTimeOfTests(path: string, { blockTime }: ChainOptions): ChainOptions["blockTime"] {
  return blockTime ?? (hasTestFileName(path) ? Math.floor(Date.now() / 1000) : undefined);
}
