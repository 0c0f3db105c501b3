import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DescriptorChannel } from "./descriptor-channel.ts";
import type { Host } from "./host.ts";

/** The package's version, filled in by the build. */
declare const VERSION: string;

const stdout = new DescriptorChannel("stdout");
const stderr = new DescriptorChannel("stderr", stdout);

export const host: Host = {
  version: VERSION,
  env: process.env,
  stdout,
  stderr,
  stdin: 0,
  console: () => ({
    input: process.stdin,
    output: process.stdout,
    isInteractive: stdout.isTerminal && process.stdin.isTTY === true,
    historyFile: historyFile(process.env),
  }),
  startThread: async () => {
    const { WorkerThread } = await import("./threads/worker-thread.ts");
    return new WorkerThread(builtFile("worker.js"));
  },
  solverFile: builtFile("../solver.cjs"),
};

function builtFile(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

function historyFile({ CADNUM_HISTORY, HOME, USERPROFILE }: NodeJS.ProcessEnv): string | undefined {
  const home = HOME ?? USERPROFILE;
  return (CADNUM_HISTORY ?? (home && join(home, ".cadnum_history"))) || undefined;
}
