import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { byteArray } from "../../interpreter/builtins/numbers.ts";
import { COST } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import type { BlockValue } from "../../values/values.ts";
import { below } from "../crypto/random.ts";
import { sourceOfRandomness } from "../system/beacon.ts";
import type { Natives } from "./native.ts";
import { beyond, onChain, refuseUse, someOrNil, typeArgumentOf } from "./native.ts";

const BY_CONSENSUS = beyond("a block's `id` and `view`", "A network's consensus decides them.");

export const BLOCK_NATIVES: Natives = {
  getCurrentBlock: onChain(({ block }) => block),

  getBlock: onChain((execution, { node }, height: bigint) => {
    const { chain, block } = execution;
    execution.assume("clock", node, chain.genesis.height !== undefined);
    const found = height === block.height ? block : height < block.height ? chain.blocks.at(height) : undefined;
    if (found || !chain.rules.isEmulated) return someOrNil(found);
    return refuseUse(node, `block ${height} is yet to come`, "could not find entity");
  }),

  "Block.height": onChain((execution, { node }, { height }: BlockValue) => {
    const { rules, genesis } = execution.chain;
    if (!rules.isEmulated) execution.assume("clock", node, genesis.height !== undefined);
    return height;
  }),

  "Block.timestamp": onChain((execution, { node }, { timestamp }: BlockValue) => {
    execution.assume("clock", node, execution.chain.genesis.time !== undefined);
    return timestamp;
  }),

  "Block.id": BY_CONSENSUS,
  "Block.view": BY_CONSENSUS,
  getTransactionIndex: onChain(({ transactionIndex }) => transactionIndex),

  revertibleRandom: onChain((execution, site, modulo?: bigint) => {
    const { runtime, node } = site;
    const { random, genesis } = execution.chain;
    const type = typeArgumentOf(site);
    if (type.kind !== "number") throw new Halt(unsupported("random numbers of a supertype", node));
    if (modulo === 0n)
      abort("division-by-zero", node, "no number lies below a `modulo` of 0", {
        phrase: "modulo argument cannot be zero",
      });
    runtime.charge(COST.hash, node);
    execution.assume("random", node, genesis.seed !== undefined);
    const { value, next } = below(random.value, modulo ?? (type.max ?? 0n) + 1n);
    random.value = next;
    return value;
  }),

  randomSourceHistory: onChain((execution, { runtime, node }) => {
    execution.assume("random", node, execution.chain.genesis.seed !== undefined);
    return byteArray(runtime, sourceOfRandomness(execution.chain, execution.block.height), node);
  }),
};
