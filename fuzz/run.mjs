// npm run fuzz -- [--seed N] [--seconds N] [cases.jsonl…]
// A worker runs the cases, so that a hang can be seen from outside.

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PARTS = ["corpus", "cases", "exercise"];
const HANG_SECONDS = 10;
const LONGEST_SHOWN = 2_000;

async function load(bundle, more) {
  const { readCorpus, caseOf, exercise } = await import(
    `data:text/javascript,${encodeURIComponent(`${bundle}\n//# sourceURL=fuzz-bundle.js`)}`
  );
  const corpus = readCorpus(ROOT, more);
  return { caseOf: (seed) => caseOf(seed, corpus), exercise };
}

async function work({ bundle, more, first, until, progress }) {
  const { caseOf, exercise } = await load(bundle, more);
  for (let count = 0; Date.now() < until; count++) {
    Atomics.store(progress, 0, count);
    try {
      exercise(caseOf(first + count));
    } catch (error) {
      parentPort.postMessage({ seed: first + count, fault: error?.stack ?? String(error) });
    }
  }
}

async function supervise() {
  const options = { seed: { type: "string", default: "1" }, seconds: { type: "string", default: "60" } };
  const { values, positionals: more } = parseArgs({ options, allowPositionals: true });
  const [first, seconds] = [Number(values.seed), Number(values.seconds)];
  if (!Number.isInteger(first) || !(seconds > 0))
    throw new Error("--seed takes a whole number, and --seconds a positive one");
  const built = buildSync({
    stdin: { contents: PARTS.map((part) => `export * from "./${part}.ts";`).join("\n"), resolveDir: `${ROOT}fuzz` },
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  });
  const bundle = built.outputFiles[0].text;
  const { caseOf } = await load(bundle, more);

  let faults = 0;
  const report = ({ seed, fault }) => {
    faults++;
    console.log(`seed ${seed}: ${JSON.stringify(caseOf(seed)).slice(0, LONGEST_SHOWN)}\n${fault}\n`);
  };
  const until = Date.now() + seconds * 1000;
  let next = first;
  while (Date.now() < until) next += await watchWorker({ bundle, more, first: next, until }, report);
  console.log(`${next - first} cases from seed ${first}, ${faults} faults`);
  process.exitCode = faults > 0 ? 1 : 0;
}

/** Gives how many cases one worker began, before the time was up or one of them hung or crashed it. */
function watchWorker(task, report) {
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { ...task, progress },
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
  // By the processor's time, so that a busy machine makes no case look like a hang.
  let [seen, since] = [0, process.cpuUsage()];
  const watch = setInterval(() => {
    const count = Atomics.load(progress, 0);
    if (count !== seen) [seen, since] = [count, process.cpuUsage()];
    if (process.cpuUsage(since).user < HANG_SECONDS * 1e6) return;
    clearInterval(watch);
    report({ seed: task.first + count, fault: `no answer in ${HANG_SECONDS} s` });
    worker.terminate();
  }, 1000);
  worker.on("message", report);
  worker.on("error", (error) => report({ seed: task.first + progress[0], fault: error.stack }));
  return new Promise((resolve) => {
    worker.on("exit", () => {
      clearInterval(watch);
      resolve(progress[0] + 1);
    });
  });
}

await (isMainThread ? supervise() : work(workerData));
