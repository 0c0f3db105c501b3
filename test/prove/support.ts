import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll } from "@jest/globals";
import { buildSync } from "esbuild";

/** Builds the solver's thread for one test file, in a place from which it finds `z3-solver`. */
export function solverFile() {
  mkdirSync("node_modules/.cache", { recursive: true });
  const folder = mkdtempSync(resolve("node_modules/.cache/prove-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return buildWorker(join(folder, "solver.cjs"));
}

export function buildWorker(outfile) {
  const entryPoints = ["src/prove/solver/worker.ts"];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", external: ["z3-solver"] });
  return outfile;
}
