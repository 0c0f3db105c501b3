// npm run fuzz:prove -- [--seed N] [--seconds N]

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const LONGEST_SHOWN = 6_000;

const options = { seed: { type: "string", default: "1" }, seconds: { type: "string", default: "60" } };
const { values } = parseArgs({ options });
const [first, seconds] = [Number(values.seed), Number(values.seconds)];
if (!Number.isInteger(first) || !(seconds > 0))
  throw new Error("--seed takes a whole number, and --seconds a positive one");

// The solver's thread must lie where it finds `z3-solver`.
mkdirSync(join(ROOT, "node_modules/.cache"), { recursive: true });
const folder = mkdtempSync(join(ROOT, "node_modules/.cache/fuzz-prove-"));
const [cases, worker] = [join(folder, "cases.mjs"), join(folder, "solver.cjs")];
const shared = { absWorkingDir: ROOT, bundle: true, platform: "node", external: ["z3-solver"] };
const parts = ["./fuzz/prove/exercise.ts", "./fuzz/prove/programs.ts", "./src/prove/solver/solver.ts"];
const contents = parts.map((part) => `export * from "${part}";`).join("\n");
buildSync({ ...shared, stdin: { contents, resolveDir: ROOT }, format: "esm", outfile: cases });
buildSync({ ...shared, entryPoints: ["src/prove/solver/worker.ts"], outfile: worker });

const { exercise, generate, Solver } = await import(pathToFileURL(cases));
const solver = new Solver(worker);
const tally = new Map();
let seed = first;
for (const until = Date.now() + seconds * 1000; Date.now() < until; seed++) {
  await solver.start();
  const outcome = await exercise(seed, solver).catch((error) => {
    console.log(`seed ${seed}: ${String(error?.stack ?? error).slice(0, LONGEST_SHOWN)}\n${generate(seed).source}\n`);
    return "disagree";
  });
  tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
}
await solver.stop();
rmSync(folder, { recursive: true });

const counts = [...tally].sort().map(([outcome, count]) => `${count} ${outcome}`);
console.log(
  `${seed - first} functions from seed ${first}: ${counts.join(", ")}; ${tally.get("disagree") ?? 0} disagreements`,
);
process.exitCode = tally.has("disagree") ? 1 : 0;
