// The figures of docs/probe.md. It runs as part of the benchmark, or alone. FLOWALP is as for projects.mjs.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { probe } from "../dist/index.js";
import { FRESH_SEQUENCES } from "../test/probe/more-sequences.mjs";
import { measure } from "./measure.mjs";

const { FLOWALP, BENCH_ROUNDS = 5 } = process.env;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SUBJECTS = readFileSync(here("../test/probe/subjects.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
const SEQUENCES = readFileSync(here("../test/probe/sequences.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
const SEQUENCE_SEEDS = [1, 2, 3];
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

function sequences(subjects, source) {
  const flow = JSON.stringify({
    contracts: { Subject: { source: "Subject.cdc", aliases: { testing: "0000000000000007" } } },
  });
  const search = (subject, version, seed) => {
    const files = { "flow.json": flow, "Subject.cdc": subject[version] };
    const started = process.cpuUsage();
    const report = probe(subject.harness, { path: "Subject_test.cdc", files, seed });
    const perSecond = (1e6 * report.sequences.calls) / process.cpuUsage(started).user;
    return { subject, findings: report.functions.flatMap((each) => each.findings), perSecond };
  };
  const [faulty, sound] = ["faulty", "sound"].map((version) =>
    SEQUENCE_SEEDS.map((seed) => subjects.map((each) => search(each, version, seed))),
  );
  const stepsOver = ({ subject, findings }) =>
    findings.find(({ operation }) => operation === subject.breaks)?.sequence.length - subject.witness.length;
  const count = (rounds, holds) => rounds.map((round) => round.filter(holds).length).join(", ");
  row(
    `Sequence faults found of ${subjects.length} in \`${source}\`, with seeds 1 to ${SEQUENCE_SEEDS.length}`,
    count(faulty, (each) => !Number.isNaN(stepsOver(each))),
  );
  row(
    "Of those, shrunk to at most two steps more than their witness",
    count(faulty, (each) => stepsOver(each) <= 2),
  );
  row(
    "Sound twins reported",
    count(sound, ({ findings }) => findings.length > 0),
  );
  const rates = subjects.map((_, index) => Math.max(...sound.map((round) => round[index].perSecond)));
  const shown = [Math.min(...rates), Math.max(...rates)].map((rate) =>
    Number(rate.toPrecision(2)).toLocaleString("en"),
  );
  row("Actions a second on the sound twins, invariants included", shown.join(" to "));
}

function realFile() {
  const argv = [process.execPath, here("../dist/cadnum.cjs"), "probe", "cadence/lib/FlowALPMath.cdc"];
  const { whole } = measure({ whole: { argv, cwd: FLOWALP, status: 1 } }, Number(BENCH_ROUNDS));
  row("`cadnum probe FlowALPMath.cdc`, the whole process", `${(whole.ms / 1000).toFixed(1)} s`);
}

console.log("\n| Probe | Figure |\n|---|--:|");
findings();
rates();
sequences(SEQUENCES, "sequences.jsonl");
sequences(FRESH_SEQUENCES, "more-sequences.mjs");
if (FLOWALP) realFile();
