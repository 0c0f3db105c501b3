import { styled } from "../../diagnostics/markup.ts";
import { CommandError, type ExitCode } from "./exit.ts";
import type { Host } from "./host.ts";
import { Inputs } from "./inputs.ts";
import { printError } from "./report.ts";
import { STDIN } from "./sources.ts";
import { print } from "./terminal.ts";

/**
 * The disk is polled, which also sees files that do not exist yet, editors that save by renaming, and shared folders,
 * on all of which the system's events fail.
 */
const POLL_MS = 100;
/** In a large tree the pause grows, so that polling takes no more than this share of the time. */
const MAX_BUSY_SHARE = 0.05;
/** An editor may save in several steps. */
const SETTLE_MS = 50;
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

interface Watchable {
  readonly paths: readonly string[];
  readonly watch?: boolean | undefined;
}

/** Runs a command's work once or, with `watch`, again after each change to what it read, until its reader goes. */
export async function runOrWatch(
  { paths, watch }: Watchable,
  host: Host,
  work: (inputs: Inputs) => Promise<ExitCode>,
): Promise<ExitCode> {
  if (!watch) return work(new Inputs({ stderr: host.stderr }));
  if (paths.includes(STDIN)) throw new CommandError("--watch follows files, and standard input is not one");
  const { stdout, stderr } = host;
  let inputs = new Inputs({ isWatched: true, stderr });
  // An error in the first run is likely a mistyped command line, so it ends the command. A later one may go away.
  let exitCode = await work(inputs);
  for (;;) {
    print(stderr, ["\n", styled("dim", "Watching for changes. Ctrl-C stops."), "\n"]);
    stdout.flush();
    stderr.flush();
    if (!(await waitForChange(inputs, host))) return exitCode;
    if (stdout.isTerminal) stdout.write(CLEAR_SCREEN);
    else stderr.write("\n");
    inputs = new Inputs({ isWatched: true, stderr });
    try {
      exitCode = await work(inputs);
    } catch (thrown) {
      if (!(thrown instanceof CommandError)) throw thrown;
      printError(stderr, thrown);
    }
  }
}

async function waitForChange(inputs: Inputs, { stdout }: Host): Promise<boolean> {
  while (!stdout.isClosed) {
    const start = Date.now();
    const haveChanged = inputs.haveChanged;
    const pause = haveChanged ? SETTLE_MS : Math.max(POLL_MS, (Date.now() - start) / MAX_BUSY_SHARE);
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (haveChanged) return true;
  }
  return false;
}
