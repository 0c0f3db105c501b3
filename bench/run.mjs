// npm run bench -- [part…] prints the figures of docs/performance.md, which also lists the environment variables.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chain } from "./chain.mjs";
import { growingChain } from "./growing-chain.mjs";
import { measure } from "./measure.mjs";
import { projects } from "./projects.mjs";
import { unitTests } from "./unit-tests.mjs";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const REFERENCE = process.env.CADENCE_BIN;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CADNUM = here(`../${JSON.parse(readFileSync(here("../package.json"), "utf8")).bin.cadnum}`);
const LOGS = JSON.parse(readFileSync(here("workloads/logs.json"), "utf8"));

const node = (args, logs) => ({ argv: [process.execPath, ...args], logs });
const cadnum = (file, logs) => node([CADNUM, "run", "--quiet", file], logs);
const reference = (file, logs) => (REFERENCE ? { argv: [REFERENCE, file], logs } : undefined);

const scratch = mkdtempSync(join(tmpdir(), "cadnum-bench-"));
function written(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function row(what, ours, theirs, ratio) {
  const ms = (time) => (typeof time === "number" ? `${Math.round(time)} ms` : (time ?? ""));
  const times = typeof ratio === "number" ? `${ratio.toFixed(1)}×` : (ratio ?? "");
  console.log(`| ${what} | ${ms(ours)} | ${ms(theirs)} | ${times} |`);
}

function heading(...columns) {
  console.log(`\n| ${columns.join(" | ")} |\n|---|--:|--:|--:|`);
}

/** The rows of an input that grows tenfold. `idle` is the same command with next to nothing to do. */
function growth(what, { idle, once, tenfold }) {
  const [time, memory] = ["ms", "kib"].map((unit) => [once[unit] - idle[unit], tenfold[unit] - idle[unit]]);
  row(`${what}, time`, ...time, time[1] / time[0]);
  row(`${what}, memory`, ...memory.map((kib) => `${Math.round(kib / 1024)} MiB`), memory[1] / memory[0]);
}

function workloads(idle) {
  heading("Workload, without start-up", "cadnum", "Reference", "Speed-up");
  const speedUps = Object.entries(LOGS).map(([name, logs]) => {
    const file = here(`workloads/${name}`);
    const commands = {
      ours: cadnum(file, logs),
      oursIdle: cadnum(idle),
      theirs: reference(file, logs),
      theirsIdle: reference(idle),
    };
    const { ours, oursIdle, theirs, theirsIdle } = measure(commands, ROUNDS);
    const [ourTime, theirTime] = [ours.ms - oursIdle.ms, theirs && theirs.ms - theirsIdle.ms];
    row(`\`${name.replace(".cdc", "")}\``, ourTime, theirTime, theirs && theirTime / ourTime);
    return theirTime / ourTime;
  });
  if (REFERENCE) row("Geometric mean", "", "", speedUps.reduce((a, b) => a * b) ** (1 / speedUps.length));
}

function comparisons(idle) {
  heading("Against", "cadnum", "The other", "Ratio");
  const logs = LOGS["interest64.cdc"];
  const baseline = here("interest64-baseline.cjs");
  const loop = measure(
    {
      ours: cadnum(here("workloads/interest64.cdc"), logs),
      oursIdle: cadnum(idle),
      plain: node([baseline], logs),
      plainIdle: node([baseline, "--idle"]),
    },
    2 * ROUNDS,
  );
  const against = (what, ours, other) => row(what, ours, other, ours / other);
  against("`interest64` in plain JavaScript", loop.ours.ms - loop.oursIdle.ms, loop.plain.ms - loop.plainIdle.ms);

  const cast = written("cast.cdc", "access(all) fun main() { log(1 as UInt8) }");
  const start = measure(
    { ours: node([CADNUM, "eval", "1 as UInt8"]), bare: node(["-e", "0"]), theirs: reference(cast) },
    4 * ROUNDS,
  );
  against("Start-up, `node -e 0`", start.ours.ms, start.bare.ms);
  if (!REFERENCE) return;
  against("Start-up, the reference", start.ours.ms, start.theirs.ms);

  const large = written("large.cdc", declarations(10_000));
  const { ours, oursIdle, theirs, theirsIdle } = measure(
    {
      ours: cadnum(large, ["9999"]),
      oursIdle: cadnum(idle),
      theirs: reference(large, ["9999"]),
      theirsIdle: reference(idle),
    },
    2 * ROUNDS,
  );
  against("10,000 declarations without start-up, the reference", ours.ms - oursIdle.ms, theirs.ms - theirsIdle.ms);
}

function declarations(count) {
  const lines = Array.from({ length: count - 1 }, (_, n) => `    let v${n + 1}: UInt64 = v${n} + 1`);
  return ["access(all) fun main() {", "    let v0: UInt64 = 0", ...lines, `    log(v${count - 1})`, "}"].join("\n");
}

function ledger(entries) {
  return `access(all) fun main() {
    let balances: {Int: UFix64} = {}
    for holder in InclusiveRange(1, ${entries}) { balances[holder] = 0.5 }
    var total = 0.0
    for holder in balances { total = total + balances[holder]! }
    log(total)
}`;
}

function page(examples) {
  const example = (n) =>
    `## Part ${n}\n\nSome prose.\n\n\`\`\`cadence\nlet a = ${n}\na + 1 // is \`${n + 1}\`\n\`\`\`\n`;
  return Array.from({ length: examples }, (_, n) => example(n)).join("\n");
}

function scaling() {
  heading("Ten times the input, without start-up", "Once", "Ten times", "Ratio");
  const inputs = [
    // Ten times as many stay within the tokens that Cadence reads.
    ["3,000 declarations", "run", "cdc", declarations, 3_000],
    ["100,000 dictionary entries", "run", "cdc", ledger, 100_000],
    ["2,000 Markdown examples", "test", "md", page, 2_000],
  ];
  for (const [what, command, extension, make, size] of inputs) {
    const sized = (count) =>
      node(["-r", here("peak-memory.cjs"), CADNUM, command, written(`${count}.${extension}`, make(count))]);
    growth(what, measure({ idle: sized(1), once: sized(size), tenfold: sized(10 * size) }, ROUNDS));
  }
}

try {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; the least of ${ROUNDS} or more rounds.`,
  );
  if (!REFERENCE) console.log("Set CADENCE_BIN to the reference's command to compare with it.");
  const idle = written("idle.cdc", "access(all) fun main() {}");
  const bench = { cadnum: CADNUM, scratch, rounds: ROUNDS, heading, row, growth };
  const parts = {
    workloads: () => workloads(idle),
    comparisons: () => comparisons(idle),
    scaling,
    projects: () => projects(bench),
    chain: () => chain(bench),
    "growing-chain": () => growingChain(bench),
    "unit-tests": () => unitTests(bench),
    probe: () => import("./probing.mjs"),
  };
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`there is no part named ${unknown}, only ${Object.keys(parts).join(", ")}`);
  for (const name of chosen) await parts[name]();
} finally {
  rmSync(scratch, { recursive: true });
}
