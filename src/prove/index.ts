import type { ProveOptions } from "./options.ts";
import { proveWith } from "./prove.ts";
import type { ProveReport } from "./report.ts";
import { Solver } from "./solver/solver.ts";

// The entry `cadence-numerics/prove`. Unlike the main one, it needs Node, and the package `z3-solver`.

export { ProbeError } from "../probe/report.ts";
export type { ProveOptions } from "./options.ts";
export type { FunctionVerdict, ProveProgress, ProveReport } from "./report.ts";

/**
 * Proves or refutes, for each function of a file, that it returns or refuses on every input in range, and that its
 * post-conditions and the property hold. Rejects with a `ProbeError` for a wrong request, or if the solver is missing.
 */
export async function prove(source: string, options: ProveOptions = {}): Promise<ProveReport> {
  const solver = new Solver(new URL("solver.cjs", import.meta.url));
  try {
    return await proveWith(solver, source, options);
  } finally {
    await solver.stop();
  }
}
