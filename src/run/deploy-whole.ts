import type { Blockchain } from "../chain/blockchain.ts";
import type { Engine } from "../chain/engine.ts";
import type { Imports } from "../program/imports.ts";
import type { Unit } from "../program/unit.ts";

/** Deploys a file with all that it imports or, if an `init` fails or can run only in part, nothing. */
export function deployWhole(engine: Engine, chain: Blockchain, imports: Imports, unit: Unit): boolean {
  const before = chain.journal.snapshot();
  const countUnknowns = (): number =>
    chain.unknownAccounts.size + chain.records.entries().filter(([, { unknown }]) => unknown.size > 0).length;
  const unknowns = countUnknowns();
  const isWhole =
    !engine.runtime.attempt(() => engine.begin(chain, imports).deployUnit(unit)) && countUnknowns() === unknowns;
  if (!isWhole) chain.journal.restore(before);
  return isWhole;
}
