import { CommanderError } from "commander";
import { printable } from "../diagnostics/printable.ts";
import { EXIT, type ExitCode, ReaderGone, Refusal } from "./exit.ts";
import type { Host } from "./host.ts";
import { createProgram } from "./program.ts";
import { printRefusal } from "./report.ts";
import { printJson } from "./terminal.ts";

/** Runs one command line. It never throws. */
export async function main(argv: readonly string[], host: Host): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.ok;
  try {
    const words = argv.length === 0 && host.console().isInteractive ? ["repl"] : argv;
    const finish = (code: ExitCode): void => {
      exitCode = code;
    };
    await createProgram({ host, finish }, words[0]).parseAsync(words, { from: "user" });
    host.stdout.flush();
    host.stderr.flush();
    return exitCode;
  } catch (thrown) {
    if (thrown instanceof ReaderGone) return EXIT.ok;
    // Commander ends this way once it has printed help or the version.
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? EXIT.ok : EXIT.usage;
    const code = thrown instanceof Refusal ? EXIT.usage : EXIT.bug;
    try {
      reportFailure(thrown, host, wantsJson(argv));
    } catch {
      // There is nowhere left to write; the exit code still tells.
    }
    return code;
  }
}

function reportFailure(thrown: unknown, { stdout, stderr, version }: Host, json: boolean): void {
  if (thrown instanceof Refusal) printRefusal(stderr, thrown);
  else {
    const trace = (thrown instanceof Error && thrown.stack) || String(thrown);
    stderr.write(`This is a bug in cadnum ${version}. Please report it, with the input.\n\n${printable(trace)}\n`);
  }
  const error =
    thrown instanceof Refusal ? { message: thrown.message, help: thrown.help } : { message: "a bug in cadnum" };
  if (json) printJson(stdout, { error });
  stdout.flush();
  stderr.flush();
}

/** Read from the words themselves, since the failure may be that they do not parse. */
function wantsJson(argv: readonly string[]): boolean {
  const words = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return words.some(
    (word, i) => word === "--json" || word === "--reporter=json" || (word === "--reporter" && words[i + 1] === "json"),
  );
}
