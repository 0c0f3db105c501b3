import type { Command } from "commander";
import { addCheck } from "./check/command.ts";
import { addExplain } from "./explain/command.ts";
import { addCompare } from "./explain/compare-command.ts";
import { addProbe } from "./probe/command.ts";
import { addProve } from "./prove/command.ts";
import { addRepl } from "./repl/command.ts";
import { addEval, addRun } from "./run/command.ts";
import { CadnumCommand, type Context, examples } from "./shared/command.ts";
import { addTest } from "./test/command.ts";

/**
 * In the order of `--help`. Every start loads these modules, so a command imports whatever is heavy
 * inside its action, with `await import(…)`.
 */
const COMMANDS = new Map<string | undefined, (program: Command, context: Context) => void>([
  ["run", addRun],
  ["eval", addEval],
  ["check", addCheck],
  ["probe", addProbe],
  ["prove", addProve],
  ["test", addTest],
  ["explain", addExplain],
  ["compare", addCompare],
  ["repl", addRepl],
]);

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  the program or document is wrong
  2  wrong usage, or a file that cannot be read or written
  3  no verdict: an unsupported feature, or a limit`;

/** If the first word names a command, the others are not set up. */
export function createProgram(context: Context, firstWord?: string): Command {
  const { stdout, stderr, version } = context.host;
  const program = new CadnumCommand("cadnum")
    .description("Check and run the maths in Cadence code, with exactly Cadence's answers.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print help")
    .helpCommand("help [command]", "print help for a command")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      getOutHelpWidth: () => stdout.width ?? 80,
      getErrHelpWidth: () => stderr.width ?? 80,
    })
    .addHelpText(
      "after",
      examples(
        "cadnum eval 'UFix64(10) / 3.0'",
        "cadnum eval 'Interest.dailyRate(0.05)'    # a contract in flow.json",
        "cadnum run fee.cdc 10.0 '[1, 4]'",
        "cadnum check --fix scripts",
        "cadnum test docs",
        "cadnum compare 300 Word8",
      ),
    )
    .addHelpText("after", EXIT_CODES);
  const chosen = COMMANDS.get(firstWord);
  for (const add of chosen ? [chosen] : COMMANDS.values()) add(program, context);
  return program;
}
