import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_TIMEOUT, DEFAULT_UNROLL } from "../../prove/options.ts";
import { propertyOption, rangeOption } from "../probe/options.ts";
import type { Context } from "../shared/command.ts";
import { examples } from "../shared/command.ts";
import { PROBE_REPORTERS } from "../shared/flags.ts";
import { signerOption, withStateOptions } from "../shared/options/chain.ts";
import { excludeOption, watchOption, withReporters } from "../shared/options/common.ts";
import { collect, readWholeNumber } from "../shared/options/values.ts";
import { runOrWatch } from "../shared/watch.ts";
import type { ProveFlags } from "./prove-files.ts";

export function addProve(program: Command, { host, finish }: Context): void {
  const command = program
    .command("prove")
    .summary("prove that a function cannot overflow")
    .description(
      "Prove that a function returns or refuses on every input in range, and that its post-conditions and a property hold. It needs the package z3-solver.",
    )
    .argument("<paths...>", ".cdc files, folders or patterns; !pattern excludes; - for standard input")
    .option("--function <name>", "prove only this function; repeatable", collect)
    .addOption(rangeOption("the values of a parameter, or of a Contract.field"))
    .addOption(propertyOption())
    .option("--timeout <seconds>", `the time for each function (default: ${DEFAULT_TIMEOUT})`, readTimeout)
    .option("--unroll <count>", `the most turns of a loop (default: ${DEFAULT_UNROLL})`, readWholeNumber);
  withStateOptions(command.addOption(signerOption())).addOption(excludeOption());
  withReporters(command, PROBE_REPORTERS)
    .addOption(watchOption())
    .addHelpText(
      "after",
      examples(
        "cadnum prove Fees.cdc",
        "cadnum prove Fees.cdc --function fee --range amount=0..1e9 --property 'result <= amount'",
        "cadnum prove Fees.cdc --range Fees.rate=0..0.1    # a field that can change",
        "cadnum prove cadence/contracts --timeout 60",
      ),
    )
    .action(async (paths: string[], flags: ProveFlags) => {
      const { proveFiles } = await import("./prove-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, (inputs) => proveFiles(paths, flags, host, inputs)));
    });
}

function readTimeout(text: string): number {
  const seconds = /^(\d+\.?\d*|\.\d+)s?$/.test(text) ? Number.parseFloat(text) : 0;
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError("It must be a number of seconds above 0, such as 60 or 0.5");
}
