import { CommanderError } from "commander";
import { createProgram } from "./program.ts";
import { catchErrors } from "./shared/catch-errors.ts";
import { EXIT, type ExitCode } from "./shared/exit.ts";
import type { Host } from "./shared/host.ts";

/** Runs one command line. It never throws. */
export function main(argv: readonly string[], host: Host): Promise<ExitCode> {
  return catchErrors(argv, host, async () => {
    let exitCode: ExitCode = EXIT.ok;
    const words = argv.length === 0 && host.console().isInteractive ? ["repl"] : argv;
    const finish = (code: ExitCode): void => {
      exitCode = code;
    };
    try {
      await createProgram({ host, finish }, words[0]).parseAsync(words, { from: "user" });
    } catch (thrown) {
      if (!(thrown instanceof CommanderError)) throw thrown;
      // Commander ends this way once it has printed help or the version.
      return thrown.exitCode === 0 ? EXIT.ok : EXIT.usage;
    }
    return exitCode;
  });
}
