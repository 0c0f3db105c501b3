import { type Command, InvalidArgumentError, Option } from "commander";
import { withCommas } from "../../diagnostics/wording.ts";
import { DEFAULT_CALLS, DEFAULT_DEPTH, DEFAULT_SEED, DEFAULT_TOLERANCE } from "../../probe/options.ts";
import { FAILING_ABORTS } from "../../probe/report.ts";
import { type Context, examples } from "../shared/command.ts";
import { PROBE_REPORTERS } from "../shared/flags.ts";
import { signerOption, withStateOptions } from "../shared/options/chain.ts";
import { excludeOption, watchOption, withReporters } from "../shared/options/common.ts";
import { collect, collectFrom, readCount, readWholeNumber } from "../shared/options/values.ts";
import { runOrWatch } from "../shared/watch.ts";
import { propertyOption, rangeOption } from "./options.ts";
import type { ProbeFlags } from "./probe-files.ts";

export function addProbe(program: Command, { host, finish }: Context): void {
  const command = program
    .command("probe")
    .summary("search for inputs that break the arithmetic")
    .description(
      "Search for the inputs on which a function overflows though its result fits, loses digits, never ends, or breaks a condition. In a test file, search for the sequences of its action… functions that break its invariant… functions.",
    )
    .argument("<paths...>", ".cdc files, folders or patterns; !pattern excludes; - for standard input")
    .option("--function <name>", "probe only this function; repeatable", collect)
    .addOption(rangeOption("the values of a parameter"))
    .addOption(propertyOption())
    .option(
      "--calls <count>",
      `the budget for each function, or a test file's actions (default: ${withCommas(DEFAULT_CALLS)})`,
      readCount,
    )
    .option("--depth <count>", `the most actions in one sequence (default: ${DEFAULT_DEPTH})`, readCount)
    .option("--seed <number>", `the same seed gives the same report (default: ${DEFAULT_SEED})`, readWholeNumber)
    .addOption(
      new Option(
        "--tolerance <percent>",
        `the error that a result may have (default: ${DEFAULT_TOLERANCE}%)`,
      ).argParser(readTolerance),
    )
    .option("--exact-integers", "count what integer division and conversions drop as lost")
    .option(
      "--fail-on <kinds>",
      `make these aborts findings too: ${FAILING_ABORTS.join(", ")}`,
      collectFrom(FAILING_ABORTS, "kinds"),
    );
  withStateOptions(command.addOption(signerOption()))
    .addOption(excludeOption())
    .option("-v, --verbose", "show every place, however many a function has");
  withReporters(command, PROBE_REPORTERS)
    .option(
      "--against <folder>",
      "find inputs on which a function differs from its version in this copy of the project",
    )
    .option("--save-tests <file>", "write each finding as a test, in a new file")
    .option("--baseline <file>", "let the findings that this file lists pass")
    .addOption(new Option("--write-baseline <file>", "list today's findings in this file").conflicts("baseline"))
    .addOption(watchOption().conflicts(["writeBaseline", "saveTests"]))
    .addHelpText(
      "after",
      examples(
        "cadnum probe Pool.cdc",
        "cadnum probe cadence/contracts",
        "cadnum probe Pool_test.cdc --depth 10",
        "cadnum probe Pool.cdc --function quote --range amount=0.01..1000000.0",
        "cadnum probe Pool.cdc --function quote --property 'result <= reserve'",
      ),
    )
    .action(async (paths: string[], flags: ProbeFlags) => {
      const { probeFiles } = await import("./probe-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, async (inputs) => probeFiles(paths, flags, host, inputs)));
    });
}

function readTolerance(text: string): number {
  const percent = /^(\d+\.?\d*|\.\d+)(e-\d+)?%?$/i.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (Number.isFinite(percent)) return percent;
  throw new InvalidArgumentError("It must be a percentage, such as 0.5 or 0.5%");
}
