// The figures of docs/probe.md. It runs as part of the benchmark, or alone. FLOWALP is as for projects.mjs.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { probe } from "../dist/index.js";
import { measure } from "./measure.mjs";

const { FLOWALP, BENCH_ROUNDS = 5 } = process.env;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SUBJECTS = readFileSync(here("../test/probe/subjects.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
const SEEDS = [1, 2, 3, 4, 5];
const CALLS = 200_000;

const probed = ({ source, ranges, property }, options) =>
  probe(source, { function: "Subject.f", ranges, property, ...options }).functions[0];
const row = (what, figure) => console.log(`| ${what} | ${figure} |`);

function findings() {
  const [faulty, sound] = [SUBJECTS.filter(({ finding }) => finding), SUBJECTS.filter(({ finding }) => !finding)];
  const counts = (subjects, isReported) =>
    SEEDS.map((seed) => subjects.filter((each) => probed(each, { seed }).findings.some(isReported(each))).length);
  const found = counts(faulty, (subject) => (finding) => finding.kind === subject.finding);
  row(`Faults found of ${faulty.length}, with seeds 1 to ${SEEDS.length}`, found.join(", "));
  row(`Sound subjects reported of ${sound.length}`, counts(sound, () => () => true).join(", "));
}

function rates() {
  for (const name of ["settle-balance-add-first", "swap-output-wide", "swap-output"]) {
    const subject = SUBJECTS.find((each) => each.name === name);
    const perSecond = Array.from({ length: Number(BENCH_ROUNDS) }, () => {
      const started = performance.now();
      return (1000 * probed(subject, { calls: CALLS }).calls) / (performance.now() - started);
    });
    row(`Calls a second on \`${name}\``, Number(Math.max(...perSecond).toPrecision(2)).toLocaleString("en"));
  }
}

function realFile() {
  const argv = [process.execPath, here("../dist/cadnum.cjs"), "probe", "cadence/lib/FlowALPMath.cdc"];
  const { whole } = measure({ whole: { argv, cwd: FLOWALP, status: 1 } }, Number(BENCH_ROUNDS));
  row("`cadnum probe FlowALPMath.cdc`, the whole process", `${(whole.ms / 1000).toFixed(1)} s`);
}

console.log("\n| Probe | Figure |\n|---|--:|");
findings();
rates();
if (FLOWALP) realFile();
