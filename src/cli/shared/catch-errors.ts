import { printable } from "../../diagnostics/printable.ts";
import { CommandError, EXIT, type ExitCode, ReaderGone } from "./exit.ts";
import type { Host } from "./host.ts";
import { printError } from "./report.ts";
import { printJson } from "./terminal.ts";

/** Does the work of a command line, and turns whatever that throws into a message and an exit code. */
export async function catchErrors(
  argv: readonly string[],
  host: Host,
  work: () => Promise<ExitCode>,
): Promise<ExitCode> {
  try {
    const exitCode = await work();
    host.stdout.flush();
    host.stderr.flush();
    return exitCode;
  } catch (thrown) {
    if (thrown instanceof ReaderGone) return EXIT.ok;
    try {
      reportFailure(thrown, host, wantsJson(argv));
    } catch {
      // There is nowhere left to write; the exit code still tells.
    }
    return thrown instanceof CommandError ? EXIT.usage : EXIT.bug;
  }
}

function reportFailure(thrown: unknown, { stdout, stderr, version }: Host, json: boolean): void {
  if (thrown instanceof CommandError) printError(stderr, thrown);
  else {
    const trace = (thrown instanceof Error && thrown.stack) || String(thrown);
    stderr.write(`This is a bug in cadnum ${version}. Please report it, with the input.\n\n${printable(trace)}\n`);
  }
  const error =
    thrown instanceof CommandError ? { message: thrown.message, help: thrown.help } : { message: "a bug in cadnum" };
  if (json) printJson(stdout, { error });
  stdout.flush();
  stderr.flush();
}

/** It looks at the raw arguments, since the failure may be that they do not parse. */
function wantsJson(argv: readonly string[]): boolean {
  const words = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return words.some(
    (word, i) => word === "--json" || word === "--reporter=json" || (word === "--reporter" && words[i + 1] === "json"),
  );
}
