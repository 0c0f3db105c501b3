import { spawnSync } from "node:child_process";

// With NODE_EXTRA_CA_CERTS set, every Node process reads certificates as it starts.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function runOnce({ argv: [program, ...args], logs, cwd, status: expected = 0 }) {
  const started = performance.now();
  const { status, stdout, stderr, output, error } = spawnSync(program, args, {
    env,
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const ms = performance.now() - started;
  const command = [program, ...args].join(" ");
  if (status !== expected) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  const printed = stdout.replace(/^LOG: /gm, "").trim();
  if (logs && printed !== logs.join("\n")) throw new Error(`${command} logged ${printed}, not ${logs.join("\n")}`);
  return { ms, kib: Number(output[3]) };
}

/**
 * Runs named commands in turn, round after round, so that a drift in the machine's speed hits all alike. Gives each
 * one's least time and memory: noise only ever adds. Commands that are `undefined` are left out.
 */
export function measure(commands, rounds) {
  const least = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of Object.entries(commands)) {
      if (command === undefined) continue;
      const { ms, kib } = runOnce(command);
      least[name] = { ms: Math.min(ms, least[name]?.ms ?? ms), kib: Math.min(kib, least[name]?.kib ?? kib) };
    }
  }
  return least;
}
