import { type Command, InvalidArgumentError, Option } from "commander";
import { withCommas } from "../../diagnostics/wording.ts";
import { DEFAULT_CALLS, DEFAULT_DEPTH, DEFAULT_SEED, DEFAULT_TOLERANCE } from "../../probe/options.ts";
import type { FailingAbort } from "../../probe/report.ts";
import { FAILING_ABORTS } from "../../probe/report.ts";
import { type Context, collect, examples, excludeOption, watchOption, withReporters } from "../shared/command.ts";
import { PROBE_REPORTERS } from "../shared/flags.ts";
import { signerOption, withStateOptions } from "../shared/state-options.ts";
import { runOrWatch } from "../shared/watch.ts";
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
    .option("--range <name=low..high>", "the values of a parameter; repeatable", addRange)
    .option("--property <expression>", "what must be true of the parameters and `result`", once)
    .option(
      "--calls <count>",
      `the budget for each function, or a test file's actions (default: ${withCommas(DEFAULT_CALLS)})`,
      readCalls,
    )
    .option("--depth <count>", `the most actions in one sequence (default: ${DEFAULT_DEPTH})`, readCalls)
    .option("--seed <number>", `the same seed gives the same report (default: ${DEFAULT_SEED})`, readSeed)
    .addOption(
      new Option(
        "--tolerance <percent>",
        `the error that a result may have (default: ${DEFAULT_TOLERANCE}%)`,
      ).argParser(readTolerance),
    )
    .option("--exact-integers", "count what integer division and conversions drop as lost");
  command.option("--fail-on <kinds>", `make these aborts findings too: ${FAILING_ABORTS.join(", ")}`, addFailingAborts);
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

export function addRange(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, range] = /^\s*([\w.]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined || range === undefined)
    throw new InvalidArgumentError("It must name a parameter and its two ends, such as amount=0.01..1000.0");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`There is already a range for ${name}`);
  return { ...earlier, [name]: range };
}

function addFailingAborts(text: string, earlier: readonly FailingAbort[] = []): FailingAbort[] {
  const kinds = text.split(",").map((word) => FAILING_ABORTS.find((kind) => kind === word.trim()));
  if (kinds.every((kind) => kind !== undefined)) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`The kinds are ${FAILING_ABORTS.join(" and ")}.`);
}

export function once(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("There is already a property; join the two with &&");
  return text;
}

function readCalls(text: string): number {
  const count = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw new InvalidArgumentError("It must be a whole number from 1 up, such as 100000 or 1e6");
}

function readSeed(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 9e15");
}

function readTolerance(text: string): number {
  const percent = /^(\d+\.?\d*|\.\d+)(e-\d+)?%?$/i.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (Number.isFinite(percent)) return percent;
  throw new InvalidArgumentError("It must be a percentage, such as 0.5 or 0.5%");
}
