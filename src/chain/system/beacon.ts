import { byteArray } from "../../interpreter/builtins/numbers.ts";
import { Instance } from "../../values/values.ts";
import type { Blockchain } from "../blockchain.ts";
import { FIRST_HEIGHT } from "../blocks.ts";
import { randomBytes, seeded } from "../crypto/random.ts";
import { assume } from "../deployment/record-keeping.ts";
import type { Execution } from "../execution.ts";

// On a chain, a heartbeat gives `RandomBeaconHistory` a source of randomness at the end of each block.

const SOURCE_BYTES = 32;

export function sourceOfRandomness({ genesis }: Blockchain, height: bigint): Uint8Array {
  return randomBytes(seeded(`${genesis.seed ?? ""} at ${height}`), SOURCE_BYTES).value;
}

export function startBeacon(execution: Execution, contract: Instance): void {
  const { chain } = execution;
  const { height } = chain.blocks.latest;
  // A height that the user gave may be in the millions.
  const isFar = chain.blocks.pinnedHeight !== undefined && height > FIRST_HEIGHT;
  chain.beacon.value = { type: contract.type, height: isFar ? height - FIRST_HEIGHT : 0n };
  assume(chain, contract, [["random", contract.type.span]]);
  catchUpBeacon(execution);
}

/** Beats once for each block that has ended since the last time. */
export function catchUpBeacon(execution: Execution): void {
  const { chain, runtime, engine, block } = execution;
  const beacon = chain.beacon.value;
  const last = chain.blocks.latest.height;
  if (beacon === undefined || beacon.height >= last) return;
  const { span, nested, address = 0n } = beacon.type;
  const stored = [...chain.account(address).storage.entries.values()].map(({ value }) => value);
  const heart = stored.find((value) => value instanceof Instance && value.type === nested.get("Heartbeat"));
  chain.beacon.value = { ...beacon, height: last };
  if (!(heart instanceof Instance)) return;
  execution.asSetUp(() => {
    try {
      for (let height = beacon.height + 1n; height <= last; height++) {
        execution.block = chain.blocks.at(height) ?? block;
        const source = byteArray(runtime, sourceOfRandomness(chain, height), span);
        engine.interpreter.callMethod(heart, "heartbeat", [source], span);
      }
    } finally {
      execution.block = block;
    }
  });
}
