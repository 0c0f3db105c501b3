// The rows on contracts and imports. FLOWALP names a clone of onflow/FlowALP with its dependencies installed.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure } from "./measure.mjs";

const { FLOWALP, CADENCE_CHECK_BIN } = process.env;
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));
const CALLS = 20_000;

/** `bench` has the `cadnum` command's path, a `scratch` folder, the number of `rounds`, and the printers of rows. */
export async function projects(bench) {
  if (FLOWALP) await realProject(bench);
  else console.log("\nSet FLOWALP to a clone of onflow/FlowALP for the rows on a real project.");
  growingProjects(bench);
}

async function realProject({ cadnum, rounds, heading, row }) {
  heading("In FlowALP", "This", "Against", "Ratio");
  const command = (...args) => ({ argv: [process.execPath, cadnum, ...args], cwd: FLOWALP });
  const { contracts } = JSON.parse(readFileSync(join(FLOWALP, "flow.json"), "utf8"));
  const paths = Object.values(contracts).map((contract) => contract.source ?? contract);
  const { idle, call, check } = measure(
    {
      idle: command("eval", "1"),
      call: command("eval", "FlowALPMath.powUFix128(1.05, 30.0)"),
      check: command("check", "--allow-unsupported", ...paths),
    },
    4 * rounds,
  );
  row("`eval` of one call, against `eval 1`", call.ms, idle.ms, call.ms / idle.ms);
  row(`\`check\` of ${paths.length} contracts, against \`eval 1\``, check.ms, idle.ms, check.ms / idle.ms);
  if (CADENCE_CHECK_BIN) {
    const files = ordinaryFiles();
    const { ours, theirs } = measure(
      {
        ours: { ...command("check", ...files), status: 1 },
        theirs: { argv: [CADENCE_CHECK_BIN, ...files], cwd: FLOWALP },
      },
      2 * rounds,
    );
    row(`\`check\` of ${files.length} files, against the reference's checker`, ours.ms, theirs.ms, ours.ms / theirs.ms);
  }

  const { Project } = await import("../dist/index.js");
  const project = new Project({ files: (path) => readFileSync(join(FLOWALP, path), "utf8") });
  for (const [name, ...args] of [
    ["powUFix128", "1.05", "30.0"],
    ["toUFix64Round", "1.000000015"],
  ]) {
    const loop = `var i = 0\nwhile i < ${CALLS} { FlowALPMath.${name}(${args.join(", ")}); i = i + 1 }`;
    const { outside, inside } = leastTimes(rounds, {
      outside: () => {
        for (let i = 0; i < CALLS; i++) requireOk(project.call(`FlowALPMath.${name}`, args));
      },
      inside: () => requireOk(project.evaluate(loop)),
    });
    const each = (ms) => `${((1_000 * ms) / CALLS).toFixed(1)} µs`;
    row(`\`Project.call\` of \`${name}\`, against a Cadence loop`, each(outside), each(inside), outside / inside);
  }
}

/** All but the tests and their helpers, which the reference's checker cannot read by itself. Some have errors. */
function ordinaryFiles() {
  return readdirSync(join(FLOWALP, "cadence"), { recursive: true })
    .filter((path) => path.endsWith(".cdc"))
    .map((path) => join("cadence", path))
    .filter((path) => !/^import Test\b/m.test(readFileSync(join(FLOWALP, path), "utf8")));
}

function requireOk({ outcome, diagnostics }) {
  if (outcome !== "ok") throw new Error(diagnostics[0].message);
}

function leastTimes(rounds, jobs) {
  const least = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const started = performance.now();
      job();
      least[name] = Math.min(performance.now() - started, least[name] ?? Number.POSITIVE_INFINITY);
    }
  }
  return least;
}

const contract = (n, head, start) => `${head}
access(all) contract C${n} {
    access(all) var total: UInt64
    access(all) fun add(_ amount: UInt64): UInt64 { self.total = self.total + amount; return self.total }
    init() { self.total = ${start} }
}`;

/** Each shape gives the contracts of a project and a script, which logs their number. */
const SHAPES = {
  "contracts that a script calls": (numbers) => ({
    contracts: numbers.map((n) => contract(n, "", "0")),
    imports: numbers,
    body: numbers.map((n) => `sum = C${n}.add(sum + 1)`),
  }),
  "imports in a chain": (numbers) => ({
    contracts: numbers.map((n) =>
      n === 0 ? contract(n, "", "0") : contract(n, `import "C${n - 1}"`, `C${n - 1}.add(1)`),
    ),
    imports: numbers.slice(-1),
    body: [`sum = C${numbers.at(-1)}.add(1)`],
  }),
};

function layOut(folder, shape, size) {
  const numbers = Array.from({ length: size }, (_, n) => n);
  const { contracts, imports, body } = shape(numbers);
  const script = [
    ...imports.map((n) => `import "C${n}"`),
    "access(all) fun main() {",
    "var sum: UInt64 = 0",
    ...body,
    "log(sum)",
    "}",
  ];
  mkdirSync(join(folder, "contracts"), { recursive: true });
  for (const n of numbers) writeFileSync(join(folder, `contracts/C${n}.cdc`), contracts[n]);
  const listed = Object.fromEntries(numbers.map((n) => [`C${n}`, `contracts/C${n}.cdc`]));
  writeFileSync(join(folder, "flow.json"), JSON.stringify({ contracts: listed }));
  writeFileSync(join(folder, "main.cdc"), script.join("\n"));
  return join(folder, "main.cdc");
}

function growingProjects({ cadnum, scratch, rounds, heading, growth }) {
  const size = 500;
  heading("Ten times the project, without start-up", "Once", "Ten times", "Ratio");
  for (const [what, shape] of Object.entries(SHAPES)) {
    const sized = (count) => {
      const script = layOut(join(scratch, `${count} ${what}`), shape, count);
      return { argv: [process.execPath, "-r", PEAK_MEMORY, cadnum, "run", "--quiet", script], logs: [String(count)] };
    };
    growth(`${size} ${what}`, measure({ idle: sized(1), once: sized(size), tenfold: sized(10 * size) }, rounds));
  }
}
